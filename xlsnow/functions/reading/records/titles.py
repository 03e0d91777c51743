"""What the lines above a wide table say: which quantity it holds, and of which year."""

import re
from collections.abc import Sequence

from xlsnow.core.text import Text
from xlsnow.functions.reading.records.labels import Time, is_part_of_a_year, label
from xlsnow.functions.reading.records.lines import refused
from xlsnow.functions.reading.records.names import (
    is_average,
    is_maximum,
    is_station,
    mentions_snow,
    says_what,
)
from xlsnow.functions.reading.typed_text import half_width

YEARS = re.compile(
    r"(?<![\d.])(?:18|19|20|21)\d\d(?: ?年? ?[-/~〜–—至] ?(?:\d{4}|\d\d?))?(?!\d) ?(?:年度?)?(?:冬季?)?"
)
_DATE = re.compile(r"\d{4}[-/.年]\d\d?[-/.月]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}")
_BETWEEN_CLAUSES = re.compile(r"[,;。\t]|(?<=[一-鿿)\d]) +(?=[一-鿿]+:)|(?<=[一-鿿)]) +(?=[一-鿿])")
_LABEL_IN_ITS_OWN_CELL = re.compile(r"(单位|站[名号]|台站):?\t")
_NOTE = re.compile(r"[#*]|[备附]?注|说明|notes?\b", re.IGNORECASE)
# These would make the name of the values pass for that of a time.
_TIME_WORDS = re.compile(r"[历逐各]?年(?=月)|日期|时间|\b(date|time)\b", re.IGNORECASE)


def clauses(title: str) -> list[str]:
    text = _LABEL_IN_ITS_OWN_CELL.sub(r"\1:", half_width(title))
    return [clause.strip() for clause in _BETWEEN_CLAUSES.split(text) if clause.strip()]


def stations_of(titles: Sequence[str]) -> dict[str, str]:
    """As "区站号：50953"."""
    pairs = (clause.partition(":") for title in titles for clause in clauses(title))
    return {name: value.strip() for name, _, value in pairs if value and is_station(name)}


def months_of(titles: Sequence[str]) -> list[str]:
    """The clauses that confine a table to part of the year."""
    each = (clause for title in titles if not _NOTE.match(title) for clause in clauses(title))
    return [
        one for one in each if is_part_of_a_year(YEARS.sub("", one)) and (mentions_snow(one) or len(one) < 5)
    ]


def subject_of(titles: Sequence[str], sheet: str, before: tuple[str, ...] | None) -> tuple[str, ...]:
    """The clauses that name the values, less their years. If they add nothing, the subject `before` holds."""
    found = _naming([title for title in titles if not _NOTE.match(title)])
    if before is not None:
        return before if set(found) <= set(before) else found
    notes = _naming([title for title in titles if _NOTE.match(title)] + [sheet])
    if not found:
        return notes
    return found if any(map(is_maximum, found)) else (*found, *filter(is_average, notes))


def means_noted(remarks: Sequence[str]) -> list[str]:
    """The clauses in which the notes under a table speak of means."""
    return list(filter(is_average, _naming([remark for remark in remarks if _NOTE.match(remark)])))


def year_of(line: int, titles: Sequence[str], sheet: str) -> Time | None:
    """The year or winter of a table of one. Where titles name several, those of the snow itself count."""
    each = [clause for title in (*titles, sheet) if not _NOTE.match(title) for clause in clauses(title)]
    plainest = [
        one
        for one in each
        if one == sheet or mentions_snow(one) or not YEARS.sub("", one).strip("()年份度: ")
    ]
    found = _years(plainest) or _years(each)
    if len(found) > 1:
        problem = Text(
            "标题或工作表名中有不止一个年份（{all}），无法确定这张表是哪一年的；请只留一个",
            "the titles and the sheet's name give more than one year ({all}) for this table; keep one",
            all=tuple(sorted(time.year or time.winter for time in found)),
        )
        raise refused(line, problem)
    return next(iter(found), None)


def _naming(titles: Sequence[str]) -> tuple[str, ...]:
    each = [YEARS.sub("", clause).replace("()", "") for title in titles for clause in clauses(title)]
    each = [" ".join(_TIME_WORDS.sub("", clause).split()) for clause in each]
    has_snow = any(map(mentions_snow, each))
    # Beside the snow's name only a statistic matters, and never a clause such as 海拔 142 m.
    kept = (
        clause
        for clause in each
        if mentions_snow(clause)
        or (is_average(clause) or is_maximum(clause))
        or (not has_snow and says_what(clause) and not re.search(r"[:\s]\s*\d|\d$", clause))
    )
    return tuple(dict.fromkeys(kept))


def _years(texts: Sequence[str]) -> set[Time]:
    times = (label(match[0].strip()) for text in texts for match in YEARS.finditer(_DATE.sub("", text)))
    return {time for time in times if time and not time.month}
