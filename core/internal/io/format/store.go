package format

import (
	"encoding/json"
	"math/big"

	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
)

// storedFormat is the version of a representation's JSON. Each earlier one must stay readable.
const storedFormat = 1

type storedJSON struct {
	Kind   string `json:"kind"`
	Format int    `json:"format"`
	claimJSON
	System         systemJSON       `json:"system"`
	Form           []string         `json:"form,omitzero"`
	T              [][]string       `json:"T,omitzero"`
	S              []string         `json:"s,omitzero"`
	D              []string         `json:"d,omitzero"`
	Multiplicities []partJSON       `json:"multiplicities,omitzero"`
	Order          []string         `json:"order,omitzero"`
	Chains         []chainJSON      `json:"chains,omitzero"`
	Certificate    *certificateJSON `json:"certificate,omitempty"`
}

type systemJSON struct {
	Variables []string `json:"variables"`
	Equations []string `json:"equations"`
}

type partJSON struct {
	Multiplicity int        `json:"multiplicity"`
	T            []string   `json:"T"`
	Denominator  string     `json:"denominator,omitempty"`
	V            [][]string `json:"v,omitempty"`
}

type certificateJSON struct {
	Form           []string   `json:"form"`
	Multiplicities []partJSON `json:"multiplicities"`
}

// StoreLUR returns the JSON that Load reads.
func StoreLUR(l *lur.LUR) ([]byte, error) {
	stored := newStored("lur", l.Certificate.System, l.Completeness)
	for _, p := range l.T {
		stored.T = append(stored.T, integers(p))
	}
	stored.S, stored.D = rationals(l.S), rationals(l.D)
	for _, factor := range l.Factors {
		stored.Multiplicities = append(stored.Multiplicities, partJSON{Multiplicity: factor.Multiplicity, T: integers(factor.Poly)})
	}
	stored.Certificate = &certificateJSON{integers(l.Certificate.Form), parts(l.Certificate)}
	return json.Marshal(stored)
}

// StoreRUR returns the JSON that Load reads.
func StoreRUR(r *rur.RUR) ([]byte, error) {
	stored := newStored("rur", r.System, r.Completeness())
	stored.Form, stored.T, stored.Multiplicities = integers(r.Form), [][]string{integers(r.T)}, parts(r)
	return json.Marshal(stored)
}

func newStored(kind string, system mpoly.System, completeness boxset.Completeness) storedJSON {
	return storedJSON{
		Kind: kind, Format: storedFormat, claimJSON: claim(completeness),
		System: systemJSON{system.Vars, Equations(system)}, Multiplicities: []partJSON{},
	}
}

func parts(r *rur.RUR) []partJSON {
	list := make([]partJSON, len(r.Parts))
	for k, part := range r.Parts {
		list[k] = partJSON{Multiplicity: part.Multiplicity, T: integers(part.T), Denominator: part.Scale.String()}
		for _, v := range part.V {
			list[k].V = append(list[k].V, integers(v))
		}
	}
	return list
}

func integers(values []*big.Int) []string {
	texts := make([]string, len(values))
	for i, x := range values {
		texts[i] = x.String()
	}
	return texts
}

func rationals(values []*big.Rat) []string {
	texts := make([]string, len(values))
	for i, x := range values {
		texts[i] = x.RatString()
	}
	return texts
}
