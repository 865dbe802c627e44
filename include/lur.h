/* lur: certified roots of polynomial systems. This header is the specification of the C library.
 *
 * Growth. Nothing here is ever removed or changed. Each function names the version that brought it.
 *   Sets of constants grow, so expect values that you do not know. Positions count from 0.
 *
 * Errors. A call that can fail returns a lur_status, and leaves a message in its context. Any call may
 *   return LUR_INVALID_HANDLE, LUR_INVALID_ARGUMENT, LUR_BUSY, LUR_FORKED or LUR_INTERNAL_ERROR, and any
 *   that takes a position LUR_OUT_OF_RANGE. The library stays usable after each, but for LUR_FORKED.
 *   After an error a handle or string that was to come back is NULL, unless the function says otherwise.
 *   No pointer may be NULL unless the function says so, or it points to an array of length 0.
 *
 * Handles are names, not addresses, and are never used twice: one that is stale, forged or of the wrong
 *   kind is refused. You own each handle that you get, and free it with the function for its kind, in
 *   any order and on any thread. Freeing NULL gives LUR_OK; freeing twice gives LUR_INVALID_HANDLE.
 *   Calls under way, and objects made from a handle, do not notice that it was freed.
 *
 * Memory. The library copies what you pass. Strings are UTF-8 and end with a zero byte. Strings and limbs
 *   that come back are LENT: they belong to the context, and last until the end of the next call that
 *   takes that context, not counting lur_context_error and lur_context_details.
 *
 * Threads. A context serves one call at a time. Every other handle may be used by many threads at once.
 *   No function may be called from a signal handler.
 *
 * Floating point. Results do not depend on the rounding mode, flush-to-zero or traps. Each call, and
 *   loading the library, leaves the mode and the exception flags as they were.
 *
 * Processes. In a child of fork, calls return LUR_FORKED until exec. Install signal handlers with
 *   SA_ONSTACK. Loading leaves resource limits, SIGPIPE and the signal mask as they were. It catches
 *   SIGURG and faults, and up to four descriptors stay open, close-on-exec: do not close them. */
#ifndef LUR_H
#define LUR_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32)
#define LUR_CALL __cdecl
#if defined(LUR_STATIC)
#define LUR_API
#elif defined(LUR_BUILDING)
#define LUR_API __declspec(dllexport)
#else
#define LUR_API __declspec(dllimport)
#endif
#else
#define LUR_CALL
#define LUR_API __attribute__((visibility("default")))
#endif

#ifdef __cpp_noexcept_function_type
#define LUR_NOEXCEPT noexcept
#else
#define LUR_NOEXCEPT
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Versions ---- */

#define LUR_VERSION "0.2.0"
#define LUR_VERSION_MAJOR 0
#define LUR_VERSION_MINOR 2
#define LUR_VERSION_PATCH 0
#define LUR_VERSION_NUMBER (LUR_VERSION_MAJOR * 1000000 + LUR_VERSION_MINOR * 1000 + LUR_VERSION_PATCH)

/* The LUR_VERSION of the library that is running, as a static string. Since 0.1. */
LUR_API const char *LUR_CALL lur_version(void);

/* The LUR_VERSION_NUMBER of the library that is running. Since 0.1. */
LUR_API int32_t LUR_CALL lur_version_number(void);

/* ---- Types ---- */

typedef struct lur_context lur_context;               /* the last error, and what is lent */
typedef struct lur_token lur_token;                   /* cancels calls */
typedef struct lur_options lur_options;               /* adjusts calls */
typedef struct lur_numbers lur_numbers;               /* an immutable list of exact rationals */
typedef struct lur_system lur_system;                 /* immutable polynomial equations */
typedef struct lur_boxes lur_boxes;                   /* immutable boxes around roots */
typedef struct lur_representation lur_representation; /* an immutable, exact description of all roots */
typedef struct lur_family lur_family;                 /* an immutable system with parameters */
typedef struct lur_round lur_round;                   /* pieces of work, lent to a scheduler */
typedef struct lur_spline lur_spline;                 /* an immutable curve, surface, line or ray */
typedef struct lur_path lur_path;                     /* the immutable course of a hit along a curve */

typedef int32_t lur_status;
#define LUR_OK 0
#define LUR_INCOMPLETE 1           /* the work ended early; lur_details.stop says why */
#define LUR_POSITIVE_DIMENSIONAL 2 /* there are infinitely many complex roots */
#define LUR_INVALID_INPUT 3        /* a text, number, system, stored file or option is refused */
#define LUR_INVALID_HANDLE 4       /* null, stale, forged or of the wrong kind */
#define LUR_INVALID_ARGUMENT 5     /* a null pointer, an unknown constant, an impossible length */
#define LUR_OUT_OF_RANGE 6         /* there is nothing at that position */
#define LUR_BUSY 7                 /* the context is in another call, so it gets no message */
#define LUR_FORKED 8               /* the process was forked after the library was loaded */
#define LUR_INTERNAL_ERROR 9       /* a bug in the library */
#define LUR_PARTIAL 10             /* only from lur_boxes_status: roots may be missing, as was asked. Since 0.2. */

typedef int32_t lur_stop;
#define LUR_STOP_NONE 0      /* the status is not LUR_INCOMPLETE */
#define LUR_STOP_CANCELLED 1 /* by a token or a callback */
#define LUR_STOP_TIMEOUT 2
#define LUR_STOP_MEMORY 3
#define LUR_STOP_OTHER 4 /* see the message */

typedef int32_t lur_method;
#define LUR_METHOD_AUTO 0        /* the fastest that applies */
#define LUR_METHOD_LUR 1         /* by a linear univariate representation */
#define LUR_METHOD_HOMOTOPY 2    /* by following paths, and certifying their ends */
#define LUR_METHOD_FRACTIONS 3   /* real roots, by continued fractions */
#define LUR_METHOD_CHAINS 4      /* by regular chains */
#define LUR_METHOD_SUBDIVISION 5 /* by subdividing complex space; square systems only */
/* Real roots in a box, by branch and prune. Since 0.2. */
#define LUR_METHOD_INTERVAL 6
/* Never asked for: that of an answer to lur_options_add_near. Since 0.2. */
#define LUR_METHOD_NEAR 100

/* That each box holds a root is always proved. This is what backs the rest: that no root is
 * missing, that each box holds only one, and that the multiplicities are right. */
typedef int32_t lur_completeness;
#define LUR_COMPLETENESS_NONE 0 /* an incomplete answer */
#define LUR_COMPLETENESS_PROVED 1
#define LUR_COMPLETENESS_PROBABLE 2 /* wrong with a bounded chance */
#define LUR_COMPLETENESS_STORED 3   /* a stored representation says so */
#define LUR_COMPLETENESS_UNKNOWN 4  /* a partial answer: roots may be missing, and the rest is proved. Since 0.2. */
/* With a tolerance: that bound is proved on each box, which need not hold a root, and nothing else is. Since 0.2. */
#define LUR_COMPLETENESS_APPROXIMATE 5

typedef int32_t lur_part;
#define LUR_PART_REAL 0
#define LUR_PART_IMAG 1

