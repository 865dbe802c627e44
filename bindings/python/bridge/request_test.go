package bridge

import (
	"reflect"
	"testing"
)

// JSON would give such a name's value to only one of the two fields.
func TestNoOptionIsNamedLikeAFieldOfTheRequest(t *testing.T) {
	for option := range reflect.TypeFor[plainOptions]().Fields() {
		if field, _ := reflect.TypeFor[request]().FieldByName(option.Name); len(field.Index) != 2 {
			t.Errorf("the request has its own field %s: rename it", option.Name)
		}
	}
}
