package scan

// The shortcuts for ordinary text, which read eight bytes at a time. A mask has the top bit of each
// byte that it marks.

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	ones = 0x0101010101010101
	tops = 0x80 * ones
)

// above marks the bytes that exceed limit, which is below 128.
func above(word, limit uint64) uint64 { return (word&^tops + (0x7f-limit)*ones | word) & tops }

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
	var afterSolid, afterFeed, blankStarts uint64 = 0, 0x80, 0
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
		blanks := above(word, '\t'-1)&^above(word, '\r') | above(word, ' '-1)&^above(word, ' ')
		solids, feeds := inData&^blanks, above(word, '\n'-1)&^above(word, '\n')
		size.Fields += bits.OnesCount64(solids &^ (solids<<8 | afterSolid))
		blankStarts |= blanks & (feeds<<8 | afterFeed)
		afterSolid, afterFeed = solids>>56, feeds>>56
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
		word := binary.LittleEndian.Uint64(data[i:]) ^ '0'*ones
		length := bits.TrailingZeros64(above(word, 9)) / 8
		if length == 0 || length > 1 && byte(word) == 0 {
			break
		}
		// Neighbouring digits, then pairs, then fours are joined by one multiplication each.
		word <<= (64 - 8*length) & 63
		word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		value, end := int64(word*(10000<<32+1)>>32), i+length
		if length == 8 {
			var plain bool
			if value, end, plain = digits(data, i); !plain || end == len(data) {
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
