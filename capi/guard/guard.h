/* Guards for C code that calls into Go inside somebody else's process:
 *
 *     if (lur_guard_forked()) return an error;
 *     lur_guard_float_state host = lur_guard_enter();
 *     call Go;
 *     lur_guard_leave(host);
 *
 * The Go program must import lur/capi/guard, which also guards the runtime's start. */
#ifndef LUR_GUARD_H
#define LUR_GUARD_H

#include <stdint.h>

/* Whether this process was forked after the runtime started. Go's threads are
 * gone in such a child, so any call into Go may hang. */
__attribute__((visibility("hidden"))) int lur_guard_forked(void);

/* Go calls this once, when its runtime has done all that it does to the process. */
__attribute__((visibility("hidden"))) void lur_guard_started(void);

typedef struct {
    uint64_t control, other;
} lur_guard_float_state;

#if defined(__x86_64__)

/* control is MXCSR with its flags. other is the x87 control word: Go ignores
 * it, but fegetround reads it and a callback may change it. */
static inline lur_guard_float_state lur_guard_read(void) {
    uint32_t mxcsr;
    uint16_t x87;
    __asm__ volatile("stmxcsr %0\n\tfnstcw %1" : "=m"(mxcsr), "=m"(x87) : : "memory");
    lur_guard_float_state state = {mxcsr, x87};
    return state;
}

static inline void lur_guard_change(lur_guard_float_state from, lur_guard_float_state to) {
    uint32_t mxcsr = (uint32_t)to.control;
    uint16_t x87 = (uint16_t)to.other;
    if (from.control != to.control) __asm__ volatile("ldmxcsr %0" : : "m"(mxcsr) : "memory");
    if (from.other != to.other) __asm__ volatile("fldcw %0" : : "m"(x87) : "memory");
}

static inline lur_guard_float_state lur_guard_default(lur_guard_float_state host) {
    const uint64_t flags = 0x3f, all_masked = 0x1f80, x87_initial = 0x37f;
    lur_guard_float_state state = {all_masked | (host.control & flags), x87_initial};
    return state;
}

#elif defined(__aarch64__)

/* control is FPCR, and other is FPSR, which has the flags. */
static inline lur_guard_float_state lur_guard_read(void) {
    lur_guard_float_state state;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(state.control), "=r"(state.other) : : "memory");
    return state;
}

static inline void lur_guard_change(lur_guard_float_state from, lur_guard_float_state to) {
    if (from.control != to.control) __asm__ volatile("msr fpcr, %0" : : "r"(to.control) : "memory");
    if (from.other != to.other) __asm__ volatile("msr fpsr, %0" : : "r"(to.other) : "memory");
}

static inline lur_guard_float_state lur_guard_default(lur_guard_float_state host) {
    lur_guard_float_state state = {0, host.other};
    return state;
}

#else
#error "lur supports x86-64 and arm64"
#endif

/* Sets this thread to the mode that Go assumes (round to nearest, gradual
 * underflow, no traps) and returns the state that it had. */
static inline lur_guard_float_state lur_guard_enter(void) {
    lur_guard_float_state host = lur_guard_read();
    lur_guard_change(host, lur_guard_default(host));
    return host;
}

/* Puts back a state, with its exception flags. */
static inline void lur_guard_leave(lur_guard_float_state host) { lur_guard_change(lur_guard_read(), host); }

#endif
