package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"lur/core"
	"lur/core/internal/io/msolve"
	"lur/core/internal/run"
)

func msolveCommand(c *console) *cobra.Command {
	var flags msolveFlags
	command := &cobra.Command{
		Use:   "msolve -f FILE [-o FILE]",
		Short: "Stand in for msolve, with its flags and its output",
		RunE: func(command *cobra.Command, arguments []string) error {
			if flags.version {
				c.print([]byte(msolveVersion), exitSolved)
				return nil
			}
			for _, warning := range msolveWarnings(command, arguments) {
				c.complain("warning: %s", warning)
			}
			request, err := flags.request(command)
			if err == nil {
				runMsolve(command.Context(), c, flags.input, flags.output, request)
			}
			return err
		},
	}
	flags.register(command)
	command.SetHelpFunc(func(*cobra.Command, []string) { c.print([]byte(msolveHelp), exitSolved) })
	command.SetFlagErrorFunc(explainMsolveFlag)
	return command
}

func runMsolve(ctx context.Context, c *console, input, output string, request msolve.Request) {
	ctx, release := new(sharedFlags).limited(ctx)
	defer release()
	text, unreadable := patiently(ctx, "reading the input", func() (string, error) { return readMsolveInput(input) })
	// The file is emptied first, so that no caller takes an earlier answer for this one.
	// It stays open, since the reader of a FIFO takes a close for the end.
	var file *os.File
	var err error
	if output != "" {
		if file, err = c.create(output); err == nil {
			defer func() { _ = file.Close() }() // unless fill has, it is empty
		}
	}
	if unreadable != nil {
		c.refuse(input, unreadable)
		return
	}
	if err != nil {
		c.cannotWrite("the output", err)
		return
	}
	answer, err := patiently(ctx, "solving", func() ([]byte, error) { return msolve.Answer(ctx, text, request) })
	refusal, refused := errors.AsType[*msolve.InputError](err)
	switch {
	case refused:
		c.refuse(input, (*core.InputError)(refusal))
	case err != nil:
		c.complain("%v", err)
		c.exitCode = exitIncomplete
	case file == nil:
		_, _ = c.out.Write(answer) // execute reports a failure
	default:
		if err := c.fill(file, answer); err != nil {
			c.cannotWrite("the output", err)
		}
	}
}

func readMsolveInput(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // only read
	text, err := run.ReadAll(file, msolve.MaxInputBytes+1)
	if err != nil {
		return "", err
	}
	if len(text) > msolve.MaxInputBytes {
		return "", fmt.Errorf("%s is longer than the limit of %d bytes", path, msolve.MaxInputBytes)
	}
	return string(text), nil
}
