#include <lur.hpp>

#include "fixture.hpp"

using Near = Library;
using positions = std::vector<size_t>;

TEST_F(Near, GivesEachGuessItsRoot) {
    const char *names[] = {"y", "x"};
    const double right[] = {0.5, 1}, left[] = {-1, -1};
    OK(lur_options_add_near(ctx, options, names, 2, make<lur_numbers>(lur_numbers_from_doubles, right, 2), nullptr));
    OK(lur_options_add_near(ctx, options, nullptr, 0, make<lur_numbers>(lur_numbers_from_doubles, left, 2), nullptr));
    lur_boxes *boxes = solve(circle);
    EXPECT_EQ(get<lur_status>(lur_boxes_status, boxes), LUR_PARTIAL);
    lur_completeness completeness = 0;
    int64_t bound = 0;
    OK(lur_boxes_completeness(ctx, boxes, &completeness, &bound));
    EXPECT_EQ(completeness, LUR_COMPLETENESS_UNKNOWN);
    EXPECT_EQ(text(lur_method_name, get<lur_method>(lur_boxes_method, boxes, 0)), "near");
    EXPECT_EQ(lur_options_set_method(ctx, options, LUR_METHOD_NEAR), LUR_INVALID_ARGUMENT);
    ASSERT_EQ(get<size_t>(lur_boxes_guess_count, boxes), 2u);
    const lur_guess *guess = get<const lur_guess *>(lur_boxes_guess, boxes, 0);
    EXPECT_EQ(guess->root, 1);
    EXPECT_NEAR(guess->distance, 0.29289321881345, 1e-12);
    EXPECT_STREQ(guess->reason, "");
    EXPECT_EQ(get<const lur_guess *>(lur_boxes_guess, boxes, 1)->root, 0);
    EXPECT_EQ(lur_boxes_guess(ctx, boxes, 2, &guess), LUR_OUT_OF_RANGE);

    std::string stored = json(boxes);
    EXPECT_TRUE(get<const lur_verification *>(lur_verify, parse(circle), stored.data(), stored.size(), nullptr)->confirmed);
    OK(lur_options_clear_near(ctx, options));
    EXPECT_EQ(get<lur_status>(lur_boxes_status, solve(circle)), LUR_OK);
}

TEST_F(Near, SaysWhyThereIsNoRoot) {
    OK(lur_options_add_near(ctx, options, nullptr, 0, number("1"), nullptr));
    const lur_guess *guess = get<const lur_guess *>(lur_boxes_guess, fail("x = 1, x = 2", LUR_INCOMPLETE), 0);
    EXPECT_EQ(guess->root, -1);
    EXPECT_EQ(positions(guess->conflicting, guess->conflicting + guess->conflicting_count), (positions{0, 1}));
    EXPECT_TRUE(error_has("leads to no root"));
    lur_boxes *none = nullptr;
    EXPECT_EQ(lur_solve(ctx, parse(circle), options, &none), LUR_INVALID_INPUT);
    EXPECT_TRUE(error_has("one value for each of x and y"));
}

TEST(NearWrapper, TakesGuessesInEachForm) {
    lur::options options;
    options.guesses = {{1, 0.125}, {{"y", 1}, {"x", 0.25}}, {2, 2}, {{"x", "y"}, lur::numbers::from_strings({"1", "1/3"})}};
    lur::box_set roots = lur::solve("x^2 + y^2 = 1", options);
    EXPECT_EQ(roots.status(), lur::status::partial);
    EXPECT_EQ(roots.completeness(), lur::completeness::unknown);
    EXPECT_EQ(roots.methods().at(0), lur::method::near_guess);
    std::vector<lur::guess_result> results = roots.guesses();
    ASSERT_EQ(results.size(), 4u);
    EXPECT_EQ(results[0].held, positions{1});
    EXPECT_EQ(roots[results[1].root.value()]["x"].str(), "1/4");
    EXPECT_FALSE(results[2].root);
    EXPECT_NE(results[2].reason, "");
    EXPECT_EQ(roots[results[3].root.value()].sign("9x^2 - 8").real, 0);

    options.complex = true;
    options.guesses = {std::vector<std::complex<double>>{{0.1, -1}}};
    EXPECT_LT(lur::solve("x^2 + 1", options)[0][0].imag().bounds().second, 0);
    options.guesses = {{{"x", 1.5}}};
    EXPECT_EQ(lur::solve("x^2 = 4", options)[0][0].str(), "2");
}
