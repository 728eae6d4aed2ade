"""Hold each workload to a budget of Vulkan work, and check that memory does not creep.

These counts, unlike times on a CPU device, tell how a real GPU would fare."""
import os
import re
import sys
from collections.abc import Iterator

from tests.benchmark import program

COUNTERS = ("draws", "render passes", "submissions", "host waits", "KB streamed")
# The most of each counter in a frame. Averages include a block or a submission at either end.
BUDGETS = {
    "immediate-mesh": (6, 1.1, 1.1, 0, 2600),
    "sprites": (4, 1.1, 1.1, 0, 1700),
    "display-lists": (12, 1.1, 1.1, 0, 5600),
    "client-arrays": (630, 1.1, 1.1, 0, 1300),
    "texture-updates": (200, 1.1, 1.1, 0, 4000),
    "bitmap-text": (3, 1.1, 1.1, 0, 1200),
    "picking": (1, 1.1, 1.1, 0, 10),
    "wireframe": (6, 1.1, 1.1, 0, 3600),
    "solid-lines": (5, 1.1, 1.1, 0, 2800),
    # Only a CPU device gets a draw for each long run of one width.
    "cad-dashes": (60, 1.1, 1.1, 0, 2800),
    "dotted-grid": (2, 1.1, 1.1, 0, 120),
    "smooth-lines": (3, 1.1, 1.1, 0, 800),
    "hatched-layout": (3, 1.1, 1.1, 0, 1000),
    # Their vertices and indices would take over a megabyte. The list is 200 named strips.
    "static-list": (200, 1.1, 1.1, 0, 130),
    "static-buffers": (2, 1.1, 1.1, 0, 30),
    "static-lines": (2, 1.1, 1.1, 0, 30),
    "shaded-lines": (4, 1.1, 1.1, 0, 1400),
}
# Peak memory varies by about this much with how many frames happen to be in flight.
NOISE_KB = 24 * 1024
# Without swaps, whole submissions of many frames each may be in flight or not.
NOISE_WITHOUT_SWAPS_KB = 64 * 1024
BLOCK_KB = 1024


def check_counters() -> Iterator[str]:
    for workload, budget in BUDGETS.items():
        os.environ["VELLUM_STATS"] = "1"
        result = program.run("vellum", workload, "-t", "2.2")
        del os.environ["VELLUM_STATS"]
        assert result
        last_second = [line for line in result.log.splitlines() if "a frame has" in line][-1]
        print(f"{workload}: {last_second}")
        for counter, most in zip(COUNTERS, budget):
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
    with program.bench():
        faults = [*check_counters(), *check_flat_memory(), *check_proportionate_memory()]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
