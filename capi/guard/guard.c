#include "guard.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>

static int forked;
static sem_t started;

/* What the host had before the runtime started. */
static struct {
    lur_guard_float_state floats;
    sigset_t mask;
    struct sigaction broken_pipe;
    struct rlimit open_files;
} host;

int lur_guard_forked(void) { return forked; }

static void mark_child(void) { forked = 1; }

/* A thread inherits its creator's floating-point mode and signal mask, and all of Go's threads
 * descend from the one that its constructor starts, or from a guarded call. So that constructor is
 * put between before_runtime and after_runtime. The linker runs numbered sections first, and then
 * the others in link order, where Go's object leads. */
static void before_runtime(void) {
    pthread_atfork(NULL, NULL, mark_child);
    sem_init(&started, 0, 0);
    getrlimit(RLIMIT_NOFILE, &host.open_files);
    sigaction(SIGPIPE, NULL, &host.broken_pipe);
    /* Go's threads must not take a signal that the host blocks later, to wait for it. */
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host.mask);
    host.floats = lur_guard_enter();
}

__attribute__((used, section(".init_array.65535"))) static void (*run_before_runtime)(void) = before_runtime;

/* Go's package syscall sets the soft limit to one below the hard one. Any other value is the host's. */
void lur_guard_started(void) {
    struct rlimit now;
    if (getrlimit(RLIMIT_NOFILE, &now) == 0 && now.rlim_max == host.open_files.rlim_max && now.rlim_cur == now.rlim_max - 1)
        setrlimit(RLIMIT_NOFILE, &host.open_files);
    sem_post(&started);
}

/* The runtime starts on a thread of its own, and the host must not go on before the limit is back.
 * The wait has an end, in case that thread needs a lock which dlopen holds. */
static void await_runtime(void) {
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    end.tv_sec += 5;
    while (sem_timedwait(&started, &end) != 0 && errno == EINTR) continue;
}

/* Go needs SIGPIPE only for its own writes to standard output and error, and the library makes none.
 * A handler gains SA_ONSTACK, as Go gives it to all the others: it may run during a call.
 * Returns whether Go had taken the signal. */
static int restore_broken_pipe(void) {
    struct sigaction found;
    if (host.broken_pipe.sa_handler != SIG_DFL && host.broken_pipe.sa_handler != SIG_IGN) host.broken_pipe.sa_flags |= SA_ONSTACK;
    sigaction(SIGPIPE, &host.broken_pipe, &found);
    return found.sa_handler != host.broken_pipe.sa_handler;
}

__attribute__((constructor)) static void after_runtime(void) {
    int host_errno = errno;
    /* A program in Go, such as a test, starts its runtime only after the constructors. */
    int is_starting = restore_broken_pipe();
    lur_guard_leave(host.floats);
    pthread_sigmask(SIG_SETMASK, &host.mask, NULL);
    if (is_starting) await_runtime();
    errno = host_errno;
}
