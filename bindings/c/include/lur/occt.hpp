// OpenCASCADE's curves and surfaces as lur's splines:
//
//     lur::intersect(lur::occt::to_spline(curve), lur::occt::to_spline(surface), {.tolerance = 1e-7})
//
// No number is rounded, and the parameters are OpenCASCADE's own. What would need rounding, such as a circle or a
// curve that is trimmed between its knots, throws a lur::input_error that names the cure.
#ifndef LUR_OCCT_HPP
#define LUR_OCCT_HPP

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Line.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <algorithm>
#include <lur.hpp>

namespace lur::occt {

namespace detail {

using ::lur::detail::refuse;

inline point point_of(const gp_Pnt2d &p) { return {p.X(), p.Y()}; }
inline point point_of(const gp_Dir2d &p) { return {p.X(), p.Y()}; }
inline point point_of(const gp_Pnt &p) { return {p.X(), p.Y(), p.Z()}; }
inline point point_of(const gp_Dir &p) { return {p.X(), p.Y(), p.Z()}; }

// One parameter, and which poles it uses, counted from 1.
struct direction {
    axis basis;
    int first = 1, last;

    explicit direction(int poles) : last(poles) {}
    // The first pole of a periodic spline ends at its second distinct knot, so its first knot stands once.
    direction(int poles, int degree, bool is_periodic, const TColStd_Array1OfReal &knots,
              const TColStd_Array1OfInteger &repeats)
        : basis{static_cast<std::size_t>(degree), {}, is_periodic}, last(poles) {
        for (int i = knots.Lower(); i <= knots.Upper(); i++) {
            const int count = is_periodic && i == knots.Lower() ? 1 : repeats(i);
            basis.knots.insert(basis.knots.end(), static_cast<std::size_t>(count), knots(i));
        }
    }

