// The first step for edges: from the caller's graph to bundles. A cut has all the edges of a bundle or none.

package allcuts

import (
	"cmp"
	"math"
	"slices"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/cuttree"
	"mincut/gocore/internal/dfs"
	"mincut/gocore/internal/fixedpoint"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/unionfind"
)

// OfEdges lists the minimal cuts of a checked graph that weigh less than below. An edge of weight 0 counts as an edge.
func OfEdges[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], below run.Value, query Query, room Room[Edge]) List[Edge] {
	var heavy unionfind.Sets
	b := lightEdges(job, g, below, &heavy)
	if len(query.Sources) > 0 || b.hasHeavy {
		b.bundle(newQuotient(job, &heavy, query.Sources))
	} else {
		heavy.Free(job)
	}
	if b.allow(4) {
		job.Report(run.Contracting, 0, run.NoCut)
		b.bundle(b.classes())
	}
	f := newForest(job, b.quotient, b.ends, query)
	r := listBundles(f, b)
	return writeList(r, f, room, func(member int32) int { return b.size(member >> 1) }, b.expand)
}

// bundles are the light edges of a graph, grouped by the vertices of a quotient that they join.
type bundles struct {
	job      *run.Job
	quotient quotient
	ends     []dfs.Edge // by bundle
	starts   []int32    // by bundle: where its edges start. It is nil while each edge is a bundle
	edges    []dfs.Edge // between vertices of the graph
	weights  []uint64   // by edge: an integer, or the bits of a float
	scale    scale
	below    key
	lightest amount // of the bundles
	hasHeavy bool   // some edge is too heavy for any cut
}

// lightEdges joins the ends of the others.
func lightEdges[I csr.Index, W csr.Number](job *run.Job, g *csr.Graph[I, W], below run.Value, heavy *unionfind.Sets) *bundles {
	n, most := g.Vertices(), int(g.Arcs()/2)
	dfs.CheckSize(most)
	heavy.Reset(job, n, false)
	b := &bundles{job: job, quotient: quotient{vertices: n, count: n}}
	edges, weights := run.Alloc[dfs.Edge](job, most)[:0], run.Alloc[uint64](job, most)[:0]
	// The bits of floats that are not negative sort as those do.
	limit, lightest, heaviest := uint64(below.Int), uint64(math.MaxUint64), uint64(0)
	if csr.AreFloats[W]() {
		below.Float = min(below.Float, math.MaxFloat64)
		limit = math.Float64bits(fixedpoint.Untied(below.Float))
	}
	for v := range int32(n) {
		job.Poll()
		neighbors, own := g.Row(v)
		for i, u := range neighbors {
			if u <= I(v) {
				continue
			}
			weight := uint64(own[i])
			if csr.AreFloats[W]() {
				weight = math.Float64bits(math.Abs(float64(own[i]))) // it may be -0
			}
			if weight >= limit {
				heavy.Union(v, int32(u))
				b.hasHeavy = true
				continue
			}
			edges, weights = append(run.Reserve(job, edges, 1), dfs.Edge{U: v, V: int32(u)}), append(run.Reserve(job, weights, 1), weight)
			lightest, heaviest = min(lightest, weight), max(heaviest, weight)
		}
	}
	if csr.AreFloats[W]() {
		b.scale = floatScale(math.Float64frombits(heaviest), len(edges))
	}
	b.ends, b.edges, b.weights, b.below, b.lightest = edges, edges, weights, b.scale.threshold(below), b.scale.of(min(lightest, heaviest))
	return b
}

// allow tells whether a light cut can have that many bundles.
func (b *bundles) allow(count int) bool {
	sum, fits := b.lightest.times(count)
	return fits && b.scale.key(sum) < b.below
}

// bundle starts afresh from the edges, and drops those within a vertex of the quotient.
func (b *bundles) bundle(q quotient) {
	job, keys := b.job, run.Alloc[int32](b.job, len(b.edges))
	endsOf := func(edge int32) dfs.Edge {
		u, v := q.of(b.edges[edge].U), q.of(b.edges[edge].V)
		return dfs.Edge{U: min(u, v), V: max(u, v)}
	}
	// Two stable passes sort the edges by both ends.
	for edge := range keys {
		job.PollAt(edge)
		ends := endsOf(int32(edge))
		if keys[edge] = ends.V; ends.U == ends.V {
			keys[edge] = none
		}
	}
	byHigher, higherStarts := job.Group(keys, q.count, none)
	for i, edge := range byHigher {
		job.PollAt(i)
		keys[i] = endsOf(edge).U
	}
	places, lowerStarts := job.Group(keys[:len(byHigher)], q.count, none)
	defer run.Free(job, keys, byHigher, higherStarts, places, lowerStarts)

	m := len(places)
	edges, weights, ends, starts := run.Alloc[dfs.Edge](job, m), run.Alloc[uint64](job, m), run.Alloc[dfs.Edge](job, m)[:0], run.Alloc[int32](job, m+1)[:0]
	for i, place := range places {
		job.PollAt(i)
		edge := byHigher[place]
		edges[i], weights[i] = b.edges[edge], b.weights[edge]
		if own := endsOf(edge); i == 0 || own != ends[len(ends)-1] {
			ends, starts = append(ends, own), append(starts, int32(i))
		}
	}
	b.free()
	b.quotient, b.ends, b.starts, b.edges, b.weights = q, ends, append(starts, int32(m)), edges, weights
	for bundle := range int32(len(ends)) {
		job.Poll()
		if weight := b.weight(bundle); bundle == 0 || weight.isBelow(b.lightest) {
			b.lightest = weight
		}
	}
}

