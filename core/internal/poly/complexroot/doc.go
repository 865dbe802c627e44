// Package complexroot isolates and refines all roots of squarefree polynomials in one
// variable over the integers. Roots are immutable, and every ball is proved.
//
//  1. There is one node for each root. The nodes start at the caller's seeds, or on
//     circles that the Newton polygon of the coefficients suggests.
//  2. Each round evaluates the polynomial at the nodes, and moves them by Aberth's
//     method on the secular equation, in float64. The nodes of a cluster start anew
//     at its true scale.
//  3. Once every Weierstrass correction is far below the gaps between the nodes, each
//     node has just one root nearby. Newton's method refines it.
package complexroot
