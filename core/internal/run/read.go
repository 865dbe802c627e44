package run

import "io"

// ReadAll reads up to limit bytes. Input comes before any job and its budget, so this
// returns ErrMemory if the process has no room for the data and for its readers' copies.
func ReadAll(source io.Reader, limit int64) ([]byte, error) {
	return io.ReadAll(&measuredReader{source: io.LimitReader(source, limit)})
}

type measuredReader struct {
	source         io.Reader
	count, checked int64
}

func (r *measuredReader) Read(buffer []byte) (int, error) {
	const copies = 3
	if most := r.count + int64(len(buffer)); most > r.checked+smallCharge {
		r.checked = most
		defer watchIfLimited()()
		if !fits(copies * most) {
			return 0, ErrMemory
		}
	}
	count, err := r.source.Read(buffer)
	r.count += int64(count)
	return count, err
}
