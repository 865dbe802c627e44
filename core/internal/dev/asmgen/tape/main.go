// Command tape generates the assembly of package tape. Each operation follows its plain twin step by step.
package main

//go:generate go run . -out ../../../route/interval/tape/kernels_amd64.s -stubs ../../../route/interval/tape/kernels_amd64.go -pkg tape

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The layout of tape.Op, and of a slot.
const (
	fieldP, fieldQ, fieldKind          = 0, 8, 16
	fieldDst, fieldOld, fieldA, fieldB = 20, 24, 28, 32
	opBytes                            = 40
	halfBytes                          = 64
)

func main() {
	asm.ConstraintExpr("!purego")
	constants := table{}
	for _, v := range []vectors{{name: "AVX512", bytes: 64}, {name: "AVX2", bytes: 32}} {
		v.constants = constants
		(&kernel{vectors: v}).run()
	}
	asm.Generate()
}

// kernel has the registers that last through the loop.
type kernel struct {
	vectors
	memory, op, count, reports, empty reg.Register
	slack, tiny                       reg.Register
}

func (k *kernel) run() {
	k.constants.fill(zero, unsigned, slack, tiny, widest, lowest, oneThird, third, cubeRootBias, rootOfTiny)
	emit.Begin("run"+k.name, "func(memory, program *float64, count int, reports *uint8) uint64")
	k.memory, k.op, k.count, k.reports = emit.Argument("memory"), emit.Argument("program"), emit.Argument("count"), emit.Argument("reports")
	k.empty = emit.Constant(0)
	k.slack, k.tiny, k.zero, k.unsigned = k.constant(slack), k.constant(tiny), k.constant(zero), k.constant(unsigned)

	// These are in the order of tape.Kind.
	kinds := []struct {
		name string
		body func()
	}{
		{"linear", k.linear}, {"product", k.narrowing(k.product)}, {"quotient", k.narrowing(k.quotient)},
		{"square", k.narrowing(k.square)}, {"squareRoot", k.narrowing(k.squareRoot)},
		{"cube", k.narrowing(k.cube)}, {"cubeRoot", k.narrowing(k.cubeRoot)}, {"watch", k.watch},
	}
	asm.Label("next")
	kind := k.field(fieldKind)
	// The commonest kinds are tried first: Linear, and then Watch.
	asm.TESTL(kind.As32(), kind.As32())
	asm.JZ(op.LabelRef(kinds[0].name))
	for _, i := range []int{7, 1, 2, 3, 4, 5, 6} {
		asm.CMPL(kind.As32(), op.I8(i))
		asm.JE(op.LabelRef(kinds[i].name))
	}
	for _, kind := range kinds {
		asm.Label(kind.name)
		kind.body()
		asm.ADDQ(op.I8(opBytes), k.op)
		emit.Repeat("next", k.count)
		asm.JMP(op.LabelRef("done"))
	}
	asm.Label("done")
	asm.Store(k.empty, asm.ReturnIndex(0))
	emit.Return()
}

func (k *kernel) field(offset int) reg.GPVirtual {
	r := asm.GP64()
	asm.MOVL(emit.At(k.op, offset), r.As32())
	return r
}

// slot has the addresses of both ends.
type slot struct{ hi, negLo op.Mem }

// slot costs two registers. Those of the operands that an operation does not read are loaded in vain.
func (k *kernel) slot(field int) slot {
	hi, negLo := k.field(field), k.field(field)
	asm.XORL(op.I8(halfBytes), negLo.As32())
	return slot{op.Mem{Base: k.memory, Index: hi, Scale: 1}, op.Mem{Base: k.memory, Index: negLo, Scale: 1}}
}

func (s slot) at(offset int) slot { return slot{s.hi.Offset(offset), s.negLo.Offset(offset)} }

func (s slot) neg() slot { return slot{s.negLo, s.hi} }

// narrowing applies a function of the operands to all lanes, and intersects its result with Old.
func (k *kernel) narrowing(apply func(old, a, b slot) (hi, negLo reg.Register)) func() {
	return func() {
		dst, old, a, b := k.slot(fieldDst), k.slot(fieldOld), k.slot(fieldA), k.slot(fieldB)
		for offset := 0; offset < halfBytes; offset += k.bytes {
			hi, negLo := apply(old.at(offset), a.at(offset), b.at(offset))
			hi, negLo = k.lesser(hi, old.at(offset).hi), k.lesser(negLo, old.at(offset).negLo)
			asm.VMOVAPD(hi, dst.at(offset).hi)
			asm.VMOVAPD(negLo, dst.at(offset).negLo)
		}
	}
}

func (k *kernel) watch() {
	mark, a, share, report := k.slot(fieldDst).hi, k.slot(fieldA), k.broadcast(emit.At(k.op, fieldP)), asm.GP64()
	asm.XORL(report.As32(), report.As32())
	for offset := 0; offset < halfBytes; offset += k.bytes {
		hi, negLo, old := k.load(a.at(offset).hi), k.load(a.at(offset).negLo), k.load(mark.Offset(offset))
		asm.ORQ(k.bits(k.less(k.add(hi, negLo), k.zero), offset/8), k.empty)
		limit := k.constant(widest)
		width := k.add(k.lesser(hi, limit), k.lesser(negLo, limit))
		shrunk := k.less(width, old)
		asm.VMOVAPD(k.choose(shrunk, k.mul(share, width), old), mark.Offset(offset))
		asm.ORQ(k.bits(shrunk, offset/8), report)
	}
	asm.MOVB(report.As8(), emit.At(k.reports, 0))
	asm.INCQ(k.reports)
}
