"""Run meson's tests, or only those Catch2 test cases that match a name or a [tag]."""
import argparse
import json
import re
import subprocess
import sys

from tests.support import devices


def count_cases(output: str, succeeded: bool) -> tuple[int, int]:
    """The passed and failed cases of a Catch2 program. Any other program is one case."""
    if clean := re.search(r"^All tests passed \(.* in (\d+) test case", output, re.M):
        return int(clean[1]), int(not succeeded)
    if mixed := re.search(r"^test cases:.*", output, re.M):
        counts = {word: int(n) for n, word in re.findall(r"(\d+) (passed|failed)", mixed[0])}
        return counts.get("passed", 0), max(counts.get("failed", 0), int(not succeeded))
    return int(succeeded and "No tests ran" not in output), int(not succeeded)


def run_all(device: str | None) -> list[tuple[int, int]]:
    log = devices.BUILD / "meson-logs/testlog.json"
    log.unlink(missing_ok=True)
    suites = ["--suite", "unit", "--suite", device] if device else []
    subprocess.call(["meson", "test", "-C", str(devices.BUILD), "--no-rebuild", "--print-errorlogs",
                     "--num-processes", str(devices.JOBS), *suites])
    results = [json.loads(line) for line in log.read_text().splitlines()]
    return [count_cases(result["stdout"], result["result"] == "OK")
            for result in results if result["result"] != "SKIP"]


def run_matching(device: str, catch_arguments: list[str]) -> list[tuple[int, int]]:
    counts = []
    for name in ("unit-tests", "device-tests", "gl-tests"):
        done = subprocess.run(
            [sys.executable, "-m", "tests.support.launch", "--device", device,
             str(devices.BUILD / "tests" / name), *catch_arguments],
            cwd=devices.ROOT, stdout=subprocess.PIPE, text=True, errors="replace")
        if "No tests ran" not in done.stdout:
            print(done.stdout, end="", flush=True)
            counts.append(count_cases(done.stdout, done.returncode == 0))
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev test", description=__doc__, allow_abbrev=False,
                                     epilog="Other arguments go to Catch2.")
    parser.add_argument("--device", choices=devices.DEVICES,
                        help="default: all of them, or lavapipe with a filter")
    args, rest = parser.parse_known_args()
    counts = run_matching(args.device or "lavapipe", rest) if rest else run_all(args.device)
    passed, failed = sum(count[0] for count in counts), sum(count[1] for count in counts)
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
