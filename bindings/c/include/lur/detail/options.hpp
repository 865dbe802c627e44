// Numbers and options. Include <lur.hpp>, not this file.
#ifndef LUR_DETAIL_OPTIONS_HPP
#define LUR_DETAIL_OPTIONS_HPP

#include <lur/detail/handles.hpp>

namespace lur {

// An immutable list of exact rationals.
class numbers : public detail::owner<lur_numbers>, public detail::range<numbers, rational> {
public:
    using owner::owner;
    static numbers from_integers(const std::vector<std::int64_t> &values) {
        return from(lur_numbers_from_int64, values);
    }
    static numbers from_doubles(const std::vector<double> &values) { return from(lur_numbers_from_doubles, values); }
    static numbers from_strings(const std::vector<std::string> &values) {
        return from(lur_numbers_from_strings, detail::c_strings(values));
    }
    static numbers from_limbs(const std::vector<rational> &values) {
        auto view = [](const integer &n) { return lur_integer{n.limbs.data(), n.limbs.size(), n.negative}; };
        std::vector<lur_rational> views;
        for (const rational &x : values) views.push_back({view(x.numerator), view(x.denominator)});
        return from(lur_numbers_from_limbs, views);
    }

    std::size_t size() const { return detail::get<std::size_t>(lur_numbers_count, native_handle()); }
    rational operator[](std::size_t i) const {
        return detail::get<lur_rational>(lur_numbers_limbs, native_handle(), i);
    }
    std::vector<std::string> strings() const {
        return detail::get_all<const char *>(lur_numbers_count, lur_numbers_string, native_handle());
    }

private:
    template <class Function, class T> static numbers from(Function function, const std::vector<T> &values) {
        return numbers(detail::make<lur_numbers>(function, values.data(), values.size()));
    }
};

// Cancels calls, from any thread. Copies are the same token.
class token : public detail::owner<lur_token> {
public:
    token() : owner(detail::make<lur_token>(lur_token_new)) {}
    void cancel() const { check(lur_token_cancel(native_handle())); }
    void reset() const { check(lur_token_reset(native_handle())); }
    bool cancelled() const {
        std::int32_t flag = 0;
        check(lur_token_is_cancelled(native_handle(), &flag));
        return flag != 0;
    }

private:
    static void check(lur_status code) {
        if (code != LUR_OK) throw error(code, code == LUR_FORKED ? lur_context_error(nullptr) : "the token is empty");
    }
};

// An end of an interval: an integer, a float, a double, an exact text such as "1/3", or a rational.
// {} is none, and so is the infinity on that side.
class limit {
public:
    limit() = default;
    template <class T, std::enable_if_t<std::is_integral_v<T> && sizeof(T) <= sizeof(std::uint64_t), int> = 0>
    limit(T n) {
        if constexpr (std::is_signed_v<T>) {
            value_ = numbers::from_integers({n});
        } else {
            value_ = numbers::from_limbs({rational{integer{{n}, false}}});
        }
    }
    // Any other type of number would be rounded on its way to a double.
    template <class T, std::enable_if_t<std::is_same_v<T, double> || std::is_same_v<T, float>, int> = 0> limit(T x) {
        // Not std::isinf, which -ffast-math takes to be false.
        const double wide = x;
        std::uint64_t pattern;
        std::memcpy(&pattern, &wide, sizeof pattern);
        if (pattern << 1 == std::uint64_t{0x7ff} << 53) {
            infinity_ = pattern >> 63 ? -1 : 1;
        } else {
            value_ = numbers::from_doubles({wide});
        }
    }
    limit(const char *text) : limit(std::string(text)) {}
    limit(const std::string &text) : value_(numbers::from_strings({text})) {}
    limit(const rational &x) : value_(numbers::from_limbs({x})) {}
    const lur_numbers *native_handle() const noexcept { return value_ ? value_->native_handle() : nullptr; }

private:
    friend class detail::call_options;
    std::optional<numbers> value_;
    int infinity_ = 0;  // its sign
};

// Keeps the roots at which a part of a variable lies in a closed interval.
struct bound {
    std::string variable;
    limit lo{}, hi{};
    ::lur::part part = ::lur::part::real;
};

// A point near which a root is sought: {1.2, 3} in the order of the variables, or {{"x", 1.2}, {"y", 3}}.
class guess {
public:
    guess(std::initializer_list<double> values) : guess(std::vector<double>(values)) {}
    guess(const std::vector<double> &values) : real_(numbers::from_doubles(values)) {}
    guess(const std::vector<std::complex<double>> &values)
        : real_(taken(values, [](const auto &z) { return z.real(); })),
          imag_(taken(values, [](const auto &z) { return z.imag(); })) {}
    guess(std::initializer_list<std::pair<std::string, double>> values)
        : real_(taken(values, [](const auto &named) { return named.second; })) {
        for (const auto &named : values) variables_.push_back(named.first);
    }
    // With no names, the values are in the order of the variables.
    guess(std::vector<std::string> variables, numbers real, std::optional<numbers> imag = {})
        : variables_(std::move(variables)), real_(std::move(real)), imag_(std::move(imag)) {}

private:
    friend class detail::call_options;
    template <class List, class Part> static numbers taken(const List &list, Part part) {
        std::vector<double> values;
        for (const auto &item : list) values.push_back(part(item));
        return numbers::from_doubles(values);
    }
    std::vector<std::string> variables_;
    numbers real_;
    std::optional<numbers> imag_;
};

// Pieces of long work that do not depend on each other. It may be used, from any thread, until the scheduler returns.
class round {
public:
    explicit round(lur_round *handle) noexcept : handle_(handle) {}
    lur_round *native_handle() const noexcept { return handle_; }

