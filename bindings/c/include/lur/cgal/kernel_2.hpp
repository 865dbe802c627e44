// Part of lur/cgal.hpp: the model of AlgebraicKernel_d_2.
#ifndef LUR_CGAL_KERNEL_2_HPP
#define LUR_CGAL_KERNEL_2_HPP

#include <lur/cgal/kernel_1.hpp>

#include <array>
#include <optional>
#include <utility>

namespace lur::cgal {

template <class Coefficient_, class Bound_ = detail::default_bound<Coefficient_>>
class Algebraic_kernel_d_2 : public Algebraic_kernel_d_1<Coefficient_, Bound_> {
    using base = Algebraic_kernel_d_1<Coefficient_, Bound_>;

public:
    using typename base::Algebraic_real_1;
    using typename base::Bound;
    using typename base::Coefficient;
    using typename base::Polynomial_1;
    using typename base::size_type;
    using Polynomial_2 = CGAL::Polynomial<Polynomial_1>;
    using Algebraic_real_2 = detail::algebraic_real_2<Coefficient, Bound>;

private:
    static detail::rectangle rectangle(const Bound &x_lo, const Bound &x_hi, const Bound &y_lo, const Bound &y_hi) {
        return {base::range(x_lo, x_hi), base::range(y_lo, y_hi)};
    }

    // The functors that apply one of the univariate kernel to a coordinate.
    template <std::size_t Axis> struct along {
        struct compute : detail::unary<Algebraic_real_1, Algebraic_real_2> {
            Algebraic_real_1 operator()(const Algebraic_real_2 &a) const { return Algebraic_real_1(unwrap(a)[Axis]); }
        };
        struct compute_polynomial : detail::unary<Polynomial_1, Algebraic_real_2> {
            Polynomial_1 operator()(const Algebraic_real_2 &a) const {
                return typename base::Compute_polynomial_1()(compute()(a));
            }
        };
        template <class Functor, class Second>
        struct with : detail::binary<typename Functor::result_type, Algebraic_real_2, Second> {
            typename Functor::result_type operator()(const Algebraic_real_2 &a, const Second &second) const {
                return Functor()(compute()(a), second);
            }
        };
        struct bound_between : detail::binary<Bound, Algebraic_real_2, Algebraic_real_2> {
            Bound operator()(const Algebraic_real_2 &a, const Algebraic_real_2 &b) const {
                return typename base::Bound_between_1()(compute()(a), compute()(b));
            }
        };
        struct compare_with : detail::binary<CGAL::Comparison_result, Algebraic_real_2, Algebraic_real_2> {
            CGAL::Comparison_result operator()(const Algebraic_real_2 &a, const Algebraic_real_2 &b) const {
                return compare(unwrap(a)[Axis], unwrap(b)[Axis]);
            }
            CGAL::Comparison_result operator()(const Algebraic_real_2 &a, const Algebraic_real_1 &b) const {
                return compare(unwrap(a)[Axis], unwrap(b));
            }
            CGAL::Comparison_result operator()(const Algebraic_real_1 &a, const Algebraic_real_2 &b) const {
                return compare(unwrap(a), unwrap(b)[Axis]);
            }
        };
        using isolate = with<typename base::Isolate_1, Polynomial_1>;
        using approximate_absolute = with<typename base::Approximate_absolute_1, int>;
        using approximate_relative = with<typename base::Approximate_relative_1, int>;
    };

public:
    using Is_square_free_2 = typename detail::algebra<Polynomial_2>::is_square_free;
    using Make_square_free_2 = typename detail::algebra<Polynomial_2>::make_square_free;
    using Square_free_factorize_2 = typename detail::algebra<Polynomial_2>::square_free_factorize;
    using Is_coprime_2 = typename detail::algebra<Polynomial_2>::is_coprime;
    using Make_coprime_2 = typename detail::algebra<Polynomial_2>::make_coprime;

