"""A book's summary as lines of text."""

from collections.abc import Iterator
from itertools import count

from xlsnow.reports.book import Book, Numbered, Paragraph, Schedule
from xlsnow.reports.wording import breadth, one_line, plain, wrapped

_COLUMNS = 100
_MOST_ROWS = 12
_WIDEST_ENTRY = 36


def summary_of(book: Book) -> str:
    lines = [*wrapped("　".join(filter(None, [book.title, *book.signature[:2]])), _COLUMNS)]
    numbers = count(1)
    for block in book.summary:
        match block:
            case Paragraph(content):
                lines += ["", *wrapped(plain(content), _COLUMNS)]
            case Numbered(items):
                lines += [""]
                for item in items[:_MOST_ROWS]:
                    lines += wrapped(f"{next(numbers)}. {plain(item)}", _COLUMNS, "   ")
                lines += _rest(len(items))
            case Schedule():
                lines += ["", *_aligned(block), *_rest(len(block.rows))]
    return "\n".join(lines)


def _rest(rows: int) -> list[str]:
    return [f"……其余 {rows - _MOST_ROWS} 项见计算书"] if rows > _MOST_ROWS else []


def _aligned(schedule: Schedule) -> Iterator[str]:
    rows = [[_cut(plain(entry)) for entry in row] for row in (schedule.heading, *schedule.rows[:_MOST_ROWS])]
    widths = [max(map(breadth, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        padded = (text + " " * (width - breadth(text)) for text, width in zip(row, widths, strict=True))
        yield "  ".join(padded).rstrip()


def _cut(entry: str) -> str:
    text = one_line(entry.replace("\n(", "("))
    if breadth(text) <= _WIDEST_ENTRY:
        return text
    return next(f"{text[:n]}…" for n in range(_WIDEST_ENTRY, 0, -1) if breadth(text[:n]) < _WIDEST_ENTRY)
