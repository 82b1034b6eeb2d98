package scan

// A table of edges is read in chunks that start at line ends. Each chunk writes where its rows would be
// if every line were one, and the gaps are closed afterwards. If a quoted field turns out to run across a
// chunk's end, the text is cut again, at the ends of records.

import (
	"bytes"
	"cmp"
	"math"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"mincut/gocore/internal/intern"
	"mincut/gocore/internal/run"
)

// Layout says how a table is written, and which columns to read.
type Layout struct {
	Delimiter      string // empty for runs of blanks
	Width          int    // every row has this many fields, and beyond them only empty ones
	CommentWidth   int    // a comment with this many fields may be a row
	Source, Target int
	Weight         int  // negative for none
	Decimal        byte // '.' or ','; 0 takes it from the first weight that shows it
}

// Columns have room for every line. Lines is optional, and Weights needed only if there are any.
type Columns struct {
	Sources, Targets []int32 // the numbers of names
	Weights          []int64 // the integers, or the bits of the floats
	Lines            []int64 // where each row starts, from 0
	Names            []byte  // room for the text and one byte more; each name ends in a NUL
}

// NoPlace is a place that was not found.
const NoPlace = -1

// Findings say what was read. A place is the first byte of the first record of its kind, or NoPlace.
type Findings struct {
	Rows, Names, NameBytes int
	Decimal                byte
	AreFloats              bool

	BadRecord int64 // bad quotes or the wrong number of fields; nothing else is then valid
	RowLike   int64 // a comment that could be a row whose first name starts with # or %
	NoNumber  int64 // a weight
	Overflow  int64 // a weight
	OpenComma int64 // a weight such as 1,234, if none shows the decimal mark
	OpenPoint int64 // likewise for 1.234
}

// A piece is a chunk of a table, and what was found in it.
type piece struct {
	start, end, firstLine int
	worker                int
	overran               bool
	Findings
	clearMark byte  // as the first weight to show one has it
	hugeWhole int64 // the place of an integer beyond 64 bits, which is fine among floats
	integers  int   // the rows at its front whose weights are written as integers
}

type tableReader struct {
	job    *run.Job
	text   []byte
	layout Layout
	out    Columns
	pieces []piece
	names  *intern.Names
}

// Table is a text whose lines are counted.
type Table struct {
	Lines int
	tableReader
}

// CountTable makes the first pass.
func CountTable(job *run.Job, text []byte, layout Layout) *Table {
	t := &Table{tableReader: tableReader{job: job, text: text, layout: layout}}
	t.Lines = t.divide(func(start, least int) int {
		_, rest := cut(text[least-1:], '\n')
		return len(text) - len(rest)
	})
	return t
}

// divide cuts the text into pieces, and returns its number of lines.
func (r *tableReader) divide(endOf func(start, least int) int) (lines int) {
	r.pieces = r.pieces[:0]
	for start := 0; start < len(r.text); {
		r.job.Poll()
		end := endOf(start, min(len(r.text), start+4*int(r.job.Tuning.ArcsPerTask)))
		r.pieces, start = append(run.Reserve(r.job, r.pieces, 1), piece{start: start, end: end}), end
	}
	r.eachPiece(func(_ int, p *piece) { p.firstLine = bytes.Count(r.text[p.start:p.end], []byte{'\n'}) })
	for i := range r.pieces {
		r.pieces[i].firstLine, lines = lines, lines+r.pieces[i].firstLine
	}
	if len(r.text) > 0 && r.text[len(r.text)-1] != '\n' {
		lines++
	}
	return lines
}

func (r *tableReader) eachPiece(visit func(worker int, p *piece)) {
	r.job.Each(r.job.Workers(int64(len(r.text))), len(r.pieces), func(worker, i int) { visit(worker, &r.pieces[i]) })
}

func (r *tableReader) newSplitter() *splitter {
	s := &splitter{fields: make([]field, 0, r.layout.Width)}
	if r.layout.Delimiter != "" {
		s.delimiter = []byte(r.layout.Delimiter)
	}
	return s
}

// Read fills the columns.
func (t *Table) Read(out Columns) Findings {
	t.out = out
	mark := cmp.Or(t.layout.Decimal, '.')
	if len(t.pieces) > 1 && t.layout.Decimal == 0 && t.layout.Weight >= 0 {
		// A decimal comma usually shows at once, which spares a whole pass.
		t.names = intern.New(t.job, 1)
		t.read(0, &t.pieces[0], mark)
		mark = cmp.Or(t.pieces[0].clearMark, mark)
		t.names.Free()
	}
	for {
		t.names = intern.New(t.job, t.job.Workers(int64(len(t.text))))
		found, clearMark, overran := t.readPieces(mark)
		switch {
		case overran:
			t.divide(t.recordEnd)
		case clearMark != 0 && clearMark != mark:
			mark = clearMark
		default:
			if found.BadRecord == NoPlace {
				t.finish(&found)
			}
			return found
		}
		t.names.Free()
	}
}

func (r *tableReader) recordEnd(start, least int) int {
	s, rest := r.newSplitter(), r.text[start:]
	for len(r.text)-len(rest) < least {
		_, rest = s.next(r.job, rest)
	}
	return len(r.text) - len(rest)
}