typedef int32_t lur_kind;
#define LUR_KIND_LUR 0    /* linear univariate representation */
#define LUR_KIND_RUR 1    /* rational univariate representation */
#define LUR_KIND_CHAINS 2 /* regular chains */

/* An integer as GMP keeps it: for an mpz_t z, {mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0}. */
typedef struct lur_integer {
    const uint64_t *limbs; /* the magnitude, least significant first */
    size_t count;          /* 0 for zero */
    int32_t negative;
} lur_integer;

/* Those that come back are in lowest terms, with a positive denominator and no leading zero limb. */
typedef struct lur_rational {
    lur_integer numerator;
    lur_integer denominator;
} lur_rational;

/* How far a call has come. Only the library makes one, and later versions may add fields at the end. */
typedef struct lur_progress {
    const char *phase; /* for people; the wording may change */
    const char *unit;  /* what done counts; empty if nothing is counted */
    int64_t done;
    int64_t total; /* 0 when unknown */
} lur_progress;

/* An error. Only the library makes one, and later versions may add fields at the end.
 * What does not apply is 0 or empty, never NULL. */
typedef struct lur_details {
    lur_status status;
    lur_stop stop;
    const char *message;          /* position, cause and cure in one line */
    const char *cause;            /* what is wrong with an input */
    const char *cure;             /* what to write instead */
    const char *source;           /* the offending line, shortened and safe to print */
    int64_t line;                 /* from 1 */
    int64_t column;               /* from 1, in characters */
    int64_t caret;                /* the character of source that column points at, from 1 */
    int64_t dimension;            /* of the roots, after LUR_POSITIVE_DIMENSIONAL */
    const lur_progress *progress; /* how far the work got, after LUR_INCOMPLETE */
} lur_details;

/* How much subdivision LUR_METHOD_FRACTIONS did. Only the library makes one, and later versions may add
 * fields at the end. */
typedef struct lur_search {
    int64_t steps; /* boxes examined */
    int64_t splits;
    int64_t reductions; /* sides cut back by a bound on the roots */
    int64_t exclusions;
} lur_search;

/* Proves a claim about a resultant. An integer that would refute the claim is a multiple of the product of the
 * primes, which is at least 2^lower_bound_log2. Yet its modulus is at most 2^upper_bound_log2, which is less. */
typedef struct lur_check {
    const char *claim; /* as in the JSON */
    int64_t count;
    const int64_t *form; /* the roots of the resultant are the values of this linear form */
    size_t form_count;
    const uint64_t *primes;
    size_t prime_count;
    int64_t lower_bound_log2;
    int64_t upper_bound_log2;
} lur_check;

/* What an answer of LUR_METHOD_SUBDIVISION rests on, beyond interval arithmetic. Only the library makes one, and
 * later versions may add fields at the end. */
typedef struct lur_certificate {
    int64_t boxes; /* examined */
    const lur_check *checks;
    size_t check_count;
} lur_certificate;

/* What became of a guess. Only the library makes one, and later versions may add fields at the end. */
typedef struct lur_guess {
    int64_t root;       /* its position in the box set, or -1 if the guess leads to none */
    double distance;    /* the largest difference between a coordinate of the guess and of that root, in modulus */
    const char *reason; /* why there is no root, or empty; for people, and the wording may change */
    const size_t *held; /* the variables that the equations leave free, and that keep their guesses exactly */
    size_t held_count;
    /* These positions of equations come from floating point, and are not proved. */
    const size_t *dependent; /* some of these follow from the others */
    size_t dependent_count;
    const size_t *conflicting; /* these cannot all hold near the guess */
    size_t conflicting_count;
} lur_guess;

/* ---- Contexts ---- */

/* Makes a context; keep one for each thread. NULL only in a child of fork. Since 0.1. */
LUR_API lur_context *LUR_CALL lur_context_new(void);

/* Frees a context and all that it lent. One that is in a call stays, with LUR_BUSY. Since 0.1. */
LUR_API lur_status LUR_CALL lur_context_free(lur_context *ctx);

/* The message of the last call that did not return LUR_OK, or "" if there was none. It lasts until the
 * next such call or lur_context_free. Never NULL: a bad context or a fork has its own. Since 0.1. */
LUR_API const char *LUR_CALL lur_context_error(const lur_context *ctx);

/* The same error in full, on the same terms. Since 0.1. */
LUR_API const lur_details *LUR_CALL lur_context_details(const lur_context *ctx);

/* Counts the handles of all kinds that are not yet freed, to help find leaks. Since 0.1. */
LUR_API lur_status LUR_CALL lur_live_handles(lur_context *ctx, size_t *count);

/* ---- Cancellation ---- */

/* Makes a token that is not set. Since 0.1. */
LUR_API lur_status LUR_CALL lur_token_new(lur_context *ctx, lur_token **token);

/* Frees a token. Options that have it keep it as it is. Since 0.1. */
LUR_API lur_status LUR_CALL lur_token_free(lur_token *token);

/* Sets a token, from any thread. Calls that have it, now or until it is reset, end within
 * a second with LUR_INCOMPLETE. Since 0.1. */
LUR_API lur_status LUR_CALL lur_token_cancel(lur_token *token);

/* Clears a token for calls that start later. Since 0.1. */
LUR_API lur_status LUR_CALL lur_token_reset(lur_token *token);

/* Gives 1 if a token is set, and else 0. Since 0.1. */
LUR_API lur_status LUR_CALL lur_token_is_cancelled(const lur_token *token, int32_t *cancelled);

/* ---- Options ----
 * Wherever a call reads options, NULL means the defaults. It reads them once, at its start, and ignores
 * those that do not bear on it. A setter that fails changes nothing. Flags are 0 (the default) or not 0. */

#define LUR_DEFAULT_BITS 64
#define LUR_MAX_BITS 16777216

