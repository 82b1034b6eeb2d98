// One field becomes a number. The result is always that of strconv, so a float is correctly rounded, but hexadecimal
// and grouped digits count as words. The usual decimals, with a point and no exponent, take a quicker way.

package scan

import (
	"bytes"
	"errors"
	"math"
	"math/bits"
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
	if value, ok := plainDecimal(field); ok {
		return int64(math.Float64bits(value)), Real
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

// plainDecimal converts up to 19 digits with a point among them, several times as fast as strconv and to
// the same float. It divides the digits by a power of ten to 63 or 64 bits; the lowest also records a
// remainder, so that converting the quotient rounds as converting the true value would.
func plainDecimal(field []byte) (value float64, ok bool) {
	point := leadingDigits(field)
	if len(field) > 20 || point == 0 || point >= len(field)-1 || field[point] != '.' {
		return 0, false
	}
	var digits, power uint64 = 0, 1
	for _, b := range field[:point] {
		digits = digits*10 + uint64(b-'0')
	}
	for _, b := range field[point+1:] {
		if b-'0' > 9 {
			return 0, false
		}
		digits, power = digits*10+uint64(b-'0'), power*10
	}
	if digits < 1<<53 {
		return float64(digits) / float64(power), true // both are exact
	}
	up, down := bits.LeadingZeros64(digits), bits.LeadingZeros64(power)
	dividend, divisor := digits<<up, power<<down                          // both have their top bit set
	quotient, remainder := bits.Div64(dividend>>1, dividend<<63, divisor) // dividend * 2^63 / divisor
	return float64(quotient|min(remainder, 1)) * powerOfTwo(down-up-63), true
}

// powerOfTwo is math.Ldexp(1, exponent) in the normal range. It writes the float's exponent field.
func powerOfTwo(exponent int) float64 { return math.Float64frombits(uint64(1023+exponent) << 52) }

func leadingDigits(text []byte) (count int) {
	for count < len(text) && text[count]-'0' <= 9 {
		count++
	}
	return count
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
	return bytes.IndexByte(field, '_') >= 0 || len(field) > 2 && (isX(field[1]) || isX(field[2]))
}

func isX(b byte) bool { return b == 'x' || b == 'X' }