    std::vector<std::string> pieces() const {
        std::vector<std::string> all(detail::get<std::size_t>(lur_round_piece_count, handle_));
        detail::context ctx;
        for (std::size_t i = 0; i < all.size(); i++) {
            const char *bytes = nullptr;
            std::size_t size = 0;
            ctx.check(lur_round_piece(ctx, handle_, i, &bytes, &size));
            all[i].assign(bytes, size);
        }
        return all;
    }
    void merge(std::string_view result) const {
        detail::context ctx;
        ctx.check(lur_round_merge(ctx, handle_, result.data(), result.size()));
    }
    bool cancelled() const { return detail::get<std::int32_t>(lur_round_is_cancelled, handle_) != 0; }

private:
    lur_round *handle_;
};

// New members will be added at the end.
struct options {
    std::vector<std::string> variables{};
    bool complex = false;
    std::optional<std::int64_t> bits{};
    std::optional<bool> relative{};
    std::vector<bound> bounds{};
    ::lur::method method = ::lur::method::automatic;
    bool proof = false;
    std::optional<numbers> weights{};
    std::int32_t threads = 0;
    std::uint64_t max_memory = 0;
    std::uint64_t seed = 0;
    std::optional<std::chrono::duration<double>> timeout{};
    std::optional<::lur::token> token{};
    // Runs on any thread, and returns whether to cancel. What it throws is thrown by the call.
    std::function<bool(const progress &)> on_progress{};
    bool visits = false;
    std::vector<std::string> axes{};
    std::vector<std::string> conditions{};
    std::string imaginary_unit{};
    std::string checkpoint{};
    // Has a round's pieces done by run_piece, and merges the results. It runs and throws as on_progress does.
    std::function<void(const round &)> scheduler{};
    std::int32_t workers = 1;
    // Hears of polynomials that a text in PHCpack's format leaves uncounted. Without it, such a text is refused.
    // It runs and throws as on_progress does.
    std::function<void(const std::string &)> on_warning{};
    // With any, a solve gives only the roots to which they lead.
    std::vector<guess> guesses{};
    bool isolated = false;
    bool partial = false;
    // For rounded data: how far the sides of each equation may differ. 0 asks for exact roots.
    // For splines it is a distance.
    double tolerance = 0;
    // The steps that a query among splines may take, after which the rest is undecided. 0 is the default.
    std::int64_t budget = 0;
};

namespace detail {

// The lur_options of one call, made only if something is not the default.
class call_options {
public:
    call_options(context &ctx, const options &o) : ctx_(ctx), source_(o) {
        if (!o.variables.empty()) set(lur_options_set_variables, c_strings(o.variables).data(), o.variables.size());
        if (o.complex) set(lur_options_set_complex, 1);
        if (o.bits) set(lur_options_set_bits, *o.bits);
        if (o.relative) set(lur_options_set_relative, *o.relative);
        for (const bound &b : o.bounds) {
            if (b.lo.infinity_ > 0 || b.hi.infinity_ < 0)
                throw error(LUR_INVALID_ARGUMENT, "a bound for " + b.variable + " is infinite on the wrong side");
            set(lur_options_add_exact_bounds, c_string(b.variable), static_cast<lur_part>(b.part), b.lo.native_handle(),
                b.hi.native_handle());
        }
        if (o.method != method::automatic) set(lur_options_set_method, static_cast<lur_method>(o.method));
        if (o.proof) set(lur_options_set_proof, 1);
        if (o.isolated) set(lur_options_set_isolated, 1);
        if (o.partial) set(lur_options_set_partial, 1);
        if (o.weights) set(lur_options_set_weights, o.weights->native_handle());
        if (o.threads) set(lur_options_set_threads, o.threads);
        if (o.max_memory) set(lur_options_set_max_memory, o.max_memory);
        if (o.seed) set(lur_options_set_seed, o.seed);
        if (o.timeout) set(lur_options_set_timeout, o.timeout->count());
        if (o.on_progress) set(lur_options_set_progress, &report, this);
        if (o.visits) set(lur_options_set_visits, 1);
        if (!o.axes.empty()) set(lur_options_set_axes, c_strings(o.axes).data(), o.axes.size());
        for (const std::string &condition : o.conditions) set(lur_options_add_condition, c_string(condition));
        if (!o.imaginary_unit.empty()) set(lur_options_set_imaginary_unit, c_string(o.imaginary_unit));
        if (!o.checkpoint.empty()) set(lur_options_set_checkpoint, c_string(o.checkpoint));
        if (o.scheduler) set(lur_options_set_scheduler, o.workers, &schedule, this);
        if (o.on_warning) set(lur_options_set_warnings, &warn, this);
        for (const guess &g : o.guesses)
            set(lur_options_add_near, c_strings(g.variables_).data(), g.variables_.size(), g.real_.native_handle(),
                g.imag_ ? g.imag_->native_handle() : nullptr);

        const lur_token *token = o.token ? o.token->native_handle() : nullptr;
        if (!handle_) {
            if (o.tolerance != 0 || o.budget || token) kept_ = ctx.kept_options(o.tolerance, o.budget, token);
            return;
        }
        if (o.tolerance != 0) set(lur_options_set_tolerance, o.tolerance);
        if (o.budget) set(lur_options_set_budget, o.budget);
        if (token) set(lur_options_set_token, token);
    }
    const lur_options *get() const noexcept { return handle_ ? handle_.get() : kept_; }
    void rethrow() const {
        if (thrown_) std::rethrow_exception(thrown_);
    }

private:
    template <class Function, class... Arguments> void set(Function function, Arguments... arguments) {
        if (!handle_) {
            lur_options *made = nullptr;
            ctx_.check(lur_options_new(ctx_, &made));
            handle_.reset(made);
        }
        ctx_.check(function(ctx_, handle_.get(), arguments...));
    }

