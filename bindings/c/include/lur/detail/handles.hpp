// Contexts, owners of handles, and ranges. Include <lur.hpp>, not this file.
#ifndef LUR_DETAIL_HANDLES_HPP
#define LUR_DETAIL_HANDLES_HPP

#include <lur/detail/errors.hpp>

namespace lur {

namespace detail {

class call_options;

// Borrows this thread's context. A call from a progress callback finds it taken, and makes its own.
class context {
public:
    context() : held_(std::exchange(state().spare, {})) {
        if (held_.handle) return;
        held_.handle = lur_context_new();
        lur_options_new(held_.handle, &held_.options);  // fails only after a fork, as each later call then does
    }
    ~context() {
        if (state().spare.handle || state().ended) {
            held_.free();
            return;
        }
        static thread_local reaper at_thread_exit;
        state().spare = held_;
    }
    context(const context &) = delete;
    context &operator=(const context &) = delete;
    operator lur_context *() const noexcept { return held_.handle; }

    void check(lur_status code, std::shared_ptr<lur_boxes> boxes = nullptr) const {
        if (code == LUR_OK) return;
        const lur_details &details = *lur_context_details(*this);
        switch (code) {
        case LUR_INVALID_INPUT: throw input_error(details);
        case LUR_INCOMPLETE: throw incomplete_error(details, std::move(boxes));
        case LUR_POSITIVE_DIMENSIONAL: throw positive_dimensional_error(details, std::move(boxes));
        default: throw error(code, details.message);
        }
    }

    // Options with only these set. They are kept from call to call, since making them takes as long as a query
    // among splines.
    const lur_options *kept_options(double tolerance, std::int64_t budget, const lur_token *token) {
        update(lur_options_set_tolerance, held_.tolerance, tolerance);
        update(lur_options_set_budget, held_.budget, budget);
        update(lur_options_set_token, held_.token, token);
        return held_.options;
    }

private:
    // Compares bits, as -ffast-math takes NaN to equal anything.
    template <class Function, class T> void update(Function set, T &held, T wanted) {
        if (std::memcmp(&held, &wanted, sizeof held) == 0) return;
        check(set(*this, held_.options, wanted));
        held = wanted;
    }

