package sweep

import (
	"errors"
	"math"

	"mincut/gocore/internal/run"
)

// flow is one checker's private overlay on the graph. Each vertex has a list of the net flows to its
// neighbours, so its size follows the flow and not the rows that the flow touches, and no index of
// reverse arcs is needed.
type flow struct {
	job       *run.Job
	vertices  []overlay
	records   []record // record 0 ends a list
	spare     int32    // a list of records to reuse
	touched   []int32  // the vertices that reset must clear
	isTouched bitset
	// firstMark is the mark of the current search's first node. Later searches use higher marks, so
	// marks are seldom cleared.
	firstMark uint32
}

type overlay struct {
	drained int64  // how much of its outlet is in use
	inflow  int64  // the net flow to it from the vertex that is open
	list    int32  // 0 if untouched, else a record or emptyList
	mark    uint32 // firstMark plus its node's number, if the current search has reached it
}

const emptyList = -1

type record struct {
	to, next int32
	amount   int64
}

func newFlow(job *run.Job, n int) flow {
	return flow{job: job, vertices: run.Alloc[overlay](job, n), isTouched: run.Alloc[uint64](job, (n+63)/64), records: make([]record, 1, 64), firstMark: 1}
}

func (f *flow) reset() {
	for _, v := range f.touched {
		f.vertices[v].drained, f.vertices[v].list = 0, 0
		f.isTouched[v>>6] = 0
	}
	f.touched, f.records, f.spare = f.touched[:0], f.records[:1], 0
}

// endSearch retires the marks of a search that reached the given number of nodes.
func (f *flow) endSearch(nodes int) {
	f.firstMark += uint32(nodes)
	if uint64(f.firstMark)+uint64(len(f.vertices)) >= math.MaxUint32 {
		for v := range f.vertices {
			f.vertices[v].mark = 0
		}
		f.firstMark = 1
	}
}

func (f *flow) touch(v int32) *overlay {
	o := &f.vertices[v]
	if o.list == 0 {
		o.list = emptyList
		f.isTouched.set(v)
		f.touched = append(run.Reserve(f.job, f.touched, 1), v)
	}
	return o
}

// drain passes an amount from v to the sink.
func (f *flow) drain(v int32, amount int64) { f.touch(v).drained += amount }

// send moves an amount over the edge from v to u.
func (f *flow) send(v, u int32, amount int64) {
	f.note(v, u, amount)
	f.note(u, v, -amount)
}

// settle books the flow on v's edges as drained, now that v has joined the pushed sink.
func (f *flow) settle(v int32) {
	o := &f.vertices[v]
	for o.list > 0 {
		at := o.list
		r := &f.records[at]
		f.vertices[r.to].drained -= r.amount
		o.list, r.next, f.spare = r.next, f.spare, at
	}
}

func (f *flow) note(v, u int32, amount int64) {
	at := f.spare
	if at > 0 {
		f.spare = f.records[at].next
	} else {
		if len(f.records) == math.MaxInt32 {
			run.Fail(&run.MemoryError{Bytes: 16 << 31, Cause: errors.New("a flow has too many edges")})
		}
		at = int32(len(f.records))
		f.records = run.Reserve(f.job, f.records, 1)[:at+1]
	}
	o := f.touch(v)
	f.records[at] = record{u, o.list, amount}
	o.list = at
}

// open sets the inflow of v's neighbours, and returns the list to pass to close.
func (f *flow) open(v int32) int32 {
	list := f.vertices[v].list
	for at := list; at > 0; at = f.records[at].next {
		f.vertices[f.records[at].to].inflow += f.records[at].amount
	}
	return list
}

// close undoes open, and leaves one record for each neighbour.
func (f *flow) close(list int32) {
	var previous *record
	for at := list; at > 0; {
		r := &f.records[at]
		next := r.next
		r.amount, f.vertices[r.to].inflow = f.vertices[r.to].inflow, 0
		if r.amount == 0 && previous != nil {
			previous.next, r.next, f.spare = next, f.spare, at
		} else {
			previous = r
		}
		at = next
	}
}

func (f *flow) free() {
	run.Free(f.job, f.vertices)
	run.Free(f.job, f.records)
	run.Free(f.job, f.touched)
	run.Free(f.job, f.isTouched)
}
