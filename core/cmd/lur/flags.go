package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lur/core"
)

// sharedFlags are those of every command that reads a system.
type sharedFlags struct {
	isPartial  bool // only solve has this flag
	equations  []string
	variables  string
	unit       string
	proof      bool
	json       bool
	threads    int
	timeout    duration
	maxMemory  size
	seed       uint64
	checkpoint string
}

func (s *sharedFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&s.equations, "equation", "e", nil, "an `equation`, in place of a file; may be repeated")
	flags.StringVar(&s.variables, "vars", "", "the variables' `names` in order, such as x,y")
	flags.StringVar(&s.unit, "imaginary-unit", "", "read this `name`, such as I, as the square root of -1")
	flags.BoolVar(&s.proof, "proof", false, "prove that no root is missing, whatever that costs")
	flags.BoolVar(&s.json, "json", false, "print one JSON object with exact numbers")
	flags.IntVar(&s.threads, "threads", 0, "use at most `N` threads (default: all processors)")
	flags.Var(&s.timeout, "timeout", "stop after this `time`, such as 30s or 5m")
	flags.Var(&s.maxMemory, "max-memory", "stop rather than use more than this `size`, such as 500M or 4G")
	flags.StringVar(&s.checkpoint, "checkpoint", "", "keep finished work in this `directory`, and go on from what it holds")
	flags.Uint64Var(&s.seed, "seed", 0, "vary the random choices by `N`")
}

func (s *sharedFlags) options() []core.Option {
	options := []core.Option{
		core.WithProof(s.proof), core.WithThreads(s.threads), core.WithMaxMemory(int64(s.maxMemory)), core.WithSeed(s.seed),
		core.WithCheckpoint(s.checkpoint),
	}
	if s.unit != "" {
		options = append(options, core.WithImaginaryUnit(s.unit))
	}
	if s.variables != "" {
		options = append(options, core.WithVariables(splitNames(s.variables)...))
	}
	return options
}

// decimalFlags keeps the integer flags of a command from reading 010 as octal, as the flag parser would.
func decimalFlags(command *cobra.Command) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if strings.HasPrefix(strings.TrimPrefix(flag.Value.Type(), "u"), "int") {
			flag.Value = decimal{flag.Value}
		}
	})
}

type decimal struct{ pflag.Value }

var leadingZeros = pattern(`^([-+]?)(?:0_?)+([0-9][0-9_]*)$`)

func (d decimal) Set(text string) error {
	return d.Value.Set(leadingZeros().ReplaceAllString(text, "$1$2"))
}

// explainFlag rewords the flag parser's errors where they would not help.
func explainFlag(_ *cobra.Command, err error) error {
	if number, ok := errors.AsType[*strconv.NumError](err); ok && number.Func != "ParseBool" {
		return errors.New(strings.Replace(err.Error(), number.Error(), "give a whole number from 0 up, in plain digits", 1))
	}
	if strings.HasPrefix(err.Error(), "unknown shorthand flag") {
		return fmt.Errorf("%w; an equation that starts with a minus sign needs its own -e", err)
	}
	return err
}

// splitNames cuts at the commas outside brackets, as a name may be x[1,2].
func splitNames(list string) []string {
	var names []string
	depth, start := 0, 0
	for i, character := range list {
		switch {
		case strings.ContainsRune("([{", character):
			depth++
		case strings.ContainsRune(")]}", character):
			depth--
		case character == ',' && depth == 0:
			names, start = append(names, strings.TrimSpace(list[start:i])), i+1
		}
	}
	return append(names, strings.TrimSpace(list[start:]))
}

// duration is a flag that takes a bare number as seconds.
type duration time.Duration

func (*duration) Type() string { return "time" }

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *duration) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err != nil {
		value, err = time.ParseDuration(text + "s")
	}
	if err != nil || value <= 0 {
		return errors.New("give a positive time such as 30s, 5m or 1.5h")
	}
	*d = duration(value)
	return nil
}

// size is a flag for a number of bytes. Its units are powers of 1024.
type size int64

var sizePattern = pattern(`(?i)^([0-9]+(?:\.[0-9]+)?) ?(?:([KMGT])i?)?B?$`)

func (*size) Type() string { return "size" }

func (s *size) String() string {
	if *s == 0 {
		return ""
	}
	return strconv.FormatInt(int64(*s), 10)
}

func (s *size) Set(text string) error {
	if match := sizePattern().FindStringSubmatch(text); match != nil {
		bytes, err := strconv.ParseFloat(match[1], 64)
		if match[2] != "" {
			bytes = math.Ldexp(bytes, 10*(1+strings.Index("KMGT", strings.ToUpper(match[2]))))
		}
		if err == nil && bytes >= 1 && bytes < 1<<62 {
			*s = size(bytes)
			return nil
		}
	}
	return errors.New("give a positive size such as 500M or 4G")
}
