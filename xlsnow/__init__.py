"""Roof snow loads under DB23/T 4000-2026.

Each `SNOW_` function of the workbook is here under its name in lower case. It takes plain numbers in m,
degrees, kN/m² and years, and returns a `Result` that carries its working, or raises a `SnowError`.

>>> import xlsnow
>>> xlsnow.sk(xlsnow.mu_slope(30).value, xlsnow.city_s0("哈尔滨").value).value
0.425
"""

from xlsnow.core.checking import check
from xlsnow.core.db23.assessment import assessed
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.drawings import building_plan, building_section
from xlsnow.core.db23.buildings.frames import building_frame
from xlsnow.core.db23.buildings.listings import building_conditions, building_workings
from xlsnow.core.db23.buildings.purlins import building_purlins
from xlsnow.core.db23.buildings.tables import building_drifts, building_parts
from xlsnow.core.db23.buildings.values import building_force, building_load
from xlsnow.core.db23.coefficients import (
    angle,
    angle_of,
    mu_arch,
    mu_arch_max,
    mu_dome,
    mu_dome_max,
    mu_slope,
)
from xlsnow.core.db23.combinations import Combinations, combine, psi
from xlsnow.core.db23.conditions import conditions
from xlsnow.core.db23.design import DesignInputs, design
from xlsnow.core.db23.drifts import drift_length, drift_mu, parapet_mu
from xlsnow.core.db23.loads import amplify, is_sensitive, load_ratio, return_period, sk
from xlsnow.core.db23.local_effects import eave_load, eave_required, guard_force
from xlsnow.core.db23.neighbours.nearest import nearest
from xlsnow.core.db23.neighbours.site_map import nearest_map
from xlsnow.core.db23.pressures import Site
from xlsnow.core.db23.review import review, review_comment
from xlsnow.core.db23.roofs.description import Roof, roof_needs, roof_unused
from xlsnow.core.db23.roofs.diagram import roof_diagram
from xlsnow.core.db23.roofs.purlins import roof_line_loads, roof_purlins
from xlsnow.core.db23.roofs.sketch import roof_sketch
from xlsnow.core.db23.roofs.values import roof_cases, roof_mu, roof_summary, roof_total
from xlsnow.core.db23.site import cities, city_info, city_s0, life_factor, neighbor_s0
from xlsnow.core.db23.synopsis import synopsis
from xlsnow.core.errors import NotFoundError, OutOfRangeError, SnowError, WrongKindError
from xlsnow.core.extremes.governing import s0
from xlsnow.core.extremes.gumbel import gumbel_xr
from xlsnow.core.extremes.homogeneity import homogeneity
from xlsnow.core.extremes.interval import xr_interval
from xlsnow.core.extremes.lognormal import lognormal_xr
from xlsnow.core.extremes.models import event_period, fit, plot_points
from xlsnow.core.extremes.pressure import to_pressure
from xlsnow.core.extremes.table_b1 import gumbel_c
from xlsnow.core.extremes.winters import annual_max
from xlsnow.core.research.districts import district_stats, gumbel_moments, risk
from xlsnow.core.research.drift_codes import drift_code, drift_compare
from xlsnow.core.research.drift_weights import drift_weight, drift_weight_inv
from xlsnow.core.research.polyexp import polyexp_fit, polyexp_inv
from xlsnow.core.research.process_fitting import process_fit
from xlsnow.core.research.process_levels import process_density, process_upcrossings
from xlsnow.core.research.process_model import ProcessModel
from xlsnow.core.research.process_simulation import process_simulate
from xlsnow.core.research.tails import tail_design, tail_points, tail_s0, tail_table
from xlsnow.core.result import Clause, Formula, Result, Table
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.pasted import table_max
from xlsnow.version import __version__

__all__ = [
    "Clause",
    "Combinations",
    "Conditions",
    "DesignInputs",
    "Doubt",
    "Formula",
    "NotFoundError",
    "OutOfRangeError",
    "Part",
    "ProcessModel",
    "Result",
    "Roof",
    "Site",
    "SnowError",
    "Table",
    "Text",
    "WrongKindError",
    "__version__",
    "amplify",
    "angle",
    "angle_of",
    "annual_max",
    "assessed",
    "building_conditions",
    "building_drifts",
    "building_force",
    "building_frame",
    "building_load",
    "building_parts",
    "building_plan",
    "building_purlins",
    "building_section",
    "building_workings",
    "check",
    "cities",
    "city_info",
    "city_s0",
    "combine",
    "conditions",
    "design",
    "district_stats",
    "drift_code",
    "drift_compare",
    "drift_length",
    "drift_mu",
    "drift_weight",
    "drift_weight_inv",
    "eave_load",
    "eave_required",
    "event_period",
    "fit",
    "guard_force",
    "gumbel_c",
    "gumbel_moments",
    "gumbel_xr",
    "homogeneity",
    "is_sensitive",
    "life_factor",
    "load_ratio",
    "lognormal_xr",
    "mu_arch",
    "mu_arch_max",
    "mu_dome",
    "mu_dome_max",
    "mu_slope",
    "nearest",
    "nearest_map",
    "neighbor_s0",
    "parapet_mu",
    "plot_points",
    "polyexp_fit",
    "polyexp_inv",
    "process_density",
    "process_fit",
    "process_simulate",
    "process_upcrossings",
    "psi",
    "return_period",
    "review",
    "review_comment",
    "risk",
    "roof_cases",
    "roof_diagram",
    "roof_line_loads",
    "roof_mu",
    "roof_needs",
    "roof_purlins",
    "roof_sketch",
    "roof_summary",
    "roof_total",
    "roof_unused",
    "s0",
    "sk",
    "synopsis",
    "table_max",
    "tail_design",
    "tail_points",
    "tail_s0",
    "tail_table",
    "to_pressure",
    "xr_interval",
]
