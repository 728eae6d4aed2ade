"""Runs the benchmark program on Vellum or on one of Mesa's drivers."""
import contextlib
import os
import subprocess
import tempfile
from collections.abc import Iterator
from typing import NamedTuple

from tests.conformance import peers
from tests.support import devices

PROGRAM = str(devices.BUILD / "tests/benchmark/workloads")
DRIVERS = {"vellum": [str(devices.BUILD / "vellum-run")], "zink": peers.ZINK,
           "llvmpipe": peers.LLVMPIPE}


class Result(NamedTuple):
    milliseconds: float
    peak_kilobytes: int
    log: str


@contextlib.contextmanager
def bench(device: str = "lavapipe") -> Iterator[None]:
    """One device and one X server for all the runs inside."""
    devices.select_device(device)
    peers.steady_timing()
    with devices.private_folders(), devices.x_server() as display:
        os.environ["DISPLAY"] = display
        yield


def workloads(*family: str) -> list[str]:
    return subprocess.check_output([PROGRAM, *family], text=True).split()


def run(driver: str, workload: str, *options: str, cold: bool = False,
        wrapper: tuple[str, ...] = ()) -> Result | None:
    """None if a peer fails. With `cold`, no shader has been compiled before."""
    with tempfile.TemporaryDirectory() as cache:
        done = subprocess.run([*wrapper, *DRIVERS[driver], PROGRAM, *options, workload],
                              env={**os.environ, "XDG_CACHE_HOME": cache} if cold else None,
                              capture_output=True, text=True, timeout=600)
    if done.returncode and driver != "vellum":
        return None
    if done.returncode or driver not in done.stdout.lower():
        raise RuntimeError(f"{workload} failed on {driver}:\n{done.stdout}{done.stderr}")
    milliseconds, kilobytes, _ = done.stdout.split(maxsplit=2)
    return Result(float(milliseconds), int(kilobytes), done.stderr)
