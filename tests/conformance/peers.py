"""What comparisons with Mesa share: its two drivers, steady timing, and an image metric."""
import os
import subprocess
from pathlib import Path

# Prefixes for a command.
MESA = ["env", "-u", "LIBGL_DRIVERS_PATH", "__GLX_VENDOR_LIBRARY_NAME=mesa",
        "__EGL_VENDOR_LIBRARY_FILENAMES=/usr/share/glvnd/egl_vendor.d/50_mesa.json",
        "LIBGL_ALWAYS_SOFTWARE=1"]
LLVMPIPE = [*MESA, "GALLIUM_DRIVER=llvmpipe"]
ZINK = [*MESA, "GALLIUM_DRIVER=zink"]


def steady_timing() -> None:
    """No vertical sync, and a heap that is never trimmed: with glibc's default, page faults inside
    lavapipe take longer than the drawing, whichever GL driver sits on top."""
    os.environ.update(vblank_mode="0", VELLUM_VSYNC="off", MESA_DEBUG="silent",
                      MALLOC_TRIM_THRESHOLD_="1000000000", MALLOC_TOP_PAD_="67108864")


def block_colours(picture: Path) -> bytes:
    return subprocess.check_output(["convert", str(picture), "-alpha", "off", "-scale", "12.5%",
                                    "-depth", "8", "rgb:-"])


def visible_difference(first: Path, second: Path) -> float:
    """The share of 8x8 blocks whose mean colours differ by more than 24/255."""
    a, b = block_colours(first), block_colours(second)
    if len(a) != len(b):
        return 1.0
    blocks = range(0, len(a), 3)
    return sum(any(abs(a[i + k] - b[i + k]) > 24 for k in range(3)) for i in blocks) / len(blocks)
