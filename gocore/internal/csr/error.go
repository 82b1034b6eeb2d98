package csr

import "fmt"

// Fault classifies an Error.
type Fault int

const (
	Malformed Fault = iota
	BadWeight
	Asymmetric
	Overflow
	Adjacent
)

// Error describes input that is not an undirected graph with non-negative weights.
type Error struct {
	Fault   Fault
	U, V    int64 // the entry to blame, or -1
	Message string
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an Error that blames no single entry.
func Errorf(fault Fault, format string, args ...any) *Error {
	return EntryErrorf(fault, -1, -1, format, args...)
}

// EntryErrorf returns an Error that blames the entry (u, v).
func EntryErrorf(fault Fault, u, v int64, format string, args ...any) *Error {
	return &Error{fault, u, v, fmt.Sprintf(format, args...)}
}
