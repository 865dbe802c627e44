package section

import (
	"math"
	"testing"

	"lur/core/internal/spline/hit"
)

// exceeds names a bound of a bulge that some point of the chord breaks by more than rounding.
func (b *bulge) exceeds(w *pen, st *step, from, to point) string {
	images := func(x point) [2]vec {
		at, f := w.evaluate(x)
		return [2]vec{at.place, at.place.Sub(f)}
	}
	first, last := images(from), images(to)
	if max(first[0].Sub(first[1]).Norm(), last[0].Sub(last[1]).Norm()) > b.apart+w.resolution {
		return "the distance of the ends"
	}
	for share := 0.0; share <= 1; share += 1.0 / 16 {
		places := images(from.towards(to, share))
		for side, place := range places {
			if place.Sub(first[side].Scale(1-share).Add(last[side].Scale(share))).Norm() > b.images[side]+w.resolution {
				return "an image"
			}
		}
		for i, row := range st.rows {
			if math.Abs(row.Dot(places[0].Sub(places[1]))) > b.sizes[i]+row.Norm()*w.resolution {
				return "the size of G"
			}
		}
	}
	return ""
}

// The chords join any two points of a step's box, so their ends are no roots, and some pass a crease.
func TestABulgeBoundsItsChord(t *testing.T) {
	var counts [2]int
	for seed, p := range positions {
		r := seeded(seed)
		a, b := p.build(r)
		s := searched(a, b, 1e-7)
		w := &pen{probe: newProbe(hit.NewQuery(0), s.pair), deviation: 100}
		for _, c := range s.chains {
			for range 100 {
				st := &c.steps[r.IntN(len(c.steps))]
				var from, to point
				for j, side := range st.box {
					from[j], to[j] = side.Lo+r.Float64()*side.Width(), side.Lo+r.Float64()*side.Width()
				}
				w.measureSpeeds(st)
				mark, noise := w.q.Mark(), w.seamNoise(&st.frame, &st.box, &st.slopes)
				for way, bound := range []func(*step, point, point, [3]float64) (bulge, bool){w.bulgeWithinSpans, w.bulgeAcrossSpans} {
					if b, ok := bound(st, from, to, noise); ok {
						counts[way]++
						if what := b.exceeds(w, st, from, to); what != "" {
							t.Fatalf("%s, way %d: %s is not bounded from %v to %v", p.name, way, what, from, to)
						}
					}
				}
				w.q.Release(mark)
			}
		}
	}
	if min(counts[0], counts[1]) < 1000 {
		t.Errorf("only %v chords", counts)
	}
}

// The images of this chord are straight, and 0.02 from the arc in space but only 0.01 in each plane.
func TestALoadCountsTheWayFromAChordToTheArc(t *testing.T) {
	s := trough(0)
	st, _ := stepAlong(s, 0.45, 0.02, nil)
	w := pen{probe: s.probe, deviation: 0.0199}
	w.at.at = point{0.44, 0.4, 0.44, 0.4}
	if w.measureSpeeds(&st); w.load(&st, &sample{at: point{0.44, 0.6, 0.44, 0.6}}) <= 1 {
		t.Error("the piece is accepted")
	}
}

func TestAPolylineDoesNotJumpBetweenRuns(t *testing.T) {
	line := onlyCurve(t, plane(vec{}, ez), plane(vec{}, ex)).Path.(*path)
	for _, p := range []path{{pair: line.pair, runs: [][]leg{line.runs[0], line.runs[0]}}, {pair: line.pair, runs: line.runs, isClosed: true}} {
		if _, err := p.Polyline(hit.NewQuery(0), 1); err == nil {
			t.Errorf("%d runs are drawn, though they are 8 apart", len(p.runs))
		}
	}
}

// The circle is a straight line in both planes of parameters, so only the bow of its images limits a piece.
func TestAPolylineAlongParameterLinesKeepsToItsDeviation(t *testing.T) {
	const deviation = 1e-4
	o := oracle{a: sphere.Spline(), b: moved(sphere, ez).Spline()}
	rows, err := onlyCurve(t, sphere, moved(sphere, ez)).Path.Polyline(hit.NewQuery(0), deviation)
	if err != nil {
		t.Fatal(err)
	}
	for i := range rows[1:] {
		from, _, _ := o.at(rows[i])
		to, _, _ := o.at(rows[i+1])
		middle := from.Add(to).Scale(0.5).Add(o.a.Origin)
		if sagitta := math.Sqrt(0.75) - math.Hypot(middle.X, middle.Y); sagitta > deviation {
			t.Fatalf("piece %d deviates by %g", i, sagitta)
		}
	}
}
