package run

//go:generate go run github.com/golang/mock/mockgen@v1.6.0 -destination ../mocks/run.go -package mocks . Allocator,Observer

// Value is the weight of a cut. Float is always set; Int is set too when the weights are integers.
type Value struct {
	Int   int64
	Float float64
}

// IntegerValue returns the Value of a cut with integer weights.
func IntegerValue(weight int64) Value { return Value{weight, float64(weight)} }

// Phase names a step of a solve.
type Phase int32

const (
	Checking Phase = iota
	Bounding
	Contracting
	Sweeping
	Clustering
	Flowing
	Expanding
	Branching
)

// Observer receives progress reports.
type Observer interface {
	// Progress gives the share of the phase that is done, from 0 to 1, and the lightest cut so far.
	// Until there is one, best.Float is +Inf.
	Progress(phase Phase, done float64, best Value)
}
