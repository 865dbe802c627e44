// Splines: that each number and each error reaches C and C++. The searches have their tests in Go.
#include <cmath>
#include <lur.hpp>
#include <thread>

#include "fixture.hpp"
#include "modes.h"

namespace {

using lur::hit_kind;
using lur::spline;

lur::options within(double tolerance) {
    lur::options o;
    o.tolerance = tolerance;
    return o;
}

void expect_near(const lur::point &got, const lur::point &wanted, double error = 1e-9) {
    ASSERT_EQ(got.size(), wanted.size());
    for (size_t i = 0; i < got.size(); i++) EXPECT_NEAR(got[i], wanted[i], error) << "number " << i;
}

template <class Call> void expect_refusal(const char *part, Call call) {
    try {
        call();
        ADD_FAILURE() << "no error with " << part;
    } catch (const lur::input_error &error) {
        EXPECT_NE(error.cause.find(part), std::string::npos) << error.what();
    }
}

spline parabola() { return spline::curve({{-1, 1}, {0, -1}, {1, 1}}); }  // y = x^2
spline level(double y) { return spline::curve({{-2, y}, {2, y}}); }
spline square(double z) { return spline::surface({{{-2, -2, z}, {-2, 2, z}}, {{2, -2, z}, {2, 2, z}}}); }

spline unit_circle() {
    const double w = std::sqrt(0.5);
    return spline::curve({{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}},
                         {2, {0, 1, 1, 2, 2, 3, 3, 4, 4}, true}, {1, w, 1, w, 1, w, 1, w});
}

// z = x^2 + y^2
spline bowl() {
    return spline::surface({{{-1, -1, 2}, {-1, 0, 0}, {-1, 1, 2}},
                            {{0, -1, 0}, {0, 0, -2}, {0, 1, 0}},
                            {{1, -1, 2}, {1, 0, 0}, {1, 1, 2}}});
}

// A polyline that crosses y = 0 once in each span.
spline zigzag(int spans) {
    std::vector<lur::point> points;
    for (int i = 0; i <= spans; i++) points.push_back({1.0 * i / spans, i % 2 ? 1.0 : -1.0});
    return spline::curve(points, {1});
}

std::string bytes_of(const lur::point &p) { return {reinterpret_cast<const char *>(p.data()), p.size() * sizeof p[0]}; }

// Makes splines and asks each kind of query, with no arithmetic of its own.
std::string transcript(const spline &shared) {
    std::string all;
    const spline wave = spline::curve({{-2, 0.1}, {-1, 1.7}, {0.3, -2.1}, {0.7, 1.9}, {2, 0.3}}, {3}, {1, 0.7, 1.3, 3, 1});
    const spline surface = bowl();
    for (const lur::hit &hit : lur::intersect(shared, wave, within(1e-7))) all += bytes_of(hit.parameters);
    for (const lur::hit &hit : lur::intersect(surface, square(0.3), within(1e-7)))
        for (const lur::point &row : hit.polyline(0.01)) all += bytes_of(row);
    const lur::nearest nearest = lur::closest(shared, {0.1, 1.3});
    return all + bytes_of({nearest.distance.lo, nearest.distance.hi}) + bytes_of(wave.at({0.3}));
}

}  // namespace

TEST(Splines, KnowWhereTheyLie) {
    const spline circle = unit_circle();
    EXPECT_EQ(circle.dimension(), 2u);
    ASSERT_EQ(circle.domain().size(), 1u);
    EXPECT_EQ(circle.domain()[0].hi, 4);
    EXPECT_NEAR(circle.bounds()[1].lo, -1, 1e-9);
    expect_near(circle.at({5}), {0, 1});
    expect_near(circle.at({0.5}), {std::sqrt(0.5), std::sqrt(0.5)});
    expect_near(bowl().at({0.75, 0}), {0.5, -1, 1.25});
    EXPECT_EQ(bowl().domain().size(), 2u);
    EXPECT_EQ(spline::ray({0, 0}, {1, 0}).domain()[0].lo, 0);
    EXPECT_EQ(spline::line({0, 0}, {1, 0}).domain()[0].lo, -INFINITY);
}

TEST(Splines, LeaveOneAxisAtItsDefault) {
    const spline roof = spline::surface({{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 1}, {1, 1, 1}}, {{2, 0, 0}, {2, 1, 0}}}, {1});
    expect_near(roof.at({0.5, 0.25}), {1, 0.25, 1});
}

