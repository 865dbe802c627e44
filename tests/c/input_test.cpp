#include <gmpxx.h>

#include <cmath>

#include "fixture.hpp"

using Input = Library;

TEST_F(Input, VersionsAgree) {
    EXPECT_STREQ(lur_version(), LUR_VERSION);
    EXPECT_EQ(lur_version_number(), LUR_VERSION_NUMBER);
    EXPECT_EQ(LUR_VERSION, std::to_string(LUR_VERSION_MAJOR) + "." + std::to_string(LUR_VERSION_MINOR) + "." +
                               std::to_string(LUR_VERSION_PATCH));
}

TEST_F(Input, NumbersAreExact) {
    const int64_t integers[] = {INT64_MIN, 0, INT64_MAX};
    EXPECT_EQ(list(lur_numbers_from_int64, integers, 3), (strings{"-9223372036854775808", "0", "9223372036854775807"}));
    const double doubles[] = {0.1, -0.0, -2.5};
    EXPECT_EQ(list(lur_numbers_from_doubles, doubles, 3), (strings{"3602879701896397/36028797018963968", "0", "-5/2"}));
    const char *texts[] = {"0.1", "-1e-3", "2/4"};
    EXPECT_EQ(list(lur_numbers_from_strings, texts, 3), (strings{"1/10", "-1/1000", "1/2"}));
    const uint64_t large[] = {0, 6, 0}, four = 4;
    const lur_rational limbs[] = {{{large, 3, 0}, {&four, 1, 1}}, {{nullptr, 0, 1}, {&four, 1, 0}}};
    EXPECT_EQ(list(lur_numbers_from_limbs, limbs, 2), (strings{"-27670116110564327424", "0"}));
    EXPECT_EQ(list(lur_numbers_from_int64, nullptr, 0), strings{});
}

TEST_F(Input, BadNumbersAreNamed) {
    lur_numbers *numbers;
    for (double bad : {NAN, INFINITY, -INFINITY}) {
        const double values[] = {1, bad};
        EXPECT_EQ(lur_numbers_from_doubles(ctx, values, 2, &numbers), LUR_INVALID_INPUT);
        EXPECT_TRUE(error_has("values[1]"));
    }
    for (const char *bad : {"", "1/0", "x", "\xff", "1e999999999999"})
        EXPECT_EQ(lur_numbers_from_strings(ctx, &bad, 1, &numbers), LUR_INVALID_INPUT) << bad;
    const char *missing = nullptr;
    EXPECT_EQ(lur_numbers_from_strings(ctx, &missing, 1, &numbers), LUR_INVALID_ARGUMENT);
    const uint64_t one = 1;
    const lur_rational over_zero = {{&one, 1, 0}, {nullptr, 0, 0}}, no_limbs = {{nullptr, 1, 0}, {&one, 1, 0}};
    EXPECT_EQ(lur_numbers_from_limbs(ctx, &over_zero, 1, &numbers), LUR_INVALID_INPUT);
    EXPECT_EQ(lur_numbers_from_limbs(ctx, &no_limbs, 1, &numbers), LUR_INVALID_ARGUMENT);
}

TEST_F(Input, UncountedPolynomialsAreRefusedUnlessReported) {
    const std::string file = "1\n2*x - 1;\ny - x;\n";
    lur_system *system;
    auto read_file = [&] { return lur_read(ctx, file.data(), file.size(), options, &system, nullptr); };
    EXPECT_EQ(read_file(), LUR_INVALID_INPUT);

    strings heard;
    auto hear = [](const char *message, void *user) noexcept { static_cast<strings *>(user)->push_back(message); };
    OK(lur_options_set_warnings(ctx, options, hear, &heard));
    OK(read_file());
    EXPECT_EQ(json(make<lur_boxes>(lur_solve, keep(system), options)), json(solve("2*x - 1")));
    ASSERT_EQ(heard.size(), 1u);
    EXPECT_NE(heard[0].find("line 3"), std::string::npos) << heard[0];

    OK(lur_options_set_warnings(ctx, options, nullptr, nullptr));
    EXPECT_EQ(read_file(), LUR_INVALID_INPUT);
}

