"""Run a task in the project's own environment, .venv, which is set up on first use.

python tasks.py xlsnow ARGS...   the xlsnow command
python tasks.py test             ruff, mypy, import-linter and the tests, with Wine and LibreOffice
python tasks.py test 32-bit      the same, with 32-bit Wine too, as in CI; that upgrades system packages
python tasks.py test quick       the tests that are not marked slow: under a minute, with neither
python tasks.py generate         rewrite docs/functions.md, the workbooks and the add-in
python tasks.py benchmark        measure speed, beside other programs
"""

import contextlib
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")

CHECKS = (
    ("ruff", "check", "."),
    ("ruff", "format", "--check", "."),
    ("mypy",),
    ("lint-imports",),
)
PYTEST = ("pytest", "--numprocesses=auto")
# Each Debian package, and a file that shows it to be there.
HOST_PACKAGES = {
    "wine": "/usr/bin/wine",
    "wine64": "/usr/lib/wine/wine64",
    "binutils-mingw-w64-x86-64": "/usr/bin/x86_64-w64-mingw32-ld",
    "locales": "/usr/share/i18n/locales/zh_CN",
    "libreoffice-calc": "/usr/lib/libreoffice/program/scalc",
    "libreoffice-writer": "/usr/lib/libreoffice/program/swriter",
    "libreoffice-math": "/usr/lib/libreoffice/program/smath",
    "poppler-utils": "/usr/bin/pdftotext",
    "libreoffice-script-provider-python": "/usr/lib/libreoffice/program/pythonscript.py",
}
# Each 32-bit library must match its 64-bit twin's version, so these upgrade much of the system.
PACKAGES_FOR_32_BITS = {
    "wine32:i386": "/usr/lib/wine/wine",
    "gcc-mingw-w64-i686-win32": "/usr/bin/i686-w64-mingw32-gcc",
}


def run(program: str, *arguments: str, cwd: Path | None = ROOT) -> None:
    if status := subprocess.call([PROGRAMS / program, *arguments], cwd=cwd):
        sys.exit(status)


def install(requirement: str) -> None:
    """Install unless this very pyproject.toml, in this very folder, has been installed already."""
    state = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + requirement.encode()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(state).hexdigest()[:16]}"
    if stamp.exists():
        return
    print("Setting up .venv; this takes a minute, once.", file=sys.stderr)
    try:
        if Path(sys.prefix).resolve() != ENVIRONMENT:  # a running Python cannot replace itself
            venv.create(ENVIRONMENT, with_pip=True)
    except subprocess.CalledProcessError:
        sys.exit("This Python cannot install pip. On Debian or Ubuntu: apt install python3-venv")
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement)
    stamp.touch()


def install_hosts(*, with_32_bits: bool = False) -> None:
    """Wine and LibreOffice, on Debian. Without them their tests are left out, or in CI fail."""
    wanted = HOST_PACKAGES | (PACKAGES_FOR_32_BITS if with_32_bits else {})
    missing = [package for package, path in wanted.items() if not Path(path).exists()]
    if not missing:
        return
    if sys.platform == "linux" and shutil.which("apt-get"):
        # sudo may ask for a password only where somebody is there to type it.
        sudo = [] if os.geteuid() == 0 else ["sudo"] if sys.stdin.isatty() else ["sudo", "-n"]
        apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet", "--yes"]
        print(f"Installing {', '.join(missing)}.", file=sys.stderr)
        with contextlib.suppress(OSError):
            if with_32_bits:
                subprocess.call([*sudo, "dpkg", "--add-architecture", "i386"])
            subprocess.call([*apt, "update"])
            if subprocess.call([*apt, "install", "--no-install-recommends", *missing]) == 0:
                return
    print(f"Could not install {', '.join(missing)}; the tests that need them cannot run.", file=sys.stderr)


def main(arguments: list[str]) -> None:
    match arguments:
        case ["xlsnow", *rest]:
            install(".")
            run("xlsnow", *rest, cwd=None)
        case ["test"] | ["test", "32-bit"]:
            install(".[dev]")
            install_hosts(with_32_bits="32-bit" in arguments or bool(os.environ.get("CI")))
            for check in (*CHECKS, PYTEST):
                run(*check)
        case ["test", "quick"]:
            install(".[dev]")
            run(*PYTEST, "--quick")
        case ["generate"]:
            install(".[dev]")
            run("python", "generate.py")
        case ["benchmark", *names]:
            install(".[dev,benchmark]")
            install_hosts()
            run("python", "-m", "benchmarks", *names)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