/* Makes options with every default. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_new(lur_context *ctx, lur_options **options);

/* Frees options. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_free(lur_options *options);

/* Gives the variables of a text, in order. With none (the default) they come from the text's header, or
 * else in natural order, x2 before x10. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_variables(lur_context *ctx, lur_options *options,
                                                      const char *const *names, size_t count);

/* Makes a name, such as "I", stand for the square root of -1 in the texts that a call reads; "" (the default) for
 * none. A system keeps the name for its conditions and for questions about its roots. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_imaginary_unit(lur_context *ctx, lur_options *options, const char *name);

/* Asks for all roots instead of the real ones. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_complex(lur_context *ctx, lur_options *options, int32_t flag);

/* Limits each side of a box to 2^-bits. LUR_INVALID_INPUT unless 0 <= bits <= LUR_MAX_BITS. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_bits(lur_context *ctx, lur_options *options, int64_t bits);

/* Also limits each side to 2^-bits of its coordinate's modulus, unless that is zero. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_relative(lur_context *ctx, lur_options *options, int32_t flag);

/* Keeps only the roots at which a part of a variable lies in the closed interval [lo, hi], as well as in
 * any added before. -INFINITY for lo and INFINITY for hi are no bound; any other end must be
 * finite, or it gives LUR_INVALID_INPUT. So does the solve, for an unknown variable. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_add_bounds(lur_context *ctx, lur_options *options, const char *variable,
                                                   lur_part part, double lo, double hi);

/* Likewise, where each end is a list of one number, or NULL for no bound. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_add_exact_bounds(lur_context *ctx, lur_options *options,
                                                         const char *variable, lur_part part, const lur_numbers *lo,
                                                         const lur_numbers *hi);

/* Removes all bounds. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_clear_bounds(lur_context *ctx, lur_options *options);

/* Keeps only the roots at which a comparison such as "x*y > 1" holds, decided exactly, as well as any added before.
 * It has one of >, >=, <, <= and !=, and several may be joined by "and" and "or". All but != hold only where the
 * difference of the sides is real, and none where it divides by zero. A bound with pi is given this way, as in
 * "t <= 4*pi". The solve gives LUR_INVALID_INPUT for one that it cannot read. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_add_condition(lur_context *ctx, lur_options *options, const char *text);

/* Removes all conditions. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_clear_conditions(lur_context *ctx, lur_options *options);

/* Adds a guess. A solve then gives only the root to which each guess leads: LUR_OK with a box set that is
 * LUR_PARTIAL, or LUR_INCOMPLETE if none leads to one. The values belong to the named variables, or with no names
 * to all in their order; for a system in one variable, each unnamed value is then a guess. imag may be NULL.
 * The solve gives LUR_INVALID_INPUT unless each variable has one value, real unless all roots are asked for, and
 * also if a method or a proof is asked for. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_add_near(lur_context *ctx, lur_options *options, const char *const *names,
                                                 size_t name_count, const lur_numbers *real, const lur_numbers *imag);

/* Removes all guesses. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_clear_near(lur_context *ctx, lur_options *options);

/* Chooses the route; the default is LUR_METHOD_AUTO. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_method(lur_context *ctx, lur_options *options, lur_method method);

/* Asks for LUR_COMPLETENESS_PROVED, which may take much longer. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_proof(lur_context *ctx, lur_options *options, int32_t flag);

/* Asks for the roots that are isolated among the complex ones, multiple ones included. Curves and surfaces of
 * roots then give LUR_OK, and lur_boxes_dimension tells of them. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_set_isolated(lur_context *ctx, lur_options *options, int32_t flag);

/* Accepts the simple roots that a search has proved when it runs dry, or when the timeout or the memory budget ends
 * it, and pays for no dear count. A solve then gives LUR_OK, with a box set that is LUR_PARTIAL unless the count was
 * met anyway. Drawing the boxes may go on past the timeout, for up to half as long again. The solve gives
 * LUR_INVALID_INPUT if a proof is also asked for. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_set_partial(lur_context *ctx, lur_options *options, int32_t flag);

/* For data that was rounded: asks for the places where the sides of each equation, as it was written, differ by at most
 * so much. Each cluster of them gets one box, on all of which that bound is proved, and the completeness is
 * LUR_COMPLETENESS_APPROXIMATE. The default, 0, asks for exact roots. A solve gives LUR_INVALID_INPUT if the
 * tolerance is negative or not finite, or if a proof is also asked for. For splines it is a distance: see
 * lur_intersect and lur_closest. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_set_tolerance(lur_context *ctx, lur_options *options, double tolerance);

/* Limits the work of a query among splines to so many steps, each a fraction of a microsecond; 0 (the default) means
 * 2^26. What is left then is undecided, with LUR_OK. A query gives LUR_INVALID_INPUT if it is negative. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_set_budget(lur_context *ctx, lur_options *options, int64_t steps);

/* Gives a LUR its s_1, ..., s_(n-1). With NULL (the default) each is the largest power of two, up to 1,
 * that is allowed. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_weights(lur_context *ctx, lur_options *options,
                                                    const lur_numbers *weights);

/* Has LUR_METHOD_FRACTIONS list the boxes that it examines, for lur_boxes_visited_count and for pictures.
 * Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_visits(lur_context *ctx, lur_options *options, int32_t flag);

/* Chooses what a picture shows: the real parts of two variables, or the complex plane of one. With none (the
 * default) it is the first two, or the only one. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_axes(lur_context *ctx, lur_options *options, const char *const *names,
                                                 size_t count);

/* Limits the threads that work at once for a call; 0 (the default) means one for each processor.
 * Results do not depend on it. LUR_INVALID_INPUT if negative. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_threads(lur_context *ctx, lur_options *options, int32_t threads);

/* Limits the bytes in a call's large structures; 0 (the default) means half of what the machine, the
 * control groups, RLIMIT_AS and RLIMIT_DATA allow. A call that needs more ends with LUR_INCOMPLETE,
 * as does one that comes near either of those two limits. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_max_memory(lur_context *ctx, lur_options *options, uint64_t bytes);

/* Varies the random choices, which otherwise depend on the input alone. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_seed(lur_context *ctx, lur_options *options, uint64_t seed);

/* Gives each call a deadline, so many seconds after its start, when it ends with LUR_INCOMPLETE.
 * Zero or less has passed already; infinity (the default) never does. LUR_INVALID_INPUT for NaN. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_timeout(lur_context *ctx, lur_options *options, double seconds);

/* Lets a token cancel the calls; NULL for none. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_token(lur_context *ctx, lur_options *options, const lur_token *token);

/* Hears of progress, and returns 0 to go on or anything else to cancel the call. What progress points to
 * lasts until it returns. It runs on any thread, never twice at once for one call, and never after that
 * call has returned. It runs in the default floating-point mode, and changes to the mode are undone.
 * It may call the library with another context. It must return: no exception, longjmp or thread exit. */
typedef int32_t(LUR_CALL *lur_progress_callback)(const lur_progress *progress, void *user) LUR_NOEXCEPT;

/* Sets the callback; NULL for none. The library passes user on and never reads it. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_progress(lur_context *ctx, lur_options *options,
                                                     lur_progress_callback callback, void *user);

/* Hears of a part of a text that was skipped, as its own program skips it: the polynomials beyond the number that
 * a file in PHCpack's format announces. The message has the position, cause and cure in one line, and lasts until
 * this returns. It runs on the terms of a lur_progress_callback. */
typedef void(LUR_CALL *lur_warning_callback)(const char *message, void *user) LUR_NOEXCEPT;

/* Sets the callback of lur_read. With NULL (the default) such a text is LUR_INVALID_INPUT. Since 0.2. */
LUR_API lur_status LUR_CALL lur_options_set_warnings(lur_context *ctx, lur_options *options,
                                                     lur_warning_callback callback, void *user);

/* Lends the name of a method, as the command and JSON spell it. The methods of the running library are
 * those from 0 up to the first that gives LUR_INVALID_ARGUMENT. Since 0.1. */
LUR_API lur_status LUR_CALL lur_method_name(lur_context *ctx, lur_method method, const char **name);

/* ---- Numbers ---- */

