"""Measure the CPU time of a frame on a GPU's driver, and print a Markdown table.

Vellum and Zink run on RADV, beside AMD's own radeonsi, all for a Radeon RX 6800 whose kernel does
nothing. Nothing is drawn and a wait is free, so this tells nothing of the GPU's own time."""
import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile

from tests.benchmark.compare import print_cells
from tests.conformance import peers
from tests.gpus.noop import GPUS
from tests.support import devices

GPU = GPUS["radv"]
# In a ratio, a shorter time counts as this: both drivers are then as good as free.
FREE_MILLISECONDS = 0.2
MESA = ["env", "__EGL_VENDOR_LIBRARY_FILENAMES=/usr/share/glvnd/egl_vendor.d/50_mesa.json"]
# A pattern for each driver's renderer string, and the prefix of its command.
DRIVERS = {
    "Vellum.*RADV": [str(GPU.build / "vellum-run")],
    "zink.*RADV": [*MESA, "MESA_LOADER_DRIVER_OVERRIDE=zink"],
    "radeonsi": MESA,
}


def cpu_milliseconds(renderer: str, workload: str, seconds: str) -> float:
    command = GPU.command(GPU.workloads_program, "-p", "-c", "-t", seconds, workload)
    with tempfile.TemporaryDirectory() as cache:
        done = subprocess.run([*DRIVERS[renderer], *command], capture_output=True, text=True,
                              env={**os.environ, "XDG_CACHE_HOME": cache}, timeout=600)
    if done.returncode or not re.search(renderer, done.stdout):
        sys.exit(f"{workload} failed on {renderer}:\n{done.stdout}{done.stderr}")
    return float(done.stdout.split()[0])


def best_times(workload: str, rounds: int, seconds: str) -> list[float]:
    times = [[cpu_milliseconds(renderer, workload, seconds) for renderer in DRIVERS]
             for _ in range(rounds)]
    return [min(of_driver) for of_driver in zip(*times)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench --overhead", description=__doc__)
    parser.add_argument("--overhead", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("-k", default="", metavar="REGEX", help="only workloads that match")
    parser.add_argument("--rounds", type=int, default=3, help="of which the best counts")
    parser.add_argument("--seconds", default="0.3", help="of each timing")
    args = parser.parse_args()
    if GPU.is_emulated:
        sys.exit(f"this measure needs an {GPU.architecture} machine")
    workloads = list(filter(re.compile(args.k).search, GPU.workloads()))
    if not workloads:
        sys.exit("no workload selected")

    peers.steady_timing()
    os.environ.pop("DISPLAY", None)
    print_cells("Workload", "Vellum", "Zink", "radeonsi", "Times Zink", "Times radeonsi")
    print_cells("---", *["---:"] * 5)
    ratios = []
    with devices.private_folders():
        for workload in workloads:
            times = best_times(workload, args.rounds, args.seconds)
            ours, *others = (max(time, FREE_MILLISECONDS) for time in times)
            ratios.append([other / ours for other in others])
            print_cells(workload, *(f"{value:.2f}" for value in (*times, *ratios[-1])))
    over_zink, over_radeonsi = zip(*ratios)
    print(f"\nGeometric mean {statistics.geometric_mean(over_zink):.2f} times Zink, "
          f"worst {min(over_zink):.2f}; "
          f"{statistics.geometric_mean(over_radeonsi):.2f} times radeonsi")
    return 0


if __name__ == "__main__":
    sys.exit(main())
