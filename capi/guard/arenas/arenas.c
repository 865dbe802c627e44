#include <stdio.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

static const rlim_t runtime_bytes = (rlim_t)1280 << 20; /* what Go reserves when it starts */
static const rlim_t thread_bytes = (rlim_t)72 << 20;    /* a stack and an arena */

static rlim_t address_space_in_use(void) {
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "re");
    if (!file) return 0;
    if (fscanf(file, "%lu", &pages) != 1) pages = 0;
    fclose(file);
    return (rlim_t)pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

/* glibc reserves an arena of 64 MiB for each new thread, as long as one fits. Go's threads never use
 * theirs, and Go aborts if nothing is left for its heap or its next thread. So where they would take
 * half of the room under RLIMIT_AS, new threads share the arenas that exist. */
static void share_arenas(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY || getenv("MALLOC_ARENA_MAX")) return;
    rlim_t threads = (rlim_t)sysconf(_SC_NPROCESSORS_ONLN) + 6;
    if (limit.rlim_cur < address_space_in_use() + runtime_bytes + 2 * threads * thread_bytes) mallopt(M_ARENA_MAX, 1);
}

/* A numbered section runs before Go's constructor. */
__attribute__((used, section(".init_array.65535"))) static void (*run_share_arenas)(void) = share_arenas;
#endif
