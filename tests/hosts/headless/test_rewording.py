"""What an earlier version worded otherwise is information; another number or verdict is a finding."""

import pytest

from tests.xlsx.books import by_xlsxwriter
from xlsnow.actions.audit import audit

SLOPE = '=SNOW_EXPLAIN("SNOW_MU_SLOPE",31.23)'  # table 2: 0.85 − 1.23×0.03 = 0.8131
SIGNED = '="μ = "&SNOW_MU_SLOPE(30)&"，xlsnow "&SNOW_VERSION()'
VERDICT = '=SNOW_EXPLAIN("SNOW_CHECK",1,1)'


@pytest.mark.parametrize(
    ("formula", "stored", "kind"),
    [
        ("=SNOW_VERSION()", "0.0.1", "reworded"),
        (SIGNED, "μ = 0.85，xlsnow 0.0.1", "reworded"),
        (SIGNED, "μ = 0.7，xlsnow 0.0.1", "stale"),
        (SLOPE, "μr = 0.813\n另一种说法", "reworded"),
        (SLOPE, "μr = 0.82\n另一种说法", "stale"),
        (SLOPE, "无法计算。", "stale"),
        (VERDICT, "结论：符合\n另一种说法", "reworded"),
        (VERDICT, "结论：偏小\n另一种说法", "stale"),
        ('=SNOW_NOTES("SNOW_MU_SLOPE",30)', "1. 一条旧的附注", "reworded"),
        ("=SNOW_CHECK(1,1)", "偏大", "stale"),
        ('=SNOW_CITY_INFO("北林","name")', "通河", "stale"),
        ('=INDEX(SNOW_CITIES("七台河"),2,1)', "大庆", "stale"),
        ('=INDEX(SNOW_ROOF_CASES("type=mono;l=9;alpha=5"),1,1)', "旧的表头", "reworded"),
        ('=IF(SNOW_MU_SLOPE(30)>0.5,"大","小")', "小", "stale"),
    ],
)
def test_texts(formula, stored, kind):
    remarks = audit(by_xlsxwriter({"A1": (formula, stored), "A2": ("=A1", stored)}))
    found = [(each.kind, each.cell) for each in remarks if each.kind in ("stale", "reworded")]
    assert found == ([("reworded", "A1")] if kind == "reworded" else [("stale", "A1"), ("stale", "A2")])
