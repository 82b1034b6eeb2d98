// Go's syscall package raises the soft limit on open files as it starts, and the host's children would inherit that.
// The runtime starts on a thread of its own, so a limit that is merely put back later could be seen, or could overwrite
// one that the host has set since. Loading therefore has three steps:
//
//  1. A constructor with a priority, which runs before Go's, saves the limit.
//  2. This package's init, which runs after that of syscall, puts it back.
//  3. A constructor that the linker places after Go's waits for that, and only then does the host go on.

package main

/*
#include <errno.h>
#include <semaphore.h>
#include <sys/resource.h>
#include <time.h>

static struct rlimit saved;
static sem_t restored;

__attribute__((constructor(101))) static void save_file_limit(void) {
	getrlimit(RLIMIT_NOFILE, &saved);
	sem_init(&restored, 0, 0);
}

// Go sets the soft limit to one below the hard one. Any other change is the host's.
static void restore_file_limit(void) {
	struct rlimit now;
	if (getrlimit(RLIMIT_NOFILE, &now) == 0 && now.rlim_max == saved.rlim_max && now.rlim_cur == now.rlim_max - 1) {
		setrlimit(RLIMIT_NOFILE, &saved);
	}
	sem_post(&restored);
}

// The wait has an end, because Go cannot always start during it: not in this package's test program, and not under a
// loader that holds a lock which new threads need.
__attribute__((constructor)) static void await_file_limit(void) {
	struct timespec deadline;
	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += 2;
	while (sem_timedwait(&restored, &deadline) != 0 && errno == EINTR) {
	}
}
*/
import "C"

func init() { C.restore_file_limit() }
