"""The random process. Expected values are the exponential distribution's, or integrated or counted here."""

import math
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

import xlsnow
from xlsnow import OutOfRangeError, ProcessModel, WrongKindError

SEMENIVKA = ProcessModel(-174.744, -1.9629, 0.10741, -4.2e-4, 0.811, 1.54, alpha=0.0219, omega=0.0809)
EXPONENTIAL = ProcessModel(0, 1, 0, 0, V=1, A=2, omega=0.1, start=1, end=100, upper=30)


def simulated(model, winters, seed=1):
    days, loads = zip(*xlsnow.process_simulate(model, winters, seed).value.rows, strict=True)
    return list(map(date.fromisoformat, days)), list(loads)


@pytest.mark.slow
@settings(max_examples=60)
@given(st.floats(0.1, 5), st.floats(0.005, 0.995))
def test_the_density_integrates_back_to_its_moments(V, share):
    A = (1 - share) * (V - 1 / V) + share * 9.9
    gamma = np.linspace(-1 / V, 10, 400_001)
    density = np.exp(np.polyval(xlsnow.polyexp_fit(V, A).value[::-1], gamma))
    moments = [integrate.simpson(gamma**power * density, x=gamma) for power in range(4)]
    assert moments == pytest.approx([1, 0, 1, A], abs=1e-4)


@pytest.mark.parametrize("p", [0.01, 0.5, 0.999])
def test_the_exponential_and_the_normal_are_special_cases(p):
    assert xlsnow.polyexp_inv(p, 1, 2, 30).value == pytest.approx(-math.log(1 - p) - 1, abs=1e-4)
    assert xlsnow.polyexp_inv(p, 0.1, 0).value == pytest.approx(stats.norm.ppf(p), abs=1e-4)


@pytest.mark.parametrize(
    ("V", "A", "words"),
    [(1.54, 0.811, "印反"), (2, 1.5, "没有这样"), (1, 9.9, "没有这样"), (2, 1.5 + 1e-9, "不收敛")],
)
def test_moments_that_cannot_be_fitted(V, A, words):
    with pytest.raises(OutOfRangeError, match=words):
        xlsnow.polyexp_fit(V, A)


def test_the_semenivka_trend_and_our_reading_of_its_table():
    assert SEMENIVKA.season() == range(60, 228)
    working = xlsnow.process_density(SEMENIVKA, 500).explain()
    assert all(words in working for words in ("第 161 天", "540.6", "印反", "仅供对比"))


def test_density_trend_factor_and_crossings_of_an_exponential_load():
    means = np.arange(1, 101)
    density = stats.expon.pdf(80, scale=means)
    assert xlsnow.process_density(EXPONENTIAL, 80).value == pytest.approx(density.mean(), rel=1e-5)
    assert xlsnow.process_density(EXPONENTIAL, 80, "trend").value == pytest.approx(
        density.mean() / density[-1], rel=1e-5
    )
    crossings = 0.1 * np.exp(-80 / means).sum() / math.sqrt(2 * math.pi)
    assert xlsnow.process_upcrossings(EXPONENTIAL, 80).value == pytest.approx(crossings, rel=1e-5)


@pytest.mark.slow
def test_the_yearly_density_integrates_to_one():
    loads = np.geomspace(1e-3, 6000, 1500)
    densities = [xlsnow.process_density(SEMENIVKA, s).value for s in loads]
    assert integrate.trapezoid(densities, loads) == pytest.approx(1, abs=2e-3)


@pytest.mark.slow
def test_fitting_a_long_simulated_record_recovers_its_model():
    fitted = ProcessModel(**dict(xlsnow.process_fit(*simulated(SEMENIVKA, 1500)).value.rows))
    assert fitted.season() == SEMENIVKA.season()
    assert [fitted.trend(day) for day in (100, 161, 200)] == pytest.approx(
        list(map(SEMENIVKA.trend, (100, 161, 200))), rel=0.05
    )
    assert (fitted.V, fitted.alpha) == pytest.approx((0.811, 0.0219), rel=0.05)
    assert pytest.approx(1.54, rel=0.15) == fitted.A
    assert fitted.omega == pytest.approx(math.sqrt(2 * 0.0219), rel=0.05)  # the series' own, not the model's


def test_simulated_crossings_are_those_calculated_at_the_series_own_frequency():
    """The formula takes the slope as independent of the level, which holds for a normal load."""
    steady = ProcessModel(100, 0, 0, 0, V=0.1, A=0, alpha=0.02, omega=math.sqrt(0.04), start=1, end=200)
    loads = np.reshape(simulated(steady, 1000)[1], (1000, 200))
    counted = ((loads[:, :-1] < 110) & (loads[:, 1:] >= 110)).sum() / 1000
    assert counted == pytest.approx(xlsnow.process_upcrossings(steady, 110).value, rel=0.08)


def test_a_seed_repeats_and_maxima_are_those_of_the_days():
    loads = np.reshape(simulated(SEMENIVKA, 3, seed=7)[1], (3, -1))
    maxima = [row[0] for row in xlsnow.process_simulate(SEMENIVKA, 5, 7, "max").value.rows]
    assert (maxima[:3], loads.min() >= 0) == (loads.max(axis=1).tolist(), True)
    assert simulated(SEMENIVKA, 1, seed=8)[1] != loads[0].tolist()


@pytest.mark.parametrize(("output", "most"), [("daily", 2000), ("max", 10_000)])
def test_the_most_winters(output, most):
    day = replace(SEMENIVKA, start=100, end=100)
    assert len(xlsnow.process_simulate(day, most, output=output).value.rows) == most
    with pytest.raises(OutOfRangeError, match=str(most)):
        xlsnow.process_simulate(day, most + 1, output=output)


def test_records_that_cannot_be_fitted():
    days, loads = simulated(SEMENIVKA, 5)
    assert len(xlsnow.process_fit(days, loads).value.rows) == 10
    for record, words in (
        (simulated(SEMENIVKA, 4), "只有 4 个"),
        ((days, [0] * len(days)), "没有稳定的积雪"),
        ((days, [5] * len(days)), "V = "),
        (
            (
                [d for d in days if d.day % 4 == 0],
                [x for d, x in zip(days, loads, strict=True) if d.day % 4 == 0],
            ),
            "连续两天",
        ),
    ):
        with pytest.raises(OutOfRangeError, match=words):
            xlsnow.process_fit(*record)


def test_a_model_that_will_not_do():
    with pytest.raises(OutOfRangeError, match="从不大于 0"):
        xlsnow.process_density(replace(SEMENIVKA, start=0, end=50), 1)
    with pytest.raises(WrongKindError, match="alpha"):
        xlsnow.process_simulate(EXPONENTIAL)