/* Makes a list of integers. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_from_int64(lur_context *ctx, const int64_t *values, size_t count,
                                                   lur_numbers **numbers);

/* Makes a list of exactly the numbers that doubles hold. LUR_INVALID_INPUT for NaN or infinity. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_from_doubles(lur_context *ctx, const double *values, size_t count,
                                                     lur_numbers **numbers);

/* Makes a list from exact texts such as -3, 0.1, 1e-3 or 1/20, or gives LUR_INVALID_INPUT. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_from_strings(lur_context *ctx, const char *const *values, size_t count,
                                                     lur_numbers **numbers);

/* Makes a list from limbs, in any terms. LUR_INVALID_INPUT for a zero denominator. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_from_limbs(lur_context *ctx, const lur_rational *values, size_t count,
                                                   lur_numbers **numbers);

/* Frees a list. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_free(lur_numbers *numbers);

/* Gives the length of a list. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_count(lur_context *ctx, const lur_numbers *numbers, size_t *count);

/* Lends a number as "p" or "p/q". Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_string(lur_context *ctx, const lur_numbers *numbers, size_t index,
                                               const char **text);

/* Lends a number as limbs. Since 0.1. */
LUR_API lur_status LUR_CALL lur_numbers_limbs(lur_context *ctx, const lur_numbers *numbers, size_t index,
                                              lur_rational *value);

/* ---- Systems ----
 * Whatever makes one gives LUR_INVALID_INPUT for what is not a polynomial system or is too large,
 * and LUR_INCOMPLETE if it is stopped. A text may also have radicals and complex coefficients, and may divide by
 * polynomials. */

/* Reads plain text, msolve's or PHCpack's format, or Ibex's Minibex. The system keeps the bounds and inequalities
 * of its text, and they add up with those of the options. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_parse(lur_context *ctx, const char *text, lur_system **system);

/* Reads strings that each hold whole equations. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_parse_equations(lur_context *ctx, const char *const *equations, size_t count,
                                                       const lur_options *options, lur_system **system);

/* Equates sums of terms to zero. Equation k has the next term_counts[k] terms. Term j is coefficient j
 * times the product of variable i to the power exponents[j * variable_count + i]. Terms may repeat a
 * monomial. names has variable_count strings, or is NULL for x1, x2, ... Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_from_terms(lur_context *ctx, const char *const *names, size_t variable_count,
                                                  const size_t *term_counts, size_t equation_count,
                                                  const uint32_t *exponents, const lur_numbers *coefficients,
                                                  lur_system **system);

/* Equates polynomials in the tensor Bernstein basis to zero. Equation k has the degree degrees[k * variable_count +
 * i] in variable i, and takes the next control coefficients, each at its exact value; the index of the last
 * variable runs fastest. The basis is that of the box from lo to hi, or of the unit cube if both are NULL. The
 * system has its roots everywhere: lur_options_add_bounds keeps those in the box. names may be NULL, as above.
 * Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_from_bernstein(lur_context *ctx, const char *const *names, size_t variable_count,
                                                      const uint32_t *degrees, size_t equation_count,
                                                      const double *control, size_t control_count,
                                                      const lur_numbers *lo, const lur_numbers *hi,
                                                      const lur_options *options, lur_system **system);

/* Reads the bytes of a file in any form, and gives its system. For what lur_representation_json stored,
 * it also gives the representation, after checking that its points are roots; for a text that is NULL.
 * Pass NULL for the one that you do not want: without system, a text is LUR_INVALID_INPUT. Since 0.1. */
LUR_API lur_status LUR_CALL lur_read(lur_context *ctx, const char *bytes, size_t size, const lur_options *options,
                                     lur_system **system, lur_representation **representation);

/* Frees a system. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_free(lur_system *system);

/* Gives the number of variables. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_variable_count(lur_context *ctx, const lur_system *system, size_t *count);

/* Lends the name of a variable. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_variable(lur_context *ctx, const lur_system *system, size_t variable,
                                                const char **name);

/* Gives the number of equations, with the system's own bounds and inequalities, which come last. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_equation_count(lur_context *ctx, const lur_system *system, size_t *count);

/* Lends the polynomial of an equation, scaled to coprime integer coefficients. A system with radicals, complex
 * coefficients or division by a polynomial keeps the form that it was written in. A bound or an inequality is lent
 * whole, as in "0 <= x <= 1". Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_equation(lur_context *ctx, const lur_system *system, size_t equation,
                                                const char **text);

/* Gives the coefficients of that polynomial, and lends its exponents, as lur_system_from_terms
 * takes them. LUR_INVALID_ARGUMENT for a system that keeps its written form or has inequalities. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_terms(lur_context *ctx, const lur_system *system, size_t equation,
                                             const uint32_t **exponents, lur_numbers **coefficients);

/* Lends the system as text, one equation on each line. Since 0.1. */
LUR_API lur_status LUR_CALL lur_system_text(lur_context *ctx, const lur_system *system, const char **text);

/* ---- Families ----
 * A family is a system in which some variables are parameters, prepared for solving at many values. */

/* Makes parameters of some variables of a system. It solves one random member near the typical values, which bear
 * only on speed and may be NULL for all ones. LUR_INVALID_INPUT unless the names are distinct variables and leave
 * one over; LUR_INCOMPLETE if it is stopped. Since 0.1. */
LUR_API lur_status LUR_CALL lur_prepare(lur_context *ctx, const lur_system *system, const char *const *parameters,
                                        size_t count, const lur_numbers *typical, const lur_options *options,
                                        lur_family **family);

/* Frees a family. Since 0.1. */
LUR_API lur_status LUR_CALL lur_family_free(lur_family *family);

/* Gives the member at one value for each parameter, or LUR_INVALID_INPUT. It is a system like any other, and its
 * answers are proved in the same way; lur_solve only finds its roots sooner. The conditions and bounds that it is
 * solved with may name the parameters. Since 0.1. */
LUR_API lur_status LUR_CALL lur_family_at(lur_context *ctx, const lur_family *family, const lur_numbers *values,
                                          const lur_options *options, lur_system **system);

/* The roots of many members. Only the library makes one, and later versions may add fields at the end. */
typedef struct lur_root_array {
    size_t row_count;
    size_t root_count;
    size_t variable_count;
    int32_t is_complex;
    const size_t *offsets; /* row i has the roots from offsets[i] up to offsets[i + 1], the real ones first */
    /* These have an entry for each row. */
    const lur_status *statuses; /* as lur_boxes_status gives it, or LUR_INVALID_INPUT if the row's values are bad */
    const lur_completeness *completeness;
    const char *const *errors; /* empty unless the status is an error */
    /* These have an entry for each root. */
    const size_t *multiplicities; /* 0 where it is not known */
    const int32_t *is_real;
    /* These have a number for each variable of each root, or if is_complex two: the real and the imaginary part. */
    const double *values; /* between lo and hi */
    const double *lo;     /* rounded outward, so the bounds of two close roots may overlap */
    const double *hi;
} lur_root_array;

/* Solves the member for each row of values, and lends all the roots. A row has one double for each parameter, which
 * counts as the number that it holds, and count is the number of doubles in all. Most rows are solved and proved in
 * machine numbers, several at once on each thread. The claims are those of lur_solve, and so are the options, but
 * the boxes are as narrow as doubles allow, or 2^-64, whatever the option bits says. One row's error stays with it,
 * and the call is LUR_OK. LUR_INVALID_INPUT if the rows are not whole, or the options are bad for all. LUR_INCOMPLETE
 * if it is stopped, which still lends the rows that were finished. Since 0.2. */
LUR_API lur_status LUR_CALL lur_family_solve_array(lur_context *ctx, const lur_family *family, const double *values,
                                                   size_t count, const lur_options *options,
                                                   const lur_root_array **roots);

