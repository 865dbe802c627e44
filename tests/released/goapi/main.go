// Command goapi prints each exported name of lur/core in the checkout that it is given, with its type.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func main() {
	core, err := importer.ForCompiler(token.NewFileSet(), "gc", compiled).Import("lur/core")
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range core.Scope().Names() {
		if token.IsExported(name) {
			describe(core.Scope().Lookup(name))
		}
	}
}

func compiled(path string) (io.ReadCloser, error) {
	list := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path)
	list.Dir, list.Stderr = os.Args[1], os.Stderr
	file, err := list.Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

func describe(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		value := " = " + object.Val().ExactString()
		if object.Name() == "Version" {
			value = ""
		}
		fmt.Printf("const %s %s%s\n", object.Name(), spell(object.Type()), value)
	case *types.Var:
		fmt.Printf("var %s %s\n", object.Name(), spell(object.Type()))
	case *types.Func:
		fmt.Printf("func %s %s\n", object.Name(), spell(object.Type()))
	case *types.TypeName:
		describeType(object.Name(), object.Type())
	}
}

func describeType(name string, t types.Type) {
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		fmt.Printf("type %s struct\n", name)
		describeFields(name, shape)
	case *types.Interface:
		fmt.Printf("type %s interface\n", name)
	default:
		fmt.Printf("type %s %s\n", name, spell(shape))
	}
	if types.Comparable(t) {
		fmt.Printf("type %s is comparable\n", name)
	}
	for receiver, t := range map[string]types.Type{name: t, "*" + name: types.NewPointer(t)} {
		for method := range types.NewMethodSet(t).Methods() {
			if method.Obj().Exported() {
				fmt.Printf("method (%s).%s %s\n", receiver, method.Obj().Name(), spell(method.Type()))
			}
		}
	}
}

// inputs are the structs that callers write, perhaps without the names of their fields, so that the number
// and order of those count too. A struct that is only returned may gain fields, as in Go's own library.
var inputs = []string{"Patch", "Progress", "Term"}

func describeFields(name string, shape *types.Struct) {
	var exported []string
	for i := range shape.NumFields() {
		if field := shape.Field(i); field.Exported() {
			exported = append(exported, field.Name())
			fmt.Println(strings.TrimSpace(fmt.Sprintf("field %s.%s %s %s", name, field.Name(), spell(field.Type()), shape.Tag(i))))
		}
	}
	if slices.Contains(inputs, name) && len(exported) == shape.NumFields() {
		fmt.Printf("literal %s{%s}\n", name, strings.Join(exported, ", "))
	}
}

// spell leaves out the names of parameters, on which no caller depends.
func spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func unnamed(list *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range list.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", v.Type()))
	}
	return types.NewTuple(variables...)
}
