#pragma once

#include <gtest/gtest.h>
#include <lur.h>

#include <functional>
#include <string>
#include <vector>

#define OK(call) EXPECT_EQ((call), LUR_OK) << lur_context_error(ctx)

using strings = std::vector<std::string>;

inline const char *const circle = "x^2 + y^2 = 1, x = y";
inline const char *const katsura4 =
    "a + 2b + 2c + 2d = 1, a^2 + 2b^2 + 2c^2 + 2d^2 = a, 2a*b + 2b*c + 2c*d = b, b^2 + 2a*c + 2b*d = c";
// Its RUR needs enough primes to come in pieces.
inline const char *const long_work = "3^290 x^8 + 5^270 x*y + y = 7^260, 11^250 y^8 - x^3 + 13^240 x = 2";

inline lur_status release(lur_context *handle) { return lur_context_free(handle); }
inline lur_status release(lur_token *handle) { return lur_token_free(handle); }
inline lur_status release(lur_options *handle) { return lur_options_free(handle); }
inline lur_status release(lur_numbers *handle) { return lur_numbers_free(handle); }
inline lur_status release(lur_system *handle) { return lur_system_free(handle); }
inline lur_status release(lur_family *handle) { return lur_family_free(handle); }
inline lur_status release(lur_boxes *handle) { return lur_boxes_free(handle); }
inline lur_status release(lur_representation *handle) { return lur_representation_free(handle); }
inline lur_status release(lur_spline *handle) { return lur_spline_free(handle); }
inline lur_status release(lur_path *handle) { return lur_path_free(handle); }

// Gives a test a context and options, frees what it kept, and fails it if a handle is left.
class Library : public testing::Test {
protected:
    void SetUp() override {
        ctx = lur_context_new();
        live_at_start = get<size_t>(lur_live_handles);
        options = make<lur_options>(lur_options_new);
    }
    void TearDown() override {
        for (auto &free_one : kept) OK(free_one());
        EXPECT_EQ(get<size_t>(lur_live_handles), live_at_start);
        EXPECT_EQ(lur_context_free(ctx), LUR_OK);
    }

    template <class T, class Function, class... Arguments> T get(Function function, Arguments... arguments) {
        T result{};
        OK(function(ctx, arguments..., &result));
        return result;
    }
    template <class Function, class... Arguments> std::string text(Function function, Arguments... arguments) {
        const char *lent = get<const char *>(function, arguments...);
        return lent ? lent : "(null)";
    }
    template <class T> T *keep(T *handle) {
        kept.push_back([handle] { return release(handle); });
        return handle;
    }
    template <class T, class Function, class... Arguments> T *make(Function function, Arguments... arguments) {
        return keep(get<T *>(function, arguments...));
    }
    strings read(const lur_numbers *numbers) {
        strings all(get<size_t>(lur_numbers_count, numbers));
        for (size_t i = 0; i < all.size(); i++) all[i] = text(lur_numbers_string, numbers, i);
        return all;
    }
    template <class Function, class... Arguments> strings list(Function function, Arguments... arguments) {
        return read(make<lur_numbers>(function, arguments...));
    }

    lur_numbers *number(const char *digits) { return make<lur_numbers>(lur_numbers_from_strings, &digits, 1); }
    lur_system *parse(const char *equations) { return make<lur_system>(lur_system_parse, equations); }
    lur_boxes *solve(const char *equations) { return make<lur_boxes>(lur_solve, parse(equations), options); }
    lur_boxes *fail(const char *equations, lur_status expected) {
        lur_boxes *boxes = nullptr;
        EXPECT_EQ(lur_solve(ctx, parse(equations), options, &boxes), expected);
        EXPECT_NE(boxes, nullptr);
        return keep(boxes);
    }
    size_t count(const lur_boxes *boxes) { return get<size_t>(lur_boxes_count, boxes); }
    std::string json(const lur_boxes *boxes) { return text(lur_boxes_json, boxes); }
    const lur_details &details() { return *lur_context_details(ctx); }
    bool error_has(const char *part) { return std::string(lur_context_error(ctx)).find(part) != std::string::npos; }

    // The function must outlive the calls.
    template <class Function> void on_progress(Function &function) {
        auto relay = [](const lur_progress *progress, void *user) noexcept -> int32_t {
            return (*static_cast<Function *>(user))(*progress);
        };
        OK(lur_options_set_progress(ctx, options, relay, &function));
    }

    template <class Function> void schedule_by(lur_options *target, Function &function) {
        auto relay = [](lur_round *round, void *user) noexcept -> int32_t {
            return (*static_cast<Function *>(user))(round);
        };
        OK(lur_options_set_scheduler(ctx, target, 2, relay, &function));
    }

    lur_context *ctx = nullptr;
    lur_options *options = nullptr;

private:
    size_t live_at_start = 0;
    std::vector<std::function<lur_status()>> kept;
};
