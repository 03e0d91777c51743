"""Small station files, and what a record holds in plain values."""

import io

import openpyxl

DAYS = ("2001-01-13", "2001-01-14", "2001-01-15")
CLEAN = dict(zip(DAYS, (12.5, 0, 30), strict=True))


def daily(header="date,snow depth (cm)", cells=("12.5", "0", "30"), days=DAYS, separator=","):
    rows = (f"{day}{separator}{cell}" for day, cell in zip(days, cells, strict=True))
    return "\n".join((header, *rows, ""))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def by_day(record):
    return dict(zip(map(str, record.days), record.values.tolist(), strict=True))


def by_month(record):
    return dict(zip(map(str, record.months), record.values.tolist(), strict=True))


def by_winter(record):
    return dict(zip(record.winters.tolist(), record.values.tolist(), strict=True))


def dropped(record):
    return {str(reason).split(" (")[0]: count for reason, count in record.dropped}


def notes(record):
    return " | ".join(map(str, record.notes))
