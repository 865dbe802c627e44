package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"lur/core/internal/run"
)

// checkShape refuses what encoding/json passed over when it filled target from data: a key that
// is missing, repeated or in another letter case, a null, and an array of the wrong length.
//
// A key may be missing if its tag has an option, such as omitempty. Only a pointer to a string or a
// number may be null. Unknown keys are allowed, since later versions may add some.
func checkShape(job *run.Job, data []byte, target any) error {
	s := shapeChecker{job, json.NewDecoder(bytes.NewReader(data)), map[reflect.Type][]key{}}
	s.tokens.UseNumber()
	return s.value(reflect.TypeOf(target), "")
}

type shapeError struct {
	offset int64
	cause  string
}

func (e *shapeError) Error() string { return e.cause }

type shapeChecker struct {
	job    *run.Job
	tokens *json.Decoder
	keys   map[reflect.Type][]key
}

type key struct {
	name       string
	isOptional bool
	value      reflect.Type
}

func (s shapeChecker) fail(format string, arguments ...any) error {
	return &shapeError{s.tokens.InputOffset(), fmt.Sprintf(format, arguments...)}
}

// value reads one of type t, which lies under the named key.
func (s shapeChecker) value(t reflect.Type, name string) error {
	s.job.Poll()
	token, err := s.tokens.Token()
	if err != nil {
		return err
	}
	isPointer := t.Kind() == reflect.Pointer
	if isPointer {
		t = t.Elem()
	}
	switch {
	case token == nil && (!isPointer || t.Kind() == reflect.Struct):
		return s.fail("%q cannot have a null", name)
	case token == json.Delim('{'):
		return s.object(t)
	case token == json.Delim('['):
		return s.array(t, name)
	}
	return nil
}

func (s shapeChecker) array(t reflect.Type, name string) error {
	count := 0
	for ; s.tokens.More(); count++ {
		if t.Kind() == reflect.Array && count == t.Len() {
			return s.fail("%q has more than %d entries", name, t.Len())
		}
		if err := s.value(t.Elem(), name); err != nil {
			return err
		}
	}
	if t.Kind() == reflect.Array && count < t.Len() {
		return s.fail("%q has fewer than %d entries", name, t.Len())
	}
	_, err := s.tokens.Token()
	return err
}

func (s shapeChecker) object(t reflect.Type) error {
	keys := s.keysOf(t)
	seen := make([]bool, len(keys))
	for s.tokens.More() {
		token, err := s.tokens.Token()
		if err != nil {
			return err
		}
		name, _ := token.(string)
		switch i := slices.IndexFunc(keys, func(k key) bool { return strings.EqualFold(k.name, name) }); {
		case i < 0:
			err = s.tokens.Decode(new(json.RawMessage))
		case keys[i].name != name:
			err = s.fail("the key %q must be spelled %q", name, keys[i].name)
		case seen[i]:
			err = s.fail("the key %q comes twice", name)
		default:
			seen[i], err = true, s.value(keys[i].value, name)
		}
		if err != nil {
			return err
		}
	}
	if _, err := s.tokens.Token(); err != nil {
		return err
	}
	for i, k := range keys {
		if !seen[i] && !k.isOptional {
			return s.fail("the object that ends here has no %q", k.name)
		}
	}
	return nil
}

func (s shapeChecker) keysOf(t reflect.Type) []key {
	if s.keys[t] == nil {
		for _, field := range reflect.VisibleFields(t) {
			if name, _, hasOption := strings.Cut(field.Tag.Get("json"), ","); name != "" {
				s.keys[t] = append(s.keys[t], key{name, hasOption, field.Type})
			}
		}
	}
	return s.keys[t]
}
