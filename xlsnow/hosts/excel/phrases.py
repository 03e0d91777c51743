"""What the add-in says. VBA source is not Unicode, so these stand in the add-in's worksheet."""

from xlsnow.functions.definition import CATEGORY
from xlsnow.hosts.excel.starting import CAUSES
from xlsnow.hosts.setting_up import KNOWN_ANSWER, KNOWN_ARGUMENTS, KNOWN_FORMULA
from xlsnow.version import __version__

PHRASES = {
    "title": f"xlsnow 雪荷载 {__version__}",
    "category": CATEGORY.zh,
    "cannot start": (
        "xlsnow 的计算程序（Python）未能启动，SNOW_ 公式暂时显示 #NAME?。"
        "修好之前请勿保存，以免原有的计算结果被错误值取代；修好之后，请单击“雪荷载”选项卡上的“诊断”。\n\n"
    ),
    **{key: f"{cause.zh}\n\n" for key, cause in CAUSES.items()},
    "no doctor": (
        "Excel 也不能启动检查程序。请按 Win+R，运行下面这一行（按 Ctrl+C 可以复制）：\n\n"
        r'"%LOCALAPPDATA%\xlsnow\doctor.cmd"'
    ),
    "down": "计算程序没有运行。请单击“诊断”。",
    "no cell": "请先选中一个含有 SNOW_ 公式的单元格。",
    "no call": "这个单元格没有用到 SNOW_ 函数。",
    "unbound": "这次计算没有调用到 SNOW_ 函数：或是 IF 没有选中它，或是函数名、参数个数有误。",
    "cannot open": "无法打开，请重新安装 xlsnow：",
    "cannot relink": (
        "这个工作簿的 SNOW_ 公式指向另一台电脑上的 xlsnow，未能改到本机，显示的是原来存储的结果。\n\n"
        "请撤销工作表保护，再单击“雪荷载”选项卡上的“诊断”。\n\n"
    ),
    "cannot bind": (
        "有的 SNOW_ 公式未能重新输入：单元格是文本格式，或数组公式长于 255 个字符。"
        "它们若显示 #NAME?，请按 F2 重新输入。其中一处是 "
    ),
    "not mended": "SNOW_ 公式还没有全部改好就中断了。请单击“雪荷载”选项卡上的“诊断”，在此之前请勿保存。\n\n",
    "not compared": "SNOW_ 公式已经重算，但未能与文件中存储的结果比较。要保留原来的结果，关闭时不要保存。",
    "unfinished": "没有做完就中断了。不是按了 Esc 的话，请再试一次，或单击“诊断”。",
    "known city": KNOWN_ARGUMENTS[0],
    "healthy": f"计算程序已启动。要全面检查，请新建“自检”。\n\n{KNOWN_FORMULA} 应得 {KNOWN_ANSWER}，实得 ",
}
