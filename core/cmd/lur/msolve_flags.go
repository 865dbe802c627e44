package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lur/core"
	"lur/core/internal/io/msolve"
)

// msolveVersion is the release whose flags and output are matched. Macaulay2 wants it alone on a line.
const msolveVersion = "0.10.1"

// Sage knows msolve by the first 45 bytes of its help.
const msolveHelp = `
msolve library for polynomial system solving: this is not it, but lur ` + core.Version + `,
a separate program that takes the flags and writes the output of msolve ` + msolveVersion + `.

Usage: lur msolve -f FILE [flags], or msolve -f FILE [flags] through a link of that name

FILE lists the variables on its first line and the characteristic, 0 or a prime,
on its second. Polynomials follow, with commas between them.

  -f, --file FILE            the system
  -o, --output-file FILE     write there, not to standard output
  -p, --precision BITS       of the boxes around real roots (default 128)
  -P, --parametrization N    1: a parametrisation and the real roots; 2: only the former
  -g, --groebner-basis N     1: the leading ideal; 2: the reduced basis, in grevlex order
  -e, --elimination K        eliminate the first K variables from the basis
  -S                         saturate the basis by the last polynomial
  -t, --threads N            use N threads (default 1)
  -V, --version              print the release of msolve that is matched
  -h, --help                 print this

Without -P or -g the answer is the real roots, and modulo a prime a parametrisation.
It is [-1]: without complex roots, and [1, variables, -1, []]: with infinitely many.

Accepted and ignored: -c -d -i -I -l -L -m -M -q -r -R -s -u -v --random-seed
Refused:              -C -F -n -O, and -N with a basis

Exit codes: 0 answered; 1 cannot write; 2 bad input or usage; 4 stopped without an answer.`

// msolveLongNames are those of its flags that have one. Any start of a name that no other shares stands for it.
var msolveLongNames = []string{
	"elimination", "file", "groebner-basis", "help", "isolate", "lifting-mulmat", "linear-algebra", "normal-form",
	"output-file", "parametrization", "precision", "random-seed", "reduce-gb", "threads", "verbose", "version",
}

// msolveIgnored maps long names to letters. The flag parser needs a long name, which is the letter where msolve has none.
// Most of these tune msolve's algorithms. It does not use -I and -R, and -M only with -n.
var msolveIgnored = map[string]string{
	"c": "c", "d": "d", "isolate": "I", "linear-algebra": "l", "lifting-mulmat": "L", "m": "m", "M": "M",
	"q": "q", "reduce-gb": "r", "R": "R", "s": "s", "u": "u", "verbose": "v", "random-seed": "",
}

// msolveBits is the default in msolve's help. Its own is 64, but it makes boxes about twice as precise as it is asked to.
const msolveBits = 128

// lenient is an integer flag as msolve reads one: the decimal number at the start of the text, or else 0, cut to 32 bits.
type lenient struct {
	value   int
	warning string // if the value is not what the text says
}

var leadingNumber = pattern(`^[-+]?[0-9]+`)

func (*lenient) Type() string     { return "number" }
func (l *lenient) String() string { return strconv.Itoa(l.value) }

func (l *lenient) Set(text string) error {
	text = strings.TrimSpace(text)
	digits := leadingNumber().FindString(text)
	long, err := strconv.ParseInt(digits, 10, 64)
	*l = lenient{value: int(int32(long))}
	if err != nil || digits != text || int64(l.value) != long {
		l.warning = fmt.Sprintf("%.40q is read as %d, as msolve reads it", text, l.value)
	}
	return nil
}

type msolveFlags struct {
	input, output                                    string
	bits, parametrisation, basis, eliminate, threads lenient
	normalForms, truncation                          lenient
	saturate, colon, version                         bool
}