TEST(Splines, RefuseBadDataWithTheCause) {
    const std::vector<lur::point> three{{0, 0}, {1, 1}, {2, 0}};
    expect_refusal("fall", [&] { spline::curve(three, {1, {0, 0, 2, 1, 3}}); });
    expect_refusal("knots", [&] { spline::curve(three, {2, {0, 1}}); });
    expect_refusal("degree", [&] { spline::curve(three, {SIZE_MAX}); });
    expect_refusal("positive", [&] { spline::curve(three, {}, {1, 0, 1}); });
    expect_refusal("one weight", [&] { spline::curve(three, {}, {1, 1}); });
    expect_refusal("NaN", [] { spline::curve({{0, 0}, {NAN, 1}}); });
    expect_refusal("at least 2", [] { spline::curve({}); });
    expect_refusal("at least 2", [] { spline::surface({}); });
    expect_refusal("mixed", [] { spline::curve({{0, 0}, {1, 1, 1}}); });
    expect_refusal("2 or 3", [] { spline::curve({{0}, {1}}); });
    expect_refusal("one length", [] { spline::surface({{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}}}); });
    expect_refusal("zero", [] { spline::ray({0, 0}, {0, 0}); });
    expect_refusal("mixed", [] { spline::line({0, 0}, {0, 0, 1}); });
    expect_refusal("outside the domain", [] { parabola().at({2}); });
    expect_refusal("", [] { lur::intersect(parabola(), bowl(), {}); });
    expect_refusal("", [] { lur::closest(parabola(), {0, 0, 0}); });
    expect_refusal("tolerance", [] { lur::intersect(parabola(), level(0), within(NAN)); });
    EXPECT_THROW(lur::point({1, 2, 3, 4, 5, 6, 7}), lur::error);
    EXPECT_THROW(three[0][2], lur::error);
}

TEST(Splines, CrossTouchAndOverlap) {
    for (double tolerance : {1e-9, 0.0}) {
        const std::vector<lur::hit> two = lur::intersect(parabola(), level(0.25), within(tolerance));
        ASSERT_EQ(two.size(), 2u);
        EXPECT_EQ(two[1].kind, hit_kind::crossing);
        expect_near(two[1].parameters, {0.75, 0.625});
        expect_near(two[1].point, {0.5, 0.25});
        ASSERT_EQ(two[1].bounds.size(), 2u);
        EXPECT_TRUE(two[1].bounds[1].lo <= 0.625 && 0.625 <= two[1].bounds[1].hi);
        EXPECT_TRUE(two[1].ends.empty() && two[1].tube().empty() && !two[1].is_closed);
        expect_refusal("polyline", [&] { two[1].polyline(0.1); });

        EXPECT_TRUE(lur::intersect(parabola(), level(-1), within(tolerance)).empty());
        EXPECT_EQ(lur::intersect(parabola(), level(0), within(tolerance)).at(0).kind, hit_kind::contact);

        const lur::hit half = lur::intersect(parabola(), spline::curve({{0, 0}, {0.5, 0}, {1, 1}}), within(tolerance)).at(0);
        EXPECT_EQ(half.kind, hit_kind::overlap);
        expect_near(half.ends.at(0), {0.5, 0}, 1e-8);
        expect_near(half.ends.at(1), {1, 1}, 1e-8);
    }
}

TEST(Splines, RaysLinesAndLoops) {
    EXPECT_EQ(lur::intersect(spline::line({0, 0, 0.25}, {1, 0, 0}), bowl(), within(1e-9)).size(), 2u);
    const std::vector<lur::hit> ahead = lur::intersect(bowl(), spline::ray({0, 0, 0.25}, {2, 0, 0}), within(1e-9));
    ASSERT_EQ(ahead.size(), 1u);
    expect_near(ahead[0].parameters, {0.75, 0.5, 0.25});

    const std::vector<lur::hit> loop = lur::self_intersect(spline::curve({{-1, 0}, {3, 2}, {-3, 2}, {1, 0}}), within(1e-9));
    ASSERT_EQ(loop.size(), 1u);
    EXPECT_NEAR(loop[0].parameters[0] + loop[0].parameters[1], 1, 1e-9);
}

TEST(Splines, SurfacesMeetInCurvesAndPoints) {
    const spline surface = bowl();
    const std::vector<lur::hit> hits = lur::intersect(surface, square(0.25), within(1e-9));
    ASSERT_EQ(hits.size(), 1u);
    EXPECT_TRUE(hits[0].kind == hit_kind::curve && hits[0].is_closed);
    lur::intersect(parabola(), level(0.25), within(1e-9));  // a hit outlives later queries
    const std::vector<lur::point> rows = hits[0].polyline(1e-3);
    ASSERT_GT(rows.size(), 30u);
    for (const lur::point &row : rows) EXPECT_NEAR(surface.at({row[0], row[1]})[2], 0.25, 1e-3);
    const std::vector<lur::region> tube = hits[0].tube();
    const lur::point known{0.75, 0.5, 0.625, 0.5};
    EXPECT_TRUE(std::any_of(tube.begin(), tube.end(), [&](const lur::region &sides) {
        return std::equal(sides.begin(), sides.end(), known.begin(), known.end(),
                          [](lur::bounds side, double x) { return side.lo <= x && x <= side.hi; });
    }));
    expect_refusal("deviation", [&] { hits[0].polyline(0); });

    const spline wall = spline::surface({{{0.3, -2, -1}, {0.3, -2, 3}}, {{0.3, 2, -1}, {0.3, 2, 3}}});
    const std::vector<lur::hit> corners = lur::intersect_three(surface, square(0.25), wall, within(1e-9));
    ASSERT_EQ(corners.size(), 2u);
    expect_near(corners[0].parameters, {0.65, 0.3, 0.575, 0.4, 0.4, 0.3125});
}

