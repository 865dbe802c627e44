package section

// A band tells only about how far the edge of one surface is from the other, since their angle changes along a step. And
// near edges of both, an arc may run through a slit between them, which at a small angle can be many tolerances wide.

// sift keeps the parts of a chord at which the surfaces have not parted so, as far as samples show.
func (cl *clipper) sift(c chord) {
	const samples, halvings = 8, 40
	s := &cl.chain.steps[cl.index]
	if !cl.mayPart(s, &c) {
		cl.keep(c)
		return
	}
	start, before, wasInSlit := c.from, c.from, cl.isInSlit(c.from)
	finish := func(end point) {
		if part := c.through(s.k, start, end); wasInSlit {
			cl.doubt(part)
		} else if start[s.k] != end[s.k] {
			cl.keep(part)
		}
	}
	for n := 1; n <= samples; n++ {
		next := c.to
		if n < samples {
			next = cl.between(s, c.from, c.to, float64(n)/samples)
		}
		if cl.isInSlit(next) != wasInSlit {
			in, out := next, before
			if wasInSlit {
				in, out = before, next
			}
			for range halvings {
				if middle := cl.between(s, in, out, 0.5); cl.isInSlit(middle) {
					in = middle
				} else {
					out = middle
				}
			}
			finish(out)
			start, wasInSlit = out, !wasInSlit
		}
		before = next
	}
	finish(c.to)
}

// mayPart reports whether the bands may mislead beside a chord. They do not where it passes the edges of one surface briskly.
func (p *pair) mayPart(s *step, c *chord) bool {
	var nearsEdge [2]bool
	for j, r := range around(c.from, c.to, c.radii) {
		a, rim := &p.axes[j], 8*s.band[j]
		if (a.isBeyond(r.Lo) || a.isBeyond(r.Hi)) && (s.sine < smallSine || !s.slopes.isMonotone(s.k, j)) {
			return true
		}
		nearsEdge[j/2] = nearsEdge[j/2] || a.isBeyond(r.Lo-rim) || a.isBeyond(r.Hi+rim)
	}
	return nearsEdge[0] && nearsEdge[1]
}

func (p *probe) isInSlit(x point) bool {
	const widest = (leeway + 2) / 2 // in tolerances: above what the bands let pass, and below 2
	_, gap := p.inside(x)
	return gap > widest*p.fine
}
