"""What the add-in does when Python does not answer. The error numbers are those of Windows' winerror.h."""

from datetime import datetime, timedelta

import pytest

from tests.hosts.excel.host import error
from xlsnow.hosts.excel.starting import require_no_obstacle
from xlsnow.hosts.setting_up import SetupError

NAME = error(2029)
LOST = [0x800706BA, 0x800706BE, 0x800706BF, 0x80010108, 0x80010007, 0x80010012]
REFUSED = [0x80010001, 0x8001010A, 0x80010004, 0x80010005, 0x80010011, 0x8001010D, 0x80004005]
DENIED = "Could not create Python process.\nError message: 拒绝访问。"
CHILDREN_RULE, WIN32_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"


def slope(excel):
    """0.85, by table 2."""
    return excel.run("SNOW_MU_SLOPE", 30.0)


@pytest.fixture
def wait(excel):
    times = [datetime(2027, 1, 1, 23, 59, 50)]
    excel.model.interpreter.clock = lambda: times[-1]
    return lambda seconds: times.append(times[-1] + timedelta(seconds=seconds))


@pytest.mark.parametrize("number", [462, *(code - 2**32 for code in LOST)])
def test_a_lost_server_is_started_again_unnoticed(excel, system, number):
    system.failures = [number]
    assert slope(excel) == 0.85
    assert [command[-2:] for command in excel.outside.commands] == [" 1", " 2"]
    assert not excel.outside.messages


@pytest.mark.parametrize("number", [18, *(code - 2**32 for code in REFUSED)])
def test_a_refused_call_fails_alone(excel, system, number):
    system.failures = [number] * 10
    assert [slope(excel) for _ in range(11)] == [NAME] * 10 + [0.85]
    assert (len(excel.outside.commands), excel.outside.messages) == (1, [])


def test_a_start_that_com_refuses_for_the_moment_needs_no_pause(excel, system):
    system.refusal = f"Could not activate Python COM server, hr = {0x8001010D - 2**32}"
    assert slope(excel) == NAME
    system.refusal = ""
    assert (slope(excel), excel.outside.messages) == (0.85, [])


@pytest.mark.parametrize(
    ("fault", "reason", "starts"),
    [
        ({"settings": {}}, "没有找到安装记录", 0),
        ({"has_dll": False}, r"C:\雪 (x)\xlwings64-0.37.8.dll", 0),
        ({"refusal": DENIED}, "重新安装没有用", 1),
        ({"refusal": "Python process exited before it was possible to"}, "刚启动就退出了", 1),
        ({"dies_at_each_call": True}, "一再意外退出", 6),
    ],
)
@pytest.mark.usefixtures("wait")
def test_the_cause_is_told_once_and_the_doctor_names_it_too(excel, system, fault, reason, starts):
    vars(system).update(fault)
    assert [slope(excel) for _ in range(10)] == [NAME] * 10
    [message] = excel.outside.messages
    assert reason in message
    assert len(excel.outside.commands) == starts
    with pytest.raises(SetupError) as found:
        require_no_obstacle(system.last_start, {})
    assert reason in str(found.value)
    assert "2027-01-01 23:59" in str(found.value)


def test_where_macros_may_not_call_windows_that_is_still_told(excel):
    excel.outside.may_call_windows = False
    excel.press("xlsnowDiagnose")
    cause, way_to_the_doctor = excel.outside.messages
    assert ("Win32" in cause, "doctor.cmd" in way_to_the_doctor) == (True, True)


def test_a_failed_start_is_tried_again_after_pauses_that_grow(excel, system, wait):
    system.refusal, starts = "no", []
    for seconds in (0, 29, 2, 59, 2):
        wait(seconds)
        slope(excel)
        starts.append(len(excel.outside.commands))
    assert starts == [1, 1, 2, 2, 3]
    system.refusal = ""
    wait(121)
    assert (slope(excel), len(excel.outside.messages)) == (0.85, 1)
    assert "启动成功" in str(require_no_obstacle(system.last_start, {}))


def test_diagnose_calls_the_doctor_and_later_recalculates_once(excel, system):
    recalculations = []
    excel.give(excel.model.application, CalculateFull=lambda: recalculations.append("all"))
    system.refusal = "no"
    excel.press("xlsnowDiagnose")
    assert excel.outside.launched == [r"C:\雪 (x)\python.exe -E -P -m xlsnow doctor --host excel --pause"]
    system.refusal = ""
    excel.press("xlsnowDiagnose")
    excel.press("xlsnowDiagnose")
    assert excel.outside.messages[-1].endswith("应得 0.5，实得 0.5")
    assert recalculations == ["all"]


def test_diagnose_says_how_to_reach_a_doctor_that_excel_may_not_start(excel, system):
    system.refusal, excel.outside.may_launch = DENIED, False
    excel.press("xlsnowDiagnose")
    assert "Win+R" in excel.outside.messages[-1]


@pytest.mark.parametrize(
    ("rule", "state", "words"), [(CHILDREN_RULE, "1", "启动其他程序"), (WIN32_RULE.upper(), 6, "Win32")]
)
def test_a_rule_in_force_is_named_until_excel_has_started_python(rule, state, words):
    for last_start in ({}, {"cause": "failed"}):
        with pytest.raises(SetupError, match=words):
            require_no_obstacle(last_start, {rule: state})
    assert "成功" in str(require_no_obstacle({"cause": "started"}, {rule: state}))


@pytest.mark.parametrize("rules", [{CHILDREN_RULE: "0"}, {CHILDREN_RULE: "2"}, {"another": "1"}])
def test_a_rule_that_is_off_or_only_audits_is_no_fault(rules):
    assert str(require_no_obstacle({}, rules)) == "还没有启动过"
