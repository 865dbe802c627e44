// Package polytope bounds the roots of a square system from its monomials alone, and gives the
// combinatorics of the start systems that meet those bounds: mixed cells, and partitions of the
// variables with their multihomogeneous Bezout numbers.
//
// # Mixed cells
//
// Each point p of each support gets a lift w(p). A mixed cell is a pair of points from each support,
// with independent differences, and a normal x at which w(p) + <p, x> is least on just that pair.
// For a generic lifting, the cells' determinants add up to the mixed volume (Huber and Sturmfels, 1995).
//
// They are found by Jensen's tropical homotopy with regeneration (2016). At first each support is
// replaced by the unit simplex of its variables. That is a linear system, which has one cell. Stage k
// scales simplex k until it contains support k, adds that support's points, and raises the scaled
// simplex by t, from minus to plus infinity. At the start the support lies above it, so the cells
// are those of the stage before. At the end, the cells that have no point of the simplex are those of
// the next stage. In between, a cell changes only when one more point comes down to the level of a
// pair. The cells on both sides of such a flip are made of those three points, so each cell descends
// from one at the start. Where two cells merge, a fixed rule lets one go on, so none is found twice.
//
// Every decision is the sign of an integer, and each is strict, or else the lifting is drawn again.
// So a generic lifting close by would give the same run, and the same cells. Overflow also ends a run.
package polytope
