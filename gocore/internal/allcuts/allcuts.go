// Package allcuts lists every minimal cut below a bound, of edges or of vertices, and ranks them by what they cut off.
//
// All steps work on a depth-first forest (package dfs). A side of a cut is a few subtrees added and taken away, so its weight
// and its vertices are known without a walk (forest.go). Nothing is left to chance: random numbers only steer.
//
// For edges (edges.go):
//
//  1. Contract what no light cut separates, and make parallel edges one bundle.
//  2. List the bridges. Put the other bundles into series: any two of one series are a cut (series.go).
//  3. Contract all but one bundle of each series. What is left, the kernel, has only cuts of three or more edges. Find them in
//     near-linear time if none can have more than three (triples.go), and otherwise by a search (search.go).
//  4. A cut of the kernel stands for a family, with any one bundle from each of its series. List the members that rank high
//     enough, without visiting the others (families.go).
//
// For vertices (vertices.go), single ones and pairs come from the forest (pairs.go), and larger separators from that search.
// ranking.go keeps the cuts, and amounts.go adds up floats exactly.
package allcuts

import (
	"fmt"

	"mincut/gocore/internal/csr"
	"mincut/gocore/internal/run"
)

// A Query says what counts as a loss, and which cuts are wanted.
type Query struct {
	// At most one of these has a finite weight for each vertex. Without both, each weighs 1. Integers add up to less than 2^62.
	Integers []int64
	Floats   []float64
	// Sources are taken as one vertex, which is never removed. Only their component is then searched.
	Sources []int32
	MinLoss run.Value // its Float is read for float weights, and its Int otherwise
	Top     int       // unless 0, only that many of the first cuts are kept
}

// A Cut's members and bounds reach from the ends of the cut before it, or from 0, up to its own.
type Cut struct {
	Value, Loss           run.Value
	MembersEnd, BoundsEnd int64
}

// An Edge has its U on the side that is lost.
type Edge = csr.Edge

// A List has the largest loss first, and of equal losses the lightest cut. The members are edges or vertices.
type List[M Edge | int32] struct {
	Cuts    []Cut
	Members []M
	// The bounds of a cut rise. What it cuts off is Order from its first bound up to its second, from the third up to the
	// fourth, and so on.
	Bounds []int32
	Order  []int32
}

// Room returns a list of those lengths. It may fail the job.
type Room[M Edge | int32] func(cuts, members, bounds int) List[M]

// TooManyError reports a list that would be longer than the limit.
type TooManyError struct{ Limit int }

func (e *TooManyError) Error() string {
	return fmt.Sprintf("there are more than %d cuts; ask only for the top ones, or for those with a least loss", e.Limit)
}
