"""The roof and the quantity that `xlsnow check` names beside a cell."""

import io
from pathlib import Path

import openpyxl
import pytest

from tests.support import content_of
from tests.xlsx.books import by_openpyxl
from xlsnow.actions.audit import audit
from xlsnow.actions.audit_files import Audit, report_on
from xlsnow.actions.fill import filled
from xlsnow.actions.recalculate import Recalculation

RELEASED = Path(__file__).parents[1] / "released/0.1.0"
MU = "=SNOW_MU_SLOPE(30)"


def captions(content, kind):
    return [str(each.caption) for each in audit(content) if each.kind == kind]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"A1": "坡度", "B1": 30, "A2": "分布系数", "B2": MU}, ["分布系数"]),
        ({"A1": "坡度", "B1": 30, "C1": "分布系数", "D1": "μr", "E1": MU}, ["分布系数"]),
        (
            {
                "A1": "屋面",
                "B1": "坡度",
                "C1": "μr",
                "A2": "车间",
                "B2": 30,
                "C2": MU,
                "A3": "库房",
                "C3": MU,
            },
            ["车间，μr", "库房，μr"],
        ),
        ({"A1": "长" * 50, "B1": MU}, ["长" * 40 + "…"]),
        ({"B2": "=SNOW_SK(1,0.5)"}, ["雪荷载标准值 sk（kN/m²）"]),
    ],
)
def test_a_designers_own_words(cells, expected):
    assert captions(by_openpyxl({"甲": cells}), "missing") == expected


@pytest.mark.slow
@pytest.mark.parametrize(("saved", "title"), [(RELEASED / "check.xlsx", "sk"), (None, "标准值 sk")])
def test_a_row_of_the_checking_sheet(saved, title):
    settings = [("name", "甲,乙"), ("claimed_mu", ""), ("claimed_sk", "0.75,0.1,0.1")]
    content = Recalculation(saved.read_bytes() if saved else content_of("check"), settings).content()
    assert {f"乙：{title}", f"第 16 行：{title}"} <= set(captions(content, "too_small"))


@pytest.mark.slow
def test_a_doubt_is_told_of_each_roof_that_has_it():
    content = Recalculation(content_of("check"), [("h", ",3000,3000")]).content()
    assert captions(content, "doubt") == ["2 号厂房", "办公楼"]


@pytest.mark.slow
def test_the_report_on_a_calculation_sheet_names_its_part():
    content = filled((RELEASED / "roof-gable.xlsx").read_bytes(), [("part", "=库房"), ("city", "通河")])
    report = openpyxl.load_workbook(io.BytesIO(report_on([Audit(Path("a.xlsx"), audit(content))]))).active
    assert ("计算书", "A44", "=库房：基本雪压 s0") in [row[:3] for row in report.values]
