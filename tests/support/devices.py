"""Where a test runs: a Vulkan device, a GL driver on it, and a private X server."""
import contextlib
import glob
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD_DIR", ROOT / "build")).resolve()
JOBS = int(os.environ.get("JOBS", len(os.sched_getaffinity(0))))

LAVAPIPE = "/usr/share/vulkan/icd.d/lvp_icd*.json"
SWIFTSHADER = "/usr/lib/chromium/vk_swiftshader_icd.json"
# The Vulkan driver's manifest, and VELLUM_DISABLE.
DEVICES = {
    "lavapipe": (LAVAPIPE, ""),
    "minimal": (LAVAPIPE, "all"),
    "swiftshader": (SWIFTSHADER, ""),
    "discrete": (LAVAPIPE, ""),
    "tiler": (LAVAPIPE, ""),
}
IMITATED_GPUS = ("discrete", "tiler")
SYSTEM_LAYERS = "/usr/share/vulkan/explicit_layer.d"


def select_device(name: str, build: Path = BUILD) -> None:
    """Makes the programs that this one starts use the test device."""
    pattern, disabled = DEVICES[name]
    manifests = glob.glob(pattern)
    if not manifests:
        sys.exit(f"the test device {name} needs {pattern}: ./dev test installs it")
    os.environ["VK_ICD_FILENAMES"] = ":".join(manifests)
    if disabled:
        os.environ["VELLUM_DISABLE"] = disabled
    if name in IMITATED_GPUS:
        enable_fault_layer(build)
        os.environ["FAULTS_IMITATE"] = name
    use_strict_vellum()


def use_strict_vellum() -> None:
    """Makes a failed ASSERT, or a fall back to Mesa, fail the programs that this one starts."""
    os.environ["VELLUM_FATAL_ASSERTIONS"] = "1"
    # GLVND falls back to Mesa without a word. With its drivers out of reach, that fails instead.
    os.environ["LIBGL_DRIVERS_PATH"] = "/nonexistent"


def add_layer(name: str) -> None:
    layers = {name, *os.environ.get("VK_INSTANCE_LAYERS", "").split(":")} - {""}
    os.environ["VK_INSTANCE_LAYERS"] = ":".join(sorted(layers))


def enable_fault_layer(build: Path) -> None:
    """It has to lie below validation. Some loaders order layers as listed, and some by folder."""
    folder = build.resolve() / "tests/faults"
    if not (folder / "libfault-layer.so").exists():
        sys.exit("the fault layer is missing: ./dev test builds it")
    os.environ["VK_LAYER_PATH"] = f"{SYSTEM_LAYERS}:{folder}"
    add_layer("VK_LAYER_VELLUM_faults")


def enable_validation() -> None:
    """The layer then prints each error on the program's standard output."""
    if not glob.glob(f"{SYSTEM_LAYERS}/*khronos_validation.json"):
        sys.exit("the Vulkan validation layer is missing: ./dev test installs it")
    add_layer("VK_LAYER_KHRONOS_validation")
    os.environ["VK_LAYER_ENABLES"] = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"


@contextlib.contextmanager
def private_folders() -> Iterator[None]:
    """Keeps a run from depending on the user's caches, and from filling them."""
    with tempfile.TemporaryDirectory(prefix="vellum-") as folder:
        os.environ.update(XDG_CACHE_HOME=folder, XDG_RUNTIME_DIR=folder)
        yield


@contextlib.contextmanager
def x_server() -> Iterator[str]:
    """Yields the display name of a new Xvfb."""
    # The server takes its GLX visuals from Mesa's software driver.
    env = {name: value for name, value in os.environ.items()
           if not name.startswith(("LIBGL_", "__GLX_", "__EGL_", "VK_"))}
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp",
               "-noreset"]
    with subprocess.Popen(command, env=env, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                sys.exit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()
