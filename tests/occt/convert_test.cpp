// A converted spline has OpenCASCADE's domain, and its point at each parameter.
#include <gtest/gtest.h>

#include <GeomConvert.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <lur/occt.hpp>
#include <random>

namespace {

using lur::occt::to_spline;

std::mt19937 source(1);
double uniform(double lo, double hi) { return std::uniform_real_distribution<>(lo, hi)(source); }
int between(int lo, int hi) { return std::uniform_int_distribution<>(lo, hi)(source); }
gp_Pnt any_point() { return {uniform(-1, 1), uniform(-1, 1), uniform(-1, 1)}; }

// Style 0 is clamped, 1 unclamped and 2 periodic. 3 is unclamped without repeated knots.
struct Knots {
    int degree = between(1, 5), poles = 0;
    bool is_periodic;
    TColStd_Array1OfReal values{1, 2 * degree + between(2, 5)};
    TColStd_Array1OfInteger repeats{1, values.Length()};

    explicit Knots(int style) : is_periodic(style == 2) {
        const int n = values.Length();
        for (int i = 1; i <= n; i++) {
            values(i) = i + uniform(-0.4, 0.4);
            repeats(i) = style == 0 && (i == 1 || i == n) ? degree + 1 : style == 3 ? 1 : between(1, degree);
        }
        if (is_periodic) repeats(n) = repeats(1);
        for (int count : repeats) poles += count;
        poles -= is_periodic ? repeats(1) : degree + 1;
    }
};

Handle(Geom_BSplineCurve) any_curve(const Knots &k, bool is_rational) {
    TColgp_Array1OfPnt poles(1, k.poles);
    TColStd_Array1OfReal weights(1, k.poles);
    for (gp_Pnt &pole : poles) pole = any_point();
    for (double &weight : weights) weight = is_rational ? uniform(0.5, 2) : 1;
    return new Geom_BSplineCurve(poles, weights, k.values, k.repeats, k.degree, k.is_periodic);
}

struct Grid {
    TColgp_Array2OfPnt poles;
    TColStd_Array2OfReal weights;

    // Style 0 is polynomial, 1 and 2 are rational along one axis, and 3 along both.
    Grid(int rows, int columns, int style) : poles(1, rows, 1, columns), weights(1, rows, 1, columns) {
        for (int i = 1; i <= rows; i++)
            for (int j = 1; j <= columns; j++) {
                poles(i, j) = any_point();
                weights(i, j) = 1 + (style & 1) * (i % 3) + (style & 2) * (j % 2);
            }
    }
};

void expect_at(const lur::point &got, const gp_Pnt &wanted) {
    ASSERT_EQ(got.size(), 3u);
    EXPECT_LT(wanted.Distance({got[0], got[1], got[2]}), 1e-11);
}

void expect_at(const lur::point &got, const gp_Pnt2d &wanted) {
    ASSERT_EQ(got.size(), 2u);
    EXPECT_LT(wanted.Distance({got[0], got[1]}), 1e-11);
}

template <class Curve> void expect_same(const Curve &curve) {
    const lur::spline ours = to_spline(curve);
    const lur::bounds t = ours.domain()[0];
    ASSERT_EQ(t.lo, curve.FirstParameter());
    ASSERT_EQ(t.hi, curve.LastParameter());
    for (double at : {t.lo, t.hi, uniform(t.lo, t.hi), uniform(t.lo, t.hi)}) expect_at(ours.at({at}), curve.Value(at));
}

void expect_same_surface(const Geom_Surface &surface) {
    const lur::spline ours = to_spline(surface);
    lur::bounds u, v;
    surface.Bounds(u.lo, u.hi, v.lo, v.hi);
    const lur::region domain = ours.domain();
    ASSERT_TRUE(domain[0].lo == u.lo && domain[0].hi == u.hi && domain[1].lo == v.lo && domain[1].hi == v.hi);
    for (double s : {u.lo, u.hi, uniform(u.lo, u.hi)})
        for (double t : {v.lo, v.hi, uniform(v.lo, v.hi)}) expect_at(ours.at({s, t}), surface.Value(s, t));
}

template <class Geometry> void expect_cure(const Geometry &geometry, const char *part) {
    try {
        to_spline(geometry);
        ADD_FAILURE() << "no error with " << part;
    } catch (const lur::input_error &error) {
        EXPECT_NE(std::string(error.what()).find(part), std::string::npos) << error.what();
    }
}

}  // namespace

