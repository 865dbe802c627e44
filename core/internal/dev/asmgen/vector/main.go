// Command vector generates the assembly kernels of package modp.
package main

//go:generate go run . -out ../../../arith/modp/vector_amd64.s -stubs ../../../arith/modp/vector_amd64.go -pkg modp

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	build.ConstraintExpr("!purego")
	generateIFMA()
	generateAVX2()
	generateTransforms()
	build.Generate()
}

// shape is a sum of multiples of vectors: dst = a x + b y + ..., plus the old dst if it accumulates.
type shape struct {
	name        string
	terms       int
	accumulates bool
	doc         string
}

var shapes = []shape{
	{"scale", 1, false, "sets dst to a multiple of x."},
	{"axpy", 1, true, "adds a multiple of x to dst."},
	{"mix", 3, false, "sets dst to a sum of multiples of x, y and z."},
}

func (s shape) operands() []string { return []string{"x", "y", "z"}[:s.terms] }

func function(name, signature, doc string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
	build.Doc(name + " " + doc)
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}

func param(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

func constant(value uint64) reg.Register {
	r := build.GP64()
	build.MOVQ(operand.U64(value), r)
	return r
}

func at(base reg.Register, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

func element(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: 8}
}

// loop runs body while step more elements remain between index and n.
func loop(name string, index, n reg.Register, step int, body func()) {
	last := build.GP64()
	build.LEAQ(at(n, -step), last)
	build.JMP(operand.LabelRef(name + "_test"))
	build.Label(name)
	body()
	build.ADDQ(operand.U32(step), index)
	build.Label(name + "_test")
	build.CMPQ(index, last)
	build.JLE(operand.LabelRef(name))
}

// byWidth emits body for each number of vectors up to most, and runs the least that covers n elements.
func byWidth(n reg.Register, lanes, most int, body func(vectors int)) {
	for vectors := most; vectors >= 1; vectors-- {
		narrower := fmt.Sprintf("below%d", vectors)
		if vectors > 1 {
			build.CMPQ(n, operand.U32((vectors-1)*lanes))
			build.JLE(operand.LabelRef(narrower))
		}
		body(vectors)
		finish()
		if vectors > 1 {
			build.Label(narrower)
		}
	}
}

// overTerms runs body on each of the terms of a combine kernel, of which there is at least one.
func overTerms(vectors int, body func(c, src reg.Register)) {
	c, terms, src, stride := param("c"), param("terms"), param("src"), param("stride")
	label := fmt.Sprintf("term%d", vectors)
	build.Label(label)
	body(c, src)
	build.ADDQ(operand.U8(8), c)
	build.LEAQ(element(src, stride), src)
	build.DECQ(terms)
	build.JNZ(operand.LabelRef(label))
}
