"""Why Excel could not start Python. The add-in and `doctor` name each cause in the same words."""

from collections.abc import Mapping

from xlsnow.core.text import Text
from xlsnow.hosts.setting_up import SetupError

STARTED, FORBIDDEN, NO_CALLS = "started", "forbidden", "no calls"

# By the key that PlatformClass and BridgeClass record.
CAUSES = {
    "not installed": Text(
        "没有找到安装记录。只复制 xlsnow.xlam 是不够的：请关闭 Excel，双击 install.cmd 安装。",
        "No installation was found. Copying xlsnow.xlam is not enough: close Excel and run install.cmd.",
    ),
    "no dll": Text(
        "无法载入 xlwings 的 DLL，它可能被杀毒软件隔离了。请恢复它，或关闭 Excel，重新双击 install.cmd。",
        "xlwings' DLL does not load; an antivirus program may have taken it. Restore it, or close Excel and "
        "run install.cmd again.",
    ),
    FORBIDDEN: Text(
        "Windows 不允许 Excel 启动 Python：单位的安全策略或杀毒软件禁止 Office 启动其他程序。"
        "重新安装没有用；请管理员为 xlsnow 的 python.exe 设置例外。",
        "Windows does not let Excel start Python: a policy or an antivirus program forbids Office to start "
        "programs. Installing again will not help; ask the administrator to exempt xlsnow's python.exe.",
    ),
    NO_CALLS: Text(
        "加载项不能调用 Windows：多半是单位的安全策略禁止宏调用 Win32 API。"
        "重新安装没有用；请管理员为 xlsnow.xlam 设置例外。",
        "The add-in cannot call Windows, most likely since a policy forbids macros' Win32 calls. Installing "
        "again will not help; ask the administrator to exempt xlsnow.xlam.",
    ),
    "failed": Text(
        "Python 不见了，或刚启动就退出了。请关闭 Excel，重新双击 install.cmd。",
        "Python is missing, or stopped as it started. Close Excel and run install.cmd again.",
    ),
    "keeps stopping": Text(
        "计算程序一再意外退出。请查看杀毒软件的拦截记录；没有的话，请连同工作簿一起反馈。",
        "The server keeps stopping. Look in the antivirus program's log; if it shows nothing, please report "
        "this with the workbook.",
    ),
}

# Microsoft Defender's attack surface reduction rules, and the states that block and that warn.
_RULES = {"d4f940ab-401b-4efc-aadc-ad5f3c50688a": FORBIDDEN, "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": NO_CALLS}
_IN_FORCE = ("1", "6")


def require_no_obstacle(last_start: Mapping[str, object], rules: Mapping[str, object]) -> Text:
    """`last_start` is the add-in's record. One of success outweighs the rules, which may have exceptions."""
    cause, time = str(last_start.get("cause", "")), last_start.get("time", "")
    if cause == STARTED:
        return Text("{time} 启动成功", "it started Python at {time}", time=time)
    signs = []
    if cause in CAUSES:
        detail = " ".join(str(last_start.get("detail", "")).split()) or cause
        signs.append(Text("{a} 未能启动（{b}）", "it failed at {a} ({b})", a=time, b=detail))
    for rule, state in rules.items():
        if rule.lower() in _RULES and str(state) in _IN_FORCE:
            signs.append(Text("Defender 规则 {a} 已启用", "Defender's rule {a} is on", a=rule))
            cause = cause if is_policy(cause) else _RULES[rule.lower()]
    if signs:
        raise SetupError(Text("{a}。\n{b}", "{a}.\n{b}", a=tuple(signs), b=CAUSES[cause]))
    return Text("还没有启动过", "it has not tried yet")


def is_policy(cause: object) -> bool:
    return cause in _RULES.values()
