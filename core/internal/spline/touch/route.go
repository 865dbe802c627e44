package touch

import (
	"container/heap"
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// A stop is a close pair at one end of a cell.
type stop struct {
	cell     *cell
	at       pair
	point    nurbs.Vec
	distance float64
	links    []link
	way      float64 // from the start of the route
}

type link struct {
	to     int
	length float64
}

// A route is the longest of the shortest ways through the cells of a place, or a way around it.
type route struct {
	stops    []stop // 2 i and 2 i + 1 are those of cell i
	order    []int
	extremes [2]*stop // far from each other
	length   float64  // between these
	isClosed bool
}

func (f *Finder) routeThrough(space *hit.Space, cells []cell) (r route) {
	r.stops = make([]stop, 2*len(cells))
	for i := range cells {
		f.placeStops(&cells[i], r.stops[2*i:][:2])
		r.join(2*i, 2*i+1, f.arc(&r.stops[2*i], &r.stops[2*i+1]))
	}
	space.Touching(f.q, len(cells), boundsOf(cells), func(i, j int) { r.link(i, j, 4*thin*f.tolerance) })
	open := func(_, _ int) bool { return true }
	ways, _ := r.shortest(0, open)
	start := farthest(ways)
	ways, previous := r.shortest(start, open)
	end := farthest(ways)
	r.order, r.extremes, r.length = wayTo(end, previous), [2]*stop{&r.stops[start], &r.stops[end]}, ways[end]
	for i, way := range ways {
		r.stops[i].way = way
	}
	if r.length > 4*thin*f.tolerance {
		f.close(&r, start, end)
	}
	return r
}

func (f *Finder) placeStops(c *cell, stops []stop) {
	defer f.q.Release(f.q.Mark())
	s := f.spansOf(c.box)
	around, across := s.whole(), c.box[c.side][1-c.axis]
	room := &around[c.side][1-c.axis]
	*room = room.Intersection(outward.Interval{Lo: across.Lo - 16*across.Width(), Hi: across.Hi + 16*across.Width()})
	for end, at := range c.ends {
		if c.shape == band && c.ends == ([2]pair{}) { // let the pair sink to the floor of the valley, which may be in another cell
			if at = s.endOf(c, around, end); !(s.gap(at) <= 2*f.tolerance) {
				at = s.descend(&c.box, c.inside(at), f.loose(), f.tolerance/1024, 24).at
			}
			if !(s.gap(at) <= 2*f.tolerance) {
				at = c.at
			}
		}
		p := s.probe(at)
		stops[end] = stop{cell: c, at: at, point: p.points[0], distance: p.distance}
	}
}

// arc returns about the length of a cell. A strip may curl, so that its chord says little.
func (f *Finder) arc(from, to *stop) (length float64) {
	const pieces = 8
	last := from.point
	for k := 1; k < pieces && from.cell.shape == strip; k++ {
		point := f.pointBetween(from, to, float64(k)/pieces)
		length, last = length+point.Sub(last).Norm(), point
	}
	return length + to.point.Sub(last).Norm()
}

// link joins the nearest stops of two cells that touch. A stop beside the other cell is joined to both its ends.
func (r *route) link(i, j int, slack float64) {
	least := math.Inf(1)
	for k := range 4 {
		least = min(least, r.between(2*i+k/2, 2*j+k%2))
	}
	if r.stops[2*i].cell.shape == band && r.stops[2*j].cell.shape == band { // side by side, they meet at both ends
		slack += min(r.between(2*i, 2*i+1), r.between(2*j, 2*j+1)) / 4
	}
	for k := range 4 {
		if from, to := 2*i+k/2, 2*j+k%2; r.between(from, to) <= least+slack {
			r.join(from, to, r.between(from, to))
		}
		stop, cell := [2]int{2 * i, 2 * j}[k/2]+k%2, [2]int{2 * j, 2 * i}[k/2]
		c, length := r.stops[cell].cell, r.stops[cell].links[0].length
		t, first, second := r.stops[stop].at[c.side][c.axis], r.stops[cell].at[c.side][c.axis], r.stops[cell+1].at[c.side][c.axis]
		if share := (t - first) / (second - first); 0 < share && share < 1 {
			r.join(stop, cell, max(share*length, r.between(stop, cell)))
			r.join(stop, cell+1, max((1-share)*length, r.between(stop, cell+1)))
		}
	}
}

func (r *route) between(i, j int) float64 { return r.stops[i].point.Sub(r.stops[j].point).Norm() }

func (r *route) join(i, j int, length float64) {
	r.stops[i].links, r.stops[j].links = append(r.stops[i].links, link{j, length}), append(r.stops[j].links, link{i, length})
}

// leg returns the stops before and after a share of a route's length, and how far that is from one to the other.
func (r *route) leg(share float64) (from, to *stop, rest float64) {
	next := slices.IndexFunc(r.order, func(i int) bool { return r.stops[i].way > share*r.length })
	from, to = &r.stops[r.order[next-1]], &r.stops[r.order[next]]
	return from, to, (share*r.length - from.way) / (to.way - from.way)
}

// distanceAlong returns about the distance between the surfaces at a share of a route.
func (f *Finder) distanceAlong(r *route, share float64) float64 {
	from, to, rest := r.leg(share)
	if from.cell != to.cell {
		return from.distance + rest*(to.distance-from.distance)
	}
	defer f.q.Release(f.q.Mark())
	s := f.spansOf(from.cell.box)
	return s.across(from.cell, s.whole(), between(from.at, to.at, rest)).distance
}

// pointBetween returns the point at a share of the way from one stop to the next.
func (f *Finder) pointBetween(from, to *stop, share float64) nurbs.Vec {
	if from.cell != to.cell && f.isJump(from.at, to.at, 0.5) {
		return from.point.Add(to.point.Sub(from.point).Scale(share))
	}
	point, _ := f.tangentsAt(from.cell.side, between(from.at, to.at, share)[from.cell.side])
	return point
}

// close cuts a route halfway, along with all links that run beside it there, and looks for another way to its end.
func (f *Finder) close(r *route, start, end int) {
	half, near := r.length/2, max(r.length/32, min(r.length/8, f.contactSize()))
	var course []nurbs.Vec
	for k, i := range r.order[1:] {
		from, to := &r.stops[r.order[k]], &r.stops[i]
		count := 1 + int(4*(to.way-from.way)/near)
		for step := range count {
			course = append(course, f.pointBetween(from, to, float64(step+1)/float64(count)))
		}
	}
	ways, previous := r.shortest(start, func(i, j int) bool {
		from, to := &r.stops[i], &r.stops[j]
		if from.way <= half == (to.way <= half) {
			return true
		}
		point := f.pointBetween(from, to, (half-from.way)/(to.way-from.way))
		return !slices.ContainsFunc(course, func(p nurbs.Vec) bool { return p.Sub(point).Norm() < near })
	})
	if r.isClosed = ways[end] < math.Inf(1); r.isClosed {
		back := wayTo(end, previous)
		slices.Reverse(back)
		r.order = append(r.order, back[1:]...)
	}
}

// shortest is Dijkstra's algorithm.
func (r *route) shortest(start int, isOpen func(i, j int) bool) (ways []float64, previous []int) {
	ways, previous = slices.Repeat([]float64{math.Inf(1)}, len(r.stops)), make([]int, len(r.stops))
	ways[start], previous[start] = 0, -1
	for waiting := (queue{{start, 0}}); len(waiting) > 0; {
		from := heap.Pop(&waiting).(link)
		if from.length > ways[from.to] {
			continue
		}
		for _, l := range r.stops[from.to].links {
			if way := from.length + l.length; way < ways[l.to] && isOpen(from.to, l.to) {
				ways[l.to], previous[l.to] = way, from.to
				heap.Push(&waiting, link{l.to, way})
			}
		}
	}
	return ways, previous
}

func farthest(ways []float64) (best int) {
	most := -1.0
	for i, way := range ways {
		if most < way && way < math.Inf(1) {
			best, most = i, way
		}
	}
	return best
}

func wayTo(end int, previous []int) (order []int) {
	for ; end >= 0; end = previous[end] {
		order = append(order, end)
	}
	slices.Reverse(order)
	return order
}

// queue is a heap with the shortest link on top.
type queue []link

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].length < q[j].length }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(link)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
