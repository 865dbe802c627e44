// Spoils each argument of each function in turn.
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <set>
#include <utility>

#include "fixture.hpp"

template <class T, class = void> constexpr bool is_handle = false;
template <class T>
constexpr bool is_handle<T *, std::void_t<decltype(release(std::declval<std::remove_const_t<T> *>()))>> = true;
template <> constexpr bool is_handle<lur_round *> = true;
template <> constexpr bool is_handle<const lur_round *> = true;
template <class T> struct given { using type = T; };

enum class Role { handle, new_handle, pointer, size, other };

template <class T>
constexpr Role role_of = is_handle<T>                          ? Role::handle
                         : is_handle<std::remove_pointer_t<T>> ? Role::new_handle
                         : std::is_pointer_v<T>                ? Role::pointer
                         : std::is_same_v<T, size_t>           ? Role::size
                                                               : Role::other;

// A valid call, with its arguments as integers, so that one loop can spoil those of any function.
struct Call {
    std::vector<uintptr_t> arguments;
    std::vector<Role> roles;
    uintptr_t function;
    lur_status (*invoke)(uintptr_t function, const uintptr_t *arguments);
};

template <class... P, size_t... i>
lur_status invoke(uintptr_t function, const uintptr_t *arguments, std::index_sequence<i...>) {
    return reinterpret_cast<lur_status (*)(P...)>(function)(P(arguments[i])...);
}

template <class... P> Call call_of(lur_status (*function)(P...), typename given<P>::type... arguments) {
    return {{uintptr_t(arguments)...}, {role_of<P>...}, uintptr_t(function), [](uintptr_t f, const uintptr_t *a) {
                return invoke<P...>(f, a, std::index_sequence_for<P...>{});
            }};
}

using Visit = std::function<void(const std::set<size_t> &unrestricted, const Call &)>;

