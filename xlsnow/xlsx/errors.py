"""Why a workbook as a whole is refused."""

from xlsnow.core.errors import BilingualError
from xlsnow.core.text import Text


class WorkbookError(BilingualError):
    """The file cannot be read as a workbook, or what was asked cannot be done to it."""


def damaged(detail: object) -> WorkbookError:
    return WorkbookError(
        Text(
            "不是 .xlsx 工作簿，或内容已损坏（{detail}）；请用 Excel 打开后另存为 .xlsx",
            "not an .xlsx workbook, or a damaged one ({detail}); open it in Excel and save it as .xlsx",
            detail=detail,
        )
    )
