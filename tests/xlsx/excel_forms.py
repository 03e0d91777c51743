"""A workbook made to match the forms in which Excel saves one."""

import io

import xlsxwriter

from tests.xlsx.books import STALE, parts, zipped

_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_LINKS = ("file:///C:\\Users\\%E8%AE%BE%E8%AE%A1%20%E4%B8%80%E5%AE%A4\\XLSTART\\xlsnow.xlam", "other.xlsx")

MACROS = b"never run"
# Table 2: 30° gives 0.85, 45° gives 0.4 and 40° gives 0.55.
EXPECTED = {"B1": 0.85, "B2": 0.4, "C1": 0.85, "C2": 0.4, "D1": 0.85, "D2": 0.4, "E1": 0.85, "E2": 0.4}
EXPECTED |= {"F1": 1.25, "G1": 0.55, "H1": 0.85, "I1": "[1]!SNOW_X(0.4", "J1": 1.25, "K1": "2001-01-05"}
EXPECTED |= {"B6": 0.85, "B7": 0.4}


def as_excel_saves_it(*, macros=False):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"date_1904": True}) as workbook:
        sheet, hidden = workbook.add_worksheet("甲"), workbook.add_worksheet("隐 藏")
        hidden.write("A1", 40)
        hidden.hide()
        sheet.write_column("A1", [30, 45])
        workbook.define_name("系数", "=[1]!SNOW_MU_SLOPE('隐 藏'!$A$1)")
        for address, formula in {
            "B1": "[1]!SNOW_MU_SLOPE(A1)",
            "B2": "FOLLOWER",
            "C1": r"'D:\院''s (x)\xlsnow.xlam'!SNOW_MU_SLOPE(A1)",
            "C2": "xlsnow.xlam!snow_mu_slope(A2)",
            "F1": "SUM(_xlfn.ANCHORARRAY(E1))",
            "G1": "系数",
            "H1": "_xlfn.SINGLE([1]!SNOW_MU_SLOPE(A1))",
            "I1": '"[1]!SNOW_X("&[1]!SNOW_MU_SLOPE(A2)',
            "J1": "SUM(屋面[系数])",
            "K1": "INDEX([1]!SNOW_ANNUAL_MAX(35434,7),2,3)",
            "L1": "[2]Sheet1!$A$1",
        }.items():
            sheet.write_formula(address, formula.replace("_xlfn.", "FUTURE"), None, STALE)
        sheet.write_array_formula("D1:D2", "[1]!SNOW_MU_SLOPE(A1:A2)", None, STALE)
        sheet.write_dynamic_array_formula("E1:E2", "[1]!SNOW_MU_SLOPE(A1:A2)", None, STALE)
        columns = [
            {"header": "坡度 [°]"},
            {"header": "系数", "formula": "[1]!SNOW_MU_SLOPE(屋面[[#This Row],[坡度 '[°']]])"},
        ]
        sheet.add_table("A5:B7", {"name": "屋面", "data": [[30], [45]], "columns": columns})
        if macros:
            workbook.add_vba_project(io.BytesIO(MACROS), is_stream=True)
    files = {
        name: part.replace(b"FUTURE_xlfn.", b"FUTURE").replace(b"FUTURE", b"_xlfn.")
        for name, part in parts(file.getvalue()).items()
    }

    def patch(name, old, new):
        assert old.encode() in files[name]
        files[name] = files[name].replace(old.encode(), new.encode(), 1)

    patch(
        "xl/worksheets/sheet1.xml",
        "<f>[1]!SNOW_MU_SLOPE(A1)",
        '<f t="shared" ref="B1:B2" si="0">[1]!SNOW_MU_SLOPE(A1)',
    )
    patch("xl/worksheets/sheet1.xml", "<f>FOLLOWER</f>", '<f t="shared" si="0"/>')
    references = "".join(f'<externalReference r:id="link{n}"/>' for n in (1, 2))
    patch("xl/workbook.xml", "</sheets>", f"</sheets><externalReferences>{references}</externalReferences>")
    added = {
        "chain": ("calcChain", "calcChain.xml", f'<calcChain xmlns="{_MAIN}"><c r="B1" i="1"/></calcChain>')
    }
    for n, path in enumerate(_LINKS, start=1):
        sheets = '<sheetNames><sheetName val="Sheet1"/></sheetNames>'
        book = f'<externalBook xmlns:r="{_RELATIONSHIPS}" r:id="rId1">{sheets}</externalBook>'
        added[f"link{n}"] = (
            "externalLink",
            f"externalLinks/externalLink{n}.xml",
            f'<externalLink xmlns="{_MAIN}">{book}</externalLink>',
        )
        files[f"xl/externalLinks/_rels/externalLink{n}.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="rId1" Type="{_RELATIONSHIPS}/externalLinkPath" Target="{path}" '
            'TargetMode="External"/></Relationships>'
        ).encode()
    for key, (kind, name, xml) in added.items():
        files[f"xl/{name}"] = xml.encode()
        relationship = f'<Relationship Id="{key}" Type="{_RELATIONSHIPS}/{kind}" Target="{name}"/>'
        patch("xl/_rels/workbook.xml.rels", "</Relationships>", f"{relationship}</Relationships>")
        content_type = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
        patch(
            "[Content_Types].xml",
            "</Types>",
            f'<Override PartName="/xl/{name}" ContentType="{content_type}"/></Types>',
        )
    return zipped(files)