TEST_F(Input, MinibexKeepsItsBounds) {
    const std::string file = "Variables x[1] in [0, 2]; Constraints x(1)^3 = x(1); x(1) > 0; end";
    lur_system *system;
    OK(lur_read(ctx, file.data(), file.size(), options, &system, nullptr));
    const char *text;
    OK(lur_system_text(ctx, keep(system), &text));
    EXPECT_STREQ(text, "x(1)^3 - x(1) = 0\n0 <= x(1) <= 2\nx(1) > 0");
    EXPECT_NE(json(make<lur_boxes>(lur_solve, system, options)).find("\"domain\""), std::string::npos);
}

static lur_integer from_gmp(const mpz_class &n) {
    return {mpz_limbs_read(n.get_mpz_t()), mpz_size(n.get_mpz_t()), sgn(n) < 0};
}

static mpz_class to_gmp(lur_integer n) {
    mpz_t view;
    auto count = static_cast<mp_size_t>(n.count);
    return mpz_class(mpz_roinit_n(view, n.limbs, n.negative ? -count : count));
}

static mpq_class to_gmp(lur_rational x) { return {to_gmp(x.numerator), to_gmp(x.denominator)}; }

TEST_F(Input, GmpNeedsNoStrings) {
    const mpq_class one = 1, square("1234567890123456789012345678901234567890123/7"), constant = -square;
    const lur_rational values[] = {{from_gmp(one.get_num()), from_gmp(one.get_den())},
                                   {from_gmp(constant.get_num()), from_gmp(constant.get_den())}};
    auto *coefficients = make<lur_numbers>(lur_numbers_from_limbs, values, 2);
    EXPECT_EQ(to_gmp(get<lur_rational>(lur_numbers_limbs, coefficients, 1)) * 7, constant * 7);

    const size_t terms = 2;
    const uint32_t exponents[] = {2, 0};
    auto *system = make<lur_system>(lur_system_from_terms, nullptr, 1, &terms, 1, exponents, coefficients);
    OK(lur_options_set_bits(ctx, options, 300));
    auto *boxes = make<lur_boxes>(lur_solve, system, options);
    lur_rational lent_lo, lent_hi;
    OK(lur_boxes_bounds_limbs(ctx, boxes, 0, 0, LUR_PART_REAL, &lent_lo, &lent_hi));
    const mpq_class lo = to_gmp(lent_lo), hi = to_gmp(lent_hi);
    EXPECT_TRUE(hi < 0 && hi * hi < square && square < lo * lo);
    EXPECT_TRUE(((hi - lo) << 300) <= 1);

    const char *lo_text, *hi_text;
    OK(lur_boxes_bounds_strings(ctx, boxes, 0, 0, LUR_PART_REAL, &lo_text, &hi_text));
    EXPECT_EQ(lo.get_str(), lo_text);
    EXPECT_EQ(hi.get_str(), hi_text);
    double below, above;
    OK(lur_boxes_real_bounds(ctx, boxes, 0, 0, &below, &above));
    EXPECT_TRUE(below <= lo && hi <= above);
    EXPECT_EQ(std::nextafter(below, 0), above);
}

