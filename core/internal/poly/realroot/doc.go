// Package realroot isolates and refines the real roots of squarefree polynomials in
// one variable over the integers. Roots are immutable, and every ball is proved.
//
// They are found by subdivision, each half of the line on its own:
//
//  1. Ranges of exponents in which one term outweighs those of the other sign are
//     dropped. Octaves remain.
//  2. On an interval, the polynomial is replaced by a model: a truncated Taylor
//     expansion in fixed point, with a bound on the error of value and slope.
//     Halving an interval roughly halves the degree and the precision of its model,
//     so the first few Taylor shifts cost as much as all the rest. A model that runs
//     out of precision is built anew from the polynomial.
//  3. A model that fits float64 goes to the Bernstein basis, where Descartes' rule
//     of signs shows that a piece has no root, or that the model is monotone on it.
//  4. Newton steps for a multiple root close in on a cluster quadratically, and
//     Pellet's test shows that they leave no root behind.
package realroot