/* Gives the number of a member's variables. Since 0.1. */
LUR_API lur_status LUR_CALL lur_family_variable_count(lur_context *ctx, const lur_family *family, size_t *count);

/* Lends the name of a member's variable. Since 0.1. */
LUR_API lur_status LUR_CALL lur_family_variable(lur_context *ctx, const lur_family *family, size_t variable,
                                                const char **name);

/* Gives the number of parameters. Since 0.1. */
LUR_API lur_status LUR_CALL lur_family_parameter_count(lur_context *ctx, const lur_family *family, size_t *count);

/* Lends the name of a parameter. Since 0.1. */
LUR_API lur_status LUR_CALL lur_family_parameter(lur_context *ctx, const lur_family *family, size_t parameter,
                                                 const char **name);

/* ---- Box sets ----
 * A box set holds roots in disjoint closed boxes: the real ones first, each group sorted by the corners
 * that the boxes had before any refinement. Whatever makes one also gives it, to inspect and to free,
 * with LUR_INCOMPLETE (the roots proved so far, and the regions left) and LUR_POSITIVE_DIMENSIONAL. */

/* Puts each real root, or each root, in its own box. No root at all is LUR_OK. Since 0.1. */
LUR_API lur_status LUR_CALL lur_solve(lur_context *ctx, const lur_system *system, const lur_options *options,
                                      lur_boxes **boxes);

/* Solves each system on one thread, several at once, and fills count statuses and box sets as lur_solve would
 * give them; statuses may be NULL. The threads share the memory budget equally, the timeout is for the whole
 * batch, and progress counts systems. Returns the error of the first system that has no box set, or else of the
 * first that is not LUR_OK: free every box set even then. If a handle or an argument is refused, nothing is
 * solved, and each status is LUR_INVALID_ARGUMENT. Since 0.1. */
LUR_API lur_status LUR_CALL lur_solve_many(lur_context *ctx, const lur_system *const *systems, size_t count,
                                           const lur_options *options, lur_status *statuses, lur_boxes **boxes);

/* Gives the same roots in the same order, each in a box inside its present one. The options bits and
 * relative default to what boxes was made with. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_refine(lur_context *ctx, const lur_boxes *boxes, const lur_options *options,
                                             lur_boxes **refined);

/* Frees a box set. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_free(lur_boxes *boxes);

/* Gives how the solve ended: LUR_OK, LUR_PARTIAL, LUR_INCOMPLETE or LUR_POSITIVE_DIMENSIONAL. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_status(lur_context *ctx, const lur_boxes *boxes, lur_status *status);

/* Gives what backs the answer. A probable one is wrong with a chance of at most 2^error_bound_log2;
 * for any other that is 0. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_completeness(lur_context *ctx, const lur_boxes *boxes,
                                                   lur_completeness *completeness, int64_t *error_bound_log2);

/* Gives the dimension of the complex roots if they are infinitely many, and else 0. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_dimension(lur_context *ctx, const lur_boxes *boxes, size_t *dimension);

/* Lends the reason why an answer is incomplete, or "". Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_reason(lur_context *ctx, const lur_boxes *boxes, const char **text);

/* Lends a text for people on why a solved box set has no root: the equations conflict, their roots are not real, or
 * the bounds and conditions remove them. It is "" for any other box set. The work is bounded, and of the options only
 * the limits count. Since 0.2. */
LUR_API lur_status LUR_CALL lur_boxes_why_empty(lur_context *ctx, const lur_boxes *boxes, const lur_options *options,
                                                const char **text);

/* Gives 1 if all roots were asked for, and 0 if only the real ones. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_is_complex(lur_context *ctx, const lur_boxes *boxes, int32_t *flag);

/* Gives the number of routes that gave the answer. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_method_count(lur_context *ctx, const lur_boxes *boxes, size_t *count);

/* Gives one of those routes; the one asked for is first. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_method(lur_context *ctx, const lur_boxes *boxes, size_t index,
                                             lur_method *method);

/* Gives the number of sides of a box. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_variable_count(lur_context *ctx, const lur_boxes *boxes, size_t *count);

/* Lends the name of a side. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_variable(lur_context *ctx, const lur_boxes *boxes, size_t variable,
                                               const char **name);

/* Gives the number of roots. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_count(lur_context *ctx, const lur_boxes *boxes, size_t *count);

/* Gives 1 if a root is real, and 0 if its box misses the real space. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_is_real(lur_context *ctx, const lur_boxes *boxes, size_t root, int32_t *flag);

/* Gives a root's multiplicity, or 0 where an incomplete answer does not know it. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_multiplicity(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                   size_t *multiplicity);

/* Bounds a coordinate's real part, rounded outward. As doubles, bounds may be infinite or overlap
 * those of another box, where the exact ones do not. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_real_bounds(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                  size_t variable, double *lo, double *hi);

/* Likewise for the imaginary part, which is [0, 0] in a real root. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_imag_bounds(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                  size_t variable, double *lo, double *hi);

/* Lends exact bounds as "p" or "p/q". They are equal where the part was proved to be that rational.
 * Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_bounds_strings(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                     size_t variable, lur_part part, const char **lo,
                                                     const char **hi);

/* Lends exact bounds as limbs. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_bounds_limbs(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                   size_t variable, lur_part part, lur_rational *lo,
                                                   lur_rational *hi);

/* Lends a coordinate for people: its value if it is exact, or else the digits that are proved. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_digits(lur_context *ctx, const lur_boxes *boxes, size_t root, size_t variable,
                                             const char **text);

/* Gives the number of boxes in which an incomplete answer may lack roots. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_undecided_count(lur_context *ctx, const lur_boxes *boxes, size_t *count);

/* Bounds a side of such a region, rounded outward. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_undecided_bounds(lur_context *ctx, const lur_boxes *boxes, size_t region,
                                                       size_t variable, lur_part part, double *lo, double *hi);

/* Lends the exact bounds; an unbounded end is "-inf" or "inf". Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_undecided_strings(lur_context *ctx, const lur_boxes *boxes, size_t region,
                                                        size_t variable, lur_part part, const char **lo,
                                                        const char **hi);

/* Lends the exact bounds; an unbounded end is -1/0 or 1/0. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_undecided_limbs(lur_context *ctx, const lur_boxes *boxes, size_t region,
                                                      size_t variable, lur_part part, lur_rational *lo,
                                                      lur_rational *hi);

/* Gives the number of guesses that the roots were sought near. Since 0.2. */
LUR_API lur_status LUR_CALL lur_boxes_guess_count(lur_context *ctx, const lur_boxes *boxes, size_t *count);

/* Lends what became of a guess. They come in the order in which they were added. Since 0.2. */
LUR_API lur_status LUR_CALL lur_boxes_guess(lur_context *ctx, const lur_boxes *boxes, size_t index,
                                            const lur_guess **guess);

