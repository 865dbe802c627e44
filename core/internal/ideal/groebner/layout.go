package groebner

import "slices"

// layout places the tails of a replay in one store, and reuses the room of those that no later matrix reads.
type layout struct {
	offsets []int // of each element, in coefficients; absent if no later matrix reads it
	size    int
	gaps    []gap // ascending, and never adjacent
}

type gap struct{ start, end int }

func (p *Program) plan() layout {
	lastUse := slices.Repeat([]int{absent}, len(p.elements))
	use := func(time int, m *matrix) {
		for _, r := range m.rows {
			lastUse[r.element] = time
		}
		for _, r := range m.reducers {
			lastUse[r.element] = time
		}
	}
	for time, s := range p.steps {
		use(time, s.matrix)
	}
	use(len(p.steps), p.forms)

	l := layout{offsets: slices.Repeat([]int{absent}, len(p.elements))}
	dying := make([][]uint32, len(p.steps)+1)
	place := func(e uint32) {
		if time := lastUse[e]; time != absent {
			p.account.Job.Poll()
			l.offsets[e] = l.allocate(int(p.elements[e].length))
			dying[time] = append(dying[time], e)
		}
	}
	for time, s := range p.steps {
		for _, r := range s.rows {
			if r.lead == noLead {
				place(r.element)
			}
		}
		// A step has read all its rows and reducers before it writes an element.
		for _, e := range dying[time] {
			l.release(gap{l.offsets[e], l.offsets[e] + int(p.elements[e].length)})
		}
		for i := range s.leads {
			place(s.first + uint32(i))
		}
	}
	return l
}

// allocate takes the first gap that fits.
func (l *layout) allocate(length int) int {
	for i, g := range l.gaps {
		if g.start+length <= g.end || g.end == l.size {
			if l.gaps[i].start += length; l.gaps[i].start >= g.end {
				l.gaps = slices.Delete(l.gaps, i, i+1)
			}
			l.size = max(l.size, g.start+length)
			return g.start
		}
	}
	l.size += length
	return l.size - length
}

func (l *layout) release(g gap) {
	if g.start == g.end {
		return
	}
	from, _ := slices.BinarySearchFunc(l.gaps, g.start, func(g gap, start int) int { return g.end - start })
	to := from
	for ; to < len(l.gaps) && l.gaps[to].start <= g.end; to++ {
		g = gap{min(g.start, l.gaps[to].start), max(g.end, l.gaps[to].end)}
	}
	l.gaps = slices.Replace(l.gaps, from, to, g)
}
