"""Run the unmodified programs of apps.txt on Vellum, under apitrace. Each must stay alive and draw.
Its trace is then replayed on Vellum and on llvmpipe, and sampled frames must look alike."""
import argparse
import os
import re
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from tests.conformance import peers
from tests.support import devices

VELLUM = [str(devices.BUILD / "vellum-run")]
MOST_DIFFERENT = 0.01
STOPPED_BY_TIMEOUT = (124, 137, -9)
KILLED = "killed by appcheck"


class Failure(Exception):
    pass


class App(NamedTuple):
    name: str
    api: str
    seconds: str
    command: str

    @property
    def replayer(self) -> str:
        return "eglretrace" if self.api == "egl" else "glretrace"


def quietly(*argv: str | Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(argv, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              errors="replace", timeout=300)
    except subprocess.TimeoutExpired as hang:
        raise Failure("hung") from hang


def trace_live(app: App, trace: Path) -> subprocess.CompletedProcess[str]:
    """apitrace's handler of the signal to stop calls malloc, and never returns if the signal came
    inside malloc. timeout does not notice, since apitrace itself ends. It does lead a process
    group, in which the program can be killed."""
    argv = ["env", f"HOME={trace.parent}", "SDL_AUDIODRIVER=dummy", "ALSOFT_DRIVERS=null", *VELLUM,
            "timeout", "-k", "3", app.seconds,
            "apitrace", "trace", "-a", app.api, "-o", str(trace), *shlex.split(app.command)]
    with subprocess.Popen(argv, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, errors="replace") as live:
        try:
            messages = live.communicate(timeout=float(app.seconds) + 20)[1]
        except subprocess.TimeoutExpired:
            os.killpg(live.pid, signal.SIGKILL)
            messages = live.communicate()[1] + KILLED
    return subprocess.CompletedProcess(argv, live.returncode, "", messages)


def record(app: App, trace: Path, tries: int = 4) -> int:
    """Returns the number of frames."""
    live = trace_live(app, trace)
    if live.stderr.endswith(KILLED):
        if tries == 1:
            raise Failure("it does not stop when it is told to")
        return record(app, trace, tries - 1)
    if live.returncode not in (0, *STOPPED_BY_TIMEOUT) or not trace.exists():
        raise Failure(f"exit {live.returncode}: {live.stderr[-300:]}")
    counted = re.search(r'"FramesCount": (\d+)', quietly("apitrace", "info", trace).stdout)
    frames = int(counted[1]) if counted else 0
    # apitrace loses what it has buffered if the signal to stop comes while it writes a call.
    if frames < 3 and tries > 1 and "ignoring recurrent flush" in live.stderr:
        return record(app, trace, tries - 1)
    if frames < 3:
        raise Failure(f"{frames} frames: {live.stderr[-300:]}")
    return frames


def worst_difference(app: App, trace: Path, frames: int) -> float:
    folder = trace.parent
    for name, driver in (("vellum", VELLUM), ("llvmpipe", peers.LLVMPIPE)):
        done = quietly(*driver, app.replayer, "-s", f"{folder}/{name}-",
                       f"--snapshot-interval={max(1, frames // 4)}", trace)
        if done.returncode < 0:
            raise Failure(f"the replay on {name} died with signal {-done.returncode}")
    # The replayer resizes its window during the first frame.
    theirs = sorted(folder.glob("llvmpipe-*.png"))[1:]
    ours = [folder / path.name.replace("llvmpipe", "vellum") for path in theirs]
    if not ours or not all(path.exists() for path in ours):
        raise Failure("frames are missing from the replay")
    if all(quietly("identify", "-format", "%k", path).stdout == "1" for path in theirs):
        raise Failure("every sampled frame is blank")
    return max(map(peers.visible_difference, ours, theirs))


def speed_over_zink(app: App, trace: Path) -> float:
    def seconds(driver: list[str]) -> float:
        output = quietly(*driver, app.replayer, "-b", trace).stdout
        timed = re.search(r"frames in ([\d.]+) secs", output)
        if not timed:
            raise Failure("a timed replay did not finish")
        return float(timed[1])

    ours, theirs = zip(*((seconds(VELLUM), seconds(peers.ZINK)) for _ in range(3)))
    return float(min(theirs) / min(ours))


def check(app: App, folder: Path, ratios: list[float] | None) -> str:
    """Adds the speed to the ratios, if there are any. Returns what it saw, or raises Failure."""
    trace = folder / "app.trace"
    frames = record(app, trace)
    difference = worst_difference(app, trace, frames)
    seen = f"{frames} frames, {difference:.1%} differs"
    if difference > MOST_DIFFERENT:
        raise Failure(seen)
    if ratios is None:
        return seen
    ratios.append(speed_over_zink(app, trace))
    return f"{seen}, {ratios[-1]:.2f}x Zink"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev apps", description=__doc__)
    parser.add_argument("--device", choices=devices.DEVICES, default="lavapipe")
    parser.add_argument("-k", default="", metavar="REGEX", help="only programs that match")
    parser.add_argument("--speed", action="store_true", help="also time each replay beside Zink")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave traces and pictures here")
    args = parser.parse_args()
    lines = Path(__file__).with_name("apps.txt").read_text().splitlines()
    apps = [App(*line.split(None, 3)) for line in lines if line and not line.startswith("#")]
    apps = [app for app in apps if re.search(args.k, app.name)]
    if args.keep:
        args.keep.mkdir(parents=True, exist_ok=True)

    devices.select_device(args.device)
    peers.steady_timing()
    failed = 0
    ratios: list[float] = []
    with devices.private_folders(), devices.x_server() as os.environ["DISPLAY"]:
        for app in apps:
            with tempfile.TemporaryDirectory() as scratch:
                folder = Path(tempfile.mkdtemp(prefix=f"{app.name}-", dir=args.keep or scratch))
                try:
                    verdict = "ok: " + check(app, folder.resolve(), ratios if args.speed else None)
                except Failure as failure:
                    verdict = f"FAIL: {failure}"
                    failed += 1
            print(f"{app.name:18} {verdict}", flush=True)
    if ratios:
        print(f"geometric mean {statistics.geometric_mean(ratios):.2f}x Zink, "
              f"worst {min(ratios):.2f}x")
    print(f"{len(apps) - failed} passed, {failed} failed")
    return 0 if apps and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
