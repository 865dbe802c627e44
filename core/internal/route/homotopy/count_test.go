package homotopy

import "testing"

// A few paths that seem to diverge may have large roots, which meet the bound and spare the count.
func TestTheCountIsUrgentOnlyFarFromTheBound(t *testing.T) {
	for _, c := range []struct {
		name                    string
		paths, tracked, escaped int
		want                    bool
	}{
		{"a fifth escapes", 1000, 1000, 200, true},
		{"the pass goes on", 1000, 999, 200, false},
		{"a few escape", 1000, 1000, 10, false},
		{"only spare paths escape", 1200, 1200, 200, false},
	} {
		s := search{
			shape: shape{unit: -1}, counter: counter{bound: 1000},
			main: &pass{start: start{roots: c.paths}, tracked: c.tracked, escaped: c.escaped},
		}
		if got := s.countUrgency() > 0; got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}
