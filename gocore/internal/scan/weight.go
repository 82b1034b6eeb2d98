package scan

import (
	"bytes"
	"math"

	"mincut/gocore/internal/run"
)

var groupMarks = [][]byte{{'.'}, {','}, {'\''}, {' '}, []byte("\u00a0"), []byte("\u202f"), []byte("\u2019")}

func otherMark(mark byte) byte { return '.' + ',' - mark }

func leadingDigits(text []byte) (count int) {
	for count < len(text) && text[count]-'0' <= 9 {
		count++
	}
	return count
}

// firstGroup returns where a sign and up to three digits end, or 0 if the text does not start like 1,234.
func firstGroup(text []byte) int {
	start := 0
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		start = 1
	}
	if count := leadingDigits(text[start:]); 0 < count && count <= 3 && text[start] != '0' {
		return start + count
	}
	return 0
}

// markOf returns the decimal mark that a weight shows. If it could group thousands as well, it returns
// that mark and false. Without any mark it returns 0.
func markOf(text []byte) (mark byte, isClear bool) {
	last := max(bytes.LastIndexByte(text, '.'), bytes.LastIndexByte(text, ','))
	switch {
	case last < 0:
		return 0, false
	case last > 0 && last == firstGroup(text) && len(text) == last+4 && leadingDigits(text[last+1:]) == 3:
		return text[last], false
	case bytes.IndexByte(text, text[last]) < last:
		return otherMark(text[last]), true
	}
	return text[last], true
}

// readWeight converts a number that has the given decimal mark, and perhaps others between its thousands.
func readWeight(job *run.Job, text []byte, mark byte, buffer *[]byte) (int64, Kind) {
	if mark == '.' || bytes.IndexByte(text, '.') < 0 {
		if value, kind := convert(text); kind != Word {
			return value, kind
		}
	}
	number := run.Reserve(job, (*buffer)[:0], len(text))
	if end := firstGroup(text); end > 0 {
		number, text = append(number, text[:end]...), text[end:]
		for _, group := range groupMarks {
			for group[0] != mark && bytes.HasPrefix(text, group) && leadingDigits(text[len(group):]) == 3 {
				number, text = append(number, text[len(group):][:3]...), text[len(group)+3:]
			}
			if len(number) > end {
				break
			}
		}
	}
	for _, b := range text {
		switch b {
		case mark:
			b = '.'
		case otherMark(mark):
			return 0, Word
		}
		number = append(number, b)
	}
	*buffer = number
	return convert(number)
}

func toFloats(job *run.Job, integers []int64) {
	for i, integer := range integers {
		job.PollAt(i)
		integers[i] = int64(math.Float64bits(float64(integer)))
	}
}