    using Compute_x_2 = typename along<0>::compute;
    using Compute_y_2 = typename along<1>::compute;
    using Compute_polynomial_x_2 = typename along<0>::compute_polynomial;
    using Compute_polynomial_y_2 = typename along<1>::compute_polynomial;
    using Isolate_x_2 = typename along<0>::isolate;
    using Isolate_y_2 = typename along<1>::isolate;
    using Compare_x_2 = typename along<0>::compare_with;
    using Compare_y_2 = typename along<1>::compare_with;
    using Bound_between_x_2 = typename along<0>::bound_between;
    using Bound_between_y_2 = typename along<1>::bound_between;
    using Approximate_absolute_x_2 = typename along<0>::approximate_absolute;
    using Approximate_absolute_y_2 = typename along<1>::approximate_absolute;
    using Approximate_relative_x_2 = typename along<0>::approximate_relative;
    using Approximate_relative_y_2 = typename along<1>::approximate_relative;

    struct Construct_algebraic_real_2 {
        using result_type = Algebraic_real_2;
        // Also takes ints, Bounds or Coefficients.
        result_type operator()(const Algebraic_real_1 &x, const Algebraic_real_1 &y) const {
            return result_type(detail::point{unwrap(x), unwrap(y)});
        }
        result_type operator()(const Polynomial_2 &f, const Polynomial_2 &g, size_type index) const {
            return result_type(detail::pick(detail::solve(detail::terms_of(f), detail::terms_of(g)), index));
        }
        result_type operator()(const Polynomial_2 &f, const Polynomial_2 &g, const Bound &x_lo, const Bound &x_hi,
                               const Bound &y_lo, const Bound &y_hi) const {
            const detail::rectangle open = rectangle(x_lo, x_hi, y_lo, y_hi);
            const auto roots = detail::solve(detail::terms_of(f), detail::terms_of(g), open);
            return result_type(detail::only_inside(roots, open));
        }
    };

    struct Solve_2 {
        template <class Output> Output operator()(const Polynomial_2 &f, const Polynomial_2 &g, Output out) const {
            return detail::emit<Algebraic_real_2>(detail::solve(detail::terms_of(f), detail::terms_of(g)), out);
        }
        template <class Output>
        Output operator()(const Polynomial_2 &f, const Polynomial_2 &g, const Bound &x_lo, const Bound &x_hi,
                          const Bound &y_lo, const Bound &y_hi, Output out) const {
            const detail::rectangle closed = rectangle(x_lo, x_hi, y_lo, y_hi);
            return detail::emit<Algebraic_real_2>(detail::solve(detail::terms_of(f), detail::terms_of(g), closed), out);
        }
    };

    struct Number_of_solutions_2 : detail::binary<size_type, Polynomial_2, Polynomial_2> {
        size_type operator()(const Polynomial_2 &f, const Polynomial_2 &g) const {
            return static_cast<size_type>(detail::solve(detail::terms_of(f), detail::terms_of(g)).size());
        }
    };

    // Gives the ends of x, then those of y.
    struct Isolate_2 {
        using result_type = std::array<Bound, 4>;
        result_type operator()(const Algebraic_real_2 &a, const Polynomial_2 &f) const {
            return sides(detail::isolate(unwrap(a), detail::terms_of(f)));
        }
        result_type operator()(const Algebraic_real_2 &a, const Polynomial_2 &f, const Polynomial_2 &g) const {
            try {
                return sides(detail::isolate(unwrap(a), detail::terms_of(f), detail::terms_of(g)));
            } catch (const positive_dimensional_error &) {
                // The curves meet on their common factor, and where the other factors do.
                Polynomial_2 common, f_rest, g_rest;
                Make_coprime_2()(f, g, common, f_rest, g_rest);
                const auto box = apart_from_curve(unwrap(a), common);
                if (!box) throw;
                return sides(detail::intersection(
                    *box, detail::isolate(unwrap(a), detail::terms_of(f_rest), detail::terms_of(g_rest))));
            }
        }

