package bigint

import (
	"math/big"

	"lur/core/internal/run"
)

// TimesPower returns factor * base^e, which may be the factor itself.
func TimesPower(job *run.Job, factor, base *big.Int, e uint32) *big.Int {
	if base.IsInt64() && base.Int64() == 1 {
		return factor
	}
	for ; e > 0 && factor.Sign() != 0; e >>= 1 {
		if e&1 == 1 {
			factor = Mul(job, factor, base)
		}
		if e > 1 {
			base = Mul(job, base, base)
		}
	}
	return factor
}
