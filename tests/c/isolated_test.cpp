#include <lur.hpp>

#include "fixture.hpp"

using Isolated = Library;

static const char *const beside = "(x^2 + y^2 - 1)(x - 2), (x^2 + y^2 - 1)(y - 3)";

TEST_F(Isolated, GivesThePointBesideACircle) {
    OK(lur_options_set_isolated(ctx, options, 1));
    lur_boxes *boxes = solve(beside);
    EXPECT_EQ(get<lur_status>(lur_boxes_status, boxes), LUR_OK);
    EXPECT_EQ(get<size_t>(lur_boxes_count, boxes), 1u);
    EXPECT_NE(json(boxes).find("\"dimension\":1"), std::string::npos);

    OK(lur_options_set_partial(ctx, options, 1));
    boxes = solve(beside);
    EXPECT_EQ(get<lur_status>(lur_boxes_status, boxes), LUR_PARTIAL);
    EXPECT_EQ(get<size_t>(lur_boxes_count, boxes), 1u);
}

TEST(IsolatedWrapper, HasBothOptions) {
    lur::options options;
    options.isolated = true;
    lur::box_set roots = lur::solve(beside, options);
    EXPECT_EQ(roots.dimension(), 1u);
    EXPECT_EQ(roots[0]["y"].str(), "3");

    options.partial = true;
    EXPECT_EQ(lur::solve(beside, options).completeness(), lur::completeness::unknown);
}
