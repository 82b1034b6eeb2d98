// Go's syscall package raises the soft limit on open files as it starts, and the host's children would inherit that.
// On macOS it does so through the C library's setrlimit, which nothing else here calls. So this library has a setrlimit
// of its own, which does nothing. The linker binds Go's call to it, and hides it from the host.

package main

/*
__attribute__((visibility("hidden"))) int keep_limit(int resource, const void *limit) __asm__("_setrlimit");

int keep_limit(int resource, const void *limit) { return 0; }
*/
import "C"