class Misuse : public Library {
protected:
    void SetUp() override {
        Library::SetUp();
        token = make<lur_token>(lur_token_new);
        numbers = make<lur_numbers>(lur_numbers_from_int64, integers, 2);
        system = parse(circle);
        boxes = solve(circle);
        linear = make<lur_representation>(lur_represent, system, LUR_KIND_LUR, nullptr);
        rational = make<lur_representation>(lur_represent, system, LUR_KIND_RUR, nullptr);
        chains = make<lur_representation>(lur_represent, system, LUR_KIND_CHAINS, nullptr);
        partial = make<lur_boxes>(lur_representation_project, linear, 1, nullptr);
        OK(lur_options_set_timeout(ctx, options, 0));
        stopped = fail(circle, LUR_INCOMPLETE);
        OK(lur_options_set_timeout(ctx, options, 1e9));
        stored = text(lur_representation_json, linear);
        answer = json(boxes);
        auto *recording = make<lur_options>(lur_options_new);
        OK(lur_options_set_method(ctx, recording, LUR_METHOD_FRACTIONS));
        OK(lur_options_set_visits(ctx, recording, 1));
        searched = make<lur_boxes>(lur_solve, system, recording);
        const char *parameter = "y";
        family = make<lur_family>(lur_prepare, system, &parameter, 1, nullptr, nullptr);
        const double level[] = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0}, upright[] = {-1, .3, -1, -1, .3, 1, 2, .6, -1, 2, .6, 1};
        arc = make<lur_spline>(lur_spline_new, 3, level, 4, nullptr, nullptr, 0);
        floor = make<lur_spline>(lur_spline_new, 3, level, 4, nullptr, two_by_two, 2);
        wall = make<lur_spline>(lur_spline_new, 3, upright, 4, nullptr, two_by_two, 2);
        rough = make<lur_options>(lur_options_new);
        OK(lur_options_set_tolerance(ctx, rough, 1e-7));
        OK(lur_options_set_budget(ctx, rough, 10000));
        const lur_hit *hits;
        size_t hit_count;
        OK(lur_intersect(ctx, floor, wall, rough, &hits, &hit_count));
        path = make<lur_path>(lur_hit_path, 0);
    }

    // Visits each function that has a context, with the positions of the arguments that may be null or huge.
    void each_function(const Visit &visit);

    template <class T> std::vector<T> bad_handles(T good) {
        auto *stale = get<lur_token *>(lur_token_new);
        OK(lur_token_free(stale));
        const uintptr_t id = uintptr_t(good);
        const bool is_token = std::is_same_v<T, lur_token *> || id == uintptr_t(token);
        const uintptr_t other_kind = is_token ? uintptr_t(system) : uintptr_t(token);
        return {T(stale), T(other_kind), T(id + 16), T(id ^ 1), T(this), T(1), T(0xc000000000), T(UINTPTR_MAX)};
    }

    // Returns the status, after checking that a handle came back exactly if the call succeeded.
    static lur_status attempt(const Call &call) {
        void *result = call.roles.back() == Role::new_handle ? reinterpret_cast<void *>(call.arguments.back()) : nullptr;
        void *made = &result;
        if (result) memcpy(result, &made, sizeof made);
        const lur_status status = call.invoke(call.function, call.arguments.data());
        if (result) {
            memcpy(&made, result, sizeof made);
            EXPECT_EQ(made != nullptr, status == LUR_OK);
            release_as_each<lur_token, lur_options, lur_numbers, lur_system, lur_family, lur_boxes,
                            lur_representation, lur_spline, lur_path>(made);
        }
        return status;
    }
    template <class... T> static void release_as_each(void *handle) { (release(static_cast<T *>(handle)), ...); }

    void spoil(const Call &valid, size_t i, bool unrestricted) {
        SCOPED_TRACE("argument " + std::to_string(i));
        auto with = [&](uintptr_t value) {
            Call spoilt = valid;
            spoilt.arguments[i] = value;
            const lur_status status = attempt(spoilt);
            if (i > 0 && status != LUR_OK) {
                EXPECT_EQ(details().status, status);
                EXPECT_STRNE(lur_context_error(ctx), "");
            }
            return status;
        };
        const Role role = valid.roles[i];
        if (role == Role::handle) {
            for (uintptr_t bad : bad_handles(valid.arguments[i])) EXPECT_EQ(with(bad), LUR_INVALID_HANDLE);
            EXPECT_EQ(with(0), unrestricted ? LUR_OK : LUR_INVALID_HANDLE);
        } else if (role == Role::size) {
            const lur_status status = with(SIZE_MAX);
            EXPECT_TRUE(unrestricted ? status == LUR_OK
                                     : status == LUR_OUT_OF_RANGE || status == LUR_INVALID_ARGUMENT ||
                                           status == LUR_INVALID_INPUT);
        } else if (role != Role::other) {
            EXPECT_EQ(with(0), unrestricted ? LUR_OK : LUR_INVALID_ARGUMENT);
        }
    }

    const int64_t integers[2] = {1, -2};
    lur_token *token;
    lur_numbers *numbers;
    lur_system *system;
    lur_family *family;
    lur_boxes *boxes, *partial, *stopped, *searched;
    lur_representation *linear, *rational, *chains;
    std::string stored, answer;
    const lur_axis two_by_two[2] = {{2, 1, nullptr, 0, 0}, {2, 1, nullptr, 0, 0}};
    lur_spline *arc, *floor, *wall;
    lur_options *rough;
    lur_path *path;
};