    static std::int32_t LUR_CALL report(const lur_progress *p, void *user) noexcept {
        auto *self = static_cast<call_options *>(user);
        return self->cancels([&] { return self->source_.on_progress({p->phase, p->unit, p->done, p->total}); });
    }

    static std::int32_t LUR_CALL schedule(lur_round *handle, void *user) noexcept {
        auto *self = static_cast<call_options *>(user);
        return self->cancels([&] { return self->source_.scheduler(round(handle)), false; });
    }

    static void LUR_CALL warn(const char *message, void *user) noexcept {
        auto *self = static_cast<call_options *>(user);
        self->cancels([&] { return self->source_.on_warning(message), false; });
    }

    // Keeps the first exception, and calls nothing after it.
    template <class Callback> bool cancels(Callback callback) noexcept {
        if (std::lock_guard<std::mutex> held(lock_); thrown_) return true;
        try {
            return callback();
        } catch (...) {
            std::lock_guard<std::mutex> held(lock_);
            if (!thrown_) thrown_ = std::current_exception();
            return true;
        }
    }

    const context &ctx_;
    const options &source_;
    std::unique_ptr<lur_options, deleter> handle_;
    const lur_options *kept_ = nullptr;  // the context's, if they are enough
    std::mutex lock_;  // callbacks may run at once
    std::exception_ptr thrown_;
};

// Calls a function whose last arguments are options and a result that is not a handle.
template <class Result, class Function, class... Arguments>
kept<Result> ask(const options &o, Function function, Arguments... arguments) {
    context ctx;
    call_options prepared(ctx, o);
    Result result{};
    lur_status code = function(ctx, arguments..., prepared.get(), &result);
    prepared.rethrow();
    ctx.check(code);
    return keep(result);
}

// Likewise with two results, the real and the imaginary part of the answer.
template <class Answer, class Part, class Function, class... Arguments>
Answer ask_parts(const options &o, Function function, Arguments... arguments) {
    Part real{};
    Part imag = ask<Part>(o, [&](lur_context *ctx, const lur_options *prepared, Part *second) {
        return function(ctx, arguments..., prepared, &real, second);
    });
    return {real, imag};
}

// Calls a function whose last arguments are options and a new handle.
template <class Handle, class Function, class... Arguments>
std::shared_ptr<Handle> work(const options &o, Function function, Arguments... arguments) {
    context ctx;
    call_options prepared(ctx, o);
    Handle *made = nullptr;
    lur_status code = function(ctx, arguments..., prepared.get(), &made);
    std::shared_ptr<Handle> result = own(made);
    prepared.rethrow();
    if constexpr (std::is_same_v<Handle, lur_boxes>) {
        ctx.check(code, result);
    } else {
        ctx.check(code);
    }
    return result;
}

}  // namespace detail

}  // namespace lur

#endif