TEST(Convert, BSplineCurves) {
    for (int trial = 0; trial < 600; trial++) {
        SCOPED_TRACE(trial);
        const Knots k(trial % 3);
        const Handle(Geom_BSplineCurve) curve = any_curve(k, trial % 2);
        expect_same(*curve);
        expect_same(Geom_TrimmedCurve(curve, curve->FirstParameter(), curve->LastParameter(), true, false));

        TColgp_Array1OfPnt2d flat(1, k.poles);
        TColStd_Array1OfReal weights(1, k.poles);
        for (int i = 1; i <= k.poles; i++) flat(i) = {curve->Pole(i).X(), curve->Pole(i).Y()};
        curve->Weights(weights);
        expect_same(Geom2d_BSplineCurve(flat, weights, k.values, k.repeats, k.degree, k.is_periodic));

        if (k.is_periodic) continue;
        const int from = between(curve->FirstUKnotIndex(), curve->LastUKnotIndex() - 1);
        expect_same(Geom_TrimmedCurve(curve, k.values(from), k.values(between(from + 1, curve->LastUKnotIndex()))));
    }
}

TEST(Convert, PeriodicCurvesWithNoMorePolesThanTheirDegree) {
    Knots k(2);
    k.degree = k.poles = 3;
    k.values.Resize(1, 4, false), k.repeats.Resize(1, 4, false);
    for (int i = 1; i <= 4; i++) k.values(i) = i * i, k.repeats(i) = 1;
    expect_same(*any_curve(k, true));
}

TEST(Convert, BSplineSurfaces) {
    for (int trial = 0; trial < 108; trial++) {
        SCOPED_TRACE(trial);
        // OpenCASCADE 7.6 gives NaN at the end of an unclamped surface whose knot there is repeated.
        const int styles[] = {0, 2, 3};
        const Knots u(styles[trial % 3]), v(styles[trial / 3 % 3]);
        const Grid grid(u.poles, v.poles, trial % 4);
        const Handle(Geom_BSplineSurface) surface = new Geom_BSplineSurface(
            grid.poles, grid.weights, u.values, v.values, u.repeats, v.repeats, u.degree, v.degree, u.is_periodic, v.is_periodic);
        expect_same_surface(*surface);
        if (u.is_periodic || v.is_periodic) continue;
        const int i = surface->FirstUKnotIndex(), j = surface->LastVKnotIndex();
        expect_same_surface(Geom_RectangularTrimmedSurface(surface, u.values(i), u.values(i + 1), v.values(j - 1), v.values(j)));
    }
}

TEST(Convert, Beziers) {
    for (int style = 0; style < 4; style++) {
        const Grid grid(3, 26, style);
        const Geom_BezierSurface surface(grid.poles, grid.weights);
        expect_same_surface(surface);
        expect_same(*surface.VIso(0.3));
    }
    TColgp_Array1OfPnt2d flat(1, 3);
    flat(1) = {0, 0}, flat(2) = {1, 2}, flat(3) = {3, 1};
    expect_same(Geom2d_BezierCurve(flat));
}

TEST(Convert, WhatOpenCascadeMakesOfAnalyticShapes) {
    const gp_Ax3 frame({1, 2, 3}, gp_Dir(1, 1, 1));
    for (auto style : {Convert_TgtThetaOver2, Convert_RationalC1})
        expect_same(*GeomConvert::CurveToBSplineCurve(new Geom_Circle(frame.Ax2(), 2), style));
    expect_same_surface(*GeomConvert::SurfaceToBSplineSurface(new Geom_SphericalSurface(frame, 2)));
    expect_same_surface(*GeomConvert::SurfaceToBSplineSurface(new Geom_ToroidalSurface(frame, 2, 1)));
}

TEST(Convert, LinesAndRays) {
    const Handle(Geom_Line) line = new Geom_Line(gp_Pnt(1, 2, 3), gp_Dir(1, -1, 2));
    expect_at(to_spline(line).at({-7}), line->Value(-7));
    const Geom2d_Line flat(gp_Pnt2d(1, 2), gp_Dir2d(3, 4));
    expect_at(to_spline(flat).at({5}), flat.Value(5));
    const lur::bounds ray = to_spline(Geom_TrimmedCurve(line, 0, Precision::Infinite())).domain()[0];
    EXPECT_TRUE(ray.lo == 0 && ray.hi == INFINITY);
    expect_cure(Geom_TrimmedCurve(line, 0, 1), "BasisCurve()");
    expect_cure(Geom_TrimmedCurve(line, 1, Precision::Infinite()), "BasisCurve()");
}

TEST(Convert, WhatWouldBeRoundedIsRefusedWithTheCure) {
    expect_cure(Geom_Circle(gp_Ax2(), 1), "Geom_Circle is not a spline; convert it by GeomConvert::CurveToBSplineCurve");
    expect_cure(Geom_Plane(gp_Ax3()), "GeomConvert::SurfaceToBSplineSurface");
    expect_cure(Handle(Geom_Surface)(), "null");
    for (int style : {0, 2}) {
        const Handle(Geom_BSplineCurve) curve = any_curve(Knots(style), true);
        expect_cure(Geom_TrimmedCurve(curve, curve->Knot(1), curve->Knot(2) + 0.01), "BasisCurve()");
    }
    expect_cure(Geom_RectangularTrimmedSurface(new Geom_BezierSurface(Grid(2, 2, 0).poles), 0.0, 0.5, 0.0, 1.0), "BasisSurface()");
}