    private:
        // A box whose closure has no real point of the curve but perhaps a, if there is one.
        static std::optional<detail::rectangle> apart_from_curve(const detail::point &a, const Polynomial_2 &f) {
            using detail::terms_of;
            if (detail::sign_at(terms_of(f), a) != CGAL::ZERO) return detail::isolate(a, terms_of(f));
            if (CGAL::is_zero(f)) return std::nullopt;
            const Polynomial_2 simple = Make_square_free_2()(f);
            Polynomial_2 verticals, rest, unused;
            Make_coprime_2()(simple, CGAL::differentiate(simple), verticals, rest, unused);
            if (detail::sign_at(terms_of(verticals), a) == CGAL::ZERO) return std::nullopt;
            const auto box = detail::isolate_on_curve(a, terms_of(rest), terms_of(CGAL::differentiate(rest)));
            if (!box) return std::nullopt;
            return detail::intersection(*box, detail::isolate(a, terms_of(verticals)));
        }

        static result_type sides(const detail::rectangle &box) {
            const auto x = detail::ends<Bound>(box[0]), y = detail::ends<Bound>(box[1]);
            return {x.first, x.second, y.first, y.second};
        }
    };

    struct Sign_at_2 : detail::binary<CGAL::Sign, Polynomial_2, Algebraic_real_2> {
        CGAL::Sign operator()(const Polynomial_2 &f, const Algebraic_real_2 &a) const {
            return detail::sign_at(detail::terms_of(f), unwrap(a));
        }
    };

    struct Is_zero_at_2 : detail::binary<bool, Polynomial_2, Algebraic_real_2> {
        bool operator()(const Polynomial_2 &f, const Algebraic_real_2 &a) const {
            return Sign_at_2()(f, a) == CGAL::ZERO;
        }
    };

    struct Compare_xy_2 : detail::binary<CGAL::Comparison_result, Algebraic_real_2, Algebraic_real_2> {
        CGAL::Comparison_result operator()(const Algebraic_real_2 &a, const Algebraic_real_2 &b) const {
            return order(a, b);
        }
        CGAL::Comparison_result operator()(const Algebraic_real_2 &a, const Algebraic_real_1 &x,
                                           const Algebraic_real_1 &y) const {
            return order(a, Construct_algebraic_real_2()(x, y));
        }
        CGAL::Comparison_result operator()(const Algebraic_real_1 &x, const Algebraic_real_1 &y,
                                           const Algebraic_real_2 &b) const {
            return order(Construct_algebraic_real_2()(x, y), b);
        }
    };

    Construct_algebraic_real_2 construct_algebraic_real_2_object() const { return {}; }
    Compute_polynomial_x_2 compute_polynomial_x_2_object() const { return {}; }
    Compute_polynomial_y_2 compute_polynomial_y_2_object() const { return {}; }
    Isolate_2 isolate_2_object() const { return {}; }
    Isolate_x_2 isolate_x_2_object() const { return {}; }
    Isolate_y_2 isolate_y_2_object() const { return {}; }
    Is_square_free_2 is_square_free_2_object() const { return {}; }
    Make_square_free_2 make_square_free_2_object() const { return {}; }
    Square_free_factorize_2 square_free_factorize_2_object() const { return {}; }
    Is_coprime_2 is_coprime_2_object() const { return {}; }
    Make_coprime_2 make_coprime_2_object() const { return {}; }
    Solve_2 solve_2_object() const { return {}; }
    Number_of_solutions_2 number_of_solutions_2_object() const { return {}; }
    Sign_at_2 sign_at_2_object() const { return {}; }
    Is_zero_at_2 is_zero_at_2_object() const { return {}; }
    Compute_x_2 compute_x_2_object() const { return {}; }
    Compute_y_2 compute_y_2_object() const { return {}; }
    Compare_x_2 compare_x_2_object() const { return {}; }
    Compare_y_2 compare_y_2_object() const { return {}; }
    Compare_xy_2 compare_xy_2_object() const { return {}; }
    Bound_between_x_2 bound_between_x_2_object() const { return {}; }
    Bound_between_y_2 bound_between_y_2_object() const { return {}; }
    Approximate_absolute_x_2 approximate_absolute_x_2_object() const { return {}; }
    Approximate_absolute_y_2 approximate_absolute_y_2_object() const { return {}; }
    Approximate_relative_x_2 approximate_relative_x_2_object() const { return {}; }
    Approximate_relative_y_2 approximate_relative_y_2_object() const { return {}; }
};

}  // namespace lur::cgal

#endif
