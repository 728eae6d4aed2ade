"""Hold each workload to a budget of Vulkan work, and check that memory does not creep.

They are counted without the tuning for CPU devices, so they are those of a real GPU."""
import os
import re
import sys
from collections.abc import Iterator

from tests.benchmark import program

# The most of each counter in a frame. Averages include a block or a submission at either end.
# One submission draws the frame, and another presents it.
COMMON_BUDGET = {"render passes": 1.1, "submissions": 2.2, "host waits": 0, "MB of scratch": 160}
COUNTERS = ("draws", "dispatches", "work groups", "KB streamed")
# A work group has 64 invocations. A vertex takes one for each of its arrays and one to be shaded,
# and a segment, an edge or a point takes one to be set up.
BUDGETS = {
    "immediate-mesh": (6, 0, 0, 2600),
    "sprites": (4, 0, 0, 1700),
    "display-lists": (16, 0, 0, 1200),
    "client-arrays": (630, 0, 0, 1400),
    "texture-updates": (200, 0, 0, 4000),
    "bitmap-text": (3, 0, 0, 1200),
    "picking": (1, 0, 0, 10),
    "wireframe": (4, 6, 850, 700),
    "solid-lines": (6, 6, 1150, 1000),
    "cad-dashes": (8, 14, 6000, 1700),
    "dotted-grid": (2, 5, 35, 120),
    "smooth-lines": (5, 9, 1800, 800),
    "hatched-layout": (3, 0, 0, 1000),
    "model-solid": (1, 0, 0, 30),
    "model-edges": (3, 4, 24000, 30),
    "model-path": (2, 3, 23500, 30),
    "model-path-dashed": (2, 4, 23500, 30),
    "model-path-smooth": (2, 3, 23500, 30),
    "model-path-msaa": (2, 3, 23500, 30),
    "model-cloud-smooth": (1, 0, 0, 30),
    "model-named-parts": (1000, 0, 0, 400),
    "model-assembly": (3, 24, 38000, 2000),
    "static-list": (1, 0, 0, 30),
    "static-buffers": (2, 0, 0, 30),
    "static-lines": (2, 4, 1000, 30),
    "shaded-lines": (5, 6, 1000, 800),
}
# Peak memory varies by about this much with how many frames happen to be in flight.
NOISE_KB = 24 * 1024
# Without swaps, whole submissions of many frames each may be in flight or not.
NOISE_WITHOUT_SWAPS_KB = 64 * 1024
BLOCK_KB = 1024


def check_counters() -> Iterator[str]:
    for workload, budget in BUDGETS.items():
        result = program.run("vellum", workload, "-t", "2.2", wrapper=("env", "VELLUM_STATS=1"))
        assert result
        last_second = [line for line in result.log.splitlines() if "a frame has" in line][-1]
        print(f"{workload}: {last_second}")
        for counter, most in [*COMMON_BUDGET.items(), *zip(COUNTERS, budget)]:
            seen = float(re.findall(rf"([\d.]+) {counter}", last_second)[0])
            # Bytes are counted by the block, and a second may begin or end with a few.
            slack = 3 * BLOCK_KB / float(last_second.split()[1]) if "KB" in counter else 0
            if seen > most + slack:
                yield f"{workload}: {seen} {counter} a frame, over the budget of {most}"


def peak_kilobytes(workload: str, *options: str) -> int:
    result = program.run("vellum", workload, *options)
    assert result
    return result.peak_kilobytes


def check_flat_memory() -> Iterator[str]:
    # Without swaps it takes some thousands of frames to fill every submission for the first time.
    runs: list[tuple[list[str], list[str]]] = [([], ["1000", "10000"]),
                                               (["-n"], ["15000", "60000"])]
    for options, counts in runs:
        peak_kilobytes("churn", "-f", "1", *options)  # so that both runs find their shaders cached
        early, late = (peak_kilobytes("churn", "-f", count, *options) for count in counts)
        print(f"churn {options}: {early} KB and {late} KB after {' and '.join(counts)} frames")
        if late - early > (NOISE_WITHOUT_SWAPS_KB if options else NOISE_KB):
            yield f"churn {options}: memory grew by {late - early} KB"


def check_proportionate_memory() -> Iterator[str]:
    for probe in ("many-vertices", "many-lists", "many-textures", "many-glyphs"):
        peak_kilobytes(probe, "-f", "1")
        none, one, ten = (peak_kilobytes(probe, "-f", "5", "-s", n) for n in ("0", "1", "10"))
        print(f"{probe}: {one - none} KB, and {ten - none} KB for ten times as many")
        if ten - none > 11 * max(one - none, NOISE_KB):
            yield f"{probe}: memory grows faster than the work"


def main() -> int:
    os.environ["VELLUM_DISABLE"] = "cpu_tuning"
    with program.bench():
        faults = [*check_counters(), *check_flat_memory(), *check_proportionate_memory()]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
