// Package scan turns lines of text into numbers, for formats such as METIS. It knows no file format.
//
// The text is cut into chunks at line ends. One parallel pass counts each chunk's lines and fields,
// which tells every chunk where its output begins, and a second converts the fields.
package scan

import (
	"bytes"
	"strings"

	"mincut/gocore/internal/run"
)

// Syntax says how lines divide into fields. A line ends in a line feed or with the text.
type Syntax struct {
	// Delimiter separates fields, which lose the blanks around them. If it is 0, runs of blanks do.
	Delimiter byte
	// Comments are the bytes that make a line a comment when they come first, blanks aside.
	Comments string
	// Trailing, unless it is 0, starts a comment anywhere in a line.
	Trailing byte
}

// Comment is the width of a line that is all comment.
const Comment = -1

// Size counts lines and fields.
type Size struct{ Lines, Fields int }

// Text is a text that has been counted.
type Text struct {
	Size
	syntax Syntax
	chunks []chunk
	work   int64
}

type chunk struct {
	data   []byte
	before Size
}

// nonBlank is 0 for a blank and 1 for any other byte.
var nonBlank = func() (table [256]uint8) {
	for b := range table {
		if strings.IndexByte(" \t\r\v\f", byte(b)) < 0 {
			table[b] = 1
		}
	}
	return table
}()

// Count makes the first pass.
func Count(job *run.Job, data []byte, syntax Syntax) *Text {
	t := &Text{syntax: syntax, work: int64(len(data))}
	for len(data) > 0 {
		job.Poll()
		end := min(len(data), int(job.Tuning.ArcsPerTask)) - 1
		_, rest := cut(data[end:], '\n')
		t.chunks = append(t.chunks, chunk{data: data[:len(data)-len(rest)]})
		data = rest
	}
	sizes := run.Alloc[Size](job, len(t.chunks))
	job.Each(job.Workers(t.work), len(t.chunks), func(_, task int) {
		if size, ok := syntax.countAtOnce(t.chunks[task].data); ok {
			sizes[task] = size
			return
		}
		var size Size
		for rest := t.chunks[task].data; len(rest) > 0; size.Lines++ {
			var line []byte
			line, _, rest = syntax.nextLine(rest)
			size.Fields += syntax.width(line)
		}
		sizes[task] = size
	})
	for i, size := range sizes {
		t.chunks[i].before = t.Size
		t.Lines += size.Lines
		t.Fields += size.Fields
	}
	return t
}

// Fill writes each line's number of fields, and each field's value and kind.
func (t *Text) Fill(job *run.Job, widths, values []int64, kinds []Kind) {
	separator, other := byte(' '), byte('\t')
	if t.syntax.Delimiter != 0 {
		separator, other = t.syntax.Delimiter, t.syntax.Delimiter
	}
	separates := t.syntax.Trailing != separator && t.syntax.Trailing != other
	job.Each(job.Workers(t.work), len(t.chunks), func(_, task int) {
		at := t.chunks[task].before
		for rest := t.chunks[task].data; len(rest) > 0; at.Lines++ {
			if separates {
				rest = plainLines(rest, separator, other, &at, widths, values, kinds)
				if len(rest) == 0 {
					break
				}
			}
			line, isComment, after := t.syntax.nextLine(rest)
			rest = after
			width := 0
			if t.syntax.Delimiter == 0 {
				width = splitAtBlanks(job, line, values[at.Fields:], kinds[at.Fields:])
			} else if len(line) > 0 {
				width = splitAt(job, t.syntax.Delimiter, line, values[at.Fields:], kinds[at.Fields:])
			}
			at.Fields += width
			if isComment {
				width = Comment
			}
			widths[at.Lines] = int64(width)
		}
	})
}

func cut(data []byte, separator byte) (before, after []byte) {
	if i := bytes.IndexByte(data, separator); i >= 0 {
		return data[:i], data[i+1:]
	}
	return data, nil
}

// nextLine returns the first line without its comment, and nothing for a blank one.
func (s *Syntax) nextLine(data []byte) (line []byte, isComment bool, rest []byte) {
	line, rest = cut(data, '\n')
	for _, b := range line {
		if nonBlank[b] == 0 {
			continue
		}
		if b-'0' > 9 && strings.IndexByte(s.Comments, b) >= 0 {
			return nil, true, rest
		}
		if s.Trailing != 0 {
			line, _ = cut(line, s.Trailing)
		}
		return line, false, rest
	}
	return nil, false, rest
}

func (s *Syntax) width(line []byte) (fields int) {
	if s.Delimiter != 0 && len(line) > 0 {
		return bytes.Count(line, []byte{s.Delimiter}) + 1
	}
	var previous uint8
	for _, b := range line {
		fields += int(nonBlank[b] &^ previous) // 1 where a field starts
		previous = nonBlank[b]
	}
	return fields
}

// digits reads the digits from line[start] on. The value is right if they are plain.
func digits(line []byte, start int) (value int64, end int, plain bool) {
	for end = start; end < len(line) && line[end]-'0' <= 9; end++ {
		value = value*10 + int64(line[end]-'0')
	}
	length := end - start
	return value, end, length == 1 || length > 1 && length <= safeDigits && line[start] != '0'
}

func splitAtBlanks(job *run.Job, line []byte, values []int64, kinds []Kind) (fields int) {
	for start := 0; start < len(line); start++ {
		if nonBlank[line[start]] == 0 {
			continue
		}
		value, end, plain := digits(line, start)
		kind := Plain
		for ; end < len(line) && nonBlank[line[end]] != 0; end++ {
			plain = false
		}
		if !plain {
			value, kind = convert(line[start:end])
		}
		values[fields], kinds[fields] = value, kind
		fields++
		start = end
		job.Poll()
	}
	return fields
}

func splitAt(job *run.Job, delimiter byte, line []byte, values []int64, kinds []Kind) (fields int) {
	for start := 0; start <= len(line); fields++ {
		value, end, plain := digits(line, start)
		kind := Plain
		for ; end < len(line) && line[end] != delimiter; end++ {
			plain = plain && nonBlank[line[end]] == 0
		}
		if !plain {
			value, kind = convert(trim(line[start:end]))
		}
		values[fields], kinds[fields] = value, kind
		start = end + 1
		job.Poll()
	}
	return fields
}

func trim(field []byte) []byte {
	for len(field) > 0 && nonBlank[field[0]] == 0 {
		field = field[1:]
	}
	for len(field) > 0 && nonBlank[field[len(field)-1]] == 0 {
		field = field[:len(field)-1]
	}
	return field
}
