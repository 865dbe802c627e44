package hit

// Forest holds disjoint sets of indices, for union-find. Each index has its parent, and a root has itself.
type Forest []int

// Root returns that of an index's set, and halves the path to it.
func (f Forest) Root(i int) int {
	for f[i] != i {
		f[i] = f[f[i]]
		i = f[i]
	}
	return i
}
