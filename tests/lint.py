"""Run the formatter and the linters over all code, and the type checks over the source."""
import argparse
import concurrent.futures
import json
import re
import shlex
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from tests.support.devices import BUILD, JOBS, ROOT

Command = list[str]


def project_files() -> list[Path]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, cwd=ROOT, text=True)
    return [ROOT / name for name in names.split("\0") if (ROOT / name).is_file()]


def written_in(files: list[Path], suffixes: tuple[str, ...], interpreter: str = "") -> list[str]:
    def is_script(path: Path) -> bool:
        if not interpreter or path.suffix:
            return False
        return re.match(f"#!.*{interpreter}".encode(), path.read_bytes()) is not None

    return [str(path) for path in files if path.suffix in suffixes or is_script(path)]


def over(command: Command, files: list[str]) -> list[Command]:
    return [command + files] if files else []


def compile_commands(files: list[Path]) -> dict[Path, Command]:
    """The compiler and the flags that decide what each file means, as the build has them."""
    commands = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        path = (BUILD / entry["file"]).resolve()
        words = [word for word in shlex.split(entry["command"]) if not word.endswith("ccache")]
        flags = [word for word in words if re.match(r"-(I|isystem|D|W|std=|pthread)", word)]
        if "prefix.h" in words:
            flags += ["-include", str(ROOT / "tests/support/pch/prefix.h")]
        if path in files and path.suffix in (".c", ".cpp"):
            commands[path] = [words[0], *flags]
    return commands


def clang_format(files: list[Path]) -> list[Command]:
    return over(["clang-format", "--dry-run", "-Werror"], written_in(files, (".c", ".h", ".cpp")))


def clang_tidy(files: list[Path]) -> list[Command]:
    return [["clang-tidy", "--quiet", str(path), "--", *command[1:]]
            for path, command in compile_commands(files).items()]


def compiler_warnings(files: list[Path]) -> list[Command]:
    return [[*command, "-Werror", "-fsyntax-only", str(path)]
            for path, command in compile_commands(files).items()
            if not path.is_relative_to(ROOT / "tests")]


def flake8(files: list[Path]) -> list[Command]:
    return over(["flake8", f"--config={ROOT}/setup.cfg"], written_in(files, (".py",), "python"))


def mypy(files: list[Path]) -> list[Command]:
    return over(["env", "-C", str(ROOT), "mypy", f"--cache-dir={BUILD}/mypy"],
                written_in(files, (".py",), "python"))


def shellcheck(files: list[Path]) -> list[Command]:
    return over(["shellcheck", "--external-sources", f"--source-path={ROOT}"],
                written_in(files, (".sh",), "sh"))


LINTERS: dict[str, Callable[[list[Path]], list[Command]]] = {
    "clang-format": clang_format,
    "flake8": flake8,
    "shellcheck": shellcheck,
    "mypy": mypy,
    "warnings": compiler_warnings,
    "clang-tidy": clang_tidy,
}


def passes(command: Command) -> bool:
    done = subprocess.run(command, cwd=BUILD, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace")
    if done.returncode:
        print(done.stdout, end="", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev lint", description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[ROOT], help="files or folders")
    parser.add_argument("--only", choices=LINTERS, action="append")
    parser.add_argument("--fix", action="store_true", help="reformat C and C++ first")
    args = parser.parse_args()
    chosen = [path.resolve() for path in args.paths]
    files = [file for file in project_files() if any(map(file.is_relative_to, chosen))]
    if not files:
        parser.error("no file of the project is there")
    if args.fix:
        for command in over(["clang-format", "-i"], written_in(files, (".c", ".h", ".cpp"))):
            subprocess.check_call(command)

    verdicts = []
    with concurrent.futures.ThreadPoolExecutor(JOBS) as pool:
        for name in args.only or LINTERS:
            verdicts.append(all(list(pool.map(passes, LINTERS[name](files)))))
            print(f"{name}: {'ok' if verdicts[-1] else 'FAILED'}", flush=True)
    print(f"{verdicts.count(True)} passed, {verdicts.count(False)} failed")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
