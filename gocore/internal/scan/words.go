// The shortcuts for ordinary text, which read eight bytes at a time. A mask has the top bit of each
// byte that it marks. Each shortcut gives up on what it does not know, and leaves that to the loops in scan.go.

package scan

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	ones = 0x0101010101010101
	tops = 0x80 * ones
)

// above marks the bytes that exceed limit, which is below 128. The sum carries into the top bit of just those bytes
// whose other seven bits do.
func above(word, limit uint64) uint64 { return (word&^tops + (0x7f-limit)*ones | word) & tops }

// between marks the bytes from low to high.
func between(word, low, high uint64) uint64 { return above(word, low-1) &^ above(word, high) }

// following marks the bytes that come after a marked one. earlier is the mask of the word before.
func following(mask, earlier uint64) uint64 { return mask<<8 | earlier>>56 }

// decimal returns the number whose digits, from 0 to 9, are the first bytes of a word. It moves them to the end, and
// joins neighbouring digits, then pairs, then fours, by one multiplication each.
func decimal(word uint64, length int) int64 {
	word <<= (64 - 8*length) & 63
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return int64(word * (10000<<32 + 1) >> 32)
}

// countAtOnce counts a chunk without finding its lines, unless comments or blank lines make them matter.
func (s *Syntax) countAtOnce(data []byte) (size Size, ok bool) {
	if data[len(data)-1] != '\n' || s.Trailing != 0 && bytes.IndexByte(data, s.Trailing) >= 0 {
		return size, false
	}
	for i := range len(s.Comments) {
		if bytes.IndexByte(data, s.Comments[i]) >= 0 {
			return size, false
		}
	}
	var lastNonBlanks, lastFeeds, blankStarts uint64 = 0, tops, 0
	for i := 0; i < len(data); i += 8 {
		var word uint64
		inData := uint64(tops)
		if i+8 <= len(data) {
			word = binary.LittleEndian.Uint64(data[i:])
		} else {
			var last [8]byte
			inData >>= 8 * (8 - copy(last[:], data[i:]))
			word = binary.LittleEndian.Uint64(last[:])
		}
		blanks := between(word, '\t', '\r') | between(word, ' ', ' ')
		nonBlanks, feeds := inData&^blanks, between(word, '\n', '\n')
		size.Fields += bits.OnesCount64(nonBlanks &^ following(nonBlanks, lastNonBlanks))
		blankStarts |= blanks & following(feeds, lastFeeds)
		lastNonBlanks, lastFeeds = nonBlanks, feeds
	}
	size.Lines = bytes.Count(data, []byte{'\n'})
	if s.Delimiter != 0 {
		size.Fields = size.Lines + bytes.Count(data, []byte{s.Delimiter})
	}
	return size, s.Delimiter == 0 || blankStarts == 0
}

// plainLines converts lines for as long as they hold only plain integers, one separator apart. It
// moves at past them and returns the rest of data.
func plainLines(data []byte, separator, other byte, at *Size, widths, values []int64, kinds []Kind) []byte {
	lineStart, field := 0, at.Fields
	for i := 0; i+8 <= len(data); {
		word := binary.LittleEndian.Uint64(data[i:]) ^ '0'*ones // a digit becomes its value, and any other byte more
		length := bits.TrailingZeros64(above(word, 9)) / 8
		if length == 0 || length > 1 && byte(word) == 0 {
			break
		}
		value, end := decimal(word, length), i+length
		if length == 8 {
			var plain bool
			value, end, plain = digits(data, i)
			if !plain || end == len(data) {
				break
			}
		}
		values[field], kinds[field] = value, Plain
		field++
		i = end + 1
		next := data[end]
		if next == '\r' && i < len(data) && data[i] == '\n' && separator != '\r' {
			next, i = '\n', i+1
		}
		if next == '\n' {
			widths[at.Lines] = int64(field - at.Fields)
			at.Lines, at.Fields, lineStart = at.Lines+1, field, i
		} else if next != separator && next != other {
			break
		}
	}
	return data[lineStart:]
}
