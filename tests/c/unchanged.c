/* Checks that loading and calling the library leave the process as it was.
 * Given a path it loads that library, and otherwise it is linked with one. $PIPE says what SIGPIPE does. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <lur.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "unchanged: failed: %s\n", #condition), exit(1)))

#ifdef LINKED
#define CALL(name) name
#else
static void *library;
#define CALL(name) ((__typeof__(&name))dlsym(library, #name))
#endif

enum { descriptors = 64 };

typedef struct {
    struct rlimit limits[RLIM_NLIMITS];
    struct sigaction actions[NSIG];
    sigset_t mask;
    stack_t stack;
    int flags[descriptors];
} state;

static state expected;

static void read_state(state *s) {
    memset(s, 0, sizeof *s);
    for (int i = 0; i < RLIM_NLIMITS; i++) getrlimit(i, &s->limits[i]);
    for (int i = 1; i < NSIG; i++) sigaction(i, NULL, &s->actions[i]);
    for (int i = 0; i < descriptors; i++) s->flags[i] = fcntl(i, F_GETFD);
    sigprocmask(SIG_SETMASK, NULL, &s->mask);
    sigaltstack(NULL, &s->stack);
}

static void check_state(int has_called) {
    static state now;
    read_state(&now);
    CHECK(memcmp(now.limits, expected.limits, sizeof now.limits) == 0);
    for (int i = 1; i < NSIG; i++) {
        int is_gos = i == SIGSEGV || i == SIGBUS || i == SIGFPE || i == SIGURG;
        CHECK(is_gos || now.actions[i].sa_handler == expected.actions[i].sa_handler);
        CHECK(sigismember(&now.mask, i) == sigismember(&expected.mask, i));
    }
    CHECK(has_called || now.stack.ss_flags == expected.stack.ss_flags);
    for (int i = 0; i < descriptors; i++) CHECK(now.flags[i] == expected.flags[i] || (expected.flags[i] == -1 && now.flags[i] == FD_CLOEXEC));
}

static void limit_open_files(rlim_t count) {
    expected.limits[RLIMIT_NOFILE].rlim_cur = count;
    CHECK(setrlimit(RLIMIT_NOFILE, &expected.limits[RLIMIT_NOFILE]) == 0);
}

static void block(int number) {
    sigaddset(&expected.mask, number);
    sigprocmask(SIG_SETMASK, &expected.mask, NULL);
}

static void handle(int number) { (void)number; }

static void prepare(int count, char **arguments, char **environment) {
    (void)count, (void)arguments;
    signal(SIGPIPE, SIG_DFL);
    for (; *environment; environment++) {
        if (strcmp(*environment, "PIPE=ignored") == 0) signal(SIGPIPE, SIG_IGN);
        if (strcmp(*environment, "PIPE=caught") == 0) signal(SIGPIPE, handle);
    }
    read_state(&expected);
    limit_open_files(100);
    block(SIGUSR2);
}

/* Runs before any constructor. */
__attribute__((used, section(".preinit_array"))) static void (*earliest)(int, char **, char **) = prepare;

static void solve(void) {
    lur_context *ctx = CALL(lur_context_new)();
    lur_system *system;
    lur_boxes *boxes;
    CHECK(CALL(lur_system_parse)(ctx, "x^5 + y^3 = 7x*y + 1, y^5 - x^2*y = 3x - 2", &system) == LUR_OK);
    CHECK(CALL(lur_solve)(ctx, system, NULL, &boxes) == LUR_OK);
}

int main(int count, char **arguments) {
    (void)count, (void)arguments;
#ifndef LINKED
    CHECK(count == 2 && (library = dlopen(arguments[1], RTLD_NOW)));
#endif
    check_state(0);
    CHECK(system("test $(ulimit -n) = 100") == 0);

    /* What the host sets right after loading stays. */
    limit_open_files(200);
    expected.actions[SIGPIPE].sa_handler = SIG_IGN;
    signal(SIGPIPE, SIG_IGN);
    block(SIGTERM);
    solve();
    check_state(1);

    /* A thread of Go's that took this signal would end the process. */
    int number;
    CHECK(kill(getpid(), SIGTERM) == 0 && sigwait(&expected.mask, &number) == 0 && number == SIGTERM);
    return 0;
}