TEST(Splines, Closest) {
    const lur::nearest foot = lur::closest(unit_circle(), {3, 4});
    EXPECT_NEAR(foot.distance.lo, 4, 1e-9);
    EXPECT_LE(foot.distance.lo, foot.distance.hi);
    EXPECT_FALSE(foot.is_undecided);
    expect_near(foot.point, {0.6, 0.8}, 1e-6);

    const lur::nearest apart = lur::closest(bowl(), square(-1), within(1e-9));
    EXPECT_TRUE(apart.distance.lo <= 1 && 1 <= apart.distance.hi && apart.distance.hi - apart.distance.lo <= 1e-9);
    expect_near(apart.parameters, {0.5, 0.5, 0.5, 0.5}, 1e-4);
}

// The wrapper keeps its options from call to call, so each must change and come back.
TEST(Splines, EachCallHasItsOwnOptions) {
    const spline curve = parabola(), below = level(-1e-6), many = zigzag(50);
    for (bool has_others : {false, true, false}) {
        auto with = [&](double tolerance, int64_t budget, std::optional<lur::token> token = {}) {
            lur::options o = within(tolerance);
            o.budget = budget;
            o.token = token;
            o.seed = has_others;
            return o;
        };
        EXPECT_EQ(lur::intersect(curve, below, with(1e-5, 0)).size(), 1u);
        EXPECT_EQ(lur::intersect(curve, below, with(1e-9, 0)).size(), 0u);
        EXPECT_EQ(lur::intersect(many, below, with(1e-9, 1)).back().kind, hit_kind::undecided);
        expect_refusal("budget", [&] { lur::intersect(many, below, with(1e-9, -1)); });
        lur::token token;
        token.cancel();
        EXPECT_THROW(lur::intersect(many, below, with(1e-9, 0, token)), lur::incomplete_error);
        EXPECT_THROW(lur::closest(many, below, with(1e-9, 0, token)), lur::incomplete_error);
        EXPECT_EQ(lur::intersect(many, below, with(1e-9, 0)).size(), 50u);
    }
}

TEST(Splines, IgnoreTheFloatingPointMode) {
    const spline circle = unit_circle();
    const std::string expected = transcript(circle);
    for (int mode = 1; mode < MODE_COUNT; mode++) {
        set_mode(mode);
        const uint64_t before = float_state();
        const std::string got = transcript(circle);
        const uint64_t after = float_state();
        set_mode(0);
        EXPECT_EQ(after, before) << "mode " << mode;
        EXPECT_TRUE(got == expected) << "mode " << mode;
    }
}

TEST_F(Library, ThreadsShareASpline) {
    std::string expected;
    std::thread([&] { expected = transcript(unit_circle()); }).join();
    // The main thread's wrapper would keep its context, which the fixture takes for a leak.
    std::thread([&] {
        const spline circle = unit_circle();
        std::vector<std::thread> threads;
        for (int k = 0; k < 8; k++)
            threads.emplace_back([&] {
                for (int round = 0; round < 20; round++) EXPECT_TRUE(transcript(circle) == expected);
            });
        for (std::thread &thread : threads) thread.join();
    }).join();
}

TEST_F(Library, HitsLastUntilTheNextQuery) {
    OK(lur_options_set_tolerance(ctx, options, 1e-9));
    const double origin[] = {0, 0}, along[] = {1, 0};
    auto *line = make<lur_spline>(lur_spline_line, 2, origin, along);
    const lur_hit *hits;
    size_t found;
    // The room for them grows, and shrinks again.
    for (size_t spans : {3, 5000, 1, 100}) {
        std::vector<double> points;
        for (size_t i = 0; i <= spans; i++) points.insert(points.end(), {double(i), i % 2 ? 1.0 : -1.0});
        const lur_axis axis{spans + 1, 1, nullptr, 0, 0};
        auto *polyline = make<lur_spline>(lur_spline_new, 2, points.data(), spans + 1, nullptr, &axis, 1);
        OK(lur_intersect(ctx, line, polyline, options, &hits, &found));
        ASSERT_EQ(found, spans);
        const double *lent;
        size_t length;
        OK(lur_path_tube(ctx, make<lur_path>(lur_hit_path, 0), &lent, &length));
        EXPECT_EQ(length, 0u);
        for (size_t k = 0; k < found; k++) {
            OK(lur_spline_at(ctx, polyline, hits[k].parameters + 1, 1, &lent, &length));
            EXPECT_NEAR(lent[0], double(k) + 0.5, 1e-6);
            EXPECT_EQ(hits[k].parameters[2], 0);
        }
    }
    EXPECT_EQ(lur_intersect(ctx, line, nullptr, options, &hits, &found), LUR_INVALID_HANDLE);
    EXPECT_TRUE(!hits && found == 0);
    lur_path *path;
    EXPECT_EQ(lur_hit_path(ctx, 0, &path), LUR_OUT_OF_RANGE);
}
