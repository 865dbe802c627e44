// Part of lur/cgal.hpp: points with real algebraic coordinates, whatever the kernel's number types.
#ifndef LUR_CGAL_POINT_HPP
#define LUR_CGAL_POINT_HPP

#include <lur/cgal/real.hpp>

#include <CGAL/ipower.h>

#include <algorithm>
#include <array>
#include <optional>

namespace lur::cgal::detail {

using point = std::array<real, 2>;
using rectangle = std::array<range, 2>;

inline CGAL::Comparison_result compare(const point &a, const point &b) {
    const CGAL::Comparison_result by_x = compare(a[0], b[0]);
    return by_x != CGAL::EQUAL ? by_x : compare(a[1], b[1]);
}

inline bool is_inside(const point &a, const rectangle &open) {
    return is_inside(a[0], open[0]) && is_inside(a[1], open[1]);
}

// The real common roots, sorted by x and then by y.
inline with_multiplicities<point> solve(const terms &f, const terms &g,
                                        const std::optional<rectangle> &domain = std::nullopt) {
    options o = exact_options();
    if (domain) {
        const auto &[x, y] = *domain;
        if (x.hi < x.lo || y.hi < y.lo) return {};
        o.bounds = {within("x", x), within("y", y)};
    }
    const box_set boxes = ::lur::solve(system::from_terms({"x", "y"}, {f.size(), g.size()}, lay_out({&f, &g}, 2)), o);
    with_multiplicities<point> roots;
    for (std::size_t i = 0, count = boxes.size(); i < count; i++)
        roots.emplace_back(point{real({boxes, i, 0, 2}), real({boxes, i, 1, 2})},
                           static_cast<int>(boxes[i].multiplicity()));
    // The library sorts by corners, which need not be the order of roots whose x are equal or close.
    const auto precedes = [](const auto &a, const auto &b) { return compare(a.first, b.first) == CGAL::SMALLER; };
    if (!std::is_sorted(roots.begin(), roots.end(), precedes)) std::stable_sort(roots.begin(), roots.end(), precedes);
    return roots;
}

// The same point, with both coordinates from one root.
inline point join(const point &a) {
    const terms p = a[0].minimal_polynomial();
    terms q = a[1].minimal_polynomial();
    const rectangle around{isolate(a[0], p), isolate(a[1], q)};
    for (term &t : q) std::swap(t.powers[0], t.powers[1]);
    return solve(p, q, around).at(0).first;
}

inline CGAL::Sign sign_at(terms f, const point &a) {
    for (std::size_t known = 0; known < 2; known++) {
        if (!a[known].given()) continue;
        for (term &t : f) {
            const Gmpq factor = CGAL::ipower(*a[known].given(), static_cast<int>(t.powers[known]));
            t = {t.coefficient * factor, {t.powers[1 - known], 0}};
        }
        return a[1 - known].sign_of(f);
    }
    const root_coordinate &x = *a[0].found(), &y = *a[1].found();
    if (x.shares_root(y) && x.variable == 0 && y.variable == 1) return x.sign(f);
    const range value = evaluate(f, a[0].enclose(first_bits), a[1].enclose(first_bits));
    return value.has_zero() ? sign_at(std::move(f), join(a)) : value.lo.sign();
}

// The first of ever smaller open rectangles around a that passes the test.
template <class Test> rectangle shrink_around(const point &a, Test passes) {
    for (std::int64_t bits = 4;; bits *= 2) {
        const Gmpq step = power_of_two(-bits);
        const auto side = [&](const real &x) {
            const range r = x.enclose(bits);
            return range{floor(r.lo / step) * step, floor(r.hi / step) * step}.padded(step);
        };
        if (const rectangle box{side(a[0]), side(a[1])}; passes(box)) return box;
    }
}

// An open rectangle around a whose closure misses the curve.
inline rectangle isolate(const point &a, const terms &f) {
    require(sign_at(f, a) != CGAL::ZERO, "the point is on the curve, so no box keeps them apart");
    return shrink_around(a, [&](const rectangle &box) { return !evaluate(f, box[0], box[1]).has_zero(); });
}

// An open rectangle around a, in whose closure the curves meet nowhere but perhaps at a.
// If both pass through a, they must have no common factor.
inline rectangle isolate(const point &a, const terms &f, const terms &g) {
    if (sign_at(f, a) != CGAL::ZERO) return isolate(a, f);
    if (sign_at(g, a) != CGAL::ZERO) return isolate(a, g);
    const auto roots = solve(f, g);
    const auto is_outside = [](const real &x, const range &r) {
        return compare(x, real(r.lo)) == CGAL::SMALLER || compare(x, real(r.hi)) == CGAL::LARGER;
    };
    return shrink_around(a, [&](const rectangle &box) {
        return 1 == std::count_if(roots.begin(), roots.end(), [&](const auto &root) {
            return !is_outside(root.first[0], box[0]) && !is_outside(root.first[1], box[1]);
        });
    });
}

inline rectangle intersection(const rectangle &a, const rectangle &b) {
    const auto side = [&](std::size_t i) { return range{std::max(a[i].lo, b[i].lo), std::min(a[i].hi, b[i].hi)}; };
    return {side(0), side(1)};
}

// An open rectangle around a point of the curve, in whose closure the curve has no other. There is none if an arc ends
// at the point. The curve must be squarefree and hold no vertical line, so that it is coprime to its derivative by y.
inline std::optional<rectangle> isolate_on_curve(const point &a, const terms &f, const terms &f_y) {
    rectangle box = intersection(isolate(a, f, f_y), isolate(a, f, a[0].minimal_polynomial()));
    const auto misses_top_and_bottom = [&](const rectangle &narrow) {
        const auto misses = [&](const Gmpq &y) { return !evaluate(f, narrow[0], {y, y}).has_zero(); };
        return misses(box[1].lo) && misses(box[1].hi);
    };
    box[0] = intersection(box, shrink_around(a, misses_top_and_bottom))[0];
    // An arc in the box can neither turn back nor leave by the top or the bottom, so it runs from a to a side.
    for (const Gmpq &x : {box[0].lo, box[0].hi})
        if (!solve(f, real(x).minimal_polynomial(), box).empty()) return std::nullopt;
    return box;
}

}  // namespace lur::cgal::detail

#endif