/* Lends the counts of a subdivision by continued fractions, or gives NULL if there was none. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_search(lur_context *ctx, const lur_boxes *boxes, const lur_search **search);

/* Lends the certificate of an answer that LUR_METHOD_SUBDIVISION finished, or gives NULL. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_certificate(lur_context *ctx, const lur_boxes *boxes,
                                                  const lur_certificate **certificate);

/* Gives the number of boxes that lur_options_set_visits asked for. They are real, and each comes before its parts.
 * Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_visited_count(lur_context *ctx, const lur_boxes *boxes, size_t *count);

/* As lur_boxes_undecided_bounds, for a visited box. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_visited_bounds(lur_context *ctx, const lur_boxes *boxes, size_t visit,
                                                     size_t variable, lur_part part, double *lo, double *hi);

/* As lur_boxes_undecided_strings, for a visited box. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_visited_strings(lur_context *ctx, const lur_boxes *boxes, size_t visit,
                                                      size_t variable, lur_part part, const char **lo, const char **hi);

/* As lur_boxes_undecided_limbs, for a visited box. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_visited_limbs(lur_context *ctx, const lur_boxes *boxes, size_t visit,
                                                    size_t variable, lur_part part, lur_rational *lo, lur_rational *hi);

/* Lends a picture, which proves nothing. In the plane of a system with two variables it shows the curves and the
 * real roots; in any other, all roots. LUR_INVALID_INPUT for axes that are not among the variables. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_svg(lur_context *ctx, const lur_boxes *boxes, const lur_options *options,
                                          const char **text);

/* Lends a table for people, with only the digits that the boxes prove. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_text(lur_context *ctx, const lur_boxes *boxes, const char **text);

/* Lends the answer as `lur solve --json` prints it. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_json(lur_context *ctx, const lur_boxes *boxes, const char **text);

/* ---- Questions about a root ----
 * The answers are exact, however wide the box is. Each call gives LUR_INCOMPLETE if it is stopped. */

#define LUR_MAX_TERMS 1048576

/* Gives the signs, -1, 0 or 1, of the parts of an expression at a root. It is written like one side of an equation,
 * or gives LUR_INVALID_INPUT. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_sign(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                           const char *expression, const lur_options *options, int32_t *real,
                                           int32_t *imag);

/* Likewise for a sum of terms, laid out as for lur_system_from_terms. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_sign_of_terms(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                    const uint32_t *exponents, const lur_numbers *coefficients,
                                                    const lur_options *options, int32_t *real, int32_t *imag);

/* Bounds the value of an expression at a root, as narrowly as the options bits and relative ask. exact is four
 * numbers: the ends of the real part, then those of the imaginary part. rounded is NULL, or gets them as four
 * doubles, rounded outward. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_enclose(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                              const char *expression, const lur_options *options, double *rounded,
                                              lur_numbers **exact);

/* Likewise for a sum of terms. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_enclose_terms(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                    const uint32_t *exponents, const lur_numbers *coefficients,
                                                    const lur_options *options, double *rounded, lur_numbers **exact);

/* Gives the signs of the parts of a coordinate minus another, which may belong to another system. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_compare(lur_context *ctx, const lur_boxes *boxes, size_t root, size_t variable,
                                              const lur_boxes *other, size_t other_root, size_t other_variable,
                                              const lur_options *options, int32_t *real, int32_t *imag);

/* Gives a coordinate's minimal polynomial over the rationals: irreducible, primitive, lowest degree first, with a
 * positive leading coefficient. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_minimal_polynomial(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                         size_t variable, const lur_options *options,
                                                         lur_numbers **coefficients);

/* Gives a list that holds a coordinate if it is rational, and is empty if not. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_rational(lur_context *ctx, const lur_boxes *boxes, size_t root, size_t variable,
                                               const lur_options *options, lur_numbers **value);

/* Gives each part of a coordinate rounded to the nearest double, ties to even. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_nearest_double(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                     size_t variable, const lur_options *options, double *real,
                                                     double *imag);

/* Gives up to count terms of a coordinate's regular continued fraction, the floor first, and the value of each
 * start of them. exact is 1 if the coordinate is rational and these are all its terms. LUR_INVALID_INPUT unless the
 * coordinate is real and 1 <= count <= LUR_MAX_TERMS. Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_continued_fraction(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                         size_t variable, size_t count, const lur_options *options,
                                                         int32_t *exact, lur_numbers **terms,
                                                         lur_numbers **convergents);

/* Gives the rational nearest to a coordinate among those whose denominator is at most the limit. limit and best are
 * lists of one number. LUR_INVALID_INPUT unless the coordinate is real and the limit a positive integer.
 * Since 0.1. */
LUR_API lur_status LUR_CALL lur_boxes_best_approximation(lur_context *ctx, const lur_boxes *boxes, size_t root,
                                                         size_t variable, const lur_numbers *limit,
                                                         const lur_options *options, lur_numbers **best);

/* ---- Verification ---- */

/* One thing that an answer says. */
typedef struct lur_claim {
    const char *name;           /* as in the JSON, such as "existence" or "completeness" */
    const char *counterexample; /* for people; empty if it holds */
    int32_t holds;
} lur_claim;

/* Only the library makes one, and later versions may add fields at the end. */
typedef struct lur_verification {
    int32_t confirmed;             /* every claim holds */
    int32_t independent;           /* 0 if the routes may share steps with those of the answer */
    lur_completeness completeness; /* of the roots found again */
    const lur_claim *claims;
    size_t claim_count;
    const lur_method *methods; /* the routes that found the roots again */
    size_t method_count;
    const char *text; /* for people */
    const char *json; /* as `lur verify --json` prints it */
} lur_verification;

/* Checks an answer, as lur_boxes_json wrote it, and lends the findings. It finds the roots again by a route that
 * the answer does not name, or by the method of the options. A wrong answer is LUR_OK, and not confirmed; one that
 * cannot be read is LUR_INVALID_INPUT. Since 0.1. */
LUR_API lur_status LUR_CALL lur_verify(lur_context *ctx, const lur_system *system, const char *bytes, size_t size,
                                       const lur_options *options, const lur_verification **verification);

/* ---- Representations ----
 * LUR: let w_1 = 1, w_(i+1) = w_i s_i and t_i = w_1 x_1 + ... + w_i x_i. The roots of T_i are the values of
 *   t_i. Each root b of T_(i+1) is within w_i d_i of exactly one root a of T_i, in the max-norm, and
 *   x_(i+1) = (b - a) / w_(i+1). The factors are those of T_n, one for each multiplicity.
 * RUR: a linear form t separates the roots. Each multiplicity has a factor T, numerators V_i and a
 *   denominator D, and x_i = V_i(t) / (D T'(t)) at each root t of T.
 * Chains: disjoint triangular systems whose roots are simple, each for roots of one multiplicity.
 * A polynomial is its integer coefficients, lowest degree first. T_i and the factors are squarefree and
 * primitive. A function for one kind gives LUR_INVALID_ARGUMENT for another. */

/* Represents a system's roots. With LUR_INCOMPLETE and LUR_POSITIVE_DIMENSIONAL nothing comes back.
 * LUR_INVALID_INPUT for weights that do not keep the roots apart. Since 0.1. */
LUR_API lur_status LUR_CALL lur_represent(lur_context *ctx, const lur_system *system, lur_kind kind,
                                          const lur_options *options, lur_representation **representation);

