// A side's weight is a difference of sums over subtrees, which in floats would lose a small side beside a large one. So all
// weights become fixed-point numbers of 128 bits, whose sums are exact, and only a result is rounded.

package allcuts

import (
	"math"
	"math/bits"

	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
)

// aboveAllSums is a whole amount that no sum of weights reaches.
const aboveAllSums = 1 << 62

// An amount is whole + fraction / 2^64.
type amount struct {
	whole    int64
	fraction uint64
}

func (a amount) plus(b amount) amount {
	fraction, carry := bits.Add64(a.fraction, b.fraction, 0)
	return amount{a.whole + b.whole + int64(carry), fraction}
}

func (a amount) minus(b amount) amount {
	fraction, borrow := bits.Sub64(a.fraction, b.fraction, 0)
	return amount{a.whole - b.whole - int64(borrow), fraction}
}

func (a amount) negated() amount { return amount{}.minus(a) }

func (a amount) half() amount { return amount{a.whole >> 1, a.fraction>>1 | uint64(a.whole)<<63} }

func (a amount) isBelow(b amount) bool { return a.minus(b).whole < 0 }

// times also tells whether the product could be reached without passing all sums of weights on the way.
func (a amount) times(count int) (product amount, fits bool) {
	for ; count > 0 && product.whole < aboveAllSums; count-- {
		product = product.plus(a)
	}
	return product, count == 0
}

func lesser(a, b amount) amount {
	if a.isBelow(b) {
		return a
	}
	return b
}

func greater(a, b amount) amount {
	if a.isBelow(b) {
		return b
	}
	return a
}

// A key is an amount as it will be reported, in a form that sorts: an integer, or the bits of a float before its scale is undone.
type key = uint64

// A scale turns weights into amounts. A float is first multiplied by 2^shift.
type scale struct {
	hasFloats bool
	shift     int
}

// floatScale returns the scale at which that many weights, none above the heaviest, add up to less than 2^59.
func floatScale(heaviest float64, count int) scale {
	_, exponent := math.Frexp(heaviest)
	return scale{true, 59 - exponent - bits.Len(uint(count))}
}

// of takes an integer, or the bits of a float.
func (s scale) of(weight uint64) amount {
	if !s.hasFloats {
		return amount{whole: int64(weight)}
	}
	scaled := math.Ldexp(math.Float64frombits(weight), s.shift)
	whole := int64(scaled)
	return amount{whole, uint64((scaled - float64(whole)) * (1 << 64))}
}

// key takes an amount that is not negative.
func (s scale) key(a amount) key {
	if !s.hasFloats {
		return key(a.whole)
	}
	return roundedBits(a)
}

// roundedBits returns those of the nearest float.
func roundedBits(a amount) uint64 {
	// The leading 64 bits are converted. Any bit after them shows in the last, so that a tie is one only if it is exact.
	width := bits.Len64(uint64(a.whole))
	leading := uint64(a.whole)<<(64-width) | a.fraction>>width | uint64(run.Bit(a.fraction<<(64-width) != 0))
	power := math.Float64frombits(uint64(1023+width-64) << 52) // 2^(width-64)
	return math.Float64bits(float64(leading) * power)
}

// threshold returns the least key that reaches the value. A float that ties with it but for rounding does.
func (s scale) threshold(value run.Value) key {
	if !s.hasFloats {
		return key(value.Int)
	}
	if value.Float == 0 {
		return 0
	}
	return max(1, math.Float64bits(math.Ldexp(fixedpoint.Untied(value.Float), s.shift)))
}

// wholeAbove returns a whole amount that reaches the key, or that no sum of weights does.
func (s scale) wholeAbove(k key) int64 {
	if !s.hasFloats {
		return int64(min(k, aboveAllSums))
	}
	return int64(math.Ceil(min(math.Float64frombits(k), aboveAllSums)))
}

func (s scale) value(k key) run.Value {
	if !s.hasFloats {
		return run.IntegerValue(int64(k))
	}
	return run.Value{Float: math.Ldexp(math.Float64frombits(k), -s.shift)}
}
