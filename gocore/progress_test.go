package gocore

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"
	"testing/synctest"

	"github.com/golang/mock/gomock"

	"mincut/gocore/internal/mocks"
	"mincut/gocore/internal/oracle"
	"mincut/gocore/internal/tuning"
)

func TestReportsAreInRangeAndNeverRise(t *testing.T) {
	eachSeed(t, 600, func(t *testing.T, seed uint64, random *rand.Rand) {
		m, unit := oracle.Random(random, 40), 1.0
		g := encode(random, m)
		if seed%2 == 0 {
			unit = 1.0 / 1024
			g = encode(random, asFloats(m, unit))
		}
		least, most := float64(m.StoerWagner())*unit, float64(m.LeastDegree())*unit
		thresholds := lowered(random)
		thresholds.FloatUnits = tuning.Default.FloatUnits
		observer, last := mocks.NewMockObserver(gomock.NewController(t)), math.Inf(1)
		observer.EXPECT().Progress(gomock.Any(), gomock.Any(), gomock.Any()).MinTimes(1).Do(func(phase Phase, done float64, best Value) {
			plausible := phase == Checking && math.IsInf(best.Float, 1) ||
				phase > Checking && phase <= Sweeping && best.Float >= least-1e-9*most && best.Float <= most*(1+1e-9) &&
					(unit != 1 || float64(best.Int) == best.Float)
			if !plausible || !(done >= 0 && done <= 1) || best.Float > last {
				t.Errorf("seed %d: phase %d, share %v, best %v after %v; cuts weigh %v to %v", seed, phase, done, best, last, least, most)
			}
			last = best.Float
		})
		opts := Options{Algorithm: Algorithm(random.IntN(4)), Threads: pick(random, threadCounts...), Observer: observer}
		if _, err := solveTuned(context.Background(), g, opts, thresholds); err != nil {
			t.Fatal(err)
		}
	})
}

// inEachPhase solves a torus, and calls act at the first report of each phase of each algorithm.
func inEachPhase(t *testing.T, act func(cancel func()), expected func(error) bool) {
	thresholds := tuning.Default
	thresholds.ArcsPerWorker, thresholds.ArcsPerTask, thresholds.HeuristicVertices = 1, 100, 1000
	torus := ring(6000, 1, 77)
	for algorithm, phases := range map[Algorithm][]Phase{
		Exact: {Checking, Sweeping}, NOI: {Checking, Contracting},
		ParCut: {Checking, Bounding, Contracting}, Inexact: {Checking, Bounding, Contracting},
	} {
		for _, phase := range phases {
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				observer := mocks.NewMockObserver(gomock.NewController(t))
				observer.EXPECT().Progress(phase, gomock.Any(), gomock.Any()).Do(func(Phase, float64, Value) { act(cancel) })
				observer.EXPECT().Progress(gomock.Any(), gomock.Any(), gomock.Any()).AnyTimes()
				_, err := solveTuned(ctx, torus, Options{Algorithm: algorithm, Threads: 4, Observer: observer}, &thresholds)
				if !expected(err) {
					t.Errorf("algorithm %d, phase %d: got %v", algorithm, phase, err)
				}
			})
		}
	}
}

func TestCancellingStopsEveryPhase(t *testing.T) {
	inEachPhase(t, func(cancel func()) { cancel() }, func(err error) bool { return errors.Is(err, context.Canceled) })
}

func TestAPanicInTheObserverIsAnError(t *testing.T) {
	inEachPhase(t, func(func()) { panic("planted") }, isPanic)
}
