"""Run the workloads and a sample of piglit on real GPUs' Vulkan drivers, under validation.

The kernels under the drivers do nothing, so there are no pixels to check. A case fails if it
crashes or hangs, if validation finds an error, or if Vellum complains or sets GL_OUT_OF_MEMORY,
which is how a failed pipeline shows."""
import argparse
import concurrent.futures
import os
import re
import shlex
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tests.conformance import piglit
from tests.gpus.noop import GPUS, Gpu
from tests.support import devices

PIGLIT_LISTS = ("gl1", "gl2", "shaders")
# How many tests of each list a GPU gets. Each GPU gets other tests, and qemu is slow.
SAMPLE, EMULATED_SAMPLE = 15, 2
EMULATED_WORKLOAD_STEP = 3
TIMEOUT_SECONDS = 300
COMPLAINT = re.compile(r"^vellum: .*|.*Validation Error.*", re.M)
# Tests provoke GL errors on purpose, and ask for more than Vellum's limits allow.
PROVOKED = re.compile(r"vellum: GL_(?!OUT_OF_MEMORY)|vellum: GL_OUT_OF_MEMORY.*too large")


class Case(NamedTuple):
    name: str
    program: list[str | Path]
    variables: dict[str, str]
    sign_of_end: str  # a pattern that the output has if the program ran to its end
    may_fail: bool  # since it checks pixels


def sample(names: list[str], count: int, turn: int) -> list[str]:
    step = max(len(names) // count, 1)
    return names[turn * step // len(GPUS)::step][:count]


def own_cases(gpu: Gpu, turn: int, is_filtered: bool) -> Iterator[Case]:
    renderer = f"Vellum.*{gpu.renderer}"
    # The loader's log proves that validation is on.
    yield Case("self-test", [gpu.build / "icd/vellum-self-test"], {"VK_LOADER_DEBUG": "layer"},
               f"(?s)Insert instance layer .?VK_LAYER_KHRONOS_validation.*{renderer}.*figures are",
               may_fail=True)
    workloads = gpu.workloads()
    yield Case("window", [gpu.workloads_program, "-f", "8", workloads[0]], {}, renderer, False)
    step = EMULATED_WORKLOAD_STEP if gpu.is_emulated and not is_filtered else 1
    for name in workloads[turn % step::step]:
        yield Case(name, [gpu.workloads_program, "-p", "-f", "1", name], {}, renderer, False)


def piglit_names(gpu: Gpu, turn: int, args: argparse.Namespace) -> Iterator[str]:
    count = args.sample or (EMULATED_SAMPLE if gpu.is_emulated else SAMPLE)
    for name in PIGLIT_LISTS:
        matching = [test for test in piglit.read_list(name) if re.search(args.k, test)]
        yield from sample(matching, count, turn)


def piglit_case(gpu: Gpu, name: str, test: piglit.Test) -> Case:
    program = gpu.libraries / "piglit/bin" / Path(test.argv[0]).name
    variables = {"PIGLIT_PLATFORM": "glx", "PIGLIT_SOURCE_DIR": str(piglit.PIGLIT), **test.env}
    return Case(name, [program, *test.argv[1:]], variables, r'PIGLIT: \{"result"', may_fail=True)


def choose_cases(args: argparse.Namespace) -> dict[str, list[Case]]:
    turns = {name: list(GPUS).index(name) for name in args.gpus}
    samples = {name: list(piglit_names(GPUS[name], turn, args)) for name, turn in turns.items()}
    wanted = {test for tests in samples.values() for test in tests}
    installed = piglit.installed_tests(wanted) if wanted else {}
    # The lists come from an older piglit, some of whose tests have been renamed since.
    return {name: [case for case in own_cases(GPUS[name], turn, bool(args.k))
                   if re.search(args.k, case.name)]
            + [piglit_case(GPUS[name], test, installed[test])
               for test in samples[name] if test in installed]
            for name, turn in turns.items()}


def find_fault(gpu: Gpu, case: Case, status: int, output: str) -> str | None:
    for line in COMPLAINT.findall(output):
        if not PROVOKED.match(line) and not (gpu.own_fault and gpu.own_fault in line):
            return str(line[:200])
    if status < 0:
        return f"killed by signal {-status}"
    if not re.search(case.sign_of_end, output):
        return "it did not run to its end on this GPU"
    return f"exit status {status}" if status and not case.may_fail else None


def passes(gpu_name: str, case: Case, is_verbose: bool) -> bool:
    gpu = GPUS[gpu_name]
    command = gpu.on_vellum(*case.program)
    try:
        done = subprocess.run(command, env={**os.environ, **case.variables}, cwd=piglit.PIGLIT,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace",
                              timeout=TIMEOUT_SECONDS)
        fault, output = find_fault(gpu, case, done.returncode, done.stdout), done.stdout
    except subprocess.TimeoutExpired:
        fault, output = f"no end after {TIMEOUT_SECONDS} s", ""
    if fault:
        detail = f"\n  {shlex.join(map(str, command))}\n{output[-3000:]}" if is_verbose else ""
        print(f"FAILED on {gpu_name}: {case.name}: {fault}{detail}", flush=True)
    return not fault


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev gpus", description=__doc__)
    parser.add_argument("gpus", nargs="*", metavar="GPU", help=f"default: {' '.join(GPUS)}")
    parser.add_argument("-k", default="", metavar="REGEX",
                        help="only the cases that match, with piglit's sample taken from them")
    parser.add_argument("--sample", type=int, metavar="N", help="tests from each list of piglit")
    parser.add_argument("-v", action="store_true", help="show the command and output of failures")
    parser.add_argument("--architectures", action="store_true", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if unknown := set(args.gpus) - set(GPUS):
        parser.error(f"there is no GPU {unknown.pop()}; there are {', '.join(GPUS)}")
    args.gpus = args.gpus or list(GPUS)
    return args


def main() -> int:
    args = parse_arguments()
    if args.architectures:
        print(*sorted({GPUS[name].architecture for name in args.gpus}))
        return 0
    devices.use_strict_vellum()
    devices.enable_validation()
    os.environ["VELLUM_LOG"] = "errors"
    verdicts: list[bool] = []
    with (devices.private_folders(), devices.x_server() as display,
          concurrent.futures.ThreadPoolExecutor(devices.JOBS) as pool):
        os.environ["DISPLAY"] = display
        for name, cases in choose_cases(args).items():
            start = time.monotonic()
            results = list(pool.map(lambda case: passes(name, case, args.v), cases))
            print(f"{name}: {sum(results)} of {len(results)} cases are clean, "
                  f"in {time.monotonic() - start:.0f} s", flush=True)
            verdicts += results
    print(f"{verdicts.count(True)} passed, {verdicts.count(False)} failed")
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
