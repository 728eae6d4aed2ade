"""Draw lines and hatching on Vellum and on Zink, and save them magnified, side by side."""
import argparse
import subprocess
import tempfile

from tests.benchmark import program


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev picture", description=__doc__)
    parser.add_argument("file", help="a PNG file to write")
    args = parser.parse_args()

    tiles = []
    with program.bench(), tempfile.TemporaryDirectory() as folder:
        for driver in ("vellum", "zink"):
            program.run(driver, "sampler", "-f", "1", "-o", f"{folder}/{driver}.ppm")
            tiles += ["(", f"{folder}/{driver}.ppm", "-crop", "96x74+0+526", "+repage", "-negate",
                      "-scale", "500%", "-gravity", "north", "-splice", "0x30", "-font",
                      "DejaVu-Sans", "-pointsize", "20", "-annotate", "+0+4", driver.capitalize(),
                      "+gravity", ")"]
        subprocess.check_call(["convert", *tiles, "+append", "-strip", "-depth", "8", args.file])


if __name__ == "__main__":
    main()
