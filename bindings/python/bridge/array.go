package bridge

import (
	"context"
	"encoding/binary"
	"slices"

	"lur/core"
)

// solveArray takes the rows as a file of float64, and leaves a file of 8-byte words for Python to copy out. Those are the offsets,
// each row's place among the verdicts, the multiplicities, whether each root is real, the values, and their lower and upper bounds.
func solveArray(ctx context.Context, family *core.Family, r *request, options []core.Option) outcome {
	a, err := family.SolveArray(ctx, readDoubles(r.File), options...)
	if err != nil {
		return failed(err)
	}
	data := make([]byte, 0, 8*(2*len(a.Offsets)+2*len(a.IsReal)+3*len(a.Values)))
	write := func(word int) { data = binary.NativeEndian.AppendUint64(data, uint64(word)) }
	verdicts, messages := [][2]string{}, [][2]any{}
	for _, offset := range a.Offsets {
		write(offset)
	}
	for row, status := range a.Statuses {
		verdict := [2]string{string(status), string(a.Completeness[row])}
		if !slices.Contains(verdicts, verdict) {
			verdicts = append(verdicts, verdict)
		}
		if write(slices.Index(verdicts, verdict)); a.Errors[row] != nil {
			messages = append(messages, [2]any{row, a.Errors[row].Error()})
		}
	}
	for _, multiplicity := range a.Multiplicities {
		write(multiplicity)
	}
	for _, isReal := range a.IsReal {
		if isReal {
			write(1)
		} else {
			write(0)
		}
	}
	data = appendDoubles(data, a.Values, a.Lo, a.Hi)
	summary := map[string]any{"words": len(data) / 8, "rows": len(a.Statuses), "verdicts": verdicts, "errors": messages}
	return outcome{object: file(data), reply: reply{Value: summary}}
}
