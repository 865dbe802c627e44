#include "entry.h"

lur_status lur_token_new(lur_context *ctx, lur_token **token) {
    CLEAR(token);
    return GUARDED(goTokenNew(ID(ctx), OUT(token)));
}

lur_status lur_token_free(lur_token *token) {
    return GUARDED(goTokenFree(ID(token)));
}

lur_status lur_token_cancel(lur_token *token) {
    return GUARDED(goTokenCancel(ID(token)));
}

lur_status lur_token_reset(lur_token *token) {
    return GUARDED(goTokenReset(ID(token)));
}

lur_status lur_token_is_cancelled(const lur_token *token, int32_t *cancelled) {
    return GUARDED(goTokenIsCancelled(ID(token), cancelled));
}

lur_status lur_options_new(lur_context *ctx, lur_options **options) {
    CLEAR(options);
    return GUARDED(goOptionsNew(ID(ctx), OUT(options)));
}

lur_status lur_options_free(lur_options *options) {
    return GUARDED(goOptionsFree(ID(options)));
}

lur_status lur_options_set_variables(lur_context *ctx, lur_options *options, const char *const *names, size_t count) {
    return GUARDED(goOptionsSetVariables(ID(ctx), ID(options), (const char **)names, count));
}

lur_status lur_options_set_complex(lur_context *ctx, lur_options *options, int32_t flag) {
    return GUARDED(goOptionsSetComplex(ID(ctx), ID(options), flag));
}

lur_status lur_options_set_bits(lur_context *ctx, lur_options *options, int64_t bits) {
    return GUARDED(goOptionsSetBits(ID(ctx), ID(options), bits));
}

lur_status lur_options_set_relative(lur_context *ctx, lur_options *options, int32_t flag) {
    return GUARDED(goOptionsSetRelative(ID(ctx), ID(options), flag));
}

lur_status lur_options_add_bounds(lur_context *ctx, lur_options *options, const char *variable, lur_part part,
                                  double lo, double hi) {
    return GUARDED(goOptionsAddBounds(ID(ctx), ID(options), variable, part, lo, hi));
}

lur_status lur_options_add_exact_bounds(lur_context *ctx, lur_options *options, const char *variable, lur_part part,
                                        const lur_numbers *lo, const lur_numbers *hi) {
    return GUARDED(goOptionsAddExactBounds(ID(ctx), ID(options), variable, part, ID(lo), ID(hi)));
}

lur_status lur_options_clear_bounds(lur_context *ctx, lur_options *options) {
    return GUARDED(goOptionsClearBounds(ID(ctx), ID(options)));
}

lur_status lur_options_set_method(lur_context *ctx, lur_options *options, lur_method method) {
    return GUARDED(goOptionsSetMethod(ID(ctx), ID(options), method));
}

lur_status lur_options_set_proof(lur_context *ctx, lur_options *options, int32_t flag) {
    return GUARDED(goOptionsSetProof(ID(ctx), ID(options), flag));
}

lur_status lur_options_set_weights(lur_context *ctx, lur_options *options, const lur_numbers *weights) {
    return GUARDED(goOptionsSetWeights(ID(ctx), ID(options), ID(weights)));
}

lur_status lur_options_set_threads(lur_context *ctx, lur_options *options, int32_t threads) {
    return GUARDED(goOptionsSetThreads(ID(ctx), ID(options), threads));
}

lur_status lur_options_set_max_memory(lur_context *ctx, lur_options *options, uint64_t bytes) {
    return GUARDED(goOptionsSetMaxMemory(ID(ctx), ID(options), bytes));
}

lur_status lur_options_set_seed(lur_context *ctx, lur_options *options, uint64_t seed) {
    return GUARDED(goOptionsSetSeed(ID(ctx), ID(options), seed));
}

lur_status lur_options_set_timeout(lur_context *ctx, lur_options *options, double seconds) {
    return GUARDED(goOptionsSetTimeout(ID(ctx), ID(options), seconds));
}

lur_status lur_options_set_token(lur_context *ctx, lur_options *options, const lur_token *token) {
    return GUARDED(goOptionsSetToken(ID(ctx), ID(options), ID(token)));
}

lur_status lur_options_set_progress(lur_context *ctx, lur_options *options, lur_progress_callback callback,
                                    void *user) {
    return GUARDED(goOptionsSetProgress(ID(ctx), ID(options), (uintptr_t)callback, (uintptr_t)user));
}

lur_status lur_method_name(lur_context *ctx, lur_method method, const char **name) {
    CLEAR(name);
    return GUARDED(goMethodName(ID(ctx), method, name));
}

int32_t report_progress(uintptr_t callback, uintptr_t user, const char *phase, const char *unit, int64_t done,
                        int64_t total) {
    lur_progress progress = {phase, unit, done, total};
    lur_guard_float_state ours = lur_guard_read();
    int32_t cancel = ((lur_progress_callback)callback)(&progress, (void *)user);
    lur_guard_leave(ours);
    return cancel;
}

lur_status lur_options_set_warnings(lur_context *ctx, lur_options *options, lur_warning_callback callback, void *user) {
    return GUARDED(goOptionsSetWarnings(ID(ctx), ID(options), (uintptr_t)callback, (uintptr_t)user));
}

void report_warning(uintptr_t callback, uintptr_t user, const char *message) {
    lur_guard_float_state ours = lur_guard_read();
    ((lur_warning_callback)callback)(message, (void *)user);
    lur_guard_leave(ours);
}

lur_status lur_options_set_visits(lur_context *ctx, lur_options *options, int32_t flag) {
    return GUARDED(goOptionsSetVisits(ID(ctx), ID(options), flag));
}

lur_status lur_options_set_axes(lur_context *ctx, lur_options *options, const char *const *names, size_t count) {
    return GUARDED(goOptionsSetAxes(ID(ctx), ID(options), (const char **)names, count));
}

lur_status lur_options_add_condition(lur_context *ctx, lur_options *options, const char *text) {
    return GUARDED(goOptionsAddCondition(ID(ctx), ID(options), text));
}

lur_status lur_options_clear_conditions(lur_context *ctx, lur_options *options) {
    return GUARDED(goOptionsClearConditions(ID(ctx), ID(options)));
}

lur_status lur_options_set_imaginary_unit(lur_context *ctx, lur_options *options, const char *name) {
    return GUARDED(goOptionsSetImaginaryUnit(ID(ctx), ID(options), name));
}
