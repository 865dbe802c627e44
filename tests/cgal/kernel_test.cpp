#include <lur/cgal.hpp>

#include <CGAL/CORE_BigInt.h>
#include <CGAL/CORE_BigRat.h>
#include <CGAL/FPU.h>
#include <gtest/gtest.h>

#include <future>

#include "transcript.hpp"

namespace {

using Kernel = lur::cgal::Algebraic_kernel_d_2<CGAL::Gmpz>;
using Bound = Kernel::Bound;
using Real = Kernel::Algebraic_real_1;
using Point = Kernel::Algebraic_real_2;
using P1 = Kernel::Polynomial_1;
using P2 = Kernel::Polynomial_2;

const Kernel kernel;
const auto real = kernel.construct_algebraic_real_1_object();
const auto point = kernel.construct_algebraic_real_2_object();
const P1 t = CGAL::shift(P1(1), 1);
const P2 x(t), y = CGAL::shift(P2(1), 1), circle = x * x + y * y - 1;

const Lines &ours() {
    static const Lines lines = Transcript<Kernel>().lines;
    return lines;
}

void expect_ours(const Lines &lines) {
    for (std::size_t k = 0; k < std::min(lines.size(), ours().size()); k++) {
        const bool cgal_does_not_know = lines[k] == "multiplicity: -1" && ours()[k].rfind("multiplicity", 0) == 0;
        if (cgal_does_not_know) continue;
        ASSERT_EQ(ours()[k], lines[k]) << "in line " << k;
    }
    EXPECT_EQ(ours().size(), lines.size());
}

std::vector<int> multiplicities(const P2 &f, const P2 &g) {
    std::vector<std::pair<Point, int>> roots;
    kernel.solve_2_object()(f, g, std::back_inserter(roots));
    std::vector<int> all;
    for (const auto &root : roots) all.push_back(root.second);
    return all;
}

TEST(Kernel, KeepsEveryPostcondition) {
    for (const std::string &line : ours()) EXPECT_EQ(line.find("BROKEN"), std::string::npos) << line;
    std::cout << ours().size() << " answers\n";
}

TEST(Kernel, AnswersAsCgalDoes) { expect_ours(transcript_of_cgal()); }

TEST(Kernel, AnswersAlikeWithRationalCoefficientsOfAnotherLibrary) {
    expect_ours(Transcript<lur::cgal::Algebraic_kernel_d_2<CORE::BigRat>>().lines);
}

TEST(Kernel, TakesFractionsAndLongIntegersOfAnotherLibrary) {
    const lur::cgal::Algebraic_kernel_d_1<CORE::BigRat> rationals;
    const CGAL::Polynomial<CORE::BigRat> p(CORE::BigRat(-1, 2), CORE::BigRat(0), CORE::BigRat(2, 9));
    EXPECT_EQ(rationals.construct_algebraic_real_1_object()(p, 1), CORE::BigRat(3, 2));

    const lur::cgal::Algebraic_kernel_d_1<CORE::BigInt> integers;
    const CGAL::Polynomial<CORE::BigInt> q(-CGAL::ipower(CORE::BigInt(3), 1001), CORE::BigInt(0), CORE::BigInt(1));
    EXPECT_EQ(integers.compute_polynomial_1_object()(integers.construct_algebraic_real_1_object()(q, 0)), q);
}

TEST(Kernel, KnowsMultiplicitiesAtSingularPoints) {
    EXPECT_EQ(multiplicities(y * y - x * x * x, y * y - x), (std::vector{2, 1, 1}));
    EXPECT_EQ(multiplicities(y * y - x * x * x, x * x - y * y * y), (std::vector{4, 1}));
    EXPECT_EQ(multiplicities(y * y - x * x * (x + 1), x * y), (std::vector{1, 4}));
    EXPECT_EQ(multiplicities(circle * circle, y), (std::vector{2, 2}));
}

TEST(Kernel, GivesTheSignOfThePolynomialAsWritten) {
    for (const Point &a : {point(0, 1), point(circle, 2 * x - y, 1), point(real(t * t - 2, 0), real(t * t - 3, 1))}) {
        EXPECT_EQ(kernel.sign_at_2_object()(x - y, a), CGAL::NEGATIVE);
        EXPECT_EQ(kernel.sign_at_2_object()(y - x, a), CGAL::POSITIVE);
    }
}

TEST(Kernel, IsolatesInOpenSets) {
    for (const Real &a : {Real(0), Real(Bound(1, 3)), real(t * (t - 1), 1)}) {
        const auto [lo, hi] = kernel.isolate_1_object()(a, t * (t - 1));
        EXPECT_TRUE(lo < a && a < hi);
        const auto box = kernel.isolate_2_object()(point(a, a), x - y, x * (x - 1));
        EXPECT_TRUE(box[0] < a && a < box[1] && box[2] < a && a < box[3]);
    }
}

bool holds(const std::array<Bound, 4> &box, const Point &a) {
    return box[0] < a.x() && a.x() < box[1] && box[2] < a.y() && a.y() < box[3];
}

bool misses(const std::array<Bound, 4> &box, const Point &a) {
    return a.x() < box[0] || box[1] < a.x() || a.y() < box[2] || box[3] < a.y();
}

TEST(Kernel, IsolatesFromCurvesWithACommonFactor) {
    const auto isolate = kernel.isolate_2_object();
    const Point origin = point(0, 0);
    const Bound near(1, 1000);
    const P2 dot = x * x + y * y, vertical = 1000 * x - 1, horizontal = 1000 * y - 1;
    const P2 ring = 1000000 * dot - 1, other_dot = vertical * vertical + y * y;
    EXPECT_TRUE(holds(isolate(origin, x * (x * x + 1), y * (x * x + 1)), origin));
    // Each curve comes near the origin. With the factor dot, the origin is a lone real point of the common curve.
    for (const P2 &lone : {P2(1), dot, dot * dot, y * y + x * x * (x + 1)}) {
        for (const P2 &curve : {vertical, vertical * vertical, ring, other_dot}) {
            const auto box = isolate(origin, x * lone * curve, y * lone * curve);
            EXPECT_TRUE(holds(box, origin) && misses(box, point(near, 0))) << lone << curve;
        }
        for (const auto &box : {isolate(origin, x * lone * horizontal, y * lone * horizontal),
                                isolate(origin, x * lone, y * lone * horizontal)})
            EXPECT_TRUE(holds(box, origin) && misses(box, point(0, near))) << lone;
    }
    EXPECT_TRUE(holds(isolate(origin, P2(0), dot), origin));

    const P2 four_dots = (x * x - 2) * (x * x - 2) + (y * y - 3) * (y * y - 3);
    const Point a = point(real(t * t - 2, 1), real(t * t - 3, 1));
    const auto box = isolate(a, four_dots, four_dots);
    EXPECT_TRUE(holds(box, a) && misses(box, point(-a.x(), a.y())) && misses(box, point(a.x(), -a.y())));
}

TEST(Kernel, FindsNoBoxOnACommonArc) {
    const P2 cube = x * x * x, steep = y - 1000000 * x;
    for (const P2 &curve : {P2(0), x, y, x * y, y * y - cube, y * y + cube, x - y * y, steep, x * x - y * y * y})
        EXPECT_THROW(kernel.isolate_2_object()(point(0, 0), curve, curve * circle), lur::positive_dimensional_error)
            << curve;
}

TEST(Kernel, TakesConstantsAndZeroWhereTheConceptsDo) {
    const Real root = real(t * t - 2, 1);
    for (const Point &a : {point(0, 0), point(root, 1), point(root, root), point(circle, x - y, 0)}) {
        for (const int c : {-3, 0, 3}) {
            EXPECT_EQ(kernel.sign_at_1_object()(P1(c), a.x()), CGAL::sign(c));
            EXPECT_EQ(kernel.sign_at_2_object()(P2(c), a), CGAL::sign(c));
            EXPECT_TRUE(holds(kernel.isolate_2_object()(a, P2(c), P2(2)), a));
        }
        const auto [lo, hi] = kernel.isolate_y_2_object()(a, P1(3));
        EXPECT_TRUE(lo < a.y() && a.y() < hi);
    }
    EXPECT_EQ(kernel.number_of_solutions_1_object()(P1(3)), 0);
    for (const P2 &f : {P2(0), P2(2), circle}) EXPECT_EQ(kernel.number_of_solutions_2_object()(f, P2(3)), 0);

    P1 common, p, q;
    EXPECT_FALSE(kernel.make_coprime_1_object()(P1(0), t, common, p, q));
    EXPECT_TRUE(common == t && p == P1(0) && q == P1(1));
    EXPECT_FALSE(kernel.make_coprime_1_object()(P1(0), P1(0), common, p, q));
    EXPECT_TRUE(common == P1(0) && p == P1(1) && q == P1(1));
}

TEST(Kernel, TellsSignsWhereCoordinatesAreSwappedOrRepeated) {
    const Point a = point(x * x - 2, y - 2 * x, 1);
    const auto sign = kernel.sign_at_2_object();
    EXPECT_EQ(sign(x - 2 * y, point(a.y(), a.x())), CGAL::ZERO);
    EXPECT_EQ(sign(y - 2 * x, point(a.y(), a.x())), CGAL::NEGATIVE);
    EXPECT_EQ(sign(x * y - 8, point(a.y(), a.y())), CGAL::ZERO);
    EXPECT_EQ(sign(CGAL::ipower(CGAL::Gmpz(10), 60) * (x * y - 8) + 1, point(a.y(), a.y())), CGAL::POSITIVE);
}

TEST(Kernel, ThrowsOnBrokenPreconditions) {
    EXPECT_THROW(kernel.number_of_solutions_1_object()(P1(0)), lur::error);
    EXPECT_THROW(multiplicities(circle * x, circle * y), lur::positive_dimensional_error);
    EXPECT_THROW(multiplicities(P2(0), circle), lur::positive_dimensional_error);
    EXPECT_THROW(real(t * t - 2, 2), lur::error);
    EXPECT_THROW(real(t * t - 2, -1), lur::error);
    EXPECT_THROW(real(t * t - 2, Bound(-2), Bound(2)), lur::error);
    EXPECT_THROW(real(t - 1, Bound(1), Bound(2)), lur::error);
    EXPECT_THROW(real(t - 1, Bound(2), Bound(0)), lur::error);
    EXPECT_THROW(point(circle, y, 2), lur::error);
    EXPECT_THROW(point(circle, y, Bound(0), Bound(2), Bound(0), Bound(1)), lur::error);
    EXPECT_THROW(kernel.bound_between_1_object()(real(t * t - 2, 1), real(t * t * t - 2 * t, 2)), lur::error);
    EXPECT_THROW(kernel.isolate_2_object()(point(0, 1), circle), lur::error);
}

TEST(Numbers, MixWithOthers) {
    const Real root = real(t * t - 2, 1);
    EXPECT_EQ(Real(0.5), Bound(1, 2));
    EXPECT_EQ(CGAL::compare(root, 1), CGAL::LARGER);
    EXPECT_EQ(CGAL::compare(Bound(3, 2), root), CGAL::LARGER);
    EXPECT_EQ(CGAL::compare(root, CGAL::Gmpz(2)), CGAL::SMALLER);
    using std::max, std::min;
    EXPECT_TRUE(min(root, Real(2)) == root && max(root, Real(2)) == 2);
    EXPECT_TRUE(root.lower() < root && root < root.upper());
    EXPECT_EQ(CGAL::to_double(root), std::sqrt(2.0));
    EXPECT_EQ(point(root, 3).to_double(), std::make_pair(std::sqrt(2.0), 3.0));
    const auto [lo, hi] = CGAL::to_interval(root);
    EXPECT_TRUE(lo < root && root < hi && hi - lo < 1e-15);

    const long before = CGAL::set_precision(CGAL::Gmpfi(), 200);
    const CGAL::Gmpfi square = CGAL::square(CGAL::convert_to_bfi(root));
    EXPECT_EQ(CGAL::set_precision(CGAL::Gmpfi(), before), 200);
    EXPECT_TRUE(CGAL::zero_in(square - 2) && CGAL::to_double(CGAL::width(square)) < 1e-59);
}

TEST(Numbers, MayLieBeyondTheDoubles) {
    const CGAL::Gmpz huge = CGAL::ipower(CGAL::Gmpz(10), 801);
    const Real large = real(t * t - huge, 1), small = real(huge * t * t - 1, 1);
    EXPECT_TRUE(-large < -small && -small < 0 && 0 < small && small < large && large < real(t * t - huge - 1, 1));
    EXPECT_TRUE(large < huge && Bound(1, huge) < small && real(t - huge, 0) == huge && Real(huge) < huge + 1);
    EXPECT_EQ(CGAL::to_interval(large).second, INFINITY);
    EXPECT_GT(kernel.approximate_relative_1_object()(small, 10).first, 0);
}

TEST(Numbers, AreReadAsWritten) {
    for (const Real &written : {Real(), Real(Bound(-7, 3)), real(t * t * t - 2 * t, 0), point(circle, x - y, 1).y()}) {
        std::stringstream text;
        Real read(5);
        EXPECT_TRUE(text << written && text >> read) << text.str();
        EXPECT_EQ(read, written);
    }
    // The first is how CGAL writes the square root of 2.
    Real read;
    EXPECT_TRUE(std::istringstream("[P[2(0,-2)(2,1)],[1/1 , 3/2 ]]") >> read);
    EXPECT_FALSE(std::istringstream("[P[2(0,-2)(2,1)],[-2/1 , 2/1 ]]") >> read);
    EXPECT_FALSE(std::istringstream("1.5") >> read);
    EXPECT_EQ(read, real(t * t - 2, 1));
}

TEST(Numbers, AreSharedByThreadsInCgalsRoundingMode) {
    const Point a = point(circle, x - y, 1);
    const auto ask = [&] {
        const CGAL::Protect_FPU_rounding<true> upward;
        bool right = true;
        for (int bits = 50; bits < 2000; bits += 50) {
            const auto [lo, hi] = kernel.approximate_absolute_x_2_object()(a, bits);
            right &= 2 * lo * lo < 1 && 1 < 2 * hi * hi && a.x() == a.y();
        }
        return right && CGAL::FPU_get_cw() == CGAL_FE_UPWARD;
    };
    std::vector<std::future<bool>> threads;
    for (int k = 0; k < 4; k++) threads.push_back(std::async(std::launch::async, ask));
    for (auto &thread : threads) EXPECT_TRUE(thread.get());
}

}  // namespace
