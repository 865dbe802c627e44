package dixon

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// solver serves many right sides, also at once.
type solver struct {
	job     *run.Job
	account run.Account
	field   *modp.Field
	rows    []Row
	columns int
	lu      *factors
	others  []int32   // the rows without a pivot
	slices  [][]slice // of each row with one
}

// slice has the words at one place of a row's entries of one sign.
type slice struct {
	place      int
	isNegative bool
	columns    []int32
	words      []uint64
}

// maxSliceWords keeps a sum of products of a word and a residue within 128 bits.
const maxSliceWords = 1 << (64 - modp.PrimeBits)

func newSolver(job *run.Job, field *modp.Field, rows []Row, columns int) *solver {
	s := &solver{job: job, account: run.Account{Job: job}, field: field, rows: rows, columns: columns}
	s.lu = factor(job, &s.account, field, rows, columns)
	isPivot := make([]bool, len(rows))
	for _, i := range s.lu.rows {
		job.Poll()
		isPivot[i], s.slices = true, append(s.slices, s.sliced(rows[i]))
	}
	for i := range rows {
		if !isPivot[i] {
			s.others = append(s.others, int32(i))
		}
	}
	return s
}

func (s *solver) sliced(row Row) (done []slice) {
	var open []slice // for each place and sign
	for k, value := range row.Values {
		s.account.Charge(24 * len(value.Bits()))
		for place, word := range value.Bits() {
			for len(open) < 2*place+2 {
				open = append(open, slice{place: len(open) / 2, isNegative: len(open)%2 == 1})
			}
			part := &open[2*place+(1-value.Sign())/2]
			if part.columns, part.words = append(part.columns, row.Columns[k]), append(part.words, uint64(word)); len(part.words) == maxSliceWords {
				done, part.columns, part.words = append(done, *part), nil, nil
			}
		}
	}
	for _, part := range open {
		if len(part.words) > 0 {
			done = append(done, part)
		}
	}
	return done
}

func (part *slice) dot(x []uint64) (sum words.Uint128) {
	for k, j := range part.columns {
		sum = sum.AddProduct(part.words[k], x[j])
	}
	return sum
}

// expansion is the start of a solution's digits to the base p.
type expansion struct {
	*solver
	prime     *big.Int
	residuals []big.Int  // of the pivots' rows, over the power of p so far
	digits    [][]uint64 // of each column, the lowest place first
	powers    []*big.Int // p to the powers of two
}

// solve returns the solution of the pivots' rows that is zero in the other columns, and whether the other rows hold there.
func (s *solver) solve(right []*big.Int) (Vector, bool) {
	e := expansion{solver: s, prime: new(big.Int).SetUint64(s.field.P), residuals: make([]big.Int, len(s.lu.rows))}
	account := run.Account{Job: s.job}
	defer account.Close()
	for k, i := range s.lu.rows {
		e.residuals[k].Set(right[i])
	}
	// Solutions are often far shorter than Hadamard's bound, so they are tried at growing lengths.
	for goal := 2; ; goal += goal/8 + 1 {
		for len(e.digits) < goal {
			account.Charge(24 * s.columns) // a digit, and its share of the numerators
			e.step()
		}
		if x, ok := e.candidate(); ok && s.satisfies(x, right, s.lu.rows) {
			return x, s.satisfies(x, right, s.others)
		}
	}
}

// step adds a digit.
func (e *expansion) step() {
	b := make([]uint64, len(e.rows))
	for k, i := range e.lu.rows {
		b[i] = e.field.FromBig(&e.residuals[k])
	}
	x := e.lu.solve(e.job, b, e.columns)
	var part, remainder big.Int
	for k, row := range e.slices {
		e.job.Poll()
		r := &e.residuals[k]
		for at := range row {
			sum := row[at].dot(x)
			part.SetBits(append(part.Bits()[:0], big.Word(sum.Lo), big.Word(sum.Hi)))
			if part.Lsh(&part, uint(row[at].place*bits.UintSize)); row[at].isNegative {
				r.Add(r, &part)
			} else {
				r.Sub(r, &part)
			}
		}
		r.QuoRem(r, e.prime, &remainder)
	}
	e.digits = append(e.digits, x)
}

// candidate tries a combination of the columns first, which most likely has their whole denominator.
func (e *expansion) candidate() (x Vector, ok bool) {
	modulus := new(big.Int).Exp(e.prime, big.NewInt(int64(len(e.digits))), nil)
	weights := make([]uint64, e.columns)
	for j := range weights {
		weights[j] = uint64(j)*0x9e3779b97f4a7c15>>54 + 1
	}
	x.Numerators, x.Denominator, ok = lift.Fractions(e.job, e.columns+1, func(j int) *big.Int {
		return e.value(0, len(e.digits), func(digit []uint64) words.Uint128 {
			if j == 0 {
				return words.Dot(0, weights, digit)
			}
			return words.Uint128{Lo: digit[j-1]}
		})
	}, modulus)
	if ok {
		x.Numerators = x.Numerators[1:]
	}
	return x, ok
}

// value sums what is read from a range of the digits, each times its power of p within the range.
func (e *expansion) value(from, to int, read func(digit []uint64) words.Uint128) *big.Int {
	const hornerDigits = 64
	if to-from <= hornerDigits {
		sum := new(big.Int)
		var digit, product big.Int
		for k := to - 1; k >= from; k-- {
			d := read(e.digits[k])
			sum.Add(product.Mul(sum, e.prime), digit.SetBits(append(digit.Bits()[:0], big.Word(d.Lo), big.Word(d.Hi))))
		}
		return sum
	}
	level := bits.Len(uint(to-from-1)) - 1
	if e.powers == nil {
		e.powers = []*big.Int{e.prime}
	}
	for last := len(e.powers) - 1; last < level; last++ {
		e.powers = append(e.powers, bigint.Mul(e.job, e.powers[last], e.powers[last]))
	}
	sum := bigint.Mul(e.job, e.value(from+1<<level, to, read), e.powers[level])
	return sum.Add(sum, e.value(from, from+1<<level, read))
}
