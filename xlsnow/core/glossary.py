"""Symbols that the standard does not have. A working says what each means where it first stands."""

from collections.abc import Mapping

from xlsnow.core.text import Text

OUR_SYMBOLS = {
    "T": Text("设计工作年限", "the design working life"),
    "c": Text("综合调整系数", "the combined factor"),
    "c1": Text("山区调整系数", "the mountain factor"),
    "c2": Text("周边环境调整系数", "the exposure factor"),
    "c3": Text("低温粗糙屋面调整系数", "the cold-roof factor"),
    "cs": Text("调整后的雪压", "the pressure with all its factors"),
    "sR": Text("设计工作年限对应的雪压", "the pressure at the working life"),
    "μu": Text("均匀分布的最大系数", "the largest uniform μ"),
    "μmax": Text("各工况的最大系数", "the largest μ of all cases"),
    "sa": Text("内插区间下端的雪压", "the pressure at the shorter period"),
    "sb": Text("上端的雪压", "the pressure at the longer"),
    "Ra": Text("下端的重现期", "the shorter period"),
    "Rb": Text("上端的重现期", "the longer period"),
    "μa": Text("该段起点的系数", "μ at the stretch's start"),
    "μb": Text("终点的系数", "μ at its end"),
    "xa": Text("起点的位置", "where it starts"),
    "xb": Text("终点的位置", "where it ends"),
    "zp": Text("女儿墙顶的标高", "the level of the parapet's top"),
    "zr": Text("墙边屋面的最低标高", "the lowest level of the roof beside it"),
    "μe": Text("堆积末端的系数", "μ at the drift's far end"),
    "sk,max": Text("最大雪荷载标准值", "the largest characteristic load"),
    "sd,max": Text("最大雪荷载设计值", "the largest design load"),
    "sA": Text("专项评估的结果", "the assessment's result"),
    "sB": Text("独立对比评估的结果", "the independent assessment's result"),
    "w": Text("单位面积的雪重", "the mass of snow on an area"),
    "z": Text("标准正态分布的分位值", "the standard normal quantile"),
    "p0": Text("无雪年份的比例", "the snowless share"),
    "qk": Text("屋面活荷载标准值", "the roof's live load"),
    "γ0": Text("结构重要性系数", "the importance factor"),
    "γG": Text("恒荷载的分项系数", "the dead load's factor"),
    "γQ": Text("可变荷载的分项系数", "the variable load's factor"),
    "γL": Text("活荷载的工作年限调整系数", "the live load's working-life factor"),
    "ψc,s": Text("雪荷载的组合值系数", "snow's combination factor"),
    "ψf,s": Text("雪荷载的频遇值系数", "snow's frequent factor"),
    "ψq,s": Text("雪荷载的准永久值系数", "snow's quasi-permanent factor"),
    "ψc,q": Text("活荷载的组合值系数", "the live load's combination factor"),
    "ψf,q": Text("活荷载的频遇值系数", "the live load's frequent factor"),
    "ψq,q": Text("活荷载的准永久值系数", "the live load's quasi-permanent factor"),
}


class Glossary:
    """Remembers which symbols one working has defined so far."""

    def __init__(self, meanings: Mapping[str, Text] = OUR_SYMBOLS) -> None:
        self._meanings = meanings
        self._defined: set[str] = set()

    def meaning(self, symbol: Text | str) -> Text | None:
        """Only the first time that it is asked for."""
        if not isinstance(symbol, str) or symbol in self._defined:
            return None
        self._defined.add(symbol)
        return self._meanings.get(symbol)

    def where(self, *symbols: str) -> Text | None:
        new = tuple(
            Text("{symbol} 为{meaning}", "{symbol} is {meaning}", symbol=symbol, meaning=meaning)
            for symbol in symbols
            if (meaning := self.meaning(symbol))
        )
        if not new:
            return None
        return Text(
            "式中 " + "，".join(each.render("zh") for each in new),
            "where " + "; ".join(each.render("en") for each in new),
        )
