package groebner

// Products bounds the multiplications of one replay, for each of its primes.
func (t *Trace) Products() (products float64) {
	for _, input := range t.inputs {
		products += float64(len(input) * (1 + input.Bits()/64))
	}
	for _, s := range t.steps {
		eachRow := s.tailsSize()
		for _, r := range s.reducers {
			eachRow += int(r.length)
		}
		products += float64(len(s.rows)) * float64(eachRow)
	}
	return products
}
