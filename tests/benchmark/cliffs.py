"""Time each family of commands beside llvmpipe, and list what takes over twice its CPU time."""
import argparse
import math
import re
import sys

from tests.benchmark import program
from tests.benchmark.compare import print_cells
from tests.support import devices

STEEPEST = 2.0


def cpu_milliseconds(driver: str, case: str, rounds: int, seconds: str) -> float:
    results = [program.run(driver, case, "-c", "-n", "-t", seconds) for _ in range(rounds)]
    return min(result.milliseconds if result else math.nan for result in results)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench --cliffs", description=__doc__)
    parser.add_argument("--cliffs", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("-k", default="", metavar="REGEX", help="only cases that match")
    parser.add_argument("--device", choices=devices.DEVICES, default="lavapipe")
    parser.add_argument("--rounds", type=int, default=2, help="of which the best counts")
    parser.add_argument("--seconds", default="0.2", help="of each timing")
    args = parser.parse_args()

    print_cells("Case", "Vellum", "llvmpipe", "Ratio")
    print_cells("---", *["---:"] * 3)
    steep = []
    with program.bench(args.device):
        for case in filter(re.compile(args.k).search, program.workloads("cliffs")):
            ours, theirs = (cpu_milliseconds(driver, case, args.rounds, args.seconds)
                            for driver in ("vellum", "llvmpipe"))
            print_cells(case, *(f"{value:.2f}" for value in (ours, theirs, ours / theirs)))
            if ours > STEEPEST * theirs:
                steep.append(case)
    print("\nOver twice llvmpipe's CPU time:", ", ".join(steep) or "nothing")
    return 0


if __name__ == "__main__":
    sys.exit(main())