/* Likewise from another representation, without elimination. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_convert(lur_context *ctx, const lur_representation *representation,
                                                       lur_kind kind, const lur_options *options,
                                                       lur_representation **converted);

/* Frees a representation. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_free(lur_representation *representation);

/* As lur_solve, without elimination. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_solve(lur_context *ctx, const lur_representation *representation,
                                                     const lur_options *options, lur_boxes **boxes);

/* As lur_solve_many, without elimination. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_solve_many(lur_context *ctx,
                                                          const lur_representation *const *representations,
                                                          size_t count, const lur_options *options,
                                                          lur_status *statuses, lur_boxes **boxes);

/* LUR only. Gives the partial roots: the distinct values that the first variable_count coordinates of the
 * complex roots take, each with the sum of the multiplicities above it. Unless all roots are asked for, it
 * gives those that are real. LUR_INVALID_INPUT unless 1 <= variable_count <= n. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_project(lur_context *ctx, const lur_representation *representation,
                                                       size_t variable_count, const lur_options *options,
                                                       lur_boxes **boxes);

/* LUR only. Gives the roots above one partial root. LUR_INVALID_INPUT unless partial comes from
 * lur_representation_project on this representation. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_fibre(lur_context *ctx, const lur_representation *representation,
                                                     const lur_boxes *partial, size_t root,
                                                     const lur_options *options, lur_boxes **boxes);

/* Gives the kind. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_kind(lur_context *ctx, const lur_representation *representation,
                                                    lur_kind *kind);

/* Gives a new handle to the system. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_system(lur_context *ctx, const lur_representation *representation,
                                                      lur_system **system);

/* Gives what backs the claim that these are exactly the system's roots. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_completeness(lur_context *ctx,
                                                            const lur_representation *representation,
                                                            lur_completeness *completeness);

/* LUR only. Gives T_(variable+1). Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_polynomial(lur_context *ctx, const lur_representation *representation,
                                                          size_t variable, lur_numbers **coefficients);

/* LUR only. Gives s_1, ..., s_(n-1). Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_weights(lur_context *ctx, const lur_representation *representation,
                                                       lur_numbers **weights);

/* LUR only. Gives d_1, ..., d_(n-1). Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_radii(lur_context *ctx, const lur_representation *representation,
                                                     lur_numbers **radii);

/* LUR or RUR. Gives the number of factors. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_factor_count(lur_context *ctx,
                                                            const lur_representation *representation, size_t *count);

/* LUR or RUR. Gives a factor, and the multiplicity of its roots, which rises with the position. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_factor(lur_context *ctx, const lur_representation *representation,
                                                      size_t factor, size_t *multiplicity,
                                                      lur_numbers **coefficients);

/* RUR only. Gives the weight of each variable in t. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_form(lur_context *ctx, const lur_representation *representation,
                                                    lur_numbers **form);

/* RUR only. Gives a factor's V for one variable. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_numerator(lur_context *ctx, const lur_representation *representation,
                                                         size_t factor, size_t variable, lur_numbers **coefficients);

/* RUR only. Gives the D of each factor. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_denominators(lur_context *ctx,
                                                            const lur_representation *representation,
                                                            lur_numbers **denominators);

/* Chains only. Gives the number of chains. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_chain_count(lur_context *ctx, const lur_representation *representation,
                                                           size_t *count);

/* Chains only. Gives a chain, and the multiplicity of its roots, which never falls with the position.
 * Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_chain(lur_context *ctx, const lur_representation *representation,
                                                     size_t chain, size_t *multiplicity, lur_system **system);

/* Chains only. Lends the name of the variable that this equation of each chain brings in. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_chain_variable(lur_context *ctx,
                                                              const lur_representation *representation,
                                                              size_t equation, const char **name);

/* Chains only. Gives two numbers: the count of complex roots without, and with, multiplicities. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_root_counts(lur_context *ctx, const lur_representation *representation,
                                                           lur_numbers **counts);

/* Lends the representation written out for people. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_text(lur_context *ctx, const lur_representation *representation,
                                                    const char **text);

/* Lends the stored form, which lur_read takes. Since 0.1. */
LUR_API lur_status LUR_CALL lur_representation_json(lur_context *ctx, const lur_representation *representation,
                                                    const char **text);

/* ---- Pieces of long work ----
 * Solving and representing do their long work, ranges of paths and batches of primes, in rounds of pieces that do
 * not depend on each other. Pieces and results are bytes, which may go to other machines. No proof trusts a result,
 * and the answer is that of a local run. */

/* Keeps the results of pieces in a directory, and uses those that are there; "" (the default) for none. A call makes
 * it if need be, and gives LUR_INVALID_INPUT if it belongs to another system. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_checkpoint(lur_context *ctx, lur_options *options, const char *directory);

/* Has the pieces of a round done by lur_run_piece, anywhere and in any order, and merges their results. It returns 0
 * to go on or anything else to cancel the call. Pieces that lack a sound result are then done by the call itself.
 * The round is not yours to free, and is stale once this returns. It runs on the terms of a lur_progress_callback. */
typedef int32_t(LUR_CALL *lur_scheduler)(lur_round *round, void *user) LUR_NOEXCEPT;

/* Sets the scheduler; NULL for none. Rounds are sized for so many workers: a call gives LUR_INVALID_INPUT unless
 * they are from 1 to 65536. Since 0.1. */
LUR_API lur_status LUR_CALL lur_options_set_scheduler(lur_context *ctx, lur_options *options, int32_t workers,
                                                      lur_scheduler scheduler, void *user);

/* Gives the number of pieces. Since 0.1. */
LUR_API lur_status LUR_CALL lur_round_piece_count(lur_context *ctx, const lur_round *round, size_t *count);

/* Lends a piece. Since 0.1. */
LUR_API lur_status LUR_CALL lur_round_piece(lur_context *ctx, const lur_round *round, size_t piece, const char **bytes,
                                            size_t *size);

/* Takes a result, from any thread, and ignores a repeated one. LUR_INVALID_INPUT for one that is damaged or belongs
 * elsewhere. Since 0.1. */
LUR_API lur_status LUR_CALL lur_round_merge(lur_context *ctx, lur_round *round, const char *bytes, size_t size);

/* Gives 1 if the call that waits for a round was cancelled or is past its deadline, and else 0. It cannot end before
 * the scheduler returns. Since 0.1. */
LUR_API lur_status LUR_CALL lur_round_is_cancelled(lur_context *ctx, const lur_round *round, int32_t *cancelled);

/* Does one piece, and lends its result. It may be repeated without harm. LUR_INVALID_INPUT for a damaged piece;
 * LUR_INCOMPLETE if it is stopped. Since 0.1. */
LUR_API lur_status LUR_CALL lur_run_piece(lur_context *ctx, const char *bytes, size_t size, const lur_options *options,
                                          const char **result, size_t *result_size);

/* ---- Splines ----
 * Bezier, B-spline and rational curves in the plane and in space, tensor surfaces, lines and rays. Each double is
 * taken at its exact value. A list of parameters has those of the first spline, then those of the next, and the
 * entries of an array that are not needed are 0. A query gives LUR_INVALID_INPUT for mixed dimensions, and
 * LUR_INCOMPLETE without a result if it is stopped. */

