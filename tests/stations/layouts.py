"""One daily record, written in each layout. Each writer gives rows of cells."""

import calendar
import random
from datetime import date, timedelta

TITLE = ["样例站最大积雪深度(cm)"]
MONTHS = range(1, 13)
FROM_JULY = [*range(7, 13), *range(1, 7)]


class Snow:
    """Whole winters of daily depths, and their maxima by plain counting."""

    def __init__(self, seed, first=1999, winters=3):
        draw, start = random.Random(seed), date(first, 7, 1)
        days = [start + timedelta(day) for day in range((date(first + winters, 7, 1) - start).days)]
        self.days = {day: draw.randint(0, draw.randint(0, 90)) * (day.month not in (6, 7, 8)) for day in days}
        self.years, self.winters = range(first, first + winters + 1), range(first, first + winters)
        self.months, self.maxima = {}, {}
        for day, depth in self.days.items():
            month, winter = (day.year, day.month), day.year - (day.month < 7)
            self.months[month] = max(self.months.get(month, 0), depth)
            self.maxima[winter] = max(self.maxima.get(winter, 0), depth)

    def on(self, year, month, day):
        return self.days.get(date(year, month, day), "") if day <= calendar.monthrange(year, month)[1] else ""

    def within(self, year, month):
        return self.months.get((year, month), "")


def span(winter):
    return f"{winter}-{winter + 1}"


def days_of_a_winter():
    return [(month, day) for month in FROM_JULY for day in range(1, calendar.monthrange(2000, month)[1] + 1)]


def daily(snow):
    return [["日期", "积雪深度(cm)"], *([str(day), depth] for day, depth in snow.days.items())]


def written_once(snow):
    first = min(snow.days)
    rows = (
        [
            day.year if day == first or (day.month, day.day) == (1, 1) else "",
            day.month if day.day == 1 else "",
            day.day,
            x,
        ]
        for day, x in snow.days.items()
    )
    return [["年", "月", "日", "积雪深度(cm)"], *rows]


def monthly(snow):
    return [["年", "月", "最大积雪深度(cm)"], *([*month, depth] for month, depth in snow.months.items())]


def year_by_month(snow):
    rows = ([year, *(snow.within(year, month) for month in MONTHS), 77] for year in snow.years)
    return [TITLE, ["年份", *(f"{month}月" for month in MONTHS), "年最大"], *rows, ["平均", *[9.5] * 13]]


def winter_by_month(snow):
    rows = ([span(w), *(snow.within(w + (month < 7), month) for month in FROM_JULY)] for w in snow.winters)
    return [
        ["Maximum snow depth (cm)"],
        ["Season", *(calendar.month_abbr[month] for month in FROM_JULY)],
        *rows,
    ]


def first_year_by_month(snow):
    rows = ([w, *(snow.within(w + (month < 7), month) for month in FROM_JULY)] for w in snow.winters)
    return [TITLE, ["年/月", *FROM_JULY], *rows]


def month_by_year(snow):
    rows = ([month, *(snow.within(year, month) for year in snow.years)] for month in MONTHS)
    return [TITLE, ["月份", *snow.years], *rows]


def half_years(snow):
    return [TITLE] + [
        row
        for half in (MONTHS[:6], MONTHS[6:])
        for row in (
            ["年份", *(f"{month}月" for month in half)],
            *([year, *(snow.within(year, month) for month in half)] for year in snow.years),
        )
    ]


def a_month_to_a_row(snow):
    rows = (["50953", *month, *(snow.on(*month, day) for day in range(1, 32))] for month in snow.months)
    return [TITLE, ["站号", "年", "月", *range(1, 32)], *rows]


def one_year(snow, year):
    rows = ([day, *(snow.on(year, month, day) for month in MONTHS)] for day in range(1, 32))
    return [["日", *(f"{month}月" for month in MONTHS)], *rows, ["月最大", *[77] * 12]]


def a_block_to_a_year(snow):
    return [TITLE, *(row for year in snow.years for row in ([], [f"{year}年"], *one_year(snow, year)))]


def years_side_by_side(snow):
    blocks = ([[f"{year}年雪深(cm)", *[""] * 12], *one_year(snow, year)] for year in snow.years)
    return [[cell for row in rows for cell in row] for rows in zip(*blocks, strict=True)]


def winter_by_day(snow):
    rows = ([span(w), *(snow.on(w + (m < 7), m, d) for m, d in days_of_a_winter())] for w in snow.winters)
    return [TITLE, ["冬季", *(f"{month}月{day}日" for month, day in days_of_a_winter())], *rows]


def days_under_months(snow):
    title, _, *rows = winter_by_day(snow)
    months = [f"{month}月" if day == 1 else "" for month, day in days_of_a_winter()]
    return [title, ["冬季", *months], ["", *(day for _, day in days_of_a_winter())], *rows]


def day_by_winter(snow):
    rows = (
        [f"{m:02}-{d:02}", *(snow.on(w + (m < 7), m, d) for w in snow.winters)] for m, d in days_of_a_winter()
    )
    return [TITLE, ["日期", *map(span, snow.winters)], *rows]


def years_across(snow):
    bands = (snow.winters[start : start + 3] for start in range(0, len(snow.winters), 3))
    return [
        row
        for band in bands
        for row in (
            ["年度", *map(span, band)],
            ["最大雪深(cm)", *map(snow.maxima.get, band)],
            ["积雪日数", *[130] * len(band)],
        )
    ]


def folded(snow):
    rows = [[span(winter), depth] for winter, depth in snow.maxima.items()]
    half = (len(rows) + 1) // 2
    pairs = zip(rows[:half], [*rows[half:], []], strict=False)
    return [["样例站"], ["年度", "最大雪深(cm)"] * 2, *(left + right for left, right in pairs)]


LAYOUTS = (
    daily,
    written_once,
    monthly,
    year_by_month,
    winter_by_month,
    first_year_by_month,
    month_by_year,
    half_years,
    a_month_to_a_row,
    a_block_to_a_year,
    years_side_by_side,
    winter_by_day,
    days_under_months,
    day_by_winter,
    years_across,
    folded,
)


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)
