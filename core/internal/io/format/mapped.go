package format

// mapped converts each item, in order. The result is never nil, which JSON would show as null or leave out.
func mapped[List ~[]From, From, To any](items List, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
