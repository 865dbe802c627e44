/* Times liblur on systems in boxes; patches.py describes the input and the output.
 * The arguments are the number of a method, a limit in seconds for one solve, and the number of runs. */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <lur.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_VARIABLES = 8, MAX_TERMS = 1 << 14 };

static lur_context *ctx;
static size_t variables, terms, term_counts[MAX_VARIABLES];
static char *coefficients[MAX_TERMS];
static uint32_t exponents[MAX_TERMS * MAX_VARIABLES];

static void require(int condition, const char *complaint) {
    if (condition) return;
    fprintf(stderr, "%s\n", complaint);
    exit(1);
}

static void check(lur_status status) {
    if (status != LUR_OK) require(0, lur_context_error(ctx));
}

static int read_problem(lur_options *options) {
    while (terms > 0) free(coefficients[--terms]);
    if (scanf("%zu", &variables) != 1) return 0;
    require(variables <= MAX_VARIABLES, "too many variables");
    for (size_t k = 0; k < variables; k++) {
        require(scanf("%zu", &term_counts[k]) == 1 && term_counts[k] <= MAX_TERMS - terms, "a bad count");
        for (const size_t end = terms + term_counts[k]; terms < end; terms++) {
            require(scanf("%ms", &coefficients[terms]) == 1, "a coefficient is missing");
            for (size_t i = 0; i < variables; i++)
                require(scanf("%" SCNu32, &exponents[terms * variables + i]) == 1, "an exponent is missing");
        }
    }
    for (size_t k = 0; k < variables; k++) {
        const char name[] = {'x', (char)('1' + k), 0};
        double lo, hi;
        require(scanf("%lf %lf", &lo, &hi) == 2, "a bound is missing");
        check(lur_options_add_bounds(ctx, options, name, LUR_PART_REAL, lo, hi));
    }
    return 1;
}

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

static void print_answer(const lur_boxes *boxes) {
    size_t count;
    lur_method method;
    check(lur_boxes_method_count(ctx, boxes, &count));
    check(lur_boxes_method(ctx, boxes, count - 1, &method));
    printf(" %d", (int)method);
    check(lur_boxes_count(ctx, boxes, &count));
    for (size_t root = 0; root < count; root++)
        for (size_t i = 0; i < variables; i++) {
            double lo, hi;
            check(lur_boxes_real_bounds(ctx, boxes, root, i, &lo, &hi));
            printf(" %a %a", lo, hi);
        }
}

static void solve(const lur_options *options, int runs) {
    double making = 0, solving = 0;
    lur_boxes *boxes = NULL;
    lur_numbers *numbers;
    lur_status status = LUR_OK;
    int run;
    check(lur_numbers_from_strings(ctx, (const char *const *)coefficients, terms, &numbers));
    for (run = 0; run < runs && status == LUR_OK; run++) {
        lur_system *system;
        if (boxes) check(lur_boxes_free(boxes));
        boxes = NULL;
        const double start = microseconds();
        check(lur_system_from_terms(ctx, NULL, variables, term_counts, variables, exponents, numbers, &system));
        const double made = microseconds();
        status = lur_solve(ctx, system, options, &boxes);
        making += made - start;
        solving += microseconds() - made;
        check(lur_system_free(system));
    }
    printf("%.2f %.2f", making / run, solving / run);
    if (status == LUR_OK) print_answer(boxes);
    putchar('\n');
    if (boxes) check(lur_boxes_free(boxes));
    check(lur_numbers_free(numbers));
}

int main(int argument_count, char **arguments) {
    require(argument_count == 4, "usage: patches_lur METHOD SECONDS RUNS");
    ctx = lur_context_new();
    for (int more = 1; more;) {
        lur_options *options;
        check(lur_options_new(ctx, &options));
        check(lur_options_set_threads(ctx, options, 1));
        check(lur_options_set_method(ctx, options, (lur_method)atoi(arguments[1])));
        if (atof(arguments[2]) > 0) check(lur_options_set_timeout(ctx, options, atof(arguments[2])));
        more = read_problem(options);
        if (more) solve(options, atoi(arguments[3]));
        check(lur_options_free(options));
    }
    return 0;
}
