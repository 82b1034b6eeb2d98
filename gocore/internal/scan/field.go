package scan

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"unsafe"
)

// Kind says how a field is written, and so what its value holds.
type Kind uint8

// The kinds, each less strict than the one before.
const (
	Plain   Kind = iota // an int64 with neither a sign nor a leading zero
	Integer             // any other int64
	Real                // the bits of a float64, which may be inf or nan
	Huge                // too large for its type: the bits of the nearest float64
	Word                // no number: the byte if there is just one, and otherwise 0
)

// safeDigits is how many digits cannot overflow an int64.
const safeDigits = 18

func convert(field []byte) (int64, Kind) {
	if len(field) == 0 {
		return 0, Word
	}
	if len(field) == 1 && field[0]-'0' > 9 {
		return int64(field[0]), Word
	}
	text := unsafe.String(&field[0], len(field))
	kind := Real
	if isInteger(field) {
		value, err := strconv.ParseInt(text, 10, 64)
		switch {
		case err != nil:
			kind = Huge
		case field[0] > '0' || len(field) == 1: // both signs sort before the digits
			return value, Plain
		default:
			return value, Integer
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax), hasGoSyntax(field):
		return 0, Word
	case err != nil:
		kind = Huge
	}
	return int64(math.Float64bits(value)), kind
}

func isInteger(field []byte) bool {
	if field[0] == '+' || field[0] == '-' {
		field = field[1:]
	}
	for _, b := range field {
		if b-'0' > 9 {
			return false
		}
	}
	return len(field) > 0
}

// hasGoSyntax spots what strconv takes and no graph format has: hexadecimal and grouped digits.
func hasGoSyntax(field []byte) bool {
	return bytes.IndexByte(field, '_') >= 0 || len(field) > 2 && (field[1]|0x20 == 'x' || field[2]|0x20 == 'x')
}
