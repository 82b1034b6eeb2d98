package main

// #include "mincut.h"
import "C"

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"mincut/gocore"
)

// An argumentError is a misuse of the C interface, as opposed to a fault in the graph.
type argumentError string

func (e argumentError) Error() string { return string(e) }

func argumentErrorf(format string, args ...any) error {
	return argumentError(fmt.Sprintf(format, args...))
}

// respond runs call and turns its error into a status and a message. It catches a panic too, which
// would otherwise end the host process.
func respond(result *C.mincut_result, call func() error) (status C.mincut_status) {
	if result == nil || uint64(result.size) < uint64(unsafe.Sizeof(*result)) {
		return C.MINCUT_BAD_ARGUMENT
	}
	result.fault_u, result.fault_v, result.bytes_needed, result.message[0] = -1, -1, 0, 0
	defer func() {
		if p := recover(); p != nil {
			status = describe(fmt.Errorf("panic: %v", p), result)
		}
	}()
	if err := call(); err != nil {
		return describe(err, result)
	}
	return C.MINCUT_OK
}

var faultStatus = map[gocore.Fault]C.mincut_status{
	gocore.Malformed:  C.MINCUT_BAD_GRAPH,
	gocore.BadWeight:  C.MINCUT_BAD_WEIGHT,
	gocore.Asymmetric: C.MINCUT_ASYMMETRIC,
	gocore.Overflow:   C.MINCUT_OVERFLOW,
	gocore.Adjacent:   C.MINCUT_ADJACENT,
}

// describe fills in the failure fields of result and returns the status that fits err.
func describe(err error, result *C.mincut_result) C.mincut_status {
	setMessage(result, err.Error())
	var (
		graphErr    *gocore.GraphError
		memoryErr   *gocore.MemoryError
		tooManyErr  *gocore.TooManyError
		argumentErr argumentError
	)
	switch {
	case errors.As(err, &graphErr):
		result.fault_u, result.fault_v = C.int64_t(graphErr.U), C.int64_t(graphErr.V)
		if status, known := faultStatus[graphErr.Fault]; known {
			return status
		}
		return C.MINCUT_BAD_GRAPH
	case errors.As(err, &memoryErr):
		result.bytes_needed = C.int64_t(memoryErr.Bytes)
		return C.MINCUT_NO_MEMORY
	case errors.As(err, &tooManyErr):
		return C.MINCUT_TOO_MANY
	case errors.As(err, &argumentErr), errors.Is(err, gocore.ErrOption):
		return C.MINCUT_BAD_ARGUMENT
	case errors.Is(err, context.Canceled), errors.Is(err, gocore.ErrUndecided):
		return C.MINCUT_CANCELLED
	}
	return C.MINCUT_INTERNAL
}

func setMessage(result *C.mincut_result, text string) {
	buffer := unsafe.Slice((*byte)(unsafe.Pointer(&result.message[0])), len(result.message))
	text = strings.ToValidUTF8(text[:min(len(text), len(buffer)-1)], "") // the cut may split a character
	buffer[copy(buffer, text)] = 0
}
