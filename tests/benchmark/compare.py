"""Time the workloads on Vellum, Zink and llvmpipe in turns, and print a Markdown table.

Vellum and Zink run on the same Vulkan device. Speed counts only where the picture is like
llvmpipe's."""
import argparse
import math
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmark import program
from tests.conformance import peers
from tests.support import devices

MOST_DIFFERENT = 0.03
# llvmpipe's own dashes are out of phase, and its smooth and multisampled lines are not exact. Where
# they fill the picture, only a gross difference counts.
INEXACT_ON_LLVMPIPE = re.compile("dash|path-smooth|assembly-msaa")
MOST_DIFFERENT_LINES = 0.25


def median_times(workload: str, rounds: int, seconds: str, folder: Path) -> list[float]:
    times: dict[str, list[float]] = {driver: [] for driver in program.DRIVERS}
    for _ in range(rounds):
        for driver, seen in times.items():
            picture = str(folder / f"{driver}.ppm")
            result = program.run(driver, workload, "-t", seconds, "-o", picture, cold=True)
            seen.append(result.milliseconds if result else math.nan)
    return [statistics.median(seen) for seen in times.values()]


def own_share(workload: str, folder: Path) -> str:
    """The part of the process's CPU time that is spent in Vellum's library."""
    samples = str(folder / "perf.data")
    program.run("vellum", workload, cold=True, wrapper=("perf", "record", "-q", "-o", samples))
    report = subprocess.check_output(["perf", "report", "-i", samples, "--sort", "dso", "--stdio"],
                                     text=True, stderr=subprocess.DEVNULL)
    shares = re.findall(r"([\d.]+)%\s+libGLX_vellum", report)
    return f"{sum(map(float, shares)):.0f}%"


def print_cells(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("-k", default="", metavar="REGEX", help="only workloads that match")
    parser.add_argument("--device", choices=devices.DEVICES, default="lavapipe")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--seconds", default="0.7", help="of each timing")
    parser.add_argument("--share", action="store_true", help="profile Vellum's share, with perf")
    args = parser.parse_args()

    heads = ["Workload", "Vellum", "Zink", "llvmpipe", "Times Zink"] + ["Ours"] * args.share
    print_cells(*heads)
    print_cells("---", *["---:"] * (len(heads) - 1))
    ratios, wrong = [], []
    with program.bench(args.device), tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for workload in filter(re.compile(args.k).search, program.workloads()):
            ours, zink, llvmpipe = median_times(workload, args.rounds, args.seconds, folder)
            is_inexact = INEXACT_ON_LLVMPIPE.search(workload)
            limit = MOST_DIFFERENT_LINES if is_inexact else MOST_DIFFERENT
            if peers.visible_difference(folder / "vellum.ppm", folder / "llvmpipe.ppm") > limit:
                wrong.append(workload)
            if not math.isnan(zink):
                ratios.append(zink / ours)
            cells = [f"{value:.1f}".replace("nan", "crash") for value in (ours, zink, llvmpipe)]
            cells.append(f"{zink / ours:.2f}".replace("nan", ""))
            print_cells(workload, *cells, *([own_share(workload, folder)] if args.share else []))
    if ratios:
        print(f"\nGeometric mean {statistics.geometric_mean(ratios):.2f} times Zink, "
              f"worst {min(ratios):.2f}")
    if wrong:
        print("Wrong pictures:", *wrong)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