void Misuse::each_function(const Visit &visit) {
    const char *names[] = {"x", "y"}, *digits[] = {"1"}, *text, *text2;
    const size_t counts[] = {2};
    const uint32_t exponents[] = {1, 0}, *lent;
    const uint64_t one = 1;
    lur_rational lo{{&one, 1, 0}, {&one, 1, 0}}, hi;
    double x = 1, y, ends[4];
    size_t n;
    int32_t i32;
    int64_t i64;
    lur_token *new_token;
    lur_options *new_options, *scratch = make<lur_options>(lur_options_new);
    lur_numbers *new_numbers, *more_numbers;
    lur_system *new_system;
    lur_boxes *new_boxes;
    lur_representation *new_representation;
    auto callback = [](const lur_progress *, void *) noexcept -> int32_t { return 0; };
    auto warned = [](const char *, void *) noexcept {};
    auto read_system = +[](lur_context *c, const char *bytes, size_t size, const lur_options *o, lur_system **s) {
        return lur_read(c, bytes, size, o, s, nullptr);
    };
    auto *single = make<lur_numbers>(lur_numbers_from_int64, integers, 1);
    const double control[] = {-1, 1};
    const lur_search *search;
    const lur_certificate *certificate;
    lur_family *new_family;
    const lur_root_array *root_array;
    const lur_verification *verification;
    // An impossible count does not say how many box sets to clear.
    auto solve_many = +[](lur_context *c, const lur_system *const *list, size_t count, const lur_options *o,
                          lur_status *statuses, lur_boxes **b) {
        if (b && count > 1) *b = nullptr;
        return lur_solve_many(c, list, count, o, statuses, b);
    };
    auto solve_many_stored = +[](lur_context *c, const lur_representation *const *list, size_t count,
                                 const lur_options *o, lur_status *statuses, lur_boxes **b) {
        if (b && count > 1) *b = nullptr;
        return lur_representation_solve_many(c, list, count, o, statuses, b);
    };
    auto expand = +[](lur_context *c, const lur_boxes *b, size_t root, size_t variable, size_t count,
                      const lur_options *o, int32_t *exact, lur_numbers **terms, lur_numbers **convergents) {
        const lur_status status = lur_boxes_continued_fraction(c, b, root, variable, count, o, exact, terms, convergents);
        if (terms) release(*terms);
        return status;
    };
    auto from_unit_cube = +[](lur_context *c, const char *const *list, size_t variables, const uint32_t *degrees,
                              size_t equations, const double *values, size_t count, const lur_options *o,
                              lur_system **s) {
        return lur_system_from_bernstein(c, list, variables, degrees, equations, values, count, nullptr, nullptr, o, s);
    };
    using may = std::set<size_t>;

#define CASE(unrestricted, function, ...)                         \
    {                                                             \
        SCOPED_TRACE(#function);                                  \
        visit(unrestricted, call_of(function, ctx, __VA_ARGS__)); \
    }
    CASE(may{}, lur_live_handles, &n);
    CASE(may{}, lur_token_new, &new_token);
    CASE(may{}, lur_options_new, &new_options);
    CASE(may{}, lur_options_set_variables, scratch, names, 2);
    CASE(may{}, lur_options_set_complex, scratch, 1);
    CASE(may{}, lur_options_set_bits, scratch, 1);
    CASE(may{}, lur_options_set_relative, scratch, 1);
    CASE(may{}, lur_options_add_bounds, scratch, "x", 0, 0, 1);
    CASE((may{4, 5}), lur_options_add_exact_bounds, scratch, "x", 0, single, single);
    CASE(may{}, lur_options_clear_bounds, scratch);
    CASE(may{}, lur_options_set_method, scratch, 1);
    CASE(may{}, lur_options_set_proof, scratch, 1);
    CASE(may{}, lur_options_set_isolated, scratch, 1);
    CASE(may{}, lur_options_set_partial, scratch, 0);
    CASE(may{}, lur_options_set_tolerance, scratch, 0.0);
    CASE(may{2}, lur_options_set_weights, scratch, numbers);
    CASE(may{}, lur_options_set_threads, scratch, 1);
    CASE(may{2}, lur_options_set_max_memory, scratch, 1);
    CASE(may{2}, lur_options_set_seed, scratch, 1);
    CASE(may{}, lur_options_set_timeout, scratch, 1);
    CASE(may{2}, lur_options_set_token, scratch, token);
    CASE((may{2, 3}), lur_options_set_progress, scratch, callback, &n);
    CASE((may{2, 3}), lur_options_set_warnings, scratch, warned, &n);
    CASE(may{}, lur_method_name, 0, &text);
    CASE(may{}, lur_numbers_from_int64, integers, 2, &new_numbers);
    CASE(may{}, lur_numbers_from_doubles, &x, 1, &new_numbers);
    CASE(may{}, lur_numbers_from_strings, digits, 1, &new_numbers);
    CASE(may{}, lur_numbers_from_limbs, &lo, 1, &new_numbers);
    CASE(may{}, lur_numbers_count, numbers, &n);
    CASE(may{}, lur_numbers_string, numbers, 1, &text);
    CASE(may{}, lur_numbers_limbs, numbers, 1, &lo);
    CASE(may{}, lur_system_parse, circle, &new_system);
    CASE(may{3}, lur_system_parse_equations, names, 2, options, &new_system);
    CASE(may{1}, lur_system_from_terms, names, 1, counts, 1, exponents, numbers, &new_system);
    CASE(may{3}, read_system, stored.data(), stored.size(), options, &new_system);
    CASE(may{}, lur_system_variable_count, system, &n);
    CASE(may{}, lur_system_variable, system, 1, &text);
    CASE(may{}, lur_system_equation_count, system, &n);
    CASE(may{}, lur_system_equation, system, 1, &text);
    CASE(may{}, lur_system_terms, system, 1, &lent, &new_numbers);
    CASE(may{}, lur_system_text, system, &text);
    CASE(may{2}, lur_solve, system, options, &new_boxes);
    CASE(may{2}, lur_boxes_refine, boxes, options, &new_boxes);
    CASE(may{}, lur_boxes_status, boxes, &i32);
    CASE(may{}, lur_boxes_completeness, boxes, &i32, &i64);
    CASE(may{}, lur_boxes_dimension, boxes, &n);
    CASE(may{}, lur_boxes_reason, boxes, &text);
    CASE(may{}, lur_boxes_is_complex, boxes, &i32);
    CASE(may{}, lur_boxes_method_count, boxes, &n);
    CASE(may{}, lur_boxes_method, boxes, 0, &i32);
    CASE(may{}, lur_boxes_variable_count, boxes, &n);
    CASE(may{}, lur_boxes_variable, boxes, 1, &text);
    CASE(may{}, lur_boxes_count, boxes, &n);
    CASE(may{}, lur_boxes_is_real, boxes, 1, &i32);
    CASE(may{}, lur_boxes_multiplicity, boxes, 1, &n);
    CASE(may{}, lur_boxes_real_bounds, boxes, 1, 1, &x, &y);
    CASE(may{}, lur_boxes_imag_bounds, boxes, 1, 1, &x, &y);
    CASE(may{}, lur_boxes_bounds_strings, boxes, 1, 1, 0, &text, &text2);
    CASE(may{}, lur_boxes_bounds_limbs, boxes, 1, 1, 0, &lo, &hi);
    CASE(may{}, lur_boxes_digits, boxes, 1, 1, &text);
    CASE(may{}, lur_boxes_undecided_count, stopped, &n);
    CASE(may{}, lur_boxes_undecided_bounds, stopped, 0, 1, 0, &x, &y);
    CASE(may{}, lur_boxes_undecided_strings, stopped, 0, 1, 0, &text, &text2);
    CASE(may{}, lur_boxes_undecided_limbs, stopped, 0, 1, 0, &lo, &hi);
    CASE(may{}, lur_boxes_text, boxes, &text);
    CASE(may{}, lur_boxes_json, boxes, &text);
    CASE(may{3}, lur_represent, system, LUR_KIND_LUR, options, &new_representation);
    CASE(may{3}, lur_representation_convert, linear, LUR_KIND_RUR, options, &new_representation);
    CASE(may{2}, lur_representation_solve, linear, options, &new_boxes);
    CASE(may{3}, lur_representation_project, linear, 1, options, &new_boxes);
    CASE(may{4}, lur_representation_fibre, linear, partial, 1, options, &new_boxes);
    CASE(may{}, lur_representation_kind, linear, &i32);
    CASE(may{}, lur_representation_system, linear, &new_system);
    CASE(may{}, lur_representation_completeness, linear, &i32);
    CASE(may{}, lur_representation_polynomial, linear, 1, &new_numbers);
    CASE(may{}, lur_representation_weights, linear, &new_numbers);
    CASE(may{}, lur_representation_radii, linear, &new_numbers);
    CASE(may{}, lur_representation_factor_count, linear, &n);
    CASE(may{}, lur_representation_factor, linear, 0, &n, &new_numbers);
    CASE(may{}, lur_representation_form, rational, &new_numbers);
    CASE(may{}, lur_representation_numerator, rational, 0, 1, &new_numbers);
    CASE(may{}, lur_representation_denominators, rational, &new_numbers);
    CASE(may{}, lur_representation_chain_count, chains, &n);
    CASE(may{}, lur_representation_chain, chains, 0, &n, &new_system);
    CASE(may{}, lur_representation_chain_variable, chains, 1, &text);
    CASE(may{}, lur_representation_root_counts, chains, &new_numbers);
    CASE(may{}, lur_representation_text, linear, &text);
    CASE(may{}, lur_representation_json, linear, &text);
    CASE(may{}, lur_options_set_visits, scratch, 1);
    CASE(may{}, lur_options_set_axes, scratch, names, 2);
    CASE((may{1, 7}), from_unit_cube, names, 1, exponents, 1, control, 2, options, &new_system);
    CASE((may{3, 4}), solve_many, &system, 1, options, &i32, &new_boxes);
    CASE((may{3, 4}), solve_many_stored, &linear, 1, options, &i32, &new_boxes);
    CASE(may{}, lur_boxes_search, searched, &search);
    CASE(may{}, lur_boxes_visited_count, searched, &n);
    CASE(may{}, lur_boxes_visited_bounds, searched, 0, 1, 0, &x, &y);
    CASE(may{}, lur_boxes_visited_strings, searched, 0, 1, 0, &text, &text2);
    CASE(may{}, lur_boxes_visited_limbs, searched, 0, 1, 0, &lo, &hi);
    CASE(may{2}, lur_boxes_svg, boxes, options, &text);
    CASE(may{2}, lur_boxes_why_empty, boxes, options, &text);
    CASE(may{5}, expand, boxes, 1, 1, 3, options, &i32, &new_numbers, &more_numbers);
    CASE(may{5}, lur_boxes_best_approximation, boxes, 1, 1, single, options, &new_numbers);
    CASE(may{4}, lur_verify, system, answer.data(), answer.size(), options, &verification);
    CASE(may{}, lur_options_add_condition, scratch, "x > 0");
    CASE(may{}, lur_options_clear_conditions, scratch);
    lur_options *near_options = make<lur_options>(lur_options_new);
    OK(lur_options_add_near(ctx, near_options, nullptr, 0, numbers, nullptr));
    CASE(may{5}, lur_options_add_near, scratch, names, 2, numbers, numbers);
    const lur_boxes *guessed = make<lur_boxes>(lur_solve, system, near_options);
    const lur_guess *guess = nullptr;
    CASE(may{}, lur_boxes_guess_count, guessed, &n);
    CASE(may{}, lur_boxes_guess, guessed, 0, &guess);
    CASE(may{}, lur_options_clear_near, scratch);
    CASE(may{}, lur_options_set_imaginary_unit, scratch, "I");
    CASE(may{4}, lur_boxes_sign, boxes, 1, "x", options, &i32, &i32);
    CASE(may{5}, lur_boxes_sign_of_terms, boxes, 1, exponents, single, options, &i32, &i32);
    CASE((may{4, 5}), lur_boxes_enclose, boxes, 1, "x", options, ends, &new_numbers);
    CASE((may{5, 6}), lur_boxes_enclose_terms, boxes, 1, exponents, single, options, ends, &new_numbers);
    CASE(may{7}, lur_boxes_compare, boxes, 1, 1, boxes, 0, 0, options, &i32, &i32);
    CASE(may{4}, lur_boxes_minimal_polynomial, boxes, 1, 1, options, &new_numbers);
    CASE(may{4}, lur_boxes_rational, boxes, 1, 1, options, &new_numbers);
    CASE(may{4}, lur_boxes_nearest_double, boxes, 1, 1, options, &x, &y);
    CASE(may{}, lur_boxes_certificate, boxes, &certificate);
    CASE((may{4, 5}), lur_prepare, system, names, 1, single, options, &new_family);
    CASE(may{3}, lur_family_at, family, single, options, &new_system);
    CASE(may{4}, lur_family_solve_array, family, control, 2, options, &root_array);
    CASE(may{}, lur_family_variable_count, family, &n);
    CASE(may{}, lur_family_variable, family, 0, &text);
    CASE(may{}, lur_family_parameter_count, family, &n);
    CASE(may{}, lur_family_parameter, family, 0, &text);
    CASE(may{}, lur_options_set_checkpoint, scratch, "");
    CASE((may{3, 4}), lur_options_set_scheduler, scratch, 1, +[](lur_round *, void *) noexcept { return 0; }, &n);

    const double corners[] = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 1}, weights[] = {1, 2, 3, 4}, *doubles;
    const lur_extent *extent;
    const lur_hit *hits;
    lur_nearest nearest;
    lur_spline *new_spline, *lid = make<lur_spline>(lur_spline_new, 3, corners, 4, weights, two_by_two, 2);
    lur_path *new_path;
    CASE(may{}, lur_options_set_budget, scratch, 1);
    CASE(may{4}, lur_spline_new, 3, corners, 4, weights, two_by_two, 2, &new_spline);
    CASE(may{}, lur_spline_line, 3, corners, weights, &new_spline);
    CASE(may{}, lur_spline_ray, 2, corners, weights, &new_spline);
    CASE(may{}, lur_spline_extent, floor, &extent);
    CASE(may{}, lur_spline_at, floor, corners, 2, &doubles, &n);
    CASE(may{2}, lur_self_intersect, arc, rough, &hits, &n);
    CASE(may{4}, lur_intersect_three, floor, wall, lid, rough, &hits, &n);
    CASE(may{3}, lur_intersect, floor, wall, rough, &hits, &n);
    OK(lur_intersect(ctx, floor, wall, rough, &hits, &n));
    CASE(may{}, lur_hit_path, 0, &new_path);
    CASE(may{3}, lur_path_polyline, path, 1, rough, &doubles, &n);
    CASE(may{}, lur_path_tube, path, &doubles, &n);
    CASE(may{3}, lur_closest, arc, wall, rough, &nearest);
    CASE(may{4}, lur_closest_to_point, floor, weights, 3, rough, &nearest);

    auto with_round = [&](lur_round *round) {
        OK(lur_round_piece(ctx, round, 0, &text, &n));
        const std::string piece(text, n);
        OK(lur_run_piece(ctx, piece.data(), piece.size(), nullptr, &text, &n));
        const std::string result(text, n);
        CASE(may{}, lur_round_piece_count, round, &n);
        CASE(may{}, lur_round_piece, round, 0, &text, &n);
        CASE(may{}, lur_round_merge, round, result.data(), result.size());
        CASE(may{}, lur_round_is_cancelled, round, &i32);
        CASE(may{3}, lur_run_piece, piece.data(), piece.size(), options, &text, &n);
        return 1;
    };
    auto *scheduling = make<lur_options>(lur_options_new);
    schedule_by(scheduling, with_round);
    EXPECT_EQ(lur_represent(keep(lur_context_new()), parse(long_work), LUR_KIND_RUR, scheduling, &new_representation),
              LUR_INCOMPLETE);
}