    struct handles {
        lur_context *handle;
        lur_options *options;
        double tolerance;
        std::int64_t budget;
        const lur_token *token;
        void free() const noexcept {
            lur_options_free(options);
            lur_context_free(handle);
        }
    };
    // Has no destructor, so that those of static objects can still use it.
    struct thread_state {
        handles spare;
        bool ended;
    };
    struct reaper {
        ~reaper() {
            state().ended = true;
            std::exchange(state().spare, {}).free();
        }
    };
    static thread_state &state() noexcept {
        static thread_local thread_state current{};
        return current;
    }
    handles held_;
};

struct deleter {
    void operator()(lur_token *handle) const noexcept { lur_token_free(handle); }
    void operator()(lur_options *handle) const noexcept { lur_options_free(handle); }
    void operator()(lur_numbers *handle) const noexcept { lur_numbers_free(handle); }
    void operator()(lur_system *handle) const noexcept { lur_system_free(handle); }
    void operator()(lur_boxes *handle) const noexcept { lur_boxes_free(handle); }
    void operator()(lur_family *handle) const noexcept { lur_family_free(handle); }
    void operator()(lur_representation *handle) const noexcept { lur_representation_free(handle); }
    void operator()(lur_spline *handle) const noexcept { lur_spline_free(handle); }
    void operator()(lur_path *handle) const noexcept { lur_path_free(handle); }
};

template <class Handle> std::shared_ptr<Handle> own(Handle *handle) {
    return handle ? std::shared_ptr<Handle>(handle, deleter{}) : nullptr;
}

template <class Handle> class owner {
public:
    explicit owner(std::shared_ptr<Handle> owned) noexcept : handle_(std::move(owned)) {}
    // For lur.h. It stays owned by this object and its copies.
    Handle *native_handle() const noexcept { return handle_.get(); }

protected:
    std::shared_ptr<Handle> handle_;
};

// These turn what is lent into a value.
template <class T> T keep(T value) { return value; }
inline std::string keep(const char *text) { return text; }
inline integer keep(const lur_integer &n) { return {{n.limbs, n.limbs + n.count}, n.negative != 0}; }
inline rational keep(const lur_rational &x) { return {keep(x.numerator), keep(x.denominator)}; }
inline std::optional<search> keep(const lur_search *s) {
    if (!s) return std::nullopt;
    return search{s->steps, s->splits, s->reductions, s->exclusions};
}
inline std::optional<certificate> keep(const lur_certificate *whole) {
    if (!whole) return std::nullopt;
    certificate copy{whole->boxes, {}};
    for (const lur_check *c = whole->checks; c != whole->checks + whole->check_count; c++)
        copy.checks.push_back({c->claim, c->count, {c->form, c->form + c->form_count},
                               {c->primes, c->primes + c->prime_count}, c->lower_bound_log2, c->upper_bound_log2});
    return copy;
}
inline guess_result keep(const lur_guess *g) {
    guess_result copy{{}, g->distance, g->reason, {g->held, g->held + g->held_count},
                      {g->dependent, g->dependent + g->dependent_count},
                      {g->conflicting, g->conflicting + g->conflicting_count}};
    if (g->root >= 0) copy.root = static_cast<std::size_t>(g->root);
    return copy;
}
inline verification keep(const lur_verification *v) {
    verification copy{v->confirmed != 0, v->independent != 0, completeness{v->completeness}, {}, {}, v->text, v->json};
    for (std::size_t i = 0; i < v->claim_count; i++)
        copy.claims.push_back({v->claims[i].name, v->claims[i].counterexample, v->claims[i].holds != 0});
    for (std::size_t i = 0; i < v->method_count; i++) copy.methods.push_back(method{v->methods[i]});
    return copy;
}
template <class T> using kept = decltype(keep(T{}));

// Calls a function whose last argument is its result.
template <class Result, class Function, class... Arguments> auto get(Function function, Arguments... arguments) {
    context ctx;
    Result result{};
    ctx.check(function(ctx, arguments..., &result));
    return keep(result);
}

template <class Handle, class Function, class... Arguments> auto make(Function function, Arguments... arguments) {
    return own(get<Handle *>(function, arguments...));
}

template <class End, class Function, class... Arguments> auto get_ends(Function function, Arguments... arguments) {
    context ctx;
    End lo{}, hi{};
    ctx.check(function(ctx, arguments..., &lo, &hi));
    return std::make_pair(keep(lo), keep(hi));
}

template <class Item, class Count, class Function, class Handle>
auto get_all(Count count, Function function, Handle *handle) {
    std::vector<kept<Item>> items(get<std::size_t>(count, handle));
    for (std::size_t i = 0; i < items.size(); i++) items[i] = get<Item>(function, handle, i);
    return items;
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw error(LUR_INVALID_ARGUMENT, "a string holds a zero byte");
    return text.c_str();
}

inline std::vector<const char *> c_strings(const std::vector<std::string> &texts) {
    std::vector<const char *> pointers;
    for (const std::string &text : texts) pointers.push_back(c_string(text));
    return pointers;
}

// Makes a random-access range of a class with size() and operator[], which gives values.
template <class List, class Item> class range {
public:
    class iterator {
        struct arrow {
            Item item;
            const Item *operator->() const { return &item; }
        };

    public:
        using iterator_category = std::random_access_iterator_tag;
        using value_type = Item;
        using reference = Item;
        using pointer = arrow;
        using difference_type = std::ptrdiff_t;

        iterator() = default;
        iterator(const List &list, std::size_t index) : list_(list), index_(static_cast<difference_type>(index)) {}
        Item operator*() const { return (*list_)[static_cast<std::size_t>(index_)]; }
        arrow operator->() const { return {**this}; }
        Item operator[](difference_type n) const { return *(*this + n); }
        iterator &operator+=(difference_type n) { return index_ += n, *this; }
        iterator &operator-=(difference_type n) { return *this += -n; }
        iterator &operator++() { return *this += 1; }
        iterator &operator--() { return *this -= 1; }
        iterator operator++(int) { return std::exchange(*this, *this + 1); }
        iterator operator--(int) { return std::exchange(*this, *this - 1); }
        friend iterator operator+(iterator i, difference_type n) { return i += n; }
        friend iterator operator+(difference_type n, iterator i) { return i += n; }
        friend iterator operator-(iterator i, difference_type n) { return i -= n; }
        friend difference_type operator-(const iterator &a, const iterator &b) { return a.index_ - b.index_; }
        friend bool operator==(const iterator &a, const iterator &b) { return a - b == 0; }
        friend bool operator!=(const iterator &a, const iterator &b) { return a - b != 0; }
        friend bool operator<(const iterator &a, const iterator &b) { return a - b < 0; }
        friend bool operator>(const iterator &a, const iterator &b) { return a - b > 0; }
        friend bool operator<=(const iterator &a, const iterator &b) { return a - b <= 0; }
        friend bool operator>=(const iterator &a, const iterator &b) { return a - b >= 0; }

    private:
        std::optional<List> list_;
        difference_type index_ = 0;
    };
    using const_iterator = iterator;
    using value_type = Item;
    using size_type = std::size_t;

    iterator begin() const { return {list(), 0}; }
    iterator end() const { return {list(), list().size()}; }
    bool empty() const { return list().size() == 0; }
    Item front() const { return list()[0]; }
    Item back() const { return list()[list().size() - 1]; }

private:
    const List &list() const { return static_cast<const List &>(*this); }
};

// A root, an undecided region or a visited box.
struct place {
    enum list { roots, undecided, visited };
    std::shared_ptr<lur_boxes> boxes;
    std::size_t index;
    list in;

    template <class T> T choose(T for_roots, T for_undecided, T for_visited) const {
        return in == roots ? for_roots : in == undecided ? for_undecided : for_visited;
    }
};

}  // namespace detail

}  // namespace lur

#endif
