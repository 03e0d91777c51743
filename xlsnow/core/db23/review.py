"""A designer's values held against the standard, in the sentences of a review (审图意见)."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from xlsnow.core.checking import AGREES, PENDING, TOLERANCE, TOO_LARGE, TOO_SMALL, Verdict, check
from xlsnow.core.db23.design import DesignInputs, design
from xlsnow.core.db23.loads import adjustments
from xlsnow.core.db23.roofs.description import MEANINGS, Roof
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.figures import told_apart, with_point
from xlsnow.core.limits import require_at_least, require_one_of
from xlsnow.core.result import STANDARD, Clause, Formula, Result, amount, line
from xlsnow.core.text import Text, show

Reviewed = Literal["s0", "mu", "sk", "length"]

_AS_REQUIRED = Text("与本标准的要求相符", "as the standard requires")
_DRIFT_LENGTH = Text("堆积宽度", "the drift's length")
_ADVICE = {
    TOO_SMALL: Text("应修改，并复核相关构件。", "Correct this, and check the members again."),
    TOO_LARGE: Text("取值偏于安全，请确认。", "This errs on the safe side; please confirm it."),
}


class _Finding(NamedTuple):
    """With no `sentence`, there is nothing to say."""

    verdict: Verdict
    required: Result[Any]
    sentence: Text | None = None


def review(
    inputs: DesignInputs, quantity: Reviewed, claimed: float, tolerance: float = TOLERANCE
) -> Result[Verdict]:
    """符合, 偏小, 偏大, or 待核 (pending) while the roof has a dimension that its type passes over.

    `quantity` is the pressure `s0`, the largest `mu` or `sk`, or the `length` of the longest drift.

    >>> from xlsnow import Site
    >>> shed = DesignInputs(Roof("flat", l=12), Site("哈尔滨"), dead=0.3, steel=True)
    >>> review(shed, "s0", 0.6).value, review(shed, "sk", 0.5).value
    ('符合', '偏小')
    """
    verdict, required, sentence = _finding(inputs, quantity, claimed, tolerance)
    # A dimension that was passed over may be the very one that raises the load.
    if verdict != TOO_SMALL and (unused := _unused(inputs.roof)):
        verdict, sentence = PENDING, unused
    title = Text("校核结论", "Verdict")
    return Result(title, verdict, "", required.clause, sentence or _AS_REQUIRED, notes=required.notes)


def review_comment(
    inputs: DesignInputs,
    s0: float | None = None,
    mu: float | None = None,
    sk: float | None = None,
    length: float | None = None,
    tolerance: float = TOLERANCE,
) -> Result[str]:
    """What a reviewer would write about those values that are given; empty text if there is nothing."""
    claims: dict[Reviewed, float | None] = {"s0": s0, "mu": mu, "sk": sk, "length": length}
    findings = {q: _finding(inputs, q, x, tolerance) for q, x in claims.items() if x is not None}
    verdicts, unused = {each.verdict for each in findings.values()}, _unused(inputs.roof)
    sentences = [each.sentence for each in findings.values() if not unused or each.verdict == TOO_SMALL]
    if "s0" in findings and sk is None and not findings["s0"].sentence:
        sentences.append(_period_unchecked(inputs))
    comment = ""
    if said := [str(each) for each in (unused, *sentences) if each]:
        is_safe = TOO_LARGE in verdicts and not (unused or PENDING in verdicts)
        advice = _ADVICE[TOO_SMALL] if TOO_SMALL in verdicts else _ADVICE[TOO_LARGE] if is_safe else ""
        points = str(Text("；", "; ")).join(said)
        whole = Text("{roof}：{a}。{b}", "{roof}: {a}. {b}", roof=inputs.roof.title, a=points, b=advice)
        comment = str(whole).strip()
    how = Text("逐项与 {code} 的要求比较", "each value is held against {code}", code=STANDARD)
    notes = design(inputs, "sk_max").notes
    return Result(Text("校核意见", "Comment"), comment, "", Clause(""), how, notes=notes)


def _finding(inputs: DesignInputs, quantity: Reviewed, claimed: float, tolerance: float) -> _Finding:
    require_one_of("quantity", quantity, _FINDERS)
    require_at_least(quantity, claimed, 0)
    return _FINDERS[quantity](inputs, float(claimed), tolerance)


def _compared(what: Text, claimed: float, required: Result[Any], tolerance: float, because: Text) -> _Finding:
    verdict = check(claimed, required.value, tolerance).value
    if verdict == AGREES:
        return _Finding(verdict, required)
    used, wanted = (f"{with_point(x)} {required.unit}".strip() for x in told_apart(claimed, required.value))
    sentence = Text(
        "{what}取 {used}，{than}按 {clause}{gap}应取的 {wanted}（{because}）",
        "{what} is taken as {used}, {than} the {wanted} of {clause} ({because})",
        what=what,
        used=used,
        than=Text("小于", "below") if verdict == TOO_SMALL else Text("大于", "above"),
        clause=required.clause.place,
        gap=" " * show(required.clause.place, "zh")[-1].isascii(),
        wanted=wanted,
        because=because,
    )
    return _Finding(verdict, required, sentence)


def _pressure(inputs: DesignInputs, claimed: float, tolerance: float) -> _Finding:
    """Designers also put down the pressure that they work with, at its return period or with its factors."""
    basic, at_period, period = design(inputs, "s0"), design(inputs, "s"), _period(inputs)
    site = inputs.site
    source = Text("给定值", "as typed") if site.s0 is not None else Text("{a}", "{a}", a=site.city)
    finding = _compared(Text("基本雪压", "the basic pressure"), claimed, basic, tolerance, source)
    if finding.verdict == AGREES:
        return finding
    for used, why in ((at_period, period), (design(inputs, "cs"), _listed(period, *_factors(inputs)))):
        if check(claimed, used.value, tolerance).value == AGREES:
            sentence = Text(
                "雪压取 {x}，符合要求（{why}）",
                "the pressure of {x} is right ({why})",
                x=amount(replace(used, value=claimed)),
                why=why,
            )
            return _Finding(AGREES, used, sentence)
    if finding.verdict == TOO_SMALL or at_period.value == basic.value:
        return finding
    is_short = claimed < at_period.value  # too much for a basic pressure, and too little to design with
    also = Text(
        "{a}，{than}设计应采用的雪压 {s}（{why}）{ask}",
        "{a}, {than} the design pressure of {s} ({why}){ask}",
        a=finding.sentence,
        than=Text("但小于", "yet below") if is_short else Text("也大于", "and above"),
        s=amount(at_period),
        why=period,
        ask=Text("，请说明它的重现期", "; state its return period") if is_short else "",
    )
    return _Finding(PENDING if is_short else TOO_LARGE, basic, also)


def _coefficient(inputs: DesignInputs, claimed: float, tolerance: float) -> _Finding:
    peak, layout = design(inputs, "mu_max"), _layout(inputs)
    case = max(layout.cases, key=lambda case: case.profile.peak)
    worked = (each for each in layout.results if isinstance(each.formula, Formula) and not each.unit)
    source = next((each for each in worked if each.value == peak.value), None)
    because = _worked(source) if source else Text("{a}工况", "case {a}", a=case.title)
    return _compared(Text("积雪分布系数", "the distribution coefficient"), claimed, peak, tolerance, because)


def _load(inputs: DesignInputs, claimed: float, tolerance: float) -> _Finding:
    load, mu, s = design(inputs, "sk_max"), design(inputs, "mu_max"), design(inputs, "s")
    terms = Text("分布系数 {mu}，雪压 {s}", "μ = {mu}, s = {s}", mu=amount(mu), s=amount(s))
    period = [] if design(inputs, "R").value == BASIC_PERIOD else [_period(inputs)]
    because = _listed(terms, *period, *_factors(inputs))
    return _compared(Text("雪荷载标准值", "the characteristic load"), claimed, load, tolerance, because)


def _length(inputs: DesignInputs, claimed: float, tolerance: float) -> _Finding:
    """A drift is cut off where its roof ends, so a length that reaches the edge will do as well."""
    length, roof = design(inputs, "drift_length"), inputs.roof
    if not length.value:
        no_drift = Text(
            "所填的屋面没有积雪堆积，而设计取了堆积宽度 {x} m，请核对是否漏填了女儿墙、高差或凸起物",
            "the roof as given has no drift, yet one of {x} m is used: is a parapet or a step missing?",
            x=claimed,
        )
        return _Finding(PENDING, length, no_drift) if claimed else _Finding(AGREES, length)
    sides = {"step": ("b2",), "projection": ("b1", "b2")}.get(roof.type, ())
    room = max(map(roof.given, sides), default=_layout(inputs).width)
    finding = _compared(_DRIFT_LENGTH, claimed, length, tolerance, _worked(length))
    if finding.verdict != TOO_SMALL or room >= length.value:
        return finding
    if check(claimed, room, tolerance).value != TOO_SMALL:
        return _Finding(AGREES, length)
    cut = Text("{a}，算至屋面边缘", "{a}, cut off at the roof's edge", a=_worked(length))
    return _compared(_DRIFT_LENGTH, claimed, replace(length, value=room), tolerance, cut)


_FINDERS: dict[Reviewed, Callable[[DesignInputs, float, float], _Finding]] = {
    "s0": _pressure,
    "mu": _coefficient,
    "sk": _load,
    "length": _length,
}


def _layout(inputs: DesignInputs) -> Layout:
    return lay_out(replace(inputs.roof, s0=design(inputs, "s0").value))


def _worked(result: Result[Any]) -> Text:
    """Its formula, and the limit only if one governs."""
    return line(result) if result.limit else Text("{a} = {b}", "{a} = {b}", a=result.symbol, b=result.formula)


def _listed(*parts: Text) -> Text:
    return Text(
        "，".join(each.render("zh") for each in parts), ", ".join(each.render("en") for each in parts)
    )


def _period(inputs: DesignInputs) -> Text:
    """5.6 only advises, where 5.5 and 5.7 require."""
    R = float(design(inputs, "R").value)
    if inputs.life == R:
        rule = Text("设计工作年限为 {R} 年，按 5.5 应", "by 5.5, a life of {R} years takes", R=R)
    elif design(inputs, "sensitive").value:
        rule = Text("雪荷载敏感结构按 5.7 应", "by 5.7, a roof sensitive to snow takes")
    else:
        rule = Text("钢结构屋面按 5.6 宜", "by 5.6, a steel roof should take")
    if R == BASIC_PERIOD:
        return Text("雪压取基本雪压", "at the basic pressure")
    return Text("{rule}取 {R} 年重现期的雪压", "{rule} the {R}-year pressure", rule=rule, R=R)


def _period_unchecked(inputs: DesignInputs) -> Text | None:
    """The basic pressure may be right, and yet be too little to design with."""
    if design(inputs, "s").value <= design(inputs, "s0").value:
        return None
    return Text(
        "基本雪压无误，但{rule} {s}；未填雪荷载标准值，未能核对设计是否已采用",
        "the basic pressure is right, but {rule}, {s}; with no sk given, whether it is used is not checked",
        rule=_period(inputs),
        s=amount(design(inputs, "s")),
    )


def _factors(inputs: DesignInputs) -> Iterator[Text]:
    for each in adjustments(inputs.mountain, inputs.exposure, inputs.cold, inputs.cold_factor):
        yield Text("按 {clause} 乘 {x}", "times {x} by {clause}", clause=each.clause.place, x=each.value)


def _unused(roof: Roof) -> Text | None:
    if not roof.unused:
        return None
    is_parapet_meant = "h" in roof.unused and roof.need("parapet") != "不用"
    return Text(
        "这类屋面用不到所填的{names}，计算中未计入，不能判为符合，请核对屋面类别{hint}",
        "this type does not use {names}, which is left out, so nothing can be passed: check the type{hint}",
        names=tuple(MEANINGS[label] for label in roof.unused),
        hint=Text("（女儿墙应填在“女儿墙顶高”）", " (a parapet goes in `parapet`)")
        if is_parapet_meant
        else "",
    )
