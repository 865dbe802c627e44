package format

import (
	"fmt"
	"slices"
	"strings"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
)

// nearJSON is what the key "guesses" has no room for.
type nearJSON struct {
	Distance *float64  `json:"distance"`
	Held     []string  `json:"held"`
	Reason   string    `json:"reason,omitempty"`
	Hint     *hintJSON `json:"hint,omitempty"`
}

type hintJSON struct {
	Proved      bool  `json:"proved"`
	Dependent   []int `json:"dependent"`
	Conflicting []int `json:"conflicting"`
}

// Held names the variables that a guess holds.
func Held(g problem.Guess, variables []string) (names []string) {
	for _, j := range g.Held {
		names = append(names, variables[j])
	}
	return names
}

func (a Answer) guessesJSON() (roots []*int, details []nearJSON) {
	for _, g := range a.Guesses {
		var root *int
		detail := nearJSON{Held: append([]string{}, Held(g, a.Variables)...), Reason: g.Reason}
		if g.Root != problem.NoRoot {
			root, detail.Distance = &g.Root, &g.Distance
		}
		if g.Hint() != "" {
			detail.Hint = &hintJSON{Dependent: append([]int{}, g.Dependent...), Conflicting: append([]int{}, g.Conflicting...)}
		}
		roots, details = append(roots, root), append(details, detail)
	}
	return roots, details
}

// guesses gives each box the held variables of the guesses that lead to it.
func (r *numberReader) guesses(a answerJSON, answer *StoredAnswer) {
	if len(a.Near) != len(a.Guesses) {
		r.fail(`it has %d entries in "guesses" and %d in "near"`, len(a.Guesses), len(a.Near))
		return
	}
	answer.Held = make([][]string, len(answer.Boxes))
	for k, root := range a.Guesses {
		switch {
		case root == nil:
		case *root < 0 || *root >= len(answer.Boxes):
			r.fail("guess %d leads to a root that it lacks", k+1)
		case answer.Held[*root] == nil:
			answer.Held[*root] = a.Near[k].Held
		}
	}
	// An incomplete answer says where roots may be missing. That claims nothing if it is everywhere.
	everywhere := boxset.Everywhere(len(a.Variables), a.Complex)
	for j := range min(len(everywhere), len(answer.Region)) {
		if everywhere[j].Re = answer.Region[j].Re; a.Complex {
			everywhere[j].Im = answer.Region[j].Im
		}
	}
	answer.IsLocal = a.Status == Partial || a.Guesses != nil && slices.ContainsFunc(answer.Undecided, func(box []boxset.Side) bool {
		return slices.EqualFunc(box, everywhere, func(outer, inner boxset.Side) bool { return covers(outer.Re, inner.Re) && covers(outer.Im, inner.Im) })
	})
}

func covers(outer, inner boxset.Interval) bool { return inner.Intersection(outer) == inner }

// NoRoot is the reason of an answer in which no guess leads to a root.
func NoRoot(guesses []problem.Guess) string {
	if len(guesses) == 1 {
		return "the guess leads to no root: " + guesses[0].Reason + hint(guesses[0])
	}
	return fmt.Sprintf("none of the %d guesses leads to a root. For the first, %s%s", len(guesses), guesses[0].Reason, hint(guesses[0]))
}

func hint(g problem.Guess) string {
	if g.Hint() == "" {
		return ""
	}
	return ". A hint, not proved: " + g.Hint()
}

// guessLines has a line for each guess, and then an empty one. The reason says all of a lone guess without a root.
func (a Answer) guessLines() string {
	if len(a.Guesses) == 0 || len(a.Guesses) == 1 && len(a.Roots) == 0 {
		return ""
	}
	var text strings.Builder
	for k, g := range a.Guesses {
		if g.Root == problem.NoRoot {
			fmt.Fprintf(&text, "Guess %d leads to no root: %s", k+1, g.Reason)
		} else {
			fmt.Fprintf(&text, "Guess %d leads to root %d, at a distance of %.3g", k+1, g.Root+1, g.Distance)
			if g.Held != nil {
				fmt.Fprintf(&text, ", with %s held as guessed", problem.Enumerate(Held(g, a.Variables)))
			}
		}
		text.WriteString(hint(g) + ".\n")
	}
	return text.String() + "\n"
}
