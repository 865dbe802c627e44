package homotopy

import (
	"slices"

	"lur/core/internal/route/homotopy/track"
)

func (s *search) track(pencil *track.Pencil, paths []track.Path, settings track.Settings) []track.End {
	return s.booked(pencil, s.follow(pencil, s.job, paths, settings), settings)
}

func (s *search) booked(pencil *track.Pencil, ends []track.End, settings track.Settings) []track.End {
	for _, end := range ends {
		s.spent += float64(end.Steps) * pencil.StepWork(settings)
	}
	return ends
}

func (s *search) reportTracking() {
	if !s.tracking {
		s.tracking = true
		s.job.Begin("tracking paths", "roots", s.counter.goal())
		s.job.Advance(s.found.count)
	}
}

// enter certifies end points and adds the roots to s.found. At the first
// attempt it skips those that look like an earlier one, or like its conjugate.
func (s *search) enter(ends []track.End, settings track.Settings) []rootID {
	if settings.Careful {
		return s.certify(ends, settings)
	}
	indices := make([]int, len(ends))
	fresh := make([]track.End, 0, len(ends))
	var firsts []int // where each went in s.ends
	for i, end := range ends {
		s.job.Poll()
		if indices[i] = -1; end.Outcome == track.Reached {
			known := len(s.ends.points)
			if indices[i] = s.ends.add(end.Point); indices[i] == known {
				fresh, firsts = append(fresh, end), append(firsts, known)
			}
		}
	}
	firsts = append(firsts, len(s.ends.points))
	for k, m := range s.certify(fresh, settings) {
		if s.ids = append(s.ids, m); len(s.ids) < firsts[k+1] {
			s.ids = append(s.ids, s.found.mirrored(m))
		}
	}
	ids := slices.Repeat([]rootID{noRoot}, len(ends))
	for i, index := range indices {
		if index >= 0 {
			ids[i] = s.ids[index]
		}
	}
	return ids
}
