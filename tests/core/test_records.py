"""Winters, fits, intervals and homogeneity. Expected values are counted, or scipy's."""

from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import xlsnow
from benchmarks.coverage import share_held
from tests.support import KOLOMNA
from xlsnow import Doubt, OutOfRangeError, WrongKindError

SAMPLES = st.lists(st.integers(1, 200).map(float), min_size=10, max_size=40).filter(lambda s: len(set(s)) > 2)


def winter(year, days, most):
    """So many days from 1 December, the first of them the deepest."""
    return [(date(year, 12, 1) + timedelta(day), most if day == 0 else 0) for day in range(days)]


def rows(*records, **options):
    return xlsnow.annual_max(
        *zip(*(pair for record in records for pair in record), strict=True), **options
    ).value.rows


def doubts(result):
    return [str(note) for note in result.notes if isinstance(note, Doubt)]


class TestWinters:
    def test_a_winter_turns_on_1_july(self):
        found = rows([(date(2001, 7, 1), 2), (date(2001, 6, 30), 1)], coverage=0)
        assert [row[:3] for row in found] == [(2000, 1, "2001-06-30"), (2001, 2, "2001-07-01")]

    @pytest.mark.parametrize(
        ("year", "days", "kept"), [(2000, 97, 5), (2000, 96, ""), (2003, 98, 5), (2003, 97, "")]
    )
    def test_80_percent_of_121_days_or_of_122(self, year, days, kept):
        assert rows(winter(year, days, 5))[0][3:5] == (days, kept)

    def test_a_thin_winter_counts_only_above_the_median_of_the_full_ones(self):
        found = rows(winter(2000, 121, 10), winter(2001, 121, 20), winter(2002, 5, 15), winter(2004, 5, 15.1))
        assert [row[4] for row in found] == [10, 20, "", 15.1]

    def test_a_repeated_date_is_one_day_with_its_larger_value(self):
        assert rows(winter(2000, 60, 9), winter(2000, 60, 3))[0][1:5] == (9, "2000-12-01", 60, "")

    def test_a_missing_value_is_no_day_and_no_zero(self):
        assert rows([(day, None) for day, _ in winter(2000, 121, 0)], coverage=0)[0][1:5] == ("", "", 0, "")

    @pytest.mark.parametrize(("most", "flagged"), [(40, False), (41, True)])
    def test_a_winter_far_above_the_rest_is_named_by_its_date(self, most, flagged):
        pairs = [pair for year in range(1990, 2009) for pair in winter(year, 1, 20)] + winter(2009, 1, most)
        result = xlsnow.annual_max(*zip(*pairs, strict=True), coverage=0)
        assert ["2009-12-01" in doubt for doubt in doubts(result) if "远高于" in doubt] == [True] * flagged

    @pytest.mark.parametrize(
        ("days", "flagged"), [((10, 21, 10), True), ((10, 20, 10), False), ((0, 21, 11), False)]
    )
    def test_a_maximum_that_stands_alone_for_a_day_is_named_by_its_date(self, days, flagged):
        result = xlsnow.annual_max([date(2011, 1, day) for day in (14, 15, 16)], days, coverage=0)
        assert any("2011-01-15 的 2" in doubt for doubt in doubts(result)) == flagged

    @pytest.mark.parametrize(("days", "is_full"), [(97, True), (96, False)])  # 0.8 × 121 = 96.8
    def test_a_winter_kept_by_a_low_coverage_is_not_called_full(self, days, is_full):
        result = xlsnow.annual_max(*zip(*winter(2001, days, 0), strict=True), coverage=0.5)
        assert (result.value.rows[0][5] == "观测完整，采用", not doubts(result)) == (is_full, is_full)

    def test_annual_maxima_are_taken_as_given(self):
        result = xlsnow.annual_max([1993, 1990, 1991], [3, 1, None])
        assert [(row[0], row[4]) for row in result.value.rows] == [(1990, 1), (1991, ""), (1993, 3)]
        assert "没有记录：1992" in result.explain()

    @pytest.mark.parametrize(
        ("dates", "values"),
        [([1990, 1990], [1, 2]), ([1990, date(1991, 1, 1)], [1, 2]), ([1990], [1, 2]), ([], [])],
    )
    def test_refusals(self, dates, values):
        with pytest.raises(WrongKindError):
            xlsnow.annual_max(dates, values)

    @given(
        st.lists(st.tuples(st.dates(date(1999, 1, 1), date(2003, 1, 1)), st.integers(0, 9)), min_size=1),
        st.randoms(),
    )
    def test_the_order_does_not_matter(self, pairs, random):
        assert rows(random.sample(pairs, len(pairs)), coverage=0.01) == rows(pairs, coverage=0.01)


@pytest.mark.parametrize("codes", [[9999], [9999] * 4])
def test_repeated_codes_do_not_hide_each_other(codes):
    assert "其余不超过 184" in doubts(xlsnow.s0([*KOLOMNA[:20], *codes]))[0]


