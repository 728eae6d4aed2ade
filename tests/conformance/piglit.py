"""Run lists of piglit tests on Vellum. Anything but a pass fails, a skip too, unless
tests/conformance/expected-failures.txt lists the test."""
import argparse
import ast
import collections
import concurrent.futures
import contextlib
import gzip
import os
import queue
import re
import shlex
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import NamedTuple

from tests.support import devices

HERE = Path(__file__).parent
PIGLIT = next(Path("/usr/lib").glob("*/piglit"), Path("/usr/lib/piglit"))
LAUNCHER = str(devices.BUILD / "vellum-run")


class Test(NamedTuple):
    argv: list[str]
    env: dict[str, str]


def describe(node: ElementTree.Element) -> Test:
    options = {option.attrib["name"]: option.attrib["value"] for option in node.iter("option")}
    if node.get("type") == "asm_parser":
        argv = ["asmparsertest", *(ast.literal_eval(options[key]) for key in ("type_", "filename"))]
    else:
        argv = ast.literal_eval(options["command"])
        if node.get("type") != "glsl_parser":
            argv.append("-auto")
    env = {item.attrib["name"]: item.attrib["value"] for item in node.iter("env") if item.attrib}
    return Test([str(PIGLIT / "bin" / argv[0]), *argv[1:]], env)


def installed_tests(names: set[str]) -> dict[str, Test]:
    tests = {}
    for profile in ("opengl", "shader", "glslparser"):
        with gzip.open(PIGLIT / f"tests/{profile}.xml.gz") as stream:
            for node in ElementTree.parse(stream).iter("Test"):
                if node.attrib["name"] in names:
                    tests[node.attrib["name"]] = describe(node)
    return tests


def read_list(name: str) -> list[str]:
    path = Path(name) if Path(name).is_file() else HERE / f"{name}.txt"
    if not path.is_file():
        sys.exit(f"there is no list {name}: try gl1, gl2, winsys, shaders, beyond or a file")
    return [line for line in path.read_text().splitlines() if line and not line.startswith("#")]


def expected_failures(device: str) -> set[str]:
    names = set()
    for line in read_list("expected-failures"):
        fields = [field.strip() for field in line.split(" | ", 2)]
        if len(fields) != 3 or not set(fields[0].split()) <= {"all", *devices.DEVICES}:
            sys.exit(f"expected-failures.txt: not 'DEVICES | TEST | REASON': {line}")
        if {"all", device} & set(fields[0].split()):
            names.add(fields[1])
    return names


def run(test: Test, display: str, timeout: float) -> tuple[str, str]:
    """Returns the result and the output."""
    env = {"PIGLIT_PLATFORM": "glx", **os.environ, "PIGLIT_SOURCE_DIR": str(PIGLIT),
           "DISPLAY": display, **test.env}
    try:
        done = subprocess.run([LAUNCHER, *test.argv], cwd=PIGLIT, env=env, timeout=timeout,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace")
    except subprocess.TimeoutExpired:
        return "timeout", ""
    results = re.findall(r'^PIGLIT: \{"result": "(\w+)"', done.stdout, re.M)
    if done.returncode < 0 or not results:
        return "crash", done.stdout
    if "Validation Error" in done.stdout:
        return "invalid-vulkan", done.stdout
    return results[-1], done.stdout


def require_vellum(display: str) -> None:
    info = subprocess.run([LAUNCHER, "glxinfo", "-B", "-display", display], capture_output=True,
                          text=True)
    renderer = re.search("OpenGL renderer string: (Vellum.*)", info.stdout)
    if not renderer:
        sys.exit(f"the renderer is not Vellum:\n{info.stdout}{info.stderr}")
    print(renderer[1], flush=True)


def run_all(names: list[str], expected: set[str], args: argparse.Namespace) -> dict[str, str]:
    tests = installed_tests(set(names))
    # Tests read the front buffer, so each worker has a screen to itself.
    displays: queue.Queue[str] = queue.Queue()

    def job(name: str) -> str:
        if name not in tests:
            print(f"missing\t{name}", flush=True)
            return "missing"
        display = displays.get()
        try:
            result, output = run(tests[name], display, args.timeout)
        finally:
            displays.put(display)
        if result == "pass" and name in expected:
            print(f"passes, though listed as failing\t{name}", flush=True)
        elif result != "pass" and name not in expected:
            detail = f"\n  {shlex.join(tests[name].argv)}\n{output[-2000:]}" if args.v else ""
            print(f"{result}\t{name}{detail}", flush=True)
        return result

    with contextlib.ExitStack() as stack:
        stack.enter_context(devices.private_folders())
        for _ in range(args.j):
            displays.put(stack.enter_context(devices.x_server()))
        require_vellum(displays.queue[0])
        pool = concurrent.futures.ThreadPoolExecutor(args.j)
        stack.callback(pool.shutdown, cancel_futures=True)
        results = list(pool.map(job, names))
    return dict(zip(names, results))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev piglit", description=__doc__)
    parser.add_argument("lists", nargs="*", default=["gl1", "gl2", "winsys"],
                        help="gl1, gl2, winsys (the default three), shaders, beyond, or a file")
    parser.add_argument("--device", choices=devices.DEVICES, default="lavapipe")
    parser.add_argument("--validate", action="store_true", help="a validation error fails a test")
    parser.add_argument("-k", default="", metavar="REGEX", help="only names that match")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth test")
    parser.add_argument("-j", type=int, default=devices.JOBS, metavar="N", help="workers")
    parser.add_argument("-o", type=Path, metavar="FILE", help="write every result and name here")
    parser.add_argument("-v", action="store_true", help="show the command and output of failures")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS")
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    names = [name for item in args.lists for name in read_list(item) if re.search(args.k, name)]
    if not names:
        sys.exit("no test selected")
    devices.select_device(args.device)
    if args.validate:
        devices.enable_validation()
    expected = expected_failures(args.device)
    results = run_all(names[::args.every], expected, args)
    if args.o:
        args.o.write_text("".join(f"{result}\t{name}\n" for name, result in results.items()))

    counts = collections.Counter(results.values())
    passed = counts.pop("pass", 0)
    failed = sum(result != "pass" and name not in expected for name, result in results.items())
    print(f"{passed}/{len(results)} pass ({passed / len(results):.1%})",
          *(f"{count} {result}" for result, count in sorted(counts.items())),
          f"{len(results) - passed - failed} expected to fail", sep=", ")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
