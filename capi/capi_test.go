//go:build cgo

// These tests reach what C cannot: Go's race detector, a panic, and Go code without the guard.
package main

import (
	"context"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"

	"lur/capi/internal/floatmode"
	"lur/core"
)

func expect(t *testing.T, got status, allowed ...status) {
	t.Helper()
	if !slices.Contains(allowed, got) {
		t.Errorf("status %d, want one of %v", got, allowed)
	}
}

func newContext(t *testing.T) (ctx handle) {
	expect(t, goContextNew(&ctx), statusOK)
	t.Cleanup(func() { expect(t, goContextFree(ctx), statusOK) })
	return ctx
}

func cText(s string) *cChar { return (*cChar)(unsafe.Pointer(&append([]byte(s), 0)[0])) }

func onEightThreads(work func()) {
	var threads sync.WaitGroup
	for range 8 {
		threads.Go(work)
	}
	threads.Wait()
}

func TestHeaderKeepsUpWithCore(t *testing.T) {
	header, err := os.ReadFile("lur.h")
	if err != nil || !strings.Contains(string(header), `#define LUR_VERSION "`+core.Version+`"`) {
		t.Errorf("lur.h lacks the version %s (%v)", core.Version, err)
	}
	constants := regexp.MustCompile(`#define LUR_METHOD_(\w+) (\d+)`).FindAllStringSubmatch(string(header), -1)
	for _, constant := range constants {
		if number, _ := strconv.Atoi(constant[2]); int(constantOf(core.Method(strings.ToLower(constant[1])))) != number {
			t.Errorf("%s stands for another method", constant[0])
		}
	}
	if len(constants) == 0 {
		t.Error("lur.h names no method")
	}
}

func TestAPanicIsAStatus(t *testing.T) {
	ctx := newContext(t)
	expect(t, call(ctx, func(*caller) { panic("a bug") }), statusInternalError)
	if message := goString((*cChar)(unsafe.Pointer(get[*caller](ctx).details.Load().message))); !strings.Contains(message, "a bug") {
		t.Errorf("message %q", message)
	}
	expect(t, callBare(func() { panic("a bug") }), statusInternalError)

	var out handle
	expect(t, call(ctx, func(*caller) {
		giveBoxes(&out, 0, func(ctx context.Context, _ ...core.Option) (*core.BoxSet, error) {
			return core.Solve(ctx, must(core.Parse(ctx, "x^3 = y, y^2 = x + 1")), core.WithProgress(func(core.Progress) { panic("a bug") }))
		})
	}), statusInternalError)
	if out != 0 {
		t.Error("a box set came back from a bug")
	}
	expect(t, goSystemParse(ctx, cText("x = 1"), &out), statusOK)
	expect(t, goSystemFree(out), statusOK)
}

func TestAJobRefusesAnUnguardedMode(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	system := must(core.Parse(t.Context(), "x^3 = y, y^2 = x + 1"))
	for _, direction := range []int{-1, 1} {
		floatmode.Set(direction)
		_, atStart := core.Solve(t.Context(), system)
		floatmode.Set(0)
		_, onTheWay := core.Solve(t.Context(), system, core.WithThreads(1), core.WithProgress(func(core.Progress) { floatmode.Set(direction) }))
		floatmode.Set(0)
		for _, err := range []error{atStart, onTheWay} {
			if err == nil || !strings.Contains(err.Error(), "floating-point mode") {
				t.Errorf("direction %d: got %v", direction, err)
			}
		}
	}
}

func TestThreadsShareHandles(t *testing.T) {
	ctx := newContext(t)
	var equations, shared, linear, settings, stopper handle
	expect(t, goSystemParse(ctx, cText("(x^2 - 2)^2 * (x^3 - x - 7), y^2 = x + 3"), &equations), statusOK)
	expect(t, goSolve(ctx, equations, 0, &shared), statusOK)
	expect(t, goRepresent(ctx, equations, 0, 0, &linear), statusOK)
	expect(t, goOptionsNew(ctx, &settings), statusOK)
	expect(t, goTokenNew(ctx, &stopper), statusOK)
	expect(t, goOptionsSetToken(ctx, settings, stopper), statusOK)
	onEightThreads(func() {
		ctx := newContext(t)
		for round := range 6 {
			var made [4]handle
			var text *cChar
			var lo, hi cDouble
			expect(t, goOptionsSetBits(ctx, settings, cInt64(100*round)), statusOK)
			expect(t, goOptionsSetComplex(ctx, settings, cInt32(round%2)), statusOK)
			expect(t, goSolve(ctx, equations, settings, &made[0]), statusOK, statusIncomplete)
			expect(t, goBoxesRefine(ctx, shared, settings, &made[1]), statusOK, statusIncomplete)
			expect(t, goRepresentationSolve(ctx, linear, settings, &made[2]), statusOK, statusIncomplete)
			expect(t, goRepresentationPolynomial(ctx, linear, 1, &made[3]), statusOK)
			expect(t, goBoxesRealBounds(ctx, shared, 0, 1, &lo, &hi), statusOK)
			expect(t, goBoxesJSON(ctx, shared, &text), statusOK)
			expect(t, goSystemEquation(ctx, equations, 0, &text), statusOK)
			if round == 4 {
				expect(t, goTokenCancel(stopper), statusOK)
				expect(t, goTokenReset(stopper), statusOK)
			}
			for _, freed := range []status{goBoxesFree(made[0]), goBoxesFree(made[1]), goBoxesFree(made[2]), goNumbersFree(made[3])} {
				expect(t, freed, statusOK)
			}
		}
	})
}

func TestRacingMisuseIsRefused(t *testing.T) {
	for range 200 {
		var ctx, equations handle
		expect(t, goContextNew(&ctx), statusOK)
		expect(t, goSystemParse(ctx, cText("x = 1"), &equations), statusOK)
		var freed atomic.Int32
		onEightThreads(func() {
			var text *cChar
			expect(t, goSystemText(ctx, equations, &text), statusOK, statusBusy, statusInvalidHandle)
			for _, outcome := range []status{goSystemFree(equations), goContextFree(ctx)} {
				expect(t, outcome, statusOK, statusBusy, statusInvalidHandle)
				if outcome == statusOK {
					freed.Add(1)
				}
			}
		})
		if freed.Load() != 2 {
			t.Fatalf("two handles were freed %d times", freed.Load())
		}
	}
}

func TestAFreedHandleIsNeverFoundAgain(t *testing.T) {
	var latest atomic.Uintptr
	onEightThreads(func() {
		for range 2 << recentBits / 8 {
			find(handle(latest.Load())) // which may put it among the recent ones while it is freed
			id := register(new(token))
			latest.Store(uintptr(id))
			slotOf(id).Store(nil)
			runtime.Gosched()
			expect(t, free[*token](id), statusOK)
			if find(id) != nil {
				t.Error("a freed handle was found")
			}
		}
	})
}
