// A worker's flow is kept apart from the graph. Each vertex has a list of the net flows to its neighbours, so its size
// follows the flow and not the rows that the flow touches, and no index of reverse arcs is needed. A search opens a vertex
// before it reads the row, which writes those amounts beside the neighbours, and closes it afterwards.

package localflow

import (
	"errors"
	"math"
	"math/bits"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// search is what every kind of search holds.
type search[I csr.Index, W csr.Weight] struct {
	flow
	Work    int64 // arcs searched
	network Network[I, W]
	graph   *csr.Graph[I, W] // the arcs that leave each vertex
	sink    Sink
	deep    int32 // the depth from which a search counts as deep
	source  int32
	missing int64 // the flow still to be found
}

func newSearch[I csr.Index, W csr.Weight](job *run.Job, network Network[I, W], sink Sink) search[I, W] {
	n := network.Out.Vertices()
	empty := flow{overlays: overlays{job: job}, vertices: n, records: make([]record, 1, 64), firstMark: 1}
	return search[I, W]{flow: empty, network: network, graph: network.Out, sink: sink, deep: deepSearch(job, n)}
}

func deepSearch(job *run.Job, vertices int) int32 {
	return int32(job.Tuning.DeepSearch * float64(bits.Len(uint(vertices))))
}

// TakeWork returns Work, and sets it to 0.
func (c *search[I, W]) TakeWork() (work int64) {
	work, c.Work = c.Work, 0
	return work
}

// A Flow is one on arcs, to which Trees and PushRelabel add.
type Flow[I csr.Index, W csr.Weight] struct{ search[I, W] }

// Use changes to another sink with as many states, and forgets the flow.
func (c *Flow[I, W]) Use(sink Sink) {
	c.Reset()
	c.sink = sink
}

// State returns a vertex's state in the sink.
func (c *Flow[I, W]) State(v int32) State { return c.sink.Of(v) }

// ReachesSink tells whether u is an unscanned member, or has an attachment that the flow has not used up.
func (c *Flow[I, W]) ReachesSink(u int32) bool {
	return capacity(c.sink.Of(u), u, c.source) > c.at(u).drained
}

// EachResidualArc visits the heads of v's residual arcs, but for scanned ones, until visit returns false.
// It tells whether it visited all.
func (c *Flow[I, W]) EachResidualArc(v int32, visit func(u int32) bool) bool {
	c.job.Poll()
	neighbors, weights := c.graph.Row(v)
	c.Work += int64(len(neighbors)) + 1
	defer c.close(c.open(v))
	for i, neighbor := range neighbors {
		if u := int32(neighbor); c.sink.Of(u) >= 0 && int64(weights[i]) > c.at(u).inflow && !visit(u) {
			return false
		}
	}
	return true
}

type flow struct {
	overlays
	vertices int
	records  []record // record 0 ends a list
	spare    int32    // a list of records to reuse
	touched  []int32  // the entries of the array that Reset must clear
	// firstMark is the mark of the current search's first node. Later searches use higher marks, so
	// marks are seldom cleared.
	firstMark uint32
}

const emptyList = -1

type record struct {
	to, next int32
	amount   int64
}

// Reset forgets the flow.
func (f *flow) Reset() {
	for _, at := range f.touched {
		f.array[at].drained, f.array[at].list = 0, 0
		f.hasFlow[at>>6] = 0
	}
	f.touched, f.records, f.spare = f.touched[:0], f.records[:1], 0
	f.emptyTable()
}

// Node returns the number that the current search has given to v, or a negative one.
func (f *flow) Node(v int32) int64 { return int64(f.at(v).mark) - int64(f.firstMark) }

// SetNode gives v a number in the current search, or with -1 takes it away.
func (f *flow) SetNode(v, node int32) { f.at(v).mark = f.firstMark + uint32(node) }

// EndSearch retires the numbers of a search, which are all below nodes.
func (f *flow) EndSearch(nodes int) {
	f.firstMark += uint32(nodes)
	if uint64(f.firstMark)+uint64(f.vertices) >= math.MaxUint32 {
		f.clearMarks()
		f.firstMark = 1
	}
}

func (f *flow) touch(v int32) *overlay {
	o := f.at(v)
	if o.list == 0 {
		o.list = emptyList
		if f.array != nil {
			f.hasFlow.Set(v)
			f.touched = append(run.Reserve(f.job, f.touched, 1), v)
		}
	}
	return o
}

// HasFlow tells whether the flow may touch v.
func (f *flow) HasFlow(v int32) bool { return f.array == nil || f.hasFlow.Bit(v) != 0 }

// Drained returns how much of v's attachment the flow uses.
func (f *flow) Drained(v int32) int64 { return f.at(v).drained }

// drain passes an amount from v to the sink.
func (f *flow) drain(v int32, amount int64) { f.touch(v).drained += amount }

// send moves an amount over the edge from v to u.
func (f *flow) send(v, u int32, amount int64) {
	f.note(v, u, amount)
	f.note(u, v, -amount)
}

// Settle books the flow on v's edges as drained, now that v is scanned.
func (f *flow) Settle(v int32) {
	for at := f.at(v).list; at > 0; {
		r := &f.records[at]
		f.at(r.to).drained -= r.amount
		at, r.next, f.spare = r.next, f.spare, at
		f.at(v).list = at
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
	list := f.at(v).list
	for at := list; at > 0; at = f.records[at].next {
		f.at(f.records[at].to).inflow += f.records[at].amount
	}
	return list
}

// close undoes open, and leaves one record for each neighbour.
func (f *flow) close(list int32) {
	var previous *record
	for at := list; at > 0; {
		r := &f.records[at]
		next := r.next
		other := f.at(r.to)
		r.amount, other.inflow = other.inflow, 0
		if r.amount == 0 && previous != nil {
			previous.next, r.next, f.spare = next, f.spare, at
		} else {
			previous = r
		}
		at = next
	}
}

func (f *flow) free() {
	f.freeTable()
	run.Free(f.job, f.array)
	run.Free(f.job, f.records)
	run.Free(f.job, f.touched)
	run.Free(f.job, f.hasFlow)
}
