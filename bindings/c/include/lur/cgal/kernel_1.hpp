// Part of lur/cgal.hpp: the model of AlgebraicKernel_d_1.
#ifndef LUR_CGAL_KERNEL_1_HPP
#define LUR_CGAL_KERNEL_1_HPP

#include <lur/cgal/algebraic_real.hpp>

#include <CGAL/Polynomial_traits_d.h>
#include <CGAL/polynomial_utils.h>

#include <optional>
#include <type_traits>
#include <utility>

namespace lur::cgal {
namespace detail {

template <class Coefficient>
using default_bound = typename CGAL::Get_arithmetic_kernel<Coefficient>::Arithmetic_kernel::Rational;

// The functors that need no roots, for one variable or two.
template <class Polynomial> struct algebra {
    using traits = CGAL::Polynomial_traits_d<Polynomial>;

    struct is_square_free : unary<bool, Polynomial> {
        bool operator()(const Polynomial &p) const { return typename traits::Is_square_free()(p); }
    };
    struct make_square_free : unary<Polynomial, Polynomial> {
        Polynomial operator()(const Polynomial &p) const { return typename traits::Make_square_free()(p); }
    };
    struct square_free_factorize {
        template <class Output> Output operator()(const Polynomial &p, Output out) const {
            return typename traits::Square_free_factorize_up_to_constant_factor()(p, out);
        }
    };
    struct is_coprime : binary<bool, Polynomial, Polynomial> {
        bool operator()(const Polynomial &p, const Polynomial &q) const { return is_unit(common_factor(p, q)); }
    };
    struct make_coprime {
        using result_type = bool;
        // By value, so that a result may take the place of an argument.
        bool operator()(Polynomial p, Polynomial q, Polynomial &common, Polynomial &p_rest, Polynomial &q_rest) const {
            const Polynomial factor = common_factor(p, q);
            // Two zeros have the common part zero, and the coprime parts one.
            const auto rest = [&](const Polynomial &whole) {
                return CGAL::is_zero(factor) ? Polynomial(1) : CGAL::integral_division(whole, factor);
            };
            common = factor;
            p_rest = rest(p);
            q_rest = rest(q);
            return is_unit(factor);
        }
    };

private:
    static Polynomial common_factor(const Polynomial &p, const Polynomial &q) {
        if (CGAL::is_zero(p) || CGAL::is_zero(q)) return CGAL::canonicalize(p + q);
        return typename traits::Gcd_up_to_constant_factor()(p, q);
    }
    static bool is_unit(const Polynomial &p) { return !CGAL::is_zero(p) && CGAL::total_degree(p) == 0; }
};

template <class Value, class Root, class Output> Output emit(const with_multiplicities<Root> &roots, Output out) {
    for (const auto &[root, multiplicity] : roots) *out++ = std::make_pair(Value(root), multiplicity);
    return out;
}

template <class Root> Root pick(const with_multiplicities<Root> &roots, int index) {
    if (index < 0 || static_cast<std::size_t>(index) >= roots.size())
        throw error(LUR_OUT_OF_RANGE, "there is no real root " + std::to_string(index) + ", counted from 0");
    return roots[static_cast<std::size_t>(index)].first;
}

template <class Root, class Region> Root only_inside(const with_multiplicities<Root> &roots, const Region &open) {
    const Root *inside = nullptr;
    for (const auto &root : roots) {
        if (!is_inside(root.first, open)) continue;
        require(!inside, "there are several real roots strictly within the bounds");
        inside = &root.first;
    }
    require(inside, "there is no real root strictly within the bounds");
    return *inside;
}

}  // namespace detail

template <class Coefficient_, class Bound_ = detail::default_bound<Coefficient_>> class Algebraic_kernel_d_1 {
    static_assert(std::is_same_v<Coefficient_, Bound_> ||
                      std::is_same_v<Coefficient_, typename CGAL::Fraction_traits<Bound_>::Numerator_type>,
                  "lur takes integer or rational coefficients: Bound, or the type of its numerator");

public:
    using Coefficient = Coefficient_;
    using Bound = Bound_;
    using Polynomial_1 = CGAL::Polynomial<Coefficient>;
    using Algebraic_real_1 = detail::algebraic_real_1<Coefficient, Bound>;
    using size_type = int;
    using Multiplicity_type = int;

    using Is_square_free_1 = typename detail::algebra<Polynomial_1>::is_square_free;
    using Make_square_free_1 = typename detail::algebra<Polynomial_1>::make_square_free;
    using Square_free_factorize_1 = typename detail::algebra<Polynomial_1>::square_free_factorize;
    using Is_coprime_1 = typename detail::algebra<Polynomial_1>::is_coprime;
    using Make_coprime_1 = typename detail::algebra<Polynomial_1>::make_coprime;

    struct Construct_algebraic_real_1 {
        using result_type = Algebraic_real_1;
        // Also takes an int, a Bound or a Coefficient.
        result_type operator()(const Algebraic_real_1 &a) const { return a; }
        result_type operator()(const Polynomial_1 &p, size_type index) const {
            return result_type(detail::pick(detail::solve(detail::terms_of(p)), index));
        }
        result_type operator()(const Polynomial_1 &p, const Bound &lo, const Bound &hi) const {
            const detail::range open = range(lo, hi);
            return result_type(detail::only_inside(detail::solve(detail::terms_of(p), open), open));
        }
    };

    struct Compute_polynomial_1 : detail::unary<Polynomial_1, Algebraic_real_1> {
        Polynomial_1 operator()(const Algebraic_real_1 &a) const {
            return detail::polynomial_of<Coefficient>(unwrap(a).minimal_polynomial());
        }
    };

    struct Isolate_1 : detail::binary<std::pair<Bound, Bound>, Algebraic_real_1, Polynomial_1> {
        std::pair<Bound, Bound> operator()(const Algebraic_real_1 &a, const Polynomial_1 &p) const {
            return detail::ends<Bound>(detail::isolate(unwrap(a), detail::terms_of(p)));
        }
    };

    // With the flag that says whether p is squarefree, it gives the roots without their multiplicities.
    struct Solve_1 {
        template <class Output> Output operator()(const Polynomial_1 &p, Output out) const {
            return detail::emit<Algebraic_real_1>(detail::solve(detail::terms_of(p)), out);
        }
        template <class Output>
        Output operator()(const Polynomial_1 &p, const Bound &lo, const Bound &hi, Output out) const {
            return detail::emit<Algebraic_real_1>(detail::solve(detail::terms_of(p), range(lo, hi)), out);
        }
        template <class Output> Output operator()(const Polynomial_1 &p, bool, Output out) const {
            return distinct(p, std::nullopt, out);
        }
        template <class Output>
        Output operator()(const Polynomial_1 &p, bool, const Bound &lo, const Bound &hi, Output out) const {
            return distinct(p, range(lo, hi), out);
        }

    private:
        template <class Output>
        static Output distinct(const Polynomial_1 &p, const std::optional<detail::range> &domain, Output out) {
            for (const auto &root : detail::solve(detail::terms_of(p), domain)) *out++ = Algebraic_real_1(root.first);
            return out;
        }
    };

    struct Number_of_solutions_1 : detail::unary<size_type, Polynomial_1> {
        size_type operator()(const Polynomial_1 &p) const {
            return static_cast<size_type>(detail::solve(detail::terms_of(p)).size());
        }
    };

    struct Sign_at_1 : detail::binary<CGAL::Sign, Polynomial_1, Algebraic_real_1> {
        CGAL::Sign operator()(const Polynomial_1 &p, const Algebraic_real_1 &a) const {
            return unwrap(a).sign_of(detail::terms_of(p));
        }
    };

    struct Is_zero_at_1 : detail::binary<bool, Polynomial_1, Algebraic_real_1> {
        bool operator()(const Polynomial_1 &p, const Algebraic_real_1 &a) const {
            return Sign_at_1()(p, a) == CGAL::ZERO;
        }
    };

    using Compare_1 = typename CGAL::Real_embeddable_traits<Algebraic_real_1>::Compare;

    struct Bound_between_1 : detail::binary<Bound, Algebraic_real_1, Algebraic_real_1> {
        Bound operator()(const Algebraic_real_1 &a, const Algebraic_real_1 &b) const {
            return detail::from_gmpq<Bound>(detail::between(unwrap(a), unwrap(b)));
        }
    };

    struct Approximate_absolute_1 : detail::binary<std::pair<Bound, Bound>, Algebraic_real_1, int> {
        std::pair<Bound, Bound> operator()(const Algebraic_real_1 &a, int bits) const {
            return detail::ends<Bound>(unwrap(a).enclose(bits));
        }
    };

    struct Approximate_relative_1 : detail::binary<std::pair<Bound, Bound>, Algebraic_real_1, int> {
        std::pair<Bound, Bound> operator()(const Algebraic_real_1 &a, int bits) const {
            return detail::ends<Bound>(unwrap(a).enclose_relative(bits));
        }
    };

    Construct_algebraic_real_1 construct_algebraic_real_1_object() const { return {}; }
    Compute_polynomial_1 compute_polynomial_1_object() const { return {}; }
    Isolate_1 isolate_1_object() const { return {}; }
    Is_square_free_1 is_square_free_1_object() const { return {}; }
    Make_square_free_1 make_square_free_1_object() const { return {}; }
    Square_free_factorize_1 square_free_factorize_1_object() const { return {}; }
    Is_coprime_1 is_coprime_1_object() const { return {}; }
    Make_coprime_1 make_coprime_1_object() const { return {}; }
    Solve_1 solve_1_object() const { return {}; }
    Number_of_solutions_1 number_of_solutions_1_object() const { return {}; }
    Sign_at_1 sign_at_1_object() const { return {}; }
    Is_zero_at_1 is_zero_at_1_object() const { return {}; }
    Compare_1 compare_1_object() const { return {}; }
    Bound_between_1 bound_between_1_object() const { return {}; }
    Approximate_absolute_1 approximate_absolute_1_object() const { return {}; }
    Approximate_relative_1 approximate_relative_1_object() const { return {}; }

protected:
    static detail::range range(const Bound &lo, const Bound &hi) { return {detail::to_gmpq(lo), detail::to_gmpq(hi)}; }
};

}  // namespace lur::cgal

#endif
