package main

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestAKilledRunGoesOn(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 10))
	for _, arguments := range [][]string{
		{"solve", "--method", "homotopy", "-e", "x^32 + 3y*z = 1, y^30 - x*z + x = 2, z^30 + x*y - z = 3"},
		{"represent", "--kind", "rur", "-e", "3^290 x^9 + 5^170 x*y + y = 7^160, 11^150 y^9 - x^3 + 13^140 x = 2"},
	} {
		arguments, directory := append(arguments, "--json", "--threads", "1"), t.TempDir()
		want := lur(t.Context(), nil, arguments...)
		arguments = append(arguments, "--checkpoint", directory)
		results := func() int {
			files, _ := filepath.Glob(filepath.Join(directory, "*.result"))
			return len(files)
		}
		for range 3 {
			killAfterProgress(t, arguments, results, time.Duration(random.IntN(5000))*time.Microsecond)
		}
		kept := results()
		if got := lur(t.Context(), nil, arguments...); got != want || got.code != 0 || kept == 0 {
			t.Errorf("%s: %d results were kept, and the answer is %+v", arguments[0], kept, got)
		}
	}
}

// killAfterProgress sends SIGKILL a moment after the count has risen, unless the command ends first.
func killAfterProgress(t *testing.T, arguments []string, count func() int, moment time.Duration) {
	t.Helper()
	before, command := count(), exec.CommandContext(t.Context(), os.Args[0], arguments...)
	command.Env = append(os.Environ(), asCommand+"=1")
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{}, 1)
	go func() {
		_ = command.Wait() // killed or finished, either will do
		ended <- struct{}{}
	}()
	for count() == before && len(ended) == 0 {
		time.Sleep(time.Millisecond)
	}
	time.Sleep(moment)
	_ = command.Process.Kill() // it may have ended
	<-ended
}
