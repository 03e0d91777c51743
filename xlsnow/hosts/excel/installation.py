"""Installing for Excel and WPS: a file and registry keys, all the user's own. Import this on Windows only."""

import sysconfig
from pathlib import Path

from xlsnow import shipped
from xlsnow.core.text import Text
from xlsnow.files import write_whole
from xlsnow.hosts.excel import layout, starting, windows, wps
from xlsnow.hosts.setting_up import SetupError, amiss, not_ours, this_python
from xlsnow.office_files import is_ours

RESTORE_XLWINGS = Text(
    "可能被杀毒软件隔离了。请恢复它，或重新双击 install.cmd；用 pip 安装的，请运行 "
    "pip install --force-reinstall xlwings=={version}，再运行 xlsnow install。",
    "An antivirus program may have taken it. Restore it, or run install.cmd again; after pip, run "
    "pip install --force-reinstall xlwings=={version} and then xlsnow install.",
    version=layout.XLWINGS_VERSION,
)


def is_installed() -> bool:
    return layout.add_in_path().exists() or bool(windows.user_values(layout.SETTINGS_KEY))


def install() -> list[object]:
    """Returns what it wrote."""
    paths = (this_python(), _dll_folder(), shipped.WORKBOOKS)
    settings = layout.Settings(*map(_spelled_for_vba, paths))
    add_in = layout.add_in_path()
    if add_in.exists() and not is_ours(add_in):
        raise not_ours(add_in)
    add_in.parent.mkdir(parents=True, exist_ok=True)
    try:
        # Written and not copied, so that it carries no mark of having been downloaded.
        write_whole(add_in, shipped.ADD_IN.read_bytes(), replace=True)
    except PermissionError as error:
        raise _in_use(add_in) from error
    windows.set_user_values(layout.SETTINGS_KEY, settings._asdict())
    # Installing may have cured whatever Excel last met, unless that was a policy.
    if not starting.is_policy(windows.user_values(layout.LAST_START_KEY).get("cause")):
        windows.delete_user_key(layout.LAST_START_KEY)
    written: list[object] = [add_in, rf"HKEY_CURRENT_USER\{layout.SETTINGS_KEY}"]
    if wps.is_there():
        wps.register(add_in)
        written.append(wps.PLACE)
    return written


def uninstall() -> list[object]:
    """Returns what it removed."""
    removed: list[object] = []
    add_in = layout.add_in_path()
    if add_in.exists() and is_ours(add_in):
        try:
            add_in.unlink()
        except PermissionError as error:
            raise _in_use(add_in) from error
        removed.append(add_in)
    if wps.unregister(add_in):
        removed.append(rf"{wps.PLACE}\{add_in}")
    if windows.delete_user_key(layout.SETTINGS_KEY):
        removed.append(rf"HKEY_CURRENT_USER\{layout.SETTINGS_KEY}")
    windows.delete_user_key(layout.LAST_START_KEY)
    windows.delete_user_key(layout.PROGRAM_KEY)
    return removed


def _dll_folder() -> Path:
    """pip puts xlwings' DLLs in the data folder: the environment's, or with --user the user's."""
    folders = [Path(sysconfig.get_path("data", scheme)) for scheme in ("nt", "nt_user")]
    for folder in folders:
        if all((folder / name).is_file() for name in layout.DLL_NAMES.values()):
            return folder
    cause = Text(
        "{folder} 中缺少 {names}",
        "{folder} lacks {names}",
        folder=folders[0],
        names=tuple(name for name in layout.DLL_NAMES.values() if not (folders[0] / name).is_file()),
    )
    raise amiss(cause, RESTORE_XLWINGS)


def _spelled_for_vba(path: Path) -> str:
    if spelling := windows.ansi_spelling(path):
        return spelling
    raise amiss(
        Text(
            "路径 {path} 含有“$(”或系统区域设置以外的字符，Excel 无法从那里启动 Python",
            "the path {path} holds '$(' or letters outside the system's locale, which Excel cannot pass on",
            path=path,
        ),
        Text(
            "请在“控制面板 > 区域 > 管理”中把系统区域设置改为中文，或把 xlsnow 装在只含英文字母的文件夹中。",
            "Change the system locale (Control Panel > Region > Administrative), or use a plain folder.",
        ),
    )


def _in_use(path: Path) -> SetupError:
    return amiss(
        Text("{path} 正被占用，或没有权限", "{path} is in use, or not yours to change", path=path),
        Text("请关闭所有 Excel 窗口后再试。", "Close every Excel window and try again."),
    )
