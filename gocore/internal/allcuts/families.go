// A family is all the cuts that take one member from each of some ranges. A ring alone has billions, so they are listed by
// branch and bound: a range is halved only while the best that it allows could still be in the ranking.
//
// The members of a series lie on one path of the forest, from the top down, and so have ever less below them. The part that a
// cut separates from the root is what lies below some of its members, less what lies below the others. So the first and the
// last member of each range bound its weight.

package allcuts

import (
	"math"

	"mincut/gocore/internal/run"
)

// A member is an edge or a vertex that can fail.
type member struct {
	inner  amount // the weight of the vertices below it
	outer  amount // that, with its own if it is a vertex
	weight amount // what it adds to a cut's
	// lightest is the least weight in the range that is halved just before this member.
	lightest amount
	id       int32 // the caller's
	below    int32 // the top of the subtree below it, or none for a back edge
}

// A term is a range of members that came from halving a series. If isTaken, what lies below them is taken away.
type term struct {
	lo, hi  int32
	isTaken bool
}

func (t term) middle() int32 { return t.lo + (t.hi-t.lo)/2 }

// series holds the members of many, one after another.
type series struct {
	members  []member
	heaviest amount
}

// close makes a series of the members from lo on.
func (s *series) close(job *run.Job, lo int) term {
	whole := term{lo: int32(lo), hi: int32(len(s.members))}
	s.noteLightest(job, whole)
	return whole
}

func (s *series) noteLightest(job *run.Job, t term) {
	if job.Poll(); t.hi-t.lo == 1 {
		s.heaviest = greater(s.heaviest, s.members[t.lo].weight)
		return
	}
	upper, lower := term{lo: t.lo, hi: t.middle()}, term{lo: t.middle(), hi: t.hi}
	s.noteLightest(job, upper)
	s.noteLightest(job, lower)
	s.members[t.middle()].lightest = lesser(s.lightest(upper), s.lightest(lower))
}

func (s *series) lightest(t term) amount {
	if t.hi-t.lo == 1 {
		return s.members[t.lo].weight
	}
	return s.members[t.middle()].lightest
}

// A lister is one worker's way through families.
type lister struct {
	*series
	*ranking
	forest *forest
	total  amount // of the family's component
	// found gets each cut that is admitted. Each term then has one member.
	found func(terms []term, loss, value key)

	family, surely float64 // while counting: the cuts of the family, and those that are known to be admitted
}

// listPairs lists the cuts of two members of a series.
func (l *lister) listPairs(whole term) {
	if whole.hi-whole.lo < 2 {
		return
	}
	upper, lower := term{whole.lo, whole.middle(), false}, term{whole.middle(), whole.hi, true}
	l.list([]term{upper, lower})
	l.listPairs(upper)
	l.listPairs(lower)
}

// list leaves the terms as they were. A family that could make the list too long is first counted roughly.
func (l *lister) list(terms []term) {
	if l.top == 0 && size(terms) > float64(l.job.Tuning.MostCuts) {
		l.family, l.surely = size(terms), 0
		l.halve(terms, true)
	}
	l.halve(terms, false)
}

func size(terms []term) float64 {
	cuts := 1.0
	for _, t := range terms {
		cuts *= float64(t.hi - t.lo)
	}
	return cuts
}

// halve lists the cuts or, if it only counts, adds up large parts of the family that are admitted as a whole.
func (l *lister) halve(terms []term, onlyCounts bool) {
	l.job.Poll()
	var far, beyond span // the part without the root, and that with the members themselves
	var value amount
	longest := &terms[0]
	for i, t := range terms {
		first, last := &l.members[t.lo], &l.members[t.hi-1]
		if t.isTaken {
			far, beyond = far.minus(last.outer, first.outer), beyond.minus(last.inner, first.inner)
		} else {
			far, beyond = far.plus(last.inner, first.inner), beyond.plus(last.outer, first.outer)
		}
		if value = value.plus(l.lightest(t)); t.hi-t.lo > longest.hi-longest.lo {
			longest = &terms[i]
		}
	}
	most := l.loss(far.largest(), beyond.smallest())
	if !l.admits(most, l.values.key(value)) {
		return
	}
	if onlyCounts {
		const finest = 1 << 12 // parts of the family
		cuts := size(terms)
		if l.admitsAll(len(terms), l.loss(far.smallest(), beyond.largest())) {
			l.surely += cuts - 1 // a pair of vertices that follow each other is not listed here
			l.expect(int(min(l.surely, math.MaxInt32)))
			return
		}
		if cuts <= max(1, l.family/finest) {
			return
		}
	}
	if longest.hi-longest.lo == 1 {
		l.found(terms, most, l.values.key(value))
		return
	}
	// The half that cuts off more comes first, since it raises the bar for the other.
	whole := *longest
	halves := [2]term{{whole.lo, whole.middle(), whole.isTaken}, {whole.middle(), whole.hi, whole.isTaken}}
	for i := range uint32(2) {
		*longest = halves[i^run.Bit(whole.isTaken)]
		l.halve(terms, onlyCounts)
	}
	*longest = whole
}

// loss returns that of a cut, from the weight of its part without the root, and that of all but its part with the root.
func (l *lister) loss(far, beyond amount) key {
	if l.forest.hasSources() {
		return l.losses.key(far)
	}
	return l.losses.key(lesser(lesser(far, l.total.minus(lesser(beyond, l.total))), l.total.half()))
}

func (l *lister) admitsAll(members int, leastLoss key) bool {
	value, fits := l.heaviest.times(members)
	return fits && l.admits(leastLoss, l.values.key(value))
}

// A span bounds a sum. Within a family, the root may change sides. The sum is then the weight of the far part, negated.
type span struct{ least, most amount }

func (s span) plus(least, most amount) span { return span{s.least.plus(least), s.most.plus(most)} }

func (s span) minus(least, most amount) span { return span{s.least.minus(most), s.most.minus(least)} }

// largest and smallest bound the sum without its sign.
func (s span) largest() amount { return greater(s.most, s.least.negated()) }

func (s span) smallest() amount { return greater(greater(s.least, s.most.negated()), amount{}) }
