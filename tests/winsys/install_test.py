"""Install Vellum outside the checkout, from the Debian package or a git clone, and run glxgears."""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from tests.support import devices

SKIPPED = 77


def output_of(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE, cwd=folder).stdout


def check_library_link(prefix: Path) -> None:
    """The driver must find its compiler also when it is loaded by the link in the system's path."""
    link = next(path for path in prefix.rglob("libGLX_vellum.so.0") if path.is_symlink())
    devices.select_device("lavapipe")
    with devices.private_folders():
        output_of(prefix / "bin/vellum-run", "env", f"LD_LIBRARY_PATH={link.parent}",
                  link.resolve().with_name("vellum-self-test"))


def check_32_bit_folder(prefix: Path) -> None:
    folder = prefix / "lib32/vellum"
    folder.mkdir(parents=True)
    path = output_of(prefix / "bin/vellum-run", "printenv", "LD_LIBRARY_PATH")
    if sys.maxsize > 2**32 and str(folder) not in path.strip().split(":"):
        sys.exit(f"the 32-bit driver's folder is not on the library path: {path}")


def install_package(build: Path, folder: Path) -> Path:
    package = output_of(devices.ROOT / "packaging/make-deb", build, folder).strip()
    if "libvulkan1" not in output_of("dpkg-deb", "--field", package, "Depends"):
        sys.exit("the package does not depend on the Vulkan loader")
    output_of("dpkg-deb", "--extract", package, folder / "root")
    for name in ("copyright", "changelog.gz"):
        if not (folder / "root/usr/share/doc/vellum" / name).is_file():
            sys.exit(f"the package has no {name}")
    check_library_link(folder / "root/usr")
    return folder / "root/usr"


def install_clone(folder: Path) -> Path:
    source = folder / "source"
    output_of("git", "clone", "--quiet", "--depth", "1", devices.ROOT.as_uri(), source)
    # Relative paths and no debugging information let ccache reuse an earlier run's objects.
    output_of("meson", "setup", "build", "--buildtype=plain", "-Dtests=disabled",
              f"--prefix={folder / 'prefix'}", folder=source)
    output_of("ninja", "-C", "build", "-j", str(devices.JOBS), "install", folder=source)
    shutil.rmtree(source)
    return (folder / "prefix").rename(folder / "moved prefix")


def shows_gears() -> bool:
    """Whether the screen has a large area in each of the gears' three colours."""
    dump = subprocess.run(["xwd", "-root", "-silent"], check=True, stdout=subprocess.PIPE).stdout
    header_size, palette_size = (int.from_bytes(dump[at:at + 4], "big") for at in (0, 76))
    pixels = dump[header_size + 12 * palette_size:]
    areas = Counter(zip(pixels[0::4], pixels[1::4], pixels[2::4]))
    return all(any(area > 1000 and color[gear] == max(color) > 2 * min(color)
                   for color, area in areas.items()) for gear in range(3))


def run_gears(prefix: Path) -> None:
    with subprocess.Popen([prefix / "bin/vellum-run", "glxgears"], cwd="/") as gears:
        try:
            deadline = time.monotonic() + 60
            while not shows_gears():
                if gears.poll() is not None or time.monotonic() > deadline:
                    sys.exit("glxgears did not draw its gears")
            loaded = Path(f"/proc/{gears.pid}/maps").read_text().splitlines()
        finally:
            gears.terminate()
    drivers = [line for line in loaded if "libGLX_" in line]
    if not drivers or not all(str(prefix) in line for line in drivers):
        sys.exit(f"glxgears did not run on the installed driver alone: {drivers}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("way", choices=["package", "clone"])
    parser.add_argument("build", type=Path)
    args = parser.parse_args()
    if args.way == "clone" and not (devices.ROOT / ".git").exists():
        return SKIPPED

    with tempfile.TemporaryDirectory(prefix="vellum-install-") as name:
        folder = Path(name).resolve()
        prefix = (install_clone(folder) if args.way == "clone"
                  else install_package(args.build, folder))
        for pattern in ("share/man/man1/vellum-run.1*", "**/vellum/libvellum-glsl.so"):
            if not list(prefix.glob(pattern)):
                sys.exit(f"{pattern} was not installed")
        check_32_bit_folder(prefix)
        devices.select_device("lavapipe")
        with devices.private_folders(), devices.x_server() as display:
            os.environ["DISPLAY"] = display
            run_gears(prefix)
    return 0


if __name__ == "__main__":
    sys.exit(main())