def test_the_fit_against_scipy():
    table = {row[0]: row[1:] for row in xlsnow.fit(KOLOMNA).value.rows}
    (alpha, sigma), (u, mu) = table["α"], table["u"]
    models = stats.gumbel_r(u, 1 / alpha), stats.lognorm(sigma, scale=np.exp(mu))
    assert (mu, sigma) == pytest.approx((np.log(KOLOMNA).mean(), np.log(KOLOMNA).std(ddof=1)))
    assert table["50 年一遇值"] == pytest.approx([model.isf(0.02) for model in models])
    assert table["K-S 距离 D（越小越好）"] == pytest.approx(
        [stats.kstest(KOLOMNA, m.cdf).statistic for m in models]
    )
    quantiles = [model.ppf(np.arange(1, 42) / 42) for model in models]
    assert table["概率图相关系数 r"] == pytest.approx(
        [np.corrcoef(sorted(KOLOMNA), q)[0, 1] for q in quantiles]
    )
    assert table["控制"] == ("是", "否")


def test_the_chart_runs_from_the_smallest_winter_to_200_years():
    points = xlsnow.plot_points(KOLOMNA).value.rows
    assert [row[:2] for row in (points[0], points[40], points[-1])] == [(42 / 41, 37), (42, 184), (200, "")]
    assert max(points[41][2:]) == xlsnow.s0(KOLOMNA, 50).value


@given(SAMPLES, st.integers(0, 3), st.floats(3, 1000))
def test_the_event_period_undoes_s0(sample, snowless, R):
    sample = sample + [0] * snowless
    assert xlsnow.event_period(sample, xlsnow.s0(sample, R).value).value == pytest.approx(R)


@pytest.mark.parametrize("s", [0, 1e5])
def test_an_event_in_another_unit_is_refused(s):
    with pytest.raises(OutOfRangeError):
        xlsnow.event_period(KOLOMNA, s)


@pytest.mark.parametrize(("unit", "doubted"), [("mm water", False), ("cm", True), ("Pa", True)])
def test_a_result_far_outside_table_b3_is_doubted(unit, doubted):
    assert bool(doubts(xlsnow.s0(KOLOMNA, unit=unit))) == doubted


class TestInterval:
    def test_a_lognormal_records_upper_bound_is_that_of_the_noncentral_t(self):
        logs = stats.norm.ppf(np.arange(1, 31) / 31)
        factor = stats.nct.ppf(0.95, 29, stats.norm.isf(0.02) * 30**0.5) / 30**0.5
        upper = xlsnow.xr_interval(np.exp(logs).tolist()).value[1]
        assert np.log(upper) == pytest.approx(factor * logs.std(ddof=1), rel=0.02)

    @pytest.mark.parametrize("family", ["Gumbel", "lognormal"])
    def test_it_holds_the_true_value_often_enough(self, family):
        assert 0.85 <= share_held(family, 0.4, 15, 200) <= 0.98

    @given(SAMPLES, st.integers(0, 3))
    def test_it_holds_the_estimate_widens_with_its_level_and_repeats(self, sample, snowless):
        sample = sample + [0] * snowless
        (low, high), (lower, higher) = (xlsnow.xr_interval(sample, 50, level).value for level in (0.5, 0.99))
        assert 0 <= lower <= low <= xlsnow.s0(sample).value <= high <= higher
        assert xlsnow.xr_interval(sample[::-1], 50, 0.5).value == pytest.approx((low, high))

    @pytest.mark.parametrize("level", [0.49, 0.991, 90])
    def test_refused_levels(self, level):
        with pytest.raises(OutOfRangeError, match="level"):
            xlsnow.xr_interval(KOLOMNA, 50, level)


@given(SAMPLES)
def test_homogeneity_against_the_definitions(sample):
    (_, z, trend, _), (_, k, jump, _) = xlsnow.homogeneity(sample).value.rows
    n, signs = len(sample), np.sign(np.subtract.outer(sample, sample))
    score = np.tril(signs).sum()
    uncorrected = stats.kendalltau(range(n), sample, method="asymptotic").pvalue
    assert z == pytest.approx(
        score and stats.norm.isf(uncorrected / 2) * (score - np.sign(score)) / abs(score)
    )
    assert trend == pytest.approx(2 * stats.norm.sf(abs(z)))
    assert k == max(abs(signs[:t, t:].sum()) for t in range(1, n))
    assert jump == pytest.approx(min(1, 2 * np.exp(-6 * k**2 / (n**3 + n**2))))


def test_the_longest_record():
    assert len(xlsnow.plot_points(range(10_000)).value.rows) == 10_000
    with pytest.raises(OutOfRangeError, match="逐日"):
        xlsnow.homogeneity(range(10_001))
