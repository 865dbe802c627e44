// Package core solves systems of polynomial equations. It puts each real or
// complex root in its own small box, with its multiplicity, and proves it.
//
// A [System] comes from [Parse] or [NewSystem]. [Solve] gives a [BoxSet].
// [Represent] gives a [LUR], which can be stored, and solved again without
// elimination. All these values are immutable and safe to share between goroutines.
//
// Every error is an [*InputError], an [*InfiniteError] or an [*IncompleteError].
// A cancelled context stops any call within a second.
package core

// Version is the version of the library.
const Version = "0.2.0"
