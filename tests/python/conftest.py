import gc
import itertools
import os
import subprocess
import sys
import textwrap

import pytest

from lur import _objects

os.environ["MPLBACKEND"] = "Agg"


# The scheduler serves its health pages even without a dashboard, by default on every interface.
CLUSTER = {
    "host": "127.0.0.1",
    "threads_per_worker": 1,
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
}


def random_curve(generator, degree):
    """It has a constant coefficient of y^degree, so a resultant in y has no false root."""
    exponents = [e for e in itertools.product(range(degree + 1), repeat=2) if sum(e) <= degree]
    return {e: generator.choice([-1, 1]) * generator.randint(1, 30) for e in exponents}


def objects_in_go():
    gc.collect()
    return _objects.UNLIMITED.call({"do": "census"})[1]


def cyclic(n):
    names = [f"x{k}" for k in range(n)] * 2
    sums = [" + ".join("*".join(names[k : k + length]) for k in range(n)) for length in range(1, n)]
    return [*sums, "*".join(names[:n]) + " = 1"]


@pytest.fixture
def endless():
    """A system that no method finishes while a test waits."""
    return cyclic(13)


@pytest.fixture(scope="session")
def dask():
    """A client of two worker processes."""
    from distributed import Client, LocalCluster

    with LocalCluster(n_workers=2, **CLUSTER) as cluster, Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture
def script(tmp_path, endless):
    """Runs code in a new interpreter, where Go's runtime has not started, and returns what it printed."""

    def run(code):
        path = tmp_path / "script.py"
        path.write_text(f"import sys\nimport lur\nENDLESS = {endless!r}\n{textwrap.dedent(code)}")
        done = subprocess.run([sys.executable, path], capture_output=True, text=True, timeout=100, check=False)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    return run
