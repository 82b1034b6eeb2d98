// Random undirected graphs. In a plain random graph the minimum cut is nearly always around one vertex, which any solver
// finds. Most of these are therefore blocks with thin links between them.

package oracle

import "math/rand/v2"

// Random returns a graph of 2 to maxVertices vertices, in shuffled order. About half are made of
// blocks with thin links between them, so that the minimum cut is below every degree.
func Random(random *rand.Rand, maxVertices int) Matrix[int64] {
	n := 2 + random.IntN(maxVertices-1)
	m := NewMatrix[int64](n)
	weight := randomWeights(random)
	vertices := random.Perm(n)
	blocks := 1
	if random.IntN(4) > 0 {
		blocks = 2 + random.IntN(1+n/8)
	}
	var parts [][]int
	for block := range blocks {
		if part := vertices[block*n/blocks : (block+1)*n/blocks]; len(part) > 0 {
			parts = append(parts, part)
		}
	}
	shape := shapes[random.IntN(len(shapes))]
	for _, part := range parts {
		shape(random, len(part), func(u, v int) { m.Add(part[u], part[v], weight()) })
	}
	if len(parts) > 1 {
		link(random, m, parts)
	}
	return m
}

// Sparse returns a graph of 2 to maxVertices vertices whose lightest cuts have one to three edges: well
// connected blocks in a tree, with weights that differ by less than a factor of two.
func Sparse(random *rand.Rand, maxVertices int) Matrix[int64] {
	n := 2 + random.IntN(maxVertices-1)
	m, vertices := NewMatrix[int64](n), random.Perm(n)
	least, steps, links := pick(random, 1, 1, 10, 1<<40), 1+random.IntN(2), 1+random.IntN(3)
	edge := func(u, v int) { m.Add(vertices[u], vertices[v], least+random.Int64N(min(least, 9))) }
	for start := 0; start < n; {
		size := min(n-start, 4+random.IntN(n))
		if n-start-size < 4 {
			size = n - start
		}
		for u := range size {
			edge(start+u, start+(u+1)%size)
			if steps > 1 && (2*u < size || random.IntN(4) == 0) {
				edge(start+u, start+(u+size/2)%size)
			}
		}
		for range min(start, links+random.IntN(2)) {
			edge(random.IntN(start), start+random.IntN(size))
		}
		start += size
	}
	return m
}

// link joins the parts in a path or a ring, with about the least degree shared out over each cut.
func link(random *rand.Rand, m Matrix[int64], parts [][]int) {
	least, links := m.LeastDegree(), len(parts)-random.IntN(2)
	if links == len(parts) {
		least /= 2
	}
	for i := range links {
		from, to := parts[i], parts[(i+1)%len(parts)]
		left := max(1, least+1-random.Int64N(4))
		if random.IntN(3) == 0 {
			left = random.Int64N(left + 1)
		}
		for left > 0 {
			weight := 1 + random.Int64N(left/2+1)
			m.Add(from[random.IntN(len(from))], to[random.IntN(len(to))], weight)
			left -= weight
		}
	}
}

func randomWeights(random *rand.Rand) func() int64 {
	switch random.IntN(7) {
	case 0:
		return func() int64 { return random.Int64N(4) }
	case 1:
		return func() int64 { return 1 + random.Int64N(100) }
	case 2:
		return func() int64 { return 1 << random.IntN(45) }
	case 3:
		return func() int64 { return 1000 + random.Int64N(3) }
	}
	return func() int64 { return 1 }
}

var shapes = []func(random *rand.Rand, n int, edge func(u, v int)){
	func(random *rand.Rand, n int, edge func(u, v int)) { // each pair with one probability
		density := 0.15 + 0.85*random.Float64()
		for u := range n {
			for v := range u {
				if random.Float64() < density {
					edge(u, v)
				}
			}
		}
	},
	func(random *rand.Rand, n int, edge func(u, v int)) { // a union of cycles: regular
		for range 1 + random.IntN(4) {
			cycle := random.Perm(n)
			for i, u := range cycle {
				edge(u, cycle[(i+1)%n])
			}
		}
	},
	func(random *rand.Rand, n int, edge func(u, v int)) { // a ring with chords: a twisted torus
		step := 2 + random.IntN(5)
		for u := range n {
			edge(u, (u+1)%n)
			edge(u, (u+step)%n)
		}
	},
	func(random *rand.Rand, n int, edge func(u, v int)) { // a wheel with one or two hubs
		hubs := 1 + random.IntN(2)
		for u := hubs; u < n; u++ {
			edge(u, hubs+(u+1-hubs)%(n-hubs))
			edge(u, u%hubs)
		}
	},
	func(random *rand.Rand, n int, edge func(u, v int)) { // each vertex to a few just before it: thin
		count := 1 + random.IntN(3)
		for u := 1; u < n; u++ {
			for range count {
				edge(u, u-1-random.IntN(min(u, 4)))
			}
		}
	},
}
