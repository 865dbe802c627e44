package core

import (
	"testing"
	"time"
)

func TestAStoppedRunDrawsTheBoxesThatFit(t *testing.T) {
	const roots, allowed = 40000, time.Second
	for _, c := range []struct {
		perBox          time.Duration
		inMemory, least int
	}{
		{time.Microsecond, roots, roots},
		{100 * time.Microsecond, roots, 4000},
		{10 * time.Millisecond, roots, 40},
		{time.Microsecond, 1500, 750},
		{time.Minute, roots, 0},
	} {
		drawn, spent := 0, time.Duration(0)
		drawMost(roots, allowed, func(count int, limit time.Duration) (time.Duration, bool) {
			taken := min(time.Duration(count)*c.perBox, limit)
			ok := taken < limit && count <= c.inMemory
			if spent += taken; ok {
				drawn = count
			}
			return taken, ok
		})
		if drawn < c.least || drawn > roots || spent > allowed {
			t.Errorf("%+v: %d boxes in %v", c, drawn, spent)
		}
	}
}
