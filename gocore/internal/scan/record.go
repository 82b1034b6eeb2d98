package scan

// A record is a line, or several if a quoted field holds a line feed. The rules are those of Python's
// str.split, str.strip and csv module, since Python reads the head of the same file and must agree.

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"mincut/gocore/internal/run"
)

type recordKind int

const (
	emptyRecord recordKind = iota // no field holds anything
	commentRecord
	dataRecord
	badQuotes
)

// longestQuoted is the csv module's limit, in characters. It keeps a stray quote from swallowing a file.
const longestQuoted = 131072

// A field is trimmed. If it is quoted, its inner quotes are still doubled.
type field struct {
	text   []byte
	quoted bool
}

// A splitter reads one record after another.
type splitter struct {
	delimiter []byte  // nil for runs of blanks
	fields    []field // the record's first ones: never more than their capacity
	count     int
	filled    bool
	overfull  bool // a field beyond the capacity holds something
}

func isVisible(b byte) bool { return b > ' ' && b < utf8.RuneSelf }

// spaceWidth returns the bytes of the white space that text starts with, or 0.
func spaceWidth(text []byte) int {
	if isVisible(text[0]) {
		return 0
	}
	return widthIfSpace(utf8.DecodeRune(text))
}

func widthIfSpace(r rune, width int) int {
	if unicode.IsSpace(r) || 0x1c <= r && r <= 0x1f {
		return width
	}
	return 0
}

func trimLeft(text []byte) []byte {
	for len(text) > 0 && spaceWidth(text) > 0 {
		text = text[spaceWidth(text):]
	}
	return text
}

func trimSpace(text []byte) []byte {
	for text = trimLeft(text); len(text) > 0; {
		if isVisible(text[len(text)-1]) {
			break
		}
		width := widthIfSpace(utf8.DecodeLastRune(text))
		if width == 0 {
			break
		}
		text = text[:len(text)-width]
	}
	return text
}

// next reads the record that text starts with, and returns the rest.
func (s *splitter) next(job *run.Job, text []byte) (kind recordKind, rest []byte) {
	line, rest := cut(text, '\n')
	content := trimLeft(line)
	s.fields, s.count, s.filled, s.overfull = s.fields[:0], 0, false, false
	switch {
	case len(content) > 0 && (content[0] == '#' || content[0] == '%'):
		s.split(job, trimSpace(content))
		return commentRecord, rest
	case bytes.IndexByte(content, '"') < 0:
		s.split(job, line)
	default:
		if s.delimiter == nil {
			text = text[len(line)-len(content):]
		}
		var closed bool
		if rest, closed = s.splitQuoted(job, text); !closed {
			return badQuotes, nil
		}
	}
	if s.filled {
		return dataRecord, rest
	}
	return emptyRecord, rest
}

func (s *splitter) add(job *run.Job, text []byte, quoted bool) {
	job.PollAt(s.count)
	if last := len(text) - 1; last < 0 || !isVisible(text[0]) || !isVisible(text[last]) {
		text = trimSpace(text)
	}
	s.count, s.filled = s.count+1, s.filled || len(text) > 0
	if len(s.fields) < cap(s.fields) {
		s.fields = append(s.fields, field{text, quoted})
	} else if len(text) > 0 {
		s.overfull = true
	}
}

func (s *splitter) split(job *run.Job, line []byte) {
	if s.delimiter != nil {
		for end := bytes.Index(line, s.delimiter); end >= 0; end = bytes.Index(line, s.delimiter) {
			s.add(job, line[:end], false)
			line = line[end+len(s.delimiter):]
		}
		s.add(job, line, false)
		return
	}
	for line = trimLeft(line); len(line) > 0; {
		end := 0
		for end < len(line) && spaceWidth(line[end:]) == 0 {
			end++
		}
		if end == 1 && s.count > 0 && (line[0] == '#' || line[0] == '%') {
			return // the rest is a comment
		}
		s.add(job, line[:end], false)
		line = trimLeft(line[end:])
	}
}

// separator returns the length of the delimiter that text starts with, or 0.
func (s *splitter) separator(text []byte) int {
	switch {
	case s.delimiter == nil && (text[0] == ' ' || text[0] == '\t'):
		return 1
	case s.delimiter != nil && text[0] == s.delimiter[0] && bytes.HasPrefix(text, s.delimiter):
		return len(s.delimiter)
	}
	return 0
}

// lineEnd tells whether the record ends where text starts, and returns what follows it.
func (s *splitter) lineEnd(text []byte) (rest []byte, ends bool) {
	if s.delimiter == nil {
		for len(text) > 0 && text[0] != '\n' && spaceWidth(text) > 0 {
			text = text[spaceWidth(text):]
		}
	} else if len(text) > 0 && text[0] == ' ' && len(bytes.TrimLeft(text, " ")) == 0 {
		return nil, true
	}
	if text = bytes.TrimLeft(text, "\r"); len(text) == 0 {
		return nil, true
	}
	return text[1:], text[0] == '\n'
}

func (s *splitter) splitQuoted(job *run.Job, text []byte) (rest []byte, closed bool) {
	for {
		for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && s.delimiter == nil) {
			text = text[1:]
		}
		end := 0
		if len(text) > 0 && text[0] == '"' {
			if end = closingQuote(text); end < 0 {
				return nil, false
			}
			s.add(job, text[1:end], true)
			end++
		} else {
			for end < len(text) && text[end] != '\n' && s.separator(text[end:]) == 0 {
				end++
			}
			s.add(job, text[:end], false)
		}
		if rest, ends := s.lineEnd(text[end:]); ends {
			return rest, true
		}
		width := s.separator(text[end:])
		if width == 0 {
			return nil, false
		}
		text = text[end+width:]
	}
}

// closingQuote returns the place of the quote that closes the one at text[0], or -1.
func closingQuote(text []byte) int {
	text = text[:min(len(text), utf8.UTFMax*longestQuoted+3)]
	for end := 1; ; end += 2 {
		found := bytes.IndexByte(text[end:], '"')
		if end += found; found < 0 || end > longestQuoted && utf8.RuneCount(text[1:end]) > longestQuoted {
			return -1
		}
		if end+1 == len(text) || text[end+1] != '"' {
			return end
		}
	}
}

// value returns what a field stands for, in buffer if that differs from how it is written.
func (s *splitter) value(job *run.Job, f field, buffer *[]byte) []byte {
	if !f.quoted || !bytes.ContainsAny(f.text, "\"\r\t") {
		return f.text
	}
	value := run.Reserve(job, (*buffer)[:0], len(f.text))
	for i := 0; i < len(f.text); i++ {
		switch b := f.text[i]; {
		case b == '\r': // of a line end
		case b == '\t' && s.delimiter == nil:
			value = append(value, ' ')
		default:
			if value = append(value, b); b == '"' {
				i++
			}
		}
	}
	*buffer = value
	return value
}
