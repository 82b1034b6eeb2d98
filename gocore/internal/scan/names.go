package scan

import (
	"mincut/gocore/internal/intern"
	"mincut/gocore/internal/run"
)

// FillNames is Fill for fields that are names. It writes their numbers, in order of first appearance, to
// codes, and the distinct names to text, each with a NUL after it. It returns the bytes of those.
func (t *Text) FillNames(job *run.Job, widths []int64, codes []int32, text []byte) (size int) {
	workers := job.Workers(t.work)
	names, readers, ends := intern.New(job, workers), run.Alloc[int](job, len(t.chunks)), run.Alloc[int](job, len(t.chunks))
	job.Each(workers, len(t.chunks), func(worker, task int) {
		at := t.chunks[task].before
		for rest := t.chunks[task].data; len(rest) > 0; at.Lines++ {
			line, isComment, after := t.syntax.nextLine(rest)
			rest = after
			width := t.syntax.width(line)
			for range width {
				job.PollAt(at.Fields)
				var name []byte
				name, line = t.syntax.nextField(line)
				names.Add(worker, name, int64(at.Fields), &codes[at.Fields])
				at.Fields++
			}
			if widths[at.Lines] = int64(width); isComment {
				widths[at.Lines] = Comment
			}
		}
		names.Flush(worker)
		readers[task], ends[task] = worker, at.Fields
	})
	names.Finish()
	job.Each(workers, len(t.chunks), func(_, task int) {
		names.Translate(readers[task], codes[t.chunks[task].before.Fields:ends[task]])
	})
	return names.Write(text)
}

func (s *Syntax) nextField(line []byte) (field, rest []byte) {
	if s.Delimiter != 0 {
		field, rest = cut(line, s.Delimiter)
		return trim(field), rest
	}
	for solid[line[0]] == 0 {
		line = line[1:]
	}
	end := 1
	for end < len(line) && solid[line[end]] != 0 {
		end++
	}
	return line[:end], line[end:]
}