TEST_F(Input, TermsMakeTheSameSystemAsText) {
    const char *names[] = {"x", "y"};
    const size_t counts[] = {3, 3};
    const uint32_t exponents[] = {2, 0, 0, 2, 0, 0, /**/ 1, 0, 0, 1, 1, 0};
    const double values[] = {0.5, 0.5, -0.5, 3, -1, -2};
    auto *coefficients = make<lur_numbers>(lur_numbers_from_doubles, values, 6);
    auto *system = make<lur_system>(lur_system_from_terms, names, 2, counts, 2, exponents, coefficients);
    EXPECT_EQ(text(lur_system_text, system), text(lur_system_text, parse(circle)));
    EXPECT_EQ(get<size_t>(lur_system_variable_count, system), 2u);
    EXPECT_EQ(get<size_t>(lur_system_equation_count, system), 2u);
    EXPECT_EQ(text(lur_system_variable, system, 1), "y");
    EXPECT_EQ(text(lur_system_equation, system, 1), "x - y");

    const uint32_t *lent;
    auto *first = make<lur_numbers>(lur_system_terms, system, 0, &lent);
    EXPECT_TRUE(std::equal(lent, lent + 6, exponents));
    EXPECT_EQ(read(first), (strings{"1", "1", "-1"}));

    auto *unnamed = make<lur_system>(lur_system_from_terms, nullptr, 2, counts, 2, exponents, coefficients);
    EXPECT_EQ(text(lur_system_equation, unnamed, 1), "x1 - x2");
    lur_system *refused;
    EXPECT_EQ(lur_system_from_terms(ctx, names, 2, counts, 1, exponents, coefficients, &refused), LUR_INVALID_INPUT);
    EXPECT_EQ(lur_system_from_terms(ctx, names, 0, counts, 2, exponents, coefficients, &refused), LUR_INVALID_INPUT);
    const uint32_t huge[12] = {UINT32_MAX};
    EXPECT_EQ(lur_system_from_terms(ctx, names, 2, counts, 2, huge, coefficients, &refused), LUR_INVALID_INPUT);
    for (const char *bad : {"x", "", "\xc3"}) {
        names[1] = bad;
        EXPECT_EQ(lur_system_from_terms(ctx, names, 2, counts, 2, exponents, coefficients, &refused), LUR_INVALID_INPUT);
    }
}

TEST_F(Input, VariablesComeInTheOrderGiven) {
    const char *names[] = {"y", "x"}, *equations[] = {"x = 1", "y = 2"};
    OK(lur_options_set_variables(ctx, options, names, 2));
    EXPECT_EQ(text(lur_system_variable, make<lur_system>(lur_system_parse_equations, equations, 2, options), 0), "y");
    OK(lur_options_set_variables(ctx, options, nullptr, 0));
    EXPECT_EQ(text(lur_system_variable, make<lur_system>(lur_system_parse_equations, equations, 2, options), 0), "x");
}

TEST_F(Input, ReadTakesBytes) {
    const char utf16[] = "\xff\xfe" "x\0=\0" "3\0";
    lur_system *system;
    lur_representation *representation;
    OK(lur_read(ctx, utf16, sizeof utf16 - 1, nullptr, &system, &representation));
    EXPECT_EQ(representation, nullptr);
    EXPECT_EQ(text(lur_system_equation, keep(system), 0), "x - 3");
    EXPECT_EQ(lur_read(ctx, "x = 3", 5, nullptr, nullptr, &representation), LUR_INVALID_INPUT);
    EXPECT_EQ(lur_read(ctx, "x = 3", 5, nullptr, nullptr, nullptr), LUR_INVALID_ARGUMENT);
}

TEST_F(Input, ErrorsHavePositionsAndStay) {
    EXPECT_STREQ(lur_context_error(ctx), "");
    lur_system *system;
    EXPECT_EQ(lur_system_parse(ctx, "x = 1,\ny + x^y", &system), LUR_INVALID_INPUT);
    const char *message = lur_context_error(ctx);
    solve(circle);
    EXPECT_EQ(details().message, message);
    EXPECT_EQ(details().status, LUR_INVALID_INPUT);
    EXPECT_EQ(details().line, 2);
    EXPECT_GE(details().column, 6);
    EXPECT_EQ(details().caret, details().column);
    EXPECT_STREQ(details().source, "y + x^y");
    EXPECT_STRNE(details().cause, "");
    EXPECT_TRUE(error_has(details().cause) && error_has(details().cure));

    EXPECT_EQ(lur_system_parse(ctx, "x = \xc3\x28", &system), LUR_INVALID_INPUT);
    EXPECT_TRUE(error_has("UTF-8")) << lur_context_error(ctx);
}

TEST_F(Input, LentTextMayBeAnArgument) {
    const char *lent = get<const char *>(lur_system_text, parse(katsura4));
    const std::string copy = lent;
    EXPECT_EQ(text(lur_system_text, parse(lent)), copy);
}