    // Drops the poles that do not bear on a range. That is exact if it runs from one knot to another.
    bool trim(bounds range) {
        std::vector<double> &knots = basis.knots;
        if (knots.empty()) return range.lo == 0 && range.hi == 1;
        if (basis.periodic) return range.lo == knots.front() && range.hi == knots.back();
        const auto degree = static_cast<std::ptrdiff_t>(basis.degree);
        const auto begin = knots.begin() + degree, end = knots.end() - degree;
        if (!std::binary_search(begin, end, range.lo) || !std::binary_search(begin, end, range.hi)) return false;
        const auto from = std::upper_bound(begin, end, range.lo) - 1 - degree;
        const auto to = std::lower_bound(begin, end, range.hi);
        first = static_cast<int>(from - knots.begin()) + 1;
        last = static_cast<int>(to - knots.begin());
        knots = std::vector<double>(from, to + degree + 1);
        return true;
    }
};

template <class Curve> std::optional<spline> curve_of(const Curve &curve, direction t, bounds range) {
    if (!t.trim(range)) return {};
    std::vector<point> points;
    std::vector<double> weights;
    for (int i = t.first; i <= t.last; i++) {
        points.push_back(point_of(curve.Pole(i)));
        if (curve.IsRational()) weights.push_back(curve.Weight(i));
    }
    return spline::curve(points, t.basis, weights);
}

template <class Axis> std::optional<spline> line_of(const Axis &line, bounds range) {
    const point origin = point_of(line.Location()), along = point_of(line.Direction());
    if (!Precision::IsPositiveInfinite(range.hi)) return {};
    if (Precision::IsNegativeInfinite(range.lo)) return spline::line(origin, along);
    if (range.lo == 0) return spline::ray(origin, along);
    return {};
}

template <class Surface>
std::optional<spline> surface_of(const Surface &surface, direction u, direction v, const region &range) {
    if (!u.trim(range[0]) || !v.trim(range[1])) return {};
    std::vector<std::vector<point>> points;
    std::vector<std::vector<double>> weights;
    const bool is_rational = surface.IsURational() || surface.IsVRational();
    for (int i = u.first; i <= u.last; i++) {
        points.emplace_back();
        if (is_rational) weights.emplace_back();
        for (int j = v.first; j <= v.last; j++) {
            points.back().push_back(point_of(surface.Pole(i, j)));
            if (is_rational) weights.back().push_back(surface.Weight(i, j));
        }
    }
    return spline::surface(points, u.basis, v.basis, weights);
}

template <class Trimmed, class BSpline, class Bezier, class Line, class Curve>
spline any_curve(const Curve &given, const std::string &converter) {
    const auto *trimmed = dynamic_cast<const Trimmed *>(&given);
    const Curve *curve = trimmed ? trimmed->BasisCurve().get() : &given;
    const bounds range{given.FirstParameter(), given.LastParameter()};
    std::optional<spline> made;
    if (const auto *b = dynamic_cast<const BSpline *>(curve)) {
        made = curve_of(*b, {b->NbPoles(), b->Degree(), b->IsPeriodic(), b->Knots(), b->Multiplicities()}, range);
    } else if (const auto *bezier = dynamic_cast<const Bezier *>(curve)) {
        made = curve_of(*bezier, direction(bezier->NbPoles()), range);
    } else if (const auto *line = dynamic_cast<const Line *>(curve)) {
        made = line_of(line->Position(), range);
    } else {
        refuse(std::string("a ") + curve->DynamicType()->Name() + " is not a spline",
               "convert it by " + converter + ", which rounds");
    }
    if (!made)
        refuse("the curve cannot be trimmed there without rounding",
               "take its BasisCurve() and skip the hits outside its range, or convert it by " + converter);
    return *made;
}

}  // namespace detail

// A Bezier or B-spline curve, also if it is trimmed at knots; a line; or a line that is trimmed from 0 to infinity.
inline spline to_spline(const Geom_Curve &curve) {
    return detail::any_curve<Geom_TrimmedCurve, Geom_BSplineCurve, Geom_BezierCurve, Geom_Line>(
        curve, "GeomConvert::CurveToBSplineCurve");
}

inline spline to_spline(const Geom2d_Curve &curve) {
    return detail::any_curve<Geom2d_TrimmedCurve, Geom2d_BSplineCurve, Geom2d_BezierCurve, Geom2d_Line>(
        curve, "Geom2dConvert::CurveToBSplineCurve");
}

// A Bezier or B-spline surface, also if it is trimmed at knots.
inline spline to_spline(const Geom_Surface &given) {
    const auto *trimmed = dynamic_cast<const Geom_RectangularTrimmedSurface *>(&given);
    const Geom_Surface *surface = trimmed ? trimmed->BasisSurface().get() : &given;
    bounds u, v;
    given.Bounds(u.lo, u.hi, v.lo, v.hi);
    std::optional<spline> made;
    if (const auto *b = dynamic_cast<const Geom_BSplineSurface *>(surface)) {
        made = detail::surface_of(
            *b, {b->NbUPoles(), b->UDegree(), b->IsUPeriodic(), b->UKnots(), b->UMultiplicities()},
            {b->NbVPoles(), b->VDegree(), b->IsVPeriodic(), b->VKnots(), b->VMultiplicities()}, {u, v});
    } else if (const auto *bezier = dynamic_cast<const Geom_BezierSurface *>(surface)) {
        using detail::direction;
        made = detail::surface_of(*bezier, direction(bezier->NbUPoles()), direction(bezier->NbVPoles()), {u, v});
    } else {
        detail::refuse(std::string("a ") + surface->DynamicType()->Name() + " is not a spline",
                       "convert a bounded part of it by GeomConvert::SurfaceToBSplineSurface, which rounds");
    }
    if (!made)
        detail::refuse("the surface cannot be trimmed there without rounding",
                       "take its BasisSurface() and skip the hits outside its range, or convert it by "
                       "GeomConvert::SurfaceToBSplineSurface");
    return *made;
}

template <class Geometry> spline to_spline(const opencascade::handle<Geometry> &handle) {
    if (handle.IsNull()) detail::refuse("the handle of the curve or surface is null");
    return to_spline(*handle);
}

}  // namespace lur::occt

#endif
