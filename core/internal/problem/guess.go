package problem

import (
	"fmt"
	"strconv"
	"strings"

	"lur/core/internal/arith/ball"
)

// NoRoot is the Root of a guess that leads to none.
const NoRoot = -1

// Guess is what became of a guess.
type Guess struct {
	Root     int     // a position in the answer's boxes
	Distance float64 // the largest difference between a coordinate of the guess and of the root
	Held     []int   // the variables that keep their guesses
	// Region holds no other root with those values. For a real root it is a box in real space.
	Region []ball.Complex
	Reason string // why there is no root

	// These positions of equations come from floating point, and are not proved.
	Dependent, Conflicting []int
}

// Hint puts the dependent and the conflicting equations in words. It is empty if there are none.
func (g Guess) Hint() string {
	var parts []string
	for _, kind := range []struct {
		equations    []int
		one, several string
	}{{g.Conflicting, "cannot be met there", "conflict"}, {g.Dependent, "adds nothing there", "are dependent"}} {
		numbers := make([]string, len(kind.equations))
		for i, k := range kind.equations {
			numbers[i] = strconv.Itoa(k + 1)
		}
		if len(numbers) == 1 {
			parts = append(parts, fmt.Sprintf("equation %s (counted from 1) %s", numbers[0], kind.one))
		} else if len(numbers) > 1 {
			parts = append(parts, fmt.Sprintf("equations %s (counted from 1) %s", Enumerate(numbers), kind.several))
		}
	}
	return strings.Join(parts, ", and ")
}

// Enumerate writes "a, b and c", and cuts a long list short.
func Enumerate(words []string) string {
	const most = 20
	switch last := len(words) - 1; {
	case last < 1:
		return strings.Join(words, "")
	case last > most:
		return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
	default:
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
}
