package run

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
)

const childVariable = "LUR_TEST_CHILD"

// child runs the test again in a process of its own, which finds the argument in childVariable.
func child(t *testing.T, argument string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), childVariable+"="+argument, "MALLOC_ARENA_MAX=1")
	return command
}

func TestBudgetFollowsTheControlGroup(t *testing.T) {
	if root := os.Getenv(childVariable); root != "" {
		if err := syscall.Chroot(root); err != nil {
			fmt.Print("no chroot")
		}
		fmt.Printf("budget %d\n", physicalMemory()/2)
		os.Exit(0)
	}
	var machine syscall.Sysinfo_t
	if err := syscall.Sysinfo(&machine); err != nil {
		t.Fatal(err)
	}
	const (
		unified  = "30 20 0:26 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n"
		hybrid   = "30 20 0:26 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n31 20 0:27 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"
		infinite = "9223372036854771712"
	)
	all := uint64(machine.Totalram) * uint64(machine.Unit) //nolint:unconvert // the types vary with the processor
	for name, c := range map[string]struct {
		groups, mounts string
		files          map[string]string
		limit          uint64
	}{
		"container":   {"0::/", unified, map[string]string{"memory.max": "6000"}, 6000},
		"own group":   {"0::/a/b", unified, map[string]string{"a/memory.max": "6000", "a/b/memory.max": "4000"}, 4000},
		"ancestor":    {"0::/a/b/c", unified, map[string]string{"a/memory.max": "6000", "a/b/memory.max": "8000", "a/b/c/memory.max": "max"}, 6000},
		"sibling":     {"0::/a", unified, map[string]string{"a/memory.max": "max", "b/memory.max": "6000"}, all},
		"v1":          {"4:memory:/job\n0::/", hybrid, map[string]string{"memory/job/memory.limit_in_bytes": "6000"}, 6000},
		"v1 no limit": {"4:memory:/\n0::/", hybrid, map[string]string{"memory/memory.limit_in_bytes": infinite}, all},
		"v1 ancestor": {"4:memory:/job/step\n0::/", hybrid, map[string]string{
			"memory/job/step/memory.limit_in_bytes": infinite, "memory/job/step/memory.stat": "cache 0\nhierarchical_memory_limit 6000",
		}, 6000},
		"v1 container": {"4:memory:/docker/a", "31 20 0:27 /docker/a /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n", map[string]string{
			"memory/memory.limit_in_bytes": "6000",
		}, 6000},
		"garbled": {"?", "?", nil, all},
	} {
		root := t.TempDir()
		write := func(path, text string) {
			path = filepath.Join(root, path)
			if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
				t.Fatal(err)
			}
		}
		write("proc/self/cgroup", c.groups+"\n")
		write("proc/self/mountinfo", c.mounts)
		for path, text := range c.files {
			write("sys/fs/cgroup/"+path, text+"\n")
		}
		command := child(t, root)
		if os.Getuid() != 0 {
			command.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWUSER, UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}}}
		}
		output, err := command.CombinedOutput()
		if command.Process == nil || strings.Contains(string(output), "no chroot") {
			t.Skipf("this user cannot change the root directory: %v", err)
		}
		if want := fmt.Sprintf("budget %d\n", c.limit/2); err != nil || string(output) != want {
			t.Errorf("%s: got %q, %v, want %q", name, output, err, want)
		}
	}
}

// confine leaves the process so much more of a resource.
func confine(t *testing.T, resource int, room uint64) {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"}[resource])
	var kib uint64
	_, err := fmt.Sscan(rest, &kib)
	if err = errors.Join(err, syscall.Setrlimit(resource, &syscall.Rlimit{Cur: kib<<10 + room, Max: kib<<10 + room})); err != nil {
		t.Fatal(err)
	}
}

func TestJobsStopBeforeTheKernelRefusesMemory(t *testing.T) {
	resources := map[string]int{"address space": syscall.RLIMIT_AS, "data": syscall.RLIMIT_DATA}
	resource, isChild := resources[os.Getenv(childVariable)]
	if !isChild {
		for name := range resources {
			command := child(t, name)
			command.Env = append(command.Env, "GOMAXPROCS=2")
			if output, err := command.CombinedOutput(); err != nil {
				t.Errorf("%s: %v\n%.1000s", name, err, output)
			}
		}
		return
	}
	const room, block = 300 << 20, 64 << 10
	confine(t, resource, room)
	if softLimit(resource) == math.MaxInt64 {
		t.Skip("an emulator ignores the limit")
	}
	collector := debug.SetMemoryLimit(-1)
	if budget := MachineMemory(); budget < room/8 || budget > room*2/3 {
		t.Errorf("the default budget is %d MiB", budget>>20)
	}
	// fill allocates twice the room, and keeps one block of so many.
	fill := func(size, keep int, charged bool) error {
		return Do(t.Context(), Config{MaxMemory: 1 << 40}, func(job *Job) error {
			var kept [][]byte
			for i := range 2 * room / size {
				if job.Poll(); charged {
					job.Charge(int64(size))
				}
				if data := bytes.Repeat([]byte{1}, size); i%keep == 0 {
					kept = append(kept, data)
				}
			}
			runtime.KeepAlive(kept)
			return nil
		})
	}
	if err := fill(room/3, 1, true); !errors.Is(err, ErrMemory) {
		t.Errorf("large blocks within too high a budget: %v", err)
	}
	if err := fill(block, 1, false); !errors.Is(err, ErrMemory) {
		t.Errorf("blocks that nobody charged: %v", err)
	}
	if err := fill(block, 16, false); err != nil {
		t.Errorf("garbage: %v", err)
	}
	if _, err := ReadAll(rand.NewChaCha8([32]byte{}), 2*room); !errors.Is(err, ErrMemory) {
		t.Errorf("a long input: %v", err)
	}
	endIfUnused()
	if now := debug.SetMemoryLimit(-1); now != collector {
		t.Errorf("the collector's limit was %d, and is %d", collector, now)
	}
}
