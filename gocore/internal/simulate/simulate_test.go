package simulate

import (
	"testing"
	"testing/synctest"
	"time"
)

// The clock of synctest moves only in Sleep, so the times are exact.
func TestASimulationDealsTasksInOrderAndCountsTheRestInFull(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		simulation := Start()
		time.Sleep(100 * time.Nanosecond)
		simulation.Each(3, 4, func(_, task int) { time.Sleep([]time.Duration{30, 10, 20, 50}[task]) })
		time.Sleep(7 * time.Nanosecond)
		var sequential time.Duration
		elapsed := simulation.Finish()
		for _, spent := range simulation.Sequential {
			sequential += spent
		}
		if elapsed != 100+60+7 || sequential != 100+30+7 {
			t.Errorf("got %v in all, and %v", elapsed, simulation.Sequential)
		}
	})
}
