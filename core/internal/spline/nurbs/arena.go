package nurbs

// Arena is a stack of scratch memory for one goroutine. What it hands out is not cleared,
// and is valid until an earlier mark is released. The zero value is ready.
type Arena struct {
	points stack[Point]
	floats stack[float64]
}

// Mark is a height of the stack.
type Mark struct{ points, floats int }

// Mark returns the present height.
func (a *Arena) Mark() Mark { return Mark{a.points.used, a.floats.used} }

// Release gives back all that was taken since the mark.
func (a *Arena) Release(m Mark) { a.points.used, a.floats.used = m.points, m.floats }

// Points takes n points.
func (a *Arena) Points(n int) []Point { return a.points.take(n) }

// Floats takes n numbers.
func (a *Arena) Floats(n int) []float64 { return a.floats.take(n) }

// Bytes returns the memory that the arena keeps.
func (a *Arena) Bytes() int { return pointBytes*len(a.points.items) + 8*len(a.floats.items) }

const pointBytes = 32

type stack[T any] struct {
	items []T
	used  int
}

func (s *stack[T]) take(n int) []T {
	start := s.used
	if s.used += n; s.used > len(s.items) {
		s.items = make([]T, 2*s.used) // what was handed out keeps the old block alive
	}
	return s.items[start:s.used:s.used]
}
