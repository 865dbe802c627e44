package boxset

// Found returns the roots that the set was made from, as far as it has refined them. A nil set has none.
func (s *Set) Found() (found []Found) {
	if s == nil {
		return nil
	}
	for _, c := range s.cells {
		found = append(found, c.Found)
	}
	return found
}
