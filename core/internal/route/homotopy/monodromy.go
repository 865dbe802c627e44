package homotopy

import (
	"math"
	"math/rand/v2"

	"lur/core/internal/route/homotopy/machine"
	"lur/core/internal/route/homotopy/track"
)

const (
	// leastRound paths keep the lanes full. Later edges serve only to make up that number.
	leastRound = 96
	// After so many new edges without a new root, the hub is taken to have them all.
	idleEdges = 2
	// So many edges are added at the first sign of slow growth.
	earlyEdges = 5
	// A root of the hub costs about as much as this many paths from total degree.
	pathsPerRoot = 2
)

// web finds roots by monodromy (Duff and others, 2019). Its hub is a generic
// system G with the target's monomials, which has only as many roots as their
// mixed volume. Edges lead from it to the target and to F + G, each by its own
// gamma. All three systems are real, so conjugation permutes their roots too.
type web struct {
	*search
	pencil     *track.Pencil
	random     *rand.Rand
	hub, spare cloud   // the roots of G and of F + G
	volume     float64 // about the number of roots of G
	edges      []*edge
}

// edge remembers from which roots at either end it need not be tracked.
type edge struct {
	toTarget bool
	hub, far track.Member
	done     [2]map[int]bool // at the hub, and at the far end
	next     [2]int          // all roots before these are done
}

// leg is one path along an edge.
type leg struct {
	edge *edge
	side int // where it starts
}

// loopWork estimates the work of monodromy, at first from the target's own number of roots.
func (s *search) loopWork() float64 {
	roots := float64(s.counter.goal())
	if s.web != nil {
		roots = max(roots, s.web.volume)
	}
	return s.sweeps[0].pathWork() * pathsPerRoot * max(roots, leastRound)
}

// newWeb tracks a sample of paths from total degree to the hub. The share that
// arrives estimates the mixed volume, and their ends are the first roots.
func (s *search) newWeb() *web {
	w := &web{search: s, random: s.job.SystemRandom("monodromy"), volume: math.Inf(1)}
	generic, seed := genericSystem(s.target, w.random)
	origin := totalDegreeStart(s.job, generic, s.counter.bezout)
	if w.pencil = track.NewPencil(s.job, s.target, generic); w.pencil == nil || origin.pencil == nil {
		return w
	}
	w.hub.add(seed)
	paths, gamma, arrived := make([]track.Path, min(sampleSize, origin.roots)), randomGamma(w.random), 0
	for i := range paths {
		paths[i] = origin.path(i, gamma)
	}
	for _, end := range s.track(origin.pencil, paths, track.Settings{Prec: machine.FloatPrec}) {
		if end.Outcome == track.Reached {
			w.hub.add(end.Point)
			arrived++
		}
	}
	w.volume = float64(origin.roots) * float64(arrived) / float64(len(paths))
	return w
}

// loop looks for roots by monodromy; the first call only finds what that would
// cost. If the count is not met, the hub becomes a start system.
func (s *search) loop() {
	if s.web == nil {
		s.web = s.newWeb()
		return
	}
	s.looped = true
	w, budget := s.web, s.budget()
	for idle := 0; idle <= idleEdges; {
		if s.met() || s.hopeless || s.spent > budget {
			return
		}
		known := len(w.hub.points)
		if paths := w.round(); paths == 0 || paths < leastRound/4 && len(w.edges) < earlyEdges {
			w.addEdge()
			idle += 1 - min(paths, 1)
		}
		if len(w.hub.points) > known {
			idle = 0
		}
	}
	s.addSweep(start{w.pencil, len(w.hub.points), func(number int) []complex128 { return w.hub.points[number] }})
}

func (w *web) addEdge() {
	e := &edge{hub: startMember(randomGamma(w.random)), far: track.Member{1, 1}, done: [2]map[int]bool{{}, {}}}
	if e.toTarget = len(w.edges) == 0 || len(w.edges) == 2; e.toTarget {
		e.far = targetMember()
	}
	w.edges = append(w.edges, e)
}

func (w *web) roots(e *edge, side int) *cloud {
	switch {
	case side == 0:
		return &w.hub
	case e.toTarget:
		return &w.ends
	default:
		return &w.spare
	}
}

// round tracks some edges from roots that are new to them. It returns the number of paths.
func (w *web) round() int {
	var legs [2][]leg // those that end at the target come second
	var paths [2][]track.Path
	for _, e := range w.edges {
		// One direction at a time, or a path might be tracked from both its ends.
		side := 0
		if len(w.roots(e, 1).points)-len(e.done[1]) > len(w.hub.points)-len(e.done[0]) {
			side = 1
		}
		kind, room := 0, leastRound-len(paths[0])-len(paths[1])
		if e == w.edges[0] {
			room = largestBatch
		}
		if e.toTarget && side == 0 {
			kind = 1
		}
		for _, path := range w.pending(e, side, room) {
			legs[kind], paths[kind] = append(legs[kind], leg{e, side}), append(paths[kind], path)
		}
	}
	settings := track.Settings{Prec: machine.FloatPrec}
	w.charge((len(paths[0]) + len(paths[1])) * (64 + 16*len(w.target)))
	w.arrive(legs[0], w.track(w.pencil, paths[0], settings))
	if len(paths[1]) > 0 {
		w.reportTracking()
		ends := w.track(w.pencil, paths[1], settings)
		w.land(w.pencil, paths[1], ends, settings)
		w.arrive(legs[1], ends)
	}
	return len(paths[0]) + len(paths[1])
}

// pending takes up to room paths that start at one side of an edge.
func (w *web) pending(e *edge, side, room int) (paths []track.Path) {
	points, members := w.roots(e, side).points, [2]track.Member{e.hub, e.far}
	for ; e.next[side] < len(points) && len(paths) < room; e.next[side]++ {
		if i := e.next[side]; !e.done[side][i] {
			e.done[side][i] = true
			paths = append(paths, track.Path{Start: points[i], From: members[side], To: members[1-side]})
		}
	}
	return paths
}

func (w *web) arrive(legs []leg, ends []track.End) {
	for i, l := range legs {
		if ends[i].Outcome == track.Reached {
			l.edge.done[1-l.side][w.roots(l.edge, 1-l.side).add(ends[i].Point)] = true
		}
	}
}