/* One parameter of a spline. */
typedef struct lur_axis {
    size_t count;  /* of control points along it */
    size_t degree; /* up to 64; 0 for the one that the knots imply, or without knots one Bezier span */
    /* count + degree + 1 numbers that do not fall, repeated ones written out; the domain runs from number degree to
     * number count. A periodic axis has each control point once, and count + 1 knots that span one period: its point
     * i has the basis function that ends at knot i + 1. With none they are uniform on [0, 1], and clamped unless
     * the axis is periodic. */
    const double *knots;
    size_t knot_count;
    int32_t periodic;
} lur_axis;

/* Where a spline lies. Only the library makes one, and later versions may add fields at the end. */
typedef struct lur_extent {
    size_t dimension;
    size_t parameter_count;
    double domain[2][2]; /* the lowest and the highest value of each parameter, which may be infinite */
    double bounds[3][2]; /* likewise, bounds on each coordinate */
} lur_extent;

typedef int32_t lur_hit_kind;
#define LUR_HIT_CROSSING 0  /* exactly one common point, away from free ends, free edges and poles */
#define LUR_HIT_CONTACT 1   /* any other place: a tangency, a T-junction, a near miss within the tolerance */
#define LUR_HIT_OVERLAP 2   /* coincidence along a stretch or over an area */
#define LUR_HIT_CURVE 3     /* a branch along which two surfaces cross */
#define LUR_HIT_UNDECIDED 4 /* the splines may or may not meet within the bounds */

/* One connected place where splines meet. */
typedef struct lur_hit {
    lur_hit_kind kind;
    int32_t has_ends;  /* it is an overlap along a curve, or an open curve */
    int32_t is_closed; /* it is a curve, or an overlap along one, that returns to its start */
    size_t dimension;
    size_t parameter_count;
    double parameters[6]; /* of a point of the hit */
    double point[3];      /* where that is on the first spline */
    /* The range of each parameter over the hit. At the seam of a closed spline it may run past the end of the
     * domain, and then wraps. */
    double bounds[6][2];
    double ends[2][6]; /* the parameters at both, if it has ends */
} lur_hit;

/* Where a spline comes closest to a point or to another spline. */
typedef struct lur_nearest {
    double lo; /* proved bounds on the least distance */
    double hi;
    int32_t is_undecided; /* the budget or the precision of doubles left them further apart than was asked */
    size_t dimension;
    size_t parameter_count;
    double parameters[4]; /* of a place that is at most hi away, to rounding */
    double point[3];      /* where that is on the first spline */
} lur_nearest;

/* Makes a curve (one axis; or none, for one Bezier span) or a surface (two). points has dimension coordinates for each
 * control point, not multiplied by its weight; the last axis runs fastest. weights has a positive number for each, or
 * is NULL. LUR_INVALID_INPUT, with the cause, for what is not a continuous spline or is too large. Since 0.2. */
LUR_API lur_status LUR_CALL lur_spline_new(lur_context *ctx, size_t dimension, const double *points, size_t point_count,
                                           const double *weights, const lur_axis *axes, size_t axis_count,
                                           lur_spline **spline);

/* Makes the line origin + t direction. LUR_INVALID_INPUT for a zero direction, or what is not finite. Since 0.2. */
LUR_API lur_status LUR_CALL lur_spline_line(lur_context *ctx, size_t dimension, const double *origin,
                                            const double *direction, lur_spline **spline);

/* Likewise, with t from 0. Since 0.2. */
LUR_API lur_status LUR_CALL lur_spline_ray(lur_context *ctx, size_t dimension, const double *origin,
                                           const double *direction, lur_spline **spline);

/* Frees a spline. Since 0.2. */
LUR_API lur_status LUR_CALL lur_spline_free(lur_spline *spline);

/* Lends the dimension, the domain and the bounds. Since 0.2. */
LUR_API lur_status LUR_CALL lur_spline_extent(lur_context *ctx, const lur_spline *spline, const lur_extent **extent);

/* Lends the coordinates of the point at some parameters, to rounding. LUR_INVALID_INPUT outside the domain, except
 * that a periodic axis wraps. Since 0.2. */
LUR_API lur_status LUR_CALL lur_spline_at(lur_context *ctx, const lur_spline *spline, const double *parameters,
                                          size_t parameter_count, const double **point, size_t *dimension);

/* Gives the places where two splines meet, each once, in the order of their parameters. With a tolerance, every pair of
 * points within that distance belongs to a hit, and every hit that is not undecided has a pair proved within twice
 * that. Without one, a curve's tangencies and overlaps are decided exactly.
 * The hits belong to the context. Unlike what is lent, they last until its next call that is to give hits.
 * Since 0.2. */
LUR_API lur_status LUR_CALL lur_intersect(lur_context *ctx, const lur_spline *a, const lur_spline *b,
                                          const lur_options *options, const lur_hit **hits, size_t *count);

/* Likewise for a curve with itself. Each hit has the lower parameter first. Since 0.2. */
LUR_API lur_status LUR_CALL lur_self_intersect(lur_context *ctx, const lur_spline *curve, const lur_options *options,
                                               const lur_hit **hits, size_t *count);

/* Likewise for the points where three surfaces meet. Since 0.2. */
LUR_API lur_status LUR_CALL lur_intersect_three(lur_context *ctx, const lur_spline *a, const lur_spline *b,
                                                const lur_spline *c, const lur_options *options, const lur_hit **hits,
                                                size_t *count);

/* Gives the course of one of the hits that a context holds. It is empty unless two surfaces meet there along a curve.
 * Since 0.2. */
LUR_API lur_status LUR_CALL lur_hit_path(lur_context *ctx, size_t hit, lur_path **path);

/* Frees a path. Since 0.2. */
LUR_API lur_status LUR_CALL lur_path_free(lur_path *path);

/* Lends count rows of 4 parameters. The straight pieces between them stay within the deviation of the curve, in both
 * planes of parameters and in space. For an overlap that is measured at samples, and not proved. A closed curve ends
 * with its first point. LUR_INVALID_INPUT for an empty path, and for a deviation that is not positive or that
 * doubles or the budget do not reach. Since 0.2. */
LUR_API lur_status LUR_CALL lur_path_polyline(lur_context *ctx, const lur_path *path, double deviation,
                                              const lur_options *options, const double **rows, size_t *count);

/* Lends a chain of count boxes that is proved to hold the curve. Each is 8 numbers: the lowest and the highest value
 * of each parameter in turn. Since 0.2. */
LUR_API lur_status LUR_CALL lur_path_tube(lur_context *ctx, const lur_path *path, const double **boxes, size_t *count);

/* Bounds the least distance between two splines, edges and corners included. The bounds differ by at most the
 * tolerance, and without one by little more than rounding. Since 0.2. */
LUR_API lur_status LUR_CALL lur_closest(lur_context *ctx, const lur_spline *a, const lur_spline *b,
                                        const lur_options *options, lur_nearest *nearest);

/* Likewise from a point. Since 0.2. */
LUR_API lur_status LUR_CALL lur_closest_to_point(lur_context *ctx, const lur_spline *spline, const double *point,
                                                 size_t dimension, const lur_options *options, lur_nearest *nearest);

#ifdef __cplusplus
}
#endif

#endif