TEST_F(Misuse, EveryArgumentOfEveryFunction) {
    // With a host's handler in place, Go cannot turn a fault into a panic.
    struct sigaction fatal = {}, earlier;
    fatal.sa_handler = [](int) { abort(); };
    fatal.sa_flags = SA_ONSTACK;
    sigaction(SIGSEGV, &fatal, &earlier);
    each_function([&](const std::set<size_t> &unrestricted, const Call &valid) {
        for (size_t i = 0; i < valid.arguments.size(); i++) spoil(valid, i, unrestricted.count(i));
        OK(attempt(valid));
    });
    sigaction(SIGSEGV, &earlier, nullptr);
}

TEST_F(Misuse, EveryFunctionAfterFork) {
    auto in_child = [](const std::function<bool()> &check) {
        pid_t child = fork();
        if (child == 0) {
            alarm(60);
            _exit(!check() || HasFailure());
        }
        int status = -1;
        waitpid(child, &status, 0);
        EXPECT_EQ(status, 0);
    };
    each_function([&](auto &, const Call &valid) { in_child([&] { return attempt(valid) == LUR_FORKED; }); });
    in_child([&] {
        int32_t flag;
        for (lur_status status : {release(ctx), release(token), release(options), release(numbers), release(system),
                                  release(family), release(boxes), release(linear), release(arc), release(path),
                                  lur_token_cancel(token), lur_token_reset(token), lur_token_is_cancelled(token, &flag)})
            EXPECT_EQ(status, LUR_FORKED);
        return !lur_context_new() && error_has("forked") && error_has("exec") && details().status == LUR_FORKED;
    });
    EXPECT_EQ(count(solve(circle)), 2u);
}

