// lur for C++17, over lur.h, which has the details of each operation.
//
// Systems, box sets, representations and splines are immutable values: copies are cheap, and may be shared
// between threads. A root, coordinate or interval keeps its box set alive. Every failure is a lur::error.
#ifndef LUR_HPP
#define LUR_HPP

#include <lur/detail/box_set.hpp>
#include <lur/detail/errors.hpp>
#include <lur/detail/handles.hpp>
#include <lur/detail/options.hpp>
#include <lur/detail/representation.hpp>
#include <lur/detail/solve.hpp>
#include <lur/detail/spline.hpp>
#include <lur/detail/spline_queries.hpp>
#include <lur/detail/system.hpp>
#include <lur/detail/values.hpp>

#endif
