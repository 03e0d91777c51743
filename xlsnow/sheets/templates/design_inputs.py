"""The inputs and steps of SNOW_DESIGN, which more than one template shows."""

from xlsnow.core.db23.borrowed import FIGURES_LOST, checked_by
from xlsnow.core.db23.conditions import CONDITION_COLUMNS
from xlsnow.core.db23.loads import COLD_FACTOR
from xlsnow.core.db23.table_b3 import table_b3
from xlsnow.functions.reading.base import Reader
from xlsnow.functions.reading.blocks import CHECKER
from xlsnow.functions.reading.roofs import FIELDS
from xlsnow.saved_names import INPUT_PREFIX
from xlsnow.sheets.backstage import Block
from xlsnow.sheets.form import Form, Template
from xlsnow.sheets.formulas import Call, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import FITTED, LEFT, SMALL, Column


class _Spans(Reader):
    """A length, or several such as 24+30+24, which a rule for numbers would warn of."""

    unit = "m"


_SPANS = _Spans()
_CHECKER = INPUT_PREFIX + CHECKER

STEP_TABLE = (
    Column(2, 0, SMALL),
    Column(1, 1),
    Column(5, 2, LEFT),
    Column(1, 3, {"bold": True}, decimals=3),
    Column(1, 4, SMALL),
    Column(2, 5, SMALL),
)


def labelled(
    label: str, example: float | str | None = None, hint: str = "", choices: tuple[str, ...] | str = ()
) -> Input:
    field = FIELDS[label]
    return Input(label, field.spellings[0], _SPANS if label == "l" else field.reader, example, hint, choices)


def city_list(book: Template) -> str:
    return "=" + book.backstage.column([city.name for city in table_b3()]).column()


def site_and_structure(form: Form, city: str = "哈尔滨") -> None:
    form.band("场地")
    form.inputs(
        labelled("city", city, "从列表中选，或填地址；表 B.3 没有的地点留空", city_list(form.book)),
        labelled("s0", None, "留空则查表 B.3；填了就代替表中的三个值"),
        labelled("s10", None, "填了 s0，且重现期小于 50 年时才需要"),
        labelled("s100", None, "填了 s0，且重现期大于 50 年时才需要"),
        labelled("mountain", "否", "山区且无实测资料时乘 1.2（6.3）"),
        labelled("exposure", "一般", "避风乘 1.1，无遮挡乘 0.9（7.3）"),
    )
    form.band("结构")
    form.inputs(
        labelled("dead", 0.35, "标准值，含结构自重，按水平投影面计"),
        labelled("life", 50, "5～100（5.5）"),
        labelled("steel", "是", "钢结构屋面取 100 年雪压（5.6）"),
        labelled("cold", "否", "室内低于 0 °C 的粗糙屋面（5.8）"),
        labelled("cold_factor", COLD_FACTOR, "1.0～1.1，上一项为“是”时才用"),
    )


def loads_and_use(form: Form) -> None:
    form.inputs(
        labelled("important", None, "重要和特别重要的大跨度结构，乘放大系数 S（6.4）"),
        labelled("accessible", "否", "上人屋面的活荷载与雪荷载同时组合"),
        labelled("live", None, "留空为 0.5，上人屋面为 2.0；不计时填 0"),
        labelled("clearing", "否", "有清雪要求时，雪与活荷载同时组合（5.3）"),
        labelled("gamma0", 1, "γ0，只乘基本组合"),
        labelled("portal", None, "门式刚架的天沟自坡度 1/20 起计（GB 51022）"),
        labelled("guards", "否", "有挡雪装置时，μr 不按坡度折减"),
        labelled("checked_by", None, "已对照正式文本的附图核对过分布形状时，填核对人"),
    )


def figures_note() -> str:
    """An expression for the note on the lost figures, where no call's notes bring it."""
    checked = sentence(checked_by("{who}").render("zh"), who=_CHECKER)
    return f'IF(TRIM({_CHECKER}&"")="","{FIGURES_LOST.zh}",{checked})&"。"'


def conditions(form: Form, call: Call, rows: int) -> None:
    """The printed list of the inputs that are used. `call` is of SNOW_CONDITIONS, without its `rows`."""
    form.band("计算条件")
    columns = [Column(3, 0, FITTED | {"align": "left", "indent": 1}), Column(3, 1, FITTED)]
    form.table(form.array(call, rows + 1, len(CONDITION_COLUMNS)), columns, 15, folds=2)


def step_table(form: Form, source: Block, points: float) -> None:
    form.band("计算过程")
    form.table(source, STEP_TABLE, points)
