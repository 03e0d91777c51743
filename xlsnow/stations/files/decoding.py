"""A text file as lines, in whatever encoding it was saved."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path

from charset_normalizer import from_bytes

from xlsnow.core.text import Text
from xlsnow.stations.files import limits
from xlsnow.stations.options import StationError
from xlsnow.stations.table import Progress, at_line

CHARACTERS_IN_A_BLOCK = 500_000
_SAMPLE_BYTES = 65_536
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = Text(
    "含有 NUL 字节，文件已损坏或不是文本；请提供 CSV、文本、.xlsx 或 .xls，压缩包请先解压",
    "it holds NUL bytes, so the file is damaged or is not text; give CSV, text, .xlsx or .xls, "
    "and unpack an archive first",
)


class TextFile:
    def __init__(self, path: Path) -> None:
        self._path, self._size = path, path.stat().st_size
        limits.require_within(self._size, limits.MOST_TEXT_BYTES, Text("字节数", "its size in bytes"))
        self._encoding = _encoding(path)
        limits.require_within(self._count_lines(), limits.MOST_LINES, Text("行数", "its number of lines"))

    def blocks(self, progress: Progress = lambda share: None) -> Iterator[str]:
        """Whole lines, each ending in a line feed, but for a last line that has none."""
        with self._path.open("rb") as raw, io.TextIOWrapper(raw, self._encoding, "replace") as stream:
            while text := stream.read(CHARACTERS_IN_A_BLOCK):
                text += stream.readline(limits.LONGEST_LINE + 1)
                # A quoted cell may hold line breaks.
                for _ in range(20):
                    if text.count('"') % 2 == 0:
                        break
                    text += stream.readline(limits.LONGEST_LINE + 1)
                yield text.replace("\ufeff", "").removesuffix("\x1a")
                progress(raw.tell() / self._size)

    def _count_lines(self) -> int:
        count = 0
        for text in self.blocks():
            if "\0" in text:
                raise at_line(count + text.count("\n", 0, text.index("\0")) + 1, _NOT_TEXT)
            lines = text.removesuffix("\n").split("\n")
            limits.require_within(
                max(map(len, lines)), limits.LONGEST_LINE, Text("单行长度", "a line's length")
            )
            count += len(lines)
        if not count:
            raise StationError(Text("文件是空的", "the file is empty"))
        return count


def _encoding(path: Path) -> str:
    with path.open("rb") as stream:
        sample = stream.read(_SAMPLE_BYTES)
        if marked := next((name for mark, name in _MARKS.items() if sample.startswith(mark)), None):
            return marked
        even, odd = sample[::2].count(0), sample[1::2].count(0)
        if abs(even - odd) > len(sample) / 8:
            return "utf-16-be" if even > odd else "utf-16-le"
        while sample.isascii() and (more := stream.read(_SAMPLE_BYTES)):
            sample = more
        sample += stream.readline(_SAMPLE_BYTES)
    # Statistics misjudge a file of digits with a few Chinese words, so the likely encodings go first.
    if _is_mostly_utf_8(sample):
        return "utf-8"
    if _decoded(sample, "gb2312") or "雪" in sample.decode("gb18030", errors="replace"):
        return "gb18030"
    guess = from_bytes(sample, cp_isolation=["gb18030", "big5", "cp1252"]).best()
    return guess.encoding if guess else "cp1252"


def _is_mostly_utf_8(sample: bytes) -> bool:
    """A stray byte does not make it another encoding."""
    foreign = [character for character in sample.decode(errors="replace") if not character.isascii()]
    return 5 * foreign.count("\ufffd") <= len(foreign)


def _decoded(sample: bytes, encoding: str) -> str:
    """Nothing if it is not in that encoding. The sample may end within a character."""
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeDecodeError:
        return ""
