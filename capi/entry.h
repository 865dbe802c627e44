/* Each public function is a C shim around a Go function of the same name, as in lur_solve and goSolve.
 * bindings/generate writes the shims from lur.h, out of the parts below. */
#include <string.h>

#include "_cgo_export.h"
#include "guard/guard.h"

#define GUARDED(call)                                       \
    ({                                                      \
        lur_status outcome = LUR_FORKED;                    \
        if (!lur_guard_forked()) {                          \
            lur_guard_float_state host = lur_guard_enter(); \
            outcome = (call);                               \
            lur_guard_leave(host);                          \
        }                                                   \
        outcome;                                            \
    })

/* Go sees handles as integers, so that its collector never follows a forged one. */
#define ID(handle) ((uintptr_t)(handle))
#define IDS(handles) ((uintptr_t *)(handles))

/* Besides keeping the header's promise, this hides an uninitialized pointer from Go's write barrier. */
#define CLEAR(result) ((result) ? (void)memset(result, 0, sizeof *(result)) : (void)0)

/* A batch that is refused as a whole leaves each of its members without a box set, and not LUR_OK. */
static inline void clear_batch(lur_boxes **boxes, lur_status *statuses, size_t count) {
    if (count > INT32_MAX) return;
    for (size_t k = 0; k < count; k++) {
        if (boxes) boxes[k] = NULL;
        if (statuses) statuses[k] = LUR_INVALID_ARGUMENT;
    }
}
