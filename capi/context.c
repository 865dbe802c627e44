/* The public functions that return no status. The others are generated, in shims.c. */
#include "entry.h"

static const lur_progress no_progress = {"", "", 0, 0};

#define FIXED_DETAILS(code, text) \
    { .status = code, .message = text, .cause = "", .cure = "", .source = "", .progress = &no_progress }

static const lur_details no_error = FIXED_DETAILS(LUR_OK, "");
static const lur_details no_context =
    FIXED_DETAILS(LUR_INVALID_HANDLE, "the context is null, was freed, or is not a context");
static const lur_details after_fork =
    FIXED_DETAILS(LUR_FORKED, "lur cannot run in a process that was forked after it was loaded: "
                              "call exec or posix_spawn, use threads, or load lur only after the fork");

lur_context *lur_context_new(void) {
    lur_context *ctx = NULL;
    GUARDED(goContextNew(IDS(&ctx)));
    return ctx;
}

const lur_details *lur_context_details(const lur_context *ctx) {
    lur_details *details = NULL;
    lur_status status = GUARDED(goContextDetails(ID(ctx), &details));
    if (status != LUR_OK) return status == LUR_FORKED ? &after_fork : &no_context;
    return details ? details : &no_error;
}

const char *lur_context_error(const lur_context *ctx) { return lur_context_details(ctx)->message; }

const char *lur_version(void) { return LUR_VERSION; }

int32_t lur_version_number(void) { return LUR_VERSION_NUMBER; }
