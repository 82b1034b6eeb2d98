package gocore

import (
	"errors"

	"mincut/gocore/internal/allcuts"
	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// ErrOption is wrapped by the error for an option that is out of range or fits no other.
var ErrOption = errors.New("invalid option")

// ErrUndecided ends a search under a cutoff whose time ran out before it found a lighter cut, or proved that there is
// none. To return the cutoff would pass for that proof.
var ErrUndecided = errors.New("the time ran out before a cut below the cutoff was found or ruled out")

// GraphError says what is wrong with the input, and at which entry if one is to blame.
type GraphError = csr.Error

// Fault classifies a [GraphError].
type Fault = csr.Fault

// The faults.
const (
	Malformed  = csr.Malformed  // too few or too many vertices, bad offsets, an index out of range
	BadWeight  = csr.BadWeight  // negative or NaN
	Asymmetric = csr.Asymmetric // entry (U, V) differs from entry (V, U)
	Overflow   = csr.Overflow   // the weights add up to more than the solver can hold
	Adjacent   = csr.Adjacent   // the edge (U, V) joins two terminals that vertices were to separate
)

// MemoryError reports an allocation that the system refused.
type MemoryError = run.MemoryError

// TooManyError reports that a list of all cuts would be longer than its Limit.
type TooManyError = allcuts.TooManyError

// PanicError reports a panic or a memory fault in a goroutine of the solve.
type PanicError = run.PanicError
