"""Run a program on Vellum on one test device, with validation, under an X server of its own."""
import argparse
import os
import signal
import subprocess
import sys
from pathlib import Path

from tests.support import devices


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=devices.BUILD, help="the build folder")
    parser.add_argument("--device", choices=devices.DEVICES, default="lavapipe")
    parser.add_argument("--no-validation", action="store_true")
    parser.add_argument("--faults", action="store_true", help="load the fault layer")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    args = parser.parse_args()

    os.environ["VK_INSTANCE_LAYERS"] = ""
    devices.select_device(args.device, args.build)
    if args.faults:
        devices.enable_fault_layer(args.build)
    if not args.no_validation:
        devices.enable_validation()
    with devices.private_folders(), devices.x_server() as display:
        status = subprocess.call([args.build / "vellum-run", *args.command],
                                 env={**os.environ, "DISPLAY": display})
    if status < 0:
        print(f"{args.command[0]}: {signal.strsignal(-status)}", file=sys.stderr)
        return 128 - status
    return status


if __name__ == "__main__":
    sys.exit(main())
