import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import url2pathname

import pytest

import generate
from tests.support import ROOT


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *arguments], check=True, capture_output=True, **options
    ).stdout.decode()


def test_the_function_reference_is_current():
    written = (ROOT / "docs/functions.md").read_text(encoding="utf-8")
    assert written == generate.function_reference(), "run: python tasks.py generate"


def test_the_standards_formulas_load_no_heavy_library():
    script = "import sys, xlsnow, xlsnow.functions.calling; xlsnow.s0(range(10)); print(*sys.modules)"
    assert set(python("-c", script).split()).isdisjoint(
        {"xlwings", "pandas", "scipy", "numpy", "formualizer", "docx", "ezdxf"}
    )


@pytest.mark.slow
def test_the_wheel_has_its_tour_and_help_outside_the_checkout(tmp_path):
    python("-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=ROOT)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    assert "site" in os.path.relpath(
        python("-c", "import xlsnow; print(xlsnow.__file__)", **elsewhere), tmp_path
    )
    page = python("-X", "utf8", "-c", "from xlsnow.cli import manual; print(manual.web_page())", **elsewhere)
    links = [Path(url2pathname(link)) for link in re.findall(r'href="file://([^"]+)"', page)]
    assert {link.is_file() for link in links} == {True}
    python("-m", "xlsnow", "new", "tour", **elsewhere)
    assert "场地!B6  0.5" in python("-m", "xlsnow", "calc", "tour.xlsx", **elsewhere)
