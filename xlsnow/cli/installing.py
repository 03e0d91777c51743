"""The commands that put xlsnow into Excel or Calc, take it out, and find what is wrong with it."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import click

from xlsnow.cli.console import fail, failing_on, in_words, pause_option, say
from xlsnow.core.text import Text
from xlsnow.files import reason_for
from xlsnow.hosts.calc import doctor as calc_doctor
from xlsnow.hosts.calc import office
from xlsnow.hosts.calc.installation import Profile
from xlsnow.hosts.setting_up import KNOWN_ANSWER, KNOWN_FORMULA, Link, amiss, examine

_NO_EXCEL = amiss(
    Text("这台电脑上没有找到 Windows 版的 Excel", "Excel for Windows was not found on this computer"),
    Text(
        "可以改用免费的 LibreOffice Calc：xlsnow install --host calc",
        "The free LibreOffice Calc works too: xlsnow install --host calc",
    ),
).message
_FOR_WPS = Text(
    "已在 WPS 表格中注册。WPS 个人版不带 VBA，不能运行加载项：请改用带 VBA 的版本或 LibreOffice Calc，"
    "或请同事交来固定了数值的副本。\n带 VBA 而没有“雪荷载”选项卡时，请在“开发工具 > 加载项”中选上面的 "
    "xlsnow.xlam。使用之前请先做自检。",
    "Registered with WPS Spreadsheets. Its personal edition comes without VBA and cannot run the add-in: use "
    "an edition with VBA, or the free LibreOffice Calc, or ask a colleague for a frozen copy.\nIf yours has "
    "VBA and no 雪荷载 tab, pick xlsnow.xlam in Developer > Add-ins. Run the self-check before use.",
)


class _Host(NamedTuple):
    title: str
    is_installed: Callable[[], bool]
    install: Callable[[], list[object]]
    uninstall: Callable[[], list[object]]
    chain: Callable[[], list[Link]]


def _hosts(profile: Path | None) -> dict[str, _Host]:
    """Those that this system can have."""
    hosts = {}
    if sys.platform == "win32":
        from xlsnow.hosts.excel import doctor as excel_doctor
        from xlsnow.hosts.excel import installation as excel

        hosts["excel"] = _Host(
            "Excel", excel.is_installed, excel.install, excel.uninstall, excel_doctor.chain
        )
    calc = Profile(profile)
    hosts["calc"] = _Host(
        "LibreOffice Calc", calc.is_installed, calc.install, calc.uninstall, lambda: calc_doctor.chain(calc)
    )
    return hosts


def _has_excel() -> bool:
    if sys.platform == "win32":
        from xlsnow.hosts.excel.windows import excel_path

        return excel_path() is not None
    return False


def _has_wps() -> bool:
    if sys.platform == "win32":
        from xlsnow.hosts.excel import wps

        return wps.is_there()
    return False


def _host_options(default: Text) -> Callable[[Callable[..., None]], Callable[..., None]]:
    host = click.option(
        "--host",
        type=click.Choice(["excel", "calc"], case_sensitive=False),
        help=str(
            Text(
                "Excel 或 LibreOffice Calc；省略时为{a}。",
                "Excel or LibreOffice Calc; by default, {a}.",
                a=default,
            )
        ),
    )
    profile = click.option(
        "--profile",
        type=click.Path(path_type=Path, file_okay=False),
        help=in_words(
            "LibreOffice 的配置文件夹，不在通常位置时才需要。",
            "LibreOffice's profile folder, if not the usual one.",
        ),
    )
    return lambda function: host(profile(function))


@click.command(
    help=in_words(
        "为当前用户安装或升级加载项。不需要管理员权限。",
        "Install or upgrade the add-in for this user. It needs no administrator.",
    )
)
@_host_options(Text(" Excel", "Excel"))
def install(host: str | None, profile: Path | None) -> None:
    hosts = _hosts(profile)
    host = host or ("calc" if profile or _takes_calc_instead() else "excel")
    if host not in hosts:
        fail("xlsnow install", _NO_EXCEL)
    with _failing("xlsnow install"):
        if host == "calc":
            office.program()
        written = hosts[host].install()
    for place in written:
        say(Text("已写入 {place}", "Wrote {place}", place=place))
    if host == "excel" and _has_wps():
        say(_FOR_WPS)
    if host == "excel" and not _has_excel():  # installed all the same: Excel may come later
        say(Text("安装完成。", "Installed.") if _has_wps() else _NO_EXCEL)
        return
    say(
        Text(
            "安装完成。启动 {host}，输入 {formula}，应得 {answer}。",
            "Installed. Start {host} and type {formula}, which gives {answer}.",
            formula=KNOWN_FORMULA,
            answer=KNOWN_ANSWER,
            host=hosts[host].title,
        )
    )


@click.command(
    help=in_words("删除 install 写入的内容，别的不动。", "Remove what install put there, and nothing else.")
)
@_host_options(Text("两者", "both"))
def uninstall(host: str | None, profile: Path | None) -> None:
    host = host or ("calc" if profile else None)
    count = 0
    for name, each in _hosts(profile).items():
        if host in (None, name):
            with _failing("xlsnow uninstall"):
                removed = each.uninstall()
            count += len(removed)
            for place in removed:
                say(Text("已删除 {place}", "Removed {place}", place=place))
    if not count:
        say(Text("没有安装，无需删除。", "Nothing was installed."))


@click.command(
    help=in_words(
        "逐项检查安装，指出第一处故障及其解决办法。有故障时退出码为 1。",
        "Check each link in turn, and name the first that fails and its cure. The exit code is then 1.",
    )
)
@_host_options(Text("已安装的", "those installed"))
@pause_option
def doctor(host: str | None, profile: Path | None) -> None:
    hosts = _hosts(profile)
    installed = [name for name, each in hosts.items() if each.is_installed()]
    names = [host] if host else ["calc"] if profile else installed or ["excel"]
    if "excel" in names and not (_has_excel() or _has_wps()):
        say(_NO_EXCEL)
    with _failing("xlsnow doctor"):
        verdicts = [name in hosts and _is_healthy(hosts[name]) for name in names]
    sys.exit(0 if all(verdicts) else 1)


def _is_healthy(host: _Host) -> bool:
    say(host.title)
    for finding in examine(host.chain()):
        verdict = Text("[正常]", "[ok]  ") if finding.holds else Text("[故障]", "[FAIL]")
        line = Text("{a} {b}：{c}", "{a} {b}: {c}", a=verdict, b=finding.link, c=finding.detail)
        say("  " + str(line).replace("\n", "\n         "))
        if not finding.holds:
            return False
    return True


def _takes_calc_instead() -> bool:
    """Someone who double-clicked cannot add an option, so they are asked."""
    if _has_excel() or not (sys.stdin.isatty() and office.find()):
        return False
    question = in_words(
        "没有找到 Excel，但找到了 LibreOffice。装到 LibreOffice Calc 中吗？",
        "Excel was not found, but LibreOffice was. Install for LibreOffice Calc?",
    )
    return click.confirm(question, default=True)


@contextmanager
def _failing(subject: str) -> Iterator[None]:
    """As `failing_on`, but a command touches several files, so the one that failed is named."""
    with failing_on(subject):
        try:
            yield
        except OSError as error:
            fail(error.filename or subject, reason_for(error))
