package sparse

// Forest sorts indices into groups, which are its trees. Each entry is the parent of its index.
type Forest []int32

// NewForest starts with a group for each index.
func NewForest(size int) Forest {
	f := make(Forest, size)
	for i := range f {
		f[i] = int32(i)
	}
	return f
}

// Root returns the index that stands for the group of i.
func (f Forest) Root(i int32) int32 {
	for ; f[i] != i; i = f[i] {
		f[i] = f[f[i]]
	}
	return i
}

// Join puts the group of i into that of j, and reports whether they were two.
func (f Forest) Join(i, j int32) bool {
	i, j = f.Root(i), f.Root(j)
	f[i] = j
	return i != j
}