// readPieces combines what the pieces have found, up to the first that shows that it must be done again.
func (r *tableReader) readPieces(mark byte) (all Findings, clearMark byte, overran bool) {
	r.eachPiece(func(worker int, p *piece) { r.read(worker, p, mark) })
	all, hugeWhole := nothingFound(mark), int64(NoPlace)
	for i := range r.pieces {
		p := &r.pieces[i]
		if all.BadRecord = p.BadRecord; p.overran || p.BadRecord != NoPlace {
			return all, 0, p.overran
		}
		note(&all.RowLike, p.RowLike)
		note(&all.NoNumber, p.NoNumber)
		note(&all.Overflow, p.Overflow)
		note(&all.OpenComma, p.OpenComma)
		note(&all.OpenPoint, p.OpenPoint)
		note(&hugeWhole, p.hugeWhole)
		if all.AreFloats = all.AreFloats || p.AreFloats; clearMark == 0 {
			clearMark = p.clearMark
		}
	}
	if !all.AreFloats && all.NoNumber == NoPlace {
		all.Overflow = hugeWhole
	}
	if clearMark != 0 {
		all.OpenComma, all.OpenPoint = NoPlace, NoPlace
	}
	return all, clearMark, false
}

func nothingFound(mark byte) Findings {
	return Findings{Decimal: mark, BadRecord: NoPlace, RowLike: NoPlace, NoNumber: NoPlace, Overflow: NoPlace, OpenComma: NoPlace, OpenPoint: NoPlace}
}

func note(first *int64, place int64) {
	if *first == NoPlace {
		*first = place
	}
}

func (r *tableReader) read(worker int, into *piece, mark byte) {
	job, layout, s := r.job, &r.layout, r.newSplitter()
	p := piece{start: into.start, end: into.end, firstLine: into.firstLine, worker: worker, Findings: nothingFound(mark), hugeWhole: NoPlace}
	var buffers [2][]byte
	addName := func(f field, position int, code *int32) {
		name := s.value(job, f, &buffers[0])
		if r.names.Add(worker, name, int64(position), code); unsafe.SliceData(name) == unsafe.SliceData(buffers[0]) {
			r.names.Flush(worker) // before the buffer is used again
		}
	}
	line, rest := p.firstLine, r.text[p.start:]
	for place := p.start; place < p.end && p.BadRecord == NoPlace; place = len(r.text) - len(rest) {
		var kind recordKind
		switch kind, rest = s.next(job, rest); {
		case kind == badQuotes, kind == dataRecord && (s.count < layout.Width || s.overfull):
			p.BadRecord = int64(place)
		case kind == commentRecord && s.count == layout.CommentWidth:
			if next, _ := utf8.DecodeRune(trimLeft(r.text[place:])[1:]); unicode.IsLetter(next) || unicode.IsNumber(next) {
				note(&p.RowLike, int64(place))
			}
		case kind == dataRecord:
			row := p.firstLine + p.Rows
			addName(s.fields[layout.Source], 2*row, &r.out.Sources[row])
			addName(s.fields[layout.Target], 2*row+1, &r.out.Targets[row])
			if layout.Weight >= 0 {
				r.out.Weights[row] = r.weigh(&p, s.value(job, s.fields[layout.Weight], &buffers[0]), int64(place), &buffers[1])
			}
			if r.out.Lines != nil {
				r.out.Lines[row] = int64(line)
			}
			p.Rows++
		}
		if r.out.Lines != nil {
			line += bytes.Count(r.text[place:len(r.text)-len(rest)], []byte{'\n'})
		}
	}
	r.names.Flush(worker)
	p.overran = p.BadRecord == NoPlace && len(r.text)-len(rest) > p.end
	*into = p
	run.Free(job, buffers[0])
	run.Free(job, buffers[1])
}

// weigh returns an integer while the piece has had only those, and otherwise the bits of a float.
func (r *tableReader) weigh(p *piece, text []byte, place int64, buffer *[]byte) int64 {
	if p.clearMark == 0 && r.layout.Decimal == 0 {
		switch mark, isClear := markOf(text); {
		case isClear:
			p.clearMark = mark
		case mark == ',':
			note(&p.OpenComma, place)
		case mark == '.':
			note(&p.OpenPoint, place)
		}
	}
	value, kind := readWeight(r.job, text, p.Decimal, buffer)
	switch {
	case kind <= Integer && p.integers == p.Rows:
		p.integers++
	case kind <= Integer:
		value = int64(math.Float64bits(float64(value)))
	case kind == Word:
		note(&p.NoNumber, place)
	case kind == Real:
		p.AreFloats = true
	case math.IsInf(math.Float64frombits(uint64(value)), 0):
		p.AreFloats = true
		note(&p.Overflow, place)
	default:
		note(&p.hugeWhole, place)
	}
	return value
}

func (r *tableReader) finish(found *Findings) {
	job, out := r.job, r.out
	r.names.Finish()
	r.eachPiece(func(_ int, p *piece) {
		r.names.Translate(p.worker, out.Sources[p.firstLine:][:p.Rows])
		r.names.Translate(p.worker, out.Targets[p.firstLine:][:p.Rows])
		if found.AreFloats {
			toFloats(job, out.Weights[p.firstLine:][:p.integers])
		}
	})
	for _, p := range r.pieces {
		if job.Poll(); p.firstLine > found.Rows {
			copy(out.Sources[found.Rows:], out.Sources[p.firstLine:][:p.Rows])
			copy(out.Targets[found.Rows:], out.Targets[p.firstLine:][:p.Rows])
			for _, column := range [2][]int64{out.Weights, out.Lines} {
				if column != nil {
					copy(column[found.Rows:], column[p.firstLine:][:p.Rows])
				}
			}
		}
		found.Rows += p.Rows
	}
	found.Names, found.NameBytes = len(r.names.Firsts), r.names.Write(out.Names)
}
