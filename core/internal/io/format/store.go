package format

import (
	"encoding/json"
	"math/big"

	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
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
	stored.T, stored.S, stored.D = mapped(l.T, integers), mapped(l.S, (*big.Rat).RatString), mapped(l.D, (*big.Rat).RatString)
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
	return mapped(r.Parts, func(part *rur.Part) partJSON {
		return partJSON{part.Multiplicity, integers(part.T), part.Scale.String(), mapped(part.V, integers)}
	})
}

func integers(values upoly.Poly) []string { return mapped(values, (*big.Int).String) }
