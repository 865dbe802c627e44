/* Under ulimit -v or -d, work that is too large returns a status, and the next call works. */
#include <lur.h>
#include <stdio.h>

static lur_status solve(lur_context *ctx, const char *text) {
    lur_system *system = NULL;
    lur_boxes *boxes = NULL;
    lur_status status = lur_system_parse(ctx, text, &system);
    if (status == LUR_OK) status = lur_solve(ctx, system, NULL, &boxes);
    lur_boxes_free(boxes);
    lur_system_free(system);
    return status;
}

int main(void) {
    lur_context *ctx = lur_context_new();
    if (solve(ctx, "(x + 1)^60000") != LUR_INCOMPLETE || lur_context_details(ctx)->stop != LUR_STOP_MEMORY ||
        solve(ctx, "x^5 + y^3 = 7x*y + 1, y^5 - x^2*y = 3x - 2") != LUR_OK) {
        fprintf(stderr, "confined: %s\n", lur_context_error(ctx));
        return 1;
    }
    return 0;
}
