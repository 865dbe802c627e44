package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

func pipe(t *testing.T) (reader, writer *os.File) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = reader.Close(), writer.Close() })
	return reader, writer
}

// stuck is a reader that never reads.
type stuck struct{ until context.Context }

func (s stuck) Write([]byte) (int, error) {
	<-s.until.Done()
	return 0, io.ErrClosedPipe
}

func TestFailedWriteIsExitCode1(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer func() { _ = full.Close() }()
	for _, arguments := range []string{
		"--version", "--help", "help solve", "solve --help", "completion bash", "completion zsh", "msolve -h", "msolve -V",
		"solve -e x", "represent -e x", "solve -e x-a --parameters -",
	} {
		var message bytes.Buffer
		code := execute(t.Context(), strings.Fields(arguments), &console{in: strings.NewReader("a\n1\n2\n"), out: full, err: &message})
		if code != exitNoOutput || strings.Count(message.String(), "lur: cannot write the output: ") != 1 {
			t.Errorf("%s: %d, %q", arguments, code, &message)
		}
	}
}

func TestStopEndsEveryWait(t *testing.T) {
	var cases sync.WaitGroup
	defer cases.Wait()
	for _, c := range []struct {
		arguments, blocked string
		code               int
		want               string
	}{
		{"solve -e x", "out", exitIncomplete, "cannot write the output"},
		{"solve -e x", "both", exitIncomplete, ""},
		{"solve -e x^", "both", exitBadInput, ""},
		{"solve -e x-a --parameters TABLE", "out", exitIncomplete, "cannot write the output"},
		{"solve -e 2x-1 --plot FIFO", "", exitIncomplete, "1 real root"},
		{"solve FIFO", "", exitIncomplete, "while reading"},
		{"solve FIFO --parameters TABLE", "", exitIncomplete, "while reading"},
		{"solve -e x-a --parameters FIFO", "", exitIncomplete, "while opening"},
		{"verify FIFO -e x", "", exitIncomplete, "while opening"},
		{"msolve -f FIFO", "", exitIncomplete, "while reading"},
		{"msolve -f SYSTEM -o FIFO", "", exitIncomplete, "cannot write the output"},
		{"msolve -f SYSTEM", "out", exitIncomplete, "cannot write the output"},
	} {
		for _, bySignal := range []bool{true, false} {
			directory := t.TempDir()
			fifo, table, system := filepath.Join(directory, "fifo.svg"), filepath.Join(directory, "table"), filepath.Join(directory, "system")
			if err := errors.Join(syscall.Mkfifo(fifo, 0o600), os.WriteFile(table, []byte("a\n1\n"), 0o600), os.WriteFile(system, []byte("x\n0\nx-1"), 0o600)); err != nil {
				t.Fatal(err)
			}
			arguments := strings.Fields(strings.NewReplacer("FIFO", fifo, "TABLE", table, "SYSTEM", system).Replace(c.arguments))
			ctx, interrupt := context.WithCancelCause(t.Context())
			if bySignal {
				time.AfterFunc(time.Second, func() { interrupt(errInterrupted) })
			} else if arguments = append(arguments, "--timeout", "1s"); arguments[0] == "msolve" {
				interrupt(nil)
				continue
			}
			cases.Go(func() {
				defer interrupt(nil)
				var text bytes.Buffer
				console := &console{out: &text, err: &text}
				if c.blocked != "" {
					console.out = stuck{t.Context()}
				}
				if c.blocked == "both" {
					console.err = console.out
				}
				if code := execute(ctx, arguments, console); code != c.code || !strings.Contains(text.String(), c.want) {
					t.Errorf("%q: %d, %q", arguments, code, &text)
				}
			})
		}
	}
}

// signalBlocked sends a signal to a command whose output does not fit into its pipe.
func signalBlocked(t *testing.T, signal os.Signal) syscall.WaitStatus {
	reader, writer := pipe(t)
	command := program(t, "ulimit -c 0", "solve", "-e", "x^40-2", "--complex", "--bits", "10000")
	command.Stdout = writer
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	_, err := reader.Read(make([]byte, 1))
	if err = errors.Join(err, command.Process.Signal(signal)); err != nil {
		t.Fatal(err)
	}
	_ = command.Wait() // the status says more
	return command.ProcessState.Sys().(syscall.WaitStatus)
}

func TestSignalsEndAWriteToAFullPipe(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		if code := signalBlocked(t, signal).ExitStatus(); code != exitIncomplete {
			t.Errorf("%v: exit code %d", signal, code)
		}
	}
}

func TestCrashIsNotBadInput(t *testing.T) {
	if status := signalBlocked(t, syscall.SIGQUIT); status.Signal() != syscall.SIGABRT {
		t.Errorf("status %#x", status)
	}
}

// trickle is a slow reader.
type trickle struct{}

func (trickle) Write(data []byte) (int, error) {
	time.Sleep(patience / 8)
	return len(data), nil
}

func TestOnlyASignalCutsOffASlowReader(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	data := make([]byte, 20*page)
	if _, err := (stops{signal: t.Context(), any: stopped}).outlet(trickle{}).Write(data); err != nil {
		t.Errorf("after the time limit: %v", err)
	}
	if _, err := (stops{signal: stopped, any: stopped}).outlet(trickle{}).Write(data); !isBlocked(err) {
		t.Errorf("after a signal: %v", err)
	}
}

func TestTimeLimitSparesAReaderThatLives(t *testing.T) {
	expired, expire := context.WithCancel(t.Context())
	expire()
	late := stops{signal: t.Context(), any: expired}

	_, paused := pipe(t)
	if _, err := late.outlet(paused).Write(make([]byte, 300<<10)); err != nil {
		t.Errorf("an answer that fits into a widened pipe: %v", err)
	}

	reader, writer := pipe(t)
	read := begin(func() (int64, error) { return io.Copy(io.Discard, reader) })
	const size = 3<<20 + 1
	_, err := late.outlet(writer).Write(make([]byte, size))
	if err = errors.Join(err, writer.Close()); err != nil || (<-read).value != size {
		t.Errorf("a longer one that is read: %v", err)
	}
}

// program is the command in a process of its own, after some lines for the shell.
func program(t *testing.T, shell string, arguments ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, "sh", append([]string{"-c", shell + "\nexec \"$0\" \"$@\"", os.Args[0]}, arguments...)...)
	command.Env = append(os.Environ(), asCommand+"=1")
	return command
}
