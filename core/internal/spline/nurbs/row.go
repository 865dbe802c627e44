package nurbs

// EdgeRow returns the index of the given control points that are those of the edge at
// the low (0) or high (1) end of an axis. They exist only if the knots are clamped there.
func (s *Spline) EdgeRow(axis, side int) (row int, exists bool) {
	return s.Axes[axis].endRow(side*(s.Axes[axis].Spans()-1), side)
}
