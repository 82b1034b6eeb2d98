/* Times VieCut's solver inside CHSZLabLib, without the binding's copy of the graph.
 *
 * The binding silences the solver with dup2 just before it starts, and undoes that just after it ends.
 * Preloaded, this library stands in for dup2, so the longest gap between two calls is the solve. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <time.h>

static double last_call, longest_gap;

int dup2(int from, int to) {
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = clock.tv_sec + 1e-9 * clock.tv_nsec;
    if (last_call > 0 && now - last_call > longest_gap) longest_gap = now - last_call;
    last_call = now;
    return ((int (*)(int, int))dlsym(RTLD_NEXT, "dup2"))(from, to);
}

/* Returns the longest gap in seconds, or 0 if there was none, and starts afresh. */
double take_longest_gap(void) {
    double gap = longest_gap;
    last_call = longest_gap = 0;
    return gap;
}
