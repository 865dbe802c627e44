/* What the Go files see of C. */
#ifndef LUR_BRIDGE_H
#define LUR_BRIDGE_H

#define LUR_BUILDING
#include <stdlib.h>

#include "lur.h"

/* cgo cannot write const in an exported signature. */
typedef const char const_char;

/* Calls a lur_progress_callback, and undoes what it did to the floating-point state. */
int32_t report_progress(uintptr_t callback, uintptr_t user, const char *phase, const char *unit, int64_t done,
                        int64_t total);

/* Likewise for a lur_warning_callback. */
void report_warning(uintptr_t callback, uintptr_t user, const char *message);

/* Likewise for a lur_scheduler. */
int32_t schedule_round(uintptr_t scheduler, uintptr_t user, uintptr_t round);

#endif
