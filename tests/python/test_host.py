"""What the start of Go's runtime leaves of the process, and the limits that it keeps to."""

import pytest


def test_limits_and_signals_stay(script):
    code = """
        import resource, subprocess
        resource.setrlimit(resource.RLIMIT_NOFILE, (100, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
        def state():
            with open("/proc/self/status") as status:
                signals = [line for line in status if line.startswith(("SigIgn", "SigBlk"))]
            return signals, subprocess.check_output("ulimit -n", shell=True)
        before = state()
        lur.solve("x^2 = 2")
        print(state() == before, int(before[1]))
    """
    assert script(code) == "True 100"


CONFINE = """
    import os, resource
    os.environ["GOMAXPROCS"] = "2"
    def confine(name, mib):
        field = {"AS": "VmSize", "DATA": "VmData"}[name]
        with open("/proc/self/status") as status:
            used = next(int(line.split()[1]) for line in status if line.startswith(field))
        kind = getattr(resource, "RLIMIT_" + name)
        resource.setrlimit(kind, ((used << 10) + (mib << 20), resource.getrlimit(kind)[1]))
    def attempt(text):
        try:
            print(len(lur.solve(text)))
        except (lur.IncompleteError, MemoryError) as error:
            print(type(error).__name__, "memory" in str(error) or "ulimit" in str(error))
"""


@pytest.mark.parametrize(("name", "scarce", "enough"), [("AS", 1000, 1450), ("DATA", 50, 200)])
def test_too_little_memory_raises(script, name, scarce, enough):
    code = f"""
    confine({name!r}, {scarce})
    attempt("x^2 = 2")
    confine({name!r}, {enough})
    attempt("(x + 1)^60000")
    attempt("x^2 = 2")
    """
    assert script(CONFINE + code).splitlines() == ["MemoryError True", "IncompleteError True", "2"]


@pytest.mark.parametrize("name", ["AS", "DATA"])
def test_limit_set_after_the_first_call(script, name):
    code = f"""
    attempt("x^2 = 2")
    confine({name!r}, 250)
    attempt("(x + 1)^60000")
    attempt("x^2 = 2")
    """
    assert script(CONFINE + code).splitlines() == ["2", "IncompleteError True", "2"]