func (b *bundles) free() {
	if b.starts != nil {
		run.Free(b.job, b.ends)
	}
	run.Free(b.job, b.edges)
	run.Free(b.job, b.starts, b.quotient.labels)
	run.Free(b.job, b.weights)
}

func (b *bundles) edgesOf(bundle int32) (lo, hi int32) {
	if b.starts == nil {
		return bundle, bundle + 1
	}
	return b.starts[bundle], b.starts[bundle+1]
}

func (b *bundles) size(bundle int32) int {
	lo, hi := b.edgesOf(bundle)
	return int(hi - lo)
}

func (b *bundles) weight(bundle int32) (sum amount) {
	lo, hi := b.edgesOf(bundle)
	for _, weight := range b.weights[lo:hi] {
		sum = sum.plus(b.scale.of(weight))
	}
	return sum
}

// classes returns the quotient by the vertices that no light cut separates. Floats are rounded down for that, which can
// only make it miss some.
func (b *bundles) classes() quotient {
	job, n := b.job, b.quotient.count
	starts, arcs := dfs.Adjacency(job, n, b.ends)
	g := csr.New(run.Alloc[int64](job, n+1), run.Alloc[int32](job, len(arcs)), run.Alloc[int64](job, len(arcs)))
	defer g.Free(job)
	for v, start := range starts {
		job.PollAt(v)
		g.Offsets[v] = int64(start)
	}
	for i, arc := range arcs {
		job.PollAt(i)
		g.Neighbors[i], g.Weights[i] = arc.Head, b.weight(arc.Edge).whole
	}
	run.Free(job, arcs)
	leaders := starts[:n]
	defer run.Free(job, leaders)
	job.Sub(job.Threads, func(own *run.Job) { cuttree.Classes(own, g, b.scale.wholeAbove(b.below), leaders) })
	// A leader is the first of its class, so vertex 0 stays where it is.
	count := int32(0)
	for v, leader := range leaders {
		job.PollAt(v)
		if leader == int32(v) {
			leaders[v], count = count, count+1
		} else {
			leaders[v] = leaders[leader]
		}
	}
	labels := run.Alloc[int32](job, b.quotient.vertices)
	for v := range labels {
		job.PollAt(v)
		labels[v] = leaders[b.quotient.of(int32(v))]
	}
	return quotient{labels, len(labels), int(count)}
}

// expand takes each bundle as twice its number, plus 1 if its end V is lost. The edges rise by their lower and then their
// higher end. Floats are added up again, since an amount drops what is far below the heaviest weight.
func (b *bundles) expand(list []Edge, members []int32) ([]Edge, run.Value) {
	start := len(list)
	for _, member := range members {
		lost := b.ends[member>>1].U
		if member&1 != 0 {
			lost = b.ends[member>>1].V
		}
		for edge, end := b.edgesOf(member >> 1); edge < end; edge++ {
			e := Edge{U: b.edges[edge].U, V: b.edges[edge].V, Weight: b.weights[edge]}
			if b.quotient.of(e.U) != lost {
				e.U, e.V = e.V, e.U
			}
			list = append(list, e)
		}
	}
	slices.SortFunc(list[start:], func(a, b Edge) int {
		return cmp.Or(cmp.Compare(min(a.U, a.V), min(b.U, b.V)), cmp.Compare(max(a.U, a.V), max(b.U, b.V)))
	})
	var whole int64
	var sum csr.FloatSum
	for _, e := range list[start:] {
		if b.scale.hasFloats {
			sum.Add(math.Float64frombits(e.Weight))
		}
		whole += int64(e.Weight)
	}
	if b.scale.hasFloats {
		return list, run.Value{Float: sum.Total()}
	}
	return list, run.IntegerValue(whole)
}
