package run

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestParallelRunsEachTaskOnceWithinTheThreads(t *testing.T) {
	var busy, peak atomic.Int64
	var visits [20][20]atomic.Int64
	err := Do(t.Context(), Config{Threads: 3}, func(job *Job) error {
		job.Parallel(20, func(i int) {
			job.Parallel(20, func(k int) {
				if now := busy.Add(1); now > 3 {
					peak.Store(now)
				}
				visits[i][k].Add(1)
				busy.Add(-1)
			})
		})
		return nil
	})
	if err != nil || peak.Load() != 0 {
		t.Fatalf("%v, %d at once", err, peak.Load())
	}
	for i := range visits {
		for k := range visits[i] {
			if n := visits[i][k].Load(); n != 1 {
				t.Fatalf("task %d, %d ran %d times", i, k, n)
			}
		}
	}
}

func TestPanicInAWorkerBecomesAFault(t *testing.T) {
	err := Do(t.Context(), Config{Threads: 4}, func(job *Job) error {
		job.Parallel(100, func(i int) {
			if i == 57 {
				panic("broken")
			}
		})
		return nil
	})
	if fault, ok := errors.AsType[*Fault](err); !ok || fault.Value != "broken" {
		t.Errorf("got %v", err)
	}
}

func TestCancellingSaysHowFarTheWorkGot(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Do(ctx, Config{}, func(job *Job) error {
		job.Begin("counting", "sheep", 9)
		job.Advance(3)
		job.AdvanceIn("sheep", 1)
		job.AdvanceIn("goats", 2)
		cancel()
		for {
			job.Poll()
		}
	})
	if !errors.Is(err, context.Canceled) || err.Error() != "context canceled while counting (sheep: 4 of 9)" {
		t.Errorf("got %v", err)
	}
}

func TestCauseAndPhaseMakeASentence(t *testing.T) {
	for cause, want := range map[error]string{
		ErrMemory:                        "the memory budget is spent while counting",
		errors.New("there are too many"): "there are too many; the work stopped while counting",
	} {
		err := Do(t.Context(), Config{}, func(job *Job) error {
			job.Begin("counting", "", 0)
			job.Stop(cause)
			return nil
		})
		if !errors.Is(err, cause) || err.Error() != want {
			t.Errorf("got %q, want %q", err, want)
		}
	}
}

func TestBudgetCountsWhatIsHeld(t *testing.T) {
	steps := 0
	err := Do(t.Context(), Config{MaxMemory: 100}, func(job *Job) error {
		for _, bytes := range []int64{60, -60, 60, 40, 1} {
			if bytes < 0 {
				job.Release(-bytes)
			} else {
				job.Charge(bytes)
			}
			steps++
		}
		return nil
	})
	if !errors.Is(err, ErrMemory) || steps != 4 {
		t.Errorf("%v after %d steps", err, steps)
	}
}

func TestRandomDependsOnSeedAndPurpose(t *testing.T) {
	draw := func(seed, purpose string) uint64 {
		return new(Job).start(t.Context(), Config{Seed: []byte(seed)}).Random(purpose).Uint64()
	}
	if first := draw("a", "b"); first != draw("a", "b") || first == draw("a", "c") || first == draw("ab", "") {
		t.Error("the streams are not repeatable and distinct")
	}
}

func TestARunnersJobOwesNothingToTheLast(t *testing.T) {
	var runner Runner
	for range 2000 {
		ctx, cancel := context.WithCancel(t.Context())
		_ = runner.Do(ctx, Config{MaxMemory: 10}, func(job *Job) error {
			job.Charge(10)
			cancel() // its relay may come after this job has ended
			return nil
		})
		err := runner.Do(context.Background(), Config{MaxMemory: 10}, func(job *Job) error {
			runtime.Gosched()
			job.Poll()
			job.Charge(10)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
