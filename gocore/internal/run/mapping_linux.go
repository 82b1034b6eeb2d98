package run

import "golang.org/x/sys/unix"

// adviseHugePages makes the first touch of a block several times cheaper.
func adviseHugePages(block []byte) {
	_ = unix.Madvise(block, unix.MADV_HUGEPAGE) // only a hint
}

// runtimeRoom is the address space that Go takes when its heap grows, and a thread's stack.
const runtimeRoom = (64 + 8) << 20

// checkRuntimeRoom returns an error if RLIMIT_AS leaves too little for Go itself, which would end the process.
func checkRuntimeRoom() error {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil || limit.Cur == unix.RLIM_INFINITY {
		return nil
	}
	trial, err := unix.Mmap(-1, 0, runtimeRoom, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		return err
	}
	return unix.Munmap(trial)
}