TEST_F(Misuse, Freeing) {
    auto check = [&](auto *fresh) {
        for (auto *bad : bad_handles(fresh)) EXPECT_EQ(release(bad), LUR_INVALID_HANDLE);
        EXPECT_EQ(release(decltype(fresh){}), LUR_OK);
        EXPECT_EQ(release(fresh), LUR_OK);
        EXPECT_EQ(release(fresh), LUR_INVALID_HANDLE);
    };
    check(lur_context_new());
    check(get<lur_token *>(lur_token_new));
    check(get<lur_options *>(lur_options_new));
    check(get<lur_numbers *>(lur_representation_weights, linear));
    check(get<lur_system *>(lur_system_parse, circle));
    check(get<lur_family *>(lur_prepare, system, nullptr, 0, nullptr, nullptr));
    check(get<lur_boxes *>(lur_solve, system, nullptr));
    check(get<lur_representation *>(lur_represent, system, LUR_KIND_RUR, nullptr));
    const double ones[] = {1, 1};
    check(get<lur_spline *>(lur_spline_ray, 2, ones, ones));
    check(get<lur_path *>(lur_hit_path, 0));
}

TEST_F(Misuse, FunctionsWithoutAContext) {
    int32_t flag;
    for (lur_token *bad : bad_handles(token))
        for (lur_status status : {lur_token_cancel(bad), lur_token_reset(bad), lur_token_is_cancelled(bad, &flag)})
            EXPECT_EQ(status, LUR_INVALID_HANDLE);
    EXPECT_EQ(lur_token_is_cancelled(token, nullptr), LUR_INVALID_ARGUMENT);
    for (lur_context *bad : bad_handles(ctx)) EXPECT_EQ(lur_context_details(bad)->status, LUR_INVALID_HANDLE);
    EXPECT_STRNE(lur_context_error(nullptr), "");
}

TEST_F(Misuse, OnePastTheEnd) {
    double lo, hi;
    EXPECT_EQ(lur_boxes_real_bounds(ctx, boxes, 2, 0, &lo, &hi), LUR_OUT_OF_RANGE);
    EXPECT_TRUE(error_has("root 2"));
    EXPECT_EQ(lur_boxes_real_bounds(ctx, boxes, 0, 2, &lo, &hi), LUR_OUT_OF_RANGE);
    EXPECT_TRUE(error_has("variable 2"));
    EXPECT_EQ(lur_boxes_real_bounds(ctx, partial, 0, 1, &lo, &hi), LUR_OUT_OF_RANGE);
}

TEST_F(Misuse, HandlesAreNeverReused) {
    std::set<lur_token *> seen;
    for (int i = 0; i < 10000; i++) {
        auto *fresh = get<lur_token *>(lur_token_new);
        ASSERT_TRUE(seen.insert(fresh).second);
        OK(lur_token_free(fresh));
    }
}
