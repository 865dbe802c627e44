/* Go cannot call a pointer to a C function, so it calls these. bridge.h describes them. */
#include "entry.h"

int32_t report_progress(uintptr_t callback, uintptr_t user, const char *phase, const char *unit, int64_t done,
                        int64_t total) {
    lur_progress progress = {phase, unit, done, total};
    lur_guard_float_state ours = lur_guard_read();
    int32_t cancel = ((lur_progress_callback)callback)(&progress, (void *)user);
    lur_guard_leave(ours);
    return cancel;
}

void report_warning(uintptr_t callback, uintptr_t user, const char *message) {
    lur_guard_float_state ours = lur_guard_read();
    ((lur_warning_callback)callback)(message, (void *)user);
    lur_guard_leave(ours);
}

int32_t schedule_round(uintptr_t scheduler, uintptr_t user, uintptr_t round) {
    lur_guard_float_state ours = lur_guard_read();
    int32_t cancel = ((lur_scheduler)scheduler)((lur_round *)round, (void *)user);
    lur_guard_leave(ours);
    return cancel;
}