func (m *msolveFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if names := completions(name); len(names) == 1 {
			name = names[0]
		}
		return pflag.NormalizedName(name)
	})
	m.bits.value = msolveBits
	flags.StringVarP(&m.input, "file", "f", "", "")
	flags.StringVarP(&m.output, "output-file", "o", "", "")
	flags.VarP(&m.bits, "precision", "p", "")
	flags.VarP(&m.parametrisation, "parametrization", "P", "")
	flags.VarP(&m.basis, "groebner-basis", "g", "")
	flags.VarP(&m.eliminate, "elimination", "e", "")
	flags.VarP(&m.threads, "threads", "t", "")
	flags.VarP(&m.normalForms, "normal-form", "n", "")
	flags.VarP(&m.truncation, "N", "N", "")
	flags.BoolVarP(&m.saturate, "S", "S", false, "")
	flags.BoolVarP(&m.colon, "C", "C", false, "")
	flags.BoolVarP(&m.version, "version", "V", false, "")
	flags.StringP("F", "F", "", "")
	flags.StringP("O", "O", "", "")
	flags.BoolP("given-basis", "i", false, "") // it only saves msolve work
	for name, letter := range msolveIgnored {
		flags.StringP(name, letter, "", "")
	}
}

func completions(start string) []string {
	return slices.DeleteFunc(slices.Clone(msolveLongNames), func(name string) bool { return !strings.HasPrefix(name, start) })
}

func explainMsolveFlag(_ *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		if names := completions(unknown.GetSpecifiedName()); len(names) > 1 {
			return fmt.Errorf("--%s is ambiguous: write --%s", unknown.GetSpecifiedName(), strings.Join(names, " or --"))
		}
	}
	return err
}

// msolveWarnings names what msolve passes over in silence.
func msolveWarnings(command *cobra.Command, arguments []string) (warnings []string) {
	command.Flags().Visit(func(flag *pflag.Flag) {
		if number, ok := flag.Value.(*lenient); ok && number.warning != "" {
			warnings = append(warnings, "-"+flag.Shorthand+" "+number.warning)
		}
	})
	for _, argument := range arguments {
		warnings = append(warnings, fmt.Sprintf("%.40q belongs to no flag, and is ignored", argument))
	}
	return warnings
}

// request takes a number outside a flag's range as msolve does: a negative one for the default, and -g or -P above 2 for 2.
func (m *msolveFlags) request(command *cobra.Command) (request msolve.Request, err error) {
	request = msolve.Request{Bits: m.bits.value, Eliminate: max(0, m.eliminate.value), Saturate: m.saturate, Threads: max(1, m.threads.value)}
	if request.Bits < 0 {
		request.Bits = msolveBits
	}
	wantsBasis := m.basis.value > 0 || request.Eliminate > 0
	unsupported := func(letter, purpose string) error {
		return fmt.Errorf("msolve's flag -%s (%s) is not supported", letter, purpose)
	}
	switch {
	case m.colon:
		err = unsupported("C", "colon ideals")
	case command.Flags().Changed("F"):
		err = unsupported("F", "binary input")
	case command.Flags().Changed("O"):
		err = unsupported("O", "binary output")
	case m.normalForms.value > 0:
		err = unsupported("n", "normal forms")
	case m.truncation.value > 0 && wantsBasis:
		err = unsupported("N", "a truncated basis")
	case m.input == "":
		err = errors.New("name the input file with -f")
	case request.Bits > core.MaxBits:
		err = fmt.Errorf("-p takes up to %d bits, not %d", core.MaxBits, request.Bits)
	case m.basis.value == 1:
		request.Output = msolve.LeadingIdeal
	case wantsBasis:
		request.Output = msolve.Basis
	case m.saturate:
		err = errors.New("-S gives a basis, and needs -g 1 or -g 2")
	case m.parametrisation.value == 1:
		request.Output = msolve.ParametrisationAndRoots
	case m.parametrisation.value > 1:
		request.Output = msolve.Parametrisation
	}
	return request, err
}
