"""Somebody at the model of Excel, who answers its dialogs."""

import re

import openpyxl
from pyopenvba.interpreter._values import VBAArray, VBAInt

from tests.support import KOLOMNA
from tests.xlsx.books import parts, zipped

XLSX, XLSM, XLS = 51, 52, 56
KOLOMNA_LINES = [f"{year},{value}" for year, value in enumerate(KOLOMNA, start=1960)]


def as_saved_by_excel(content):
    """With the add-in's name before each of our functions."""
    call = re.compile(rb"SNOW_\w+\((?=[^<]*</f>)")
    return zipped({name: call.sub(rb"xlsnow.xlam!\g<0>", part) for name, part in parts(content).items()})


def cells_of(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return [cell for sheet in book for row in sheet.values for cell in row]


def as_proposed(proposal):
    return proposal


def the_line_with(words):
    """Picks from a list, turning its pages."""

    def answer(prompt):
        lines = [line.partition(". ") for line in prompt.splitlines()]
        return next((number for number, _, label in lines if number.isdigit() and words in label), "")

    return answer


class User:
    """`shown` has each dialog's proposal or prompt, and `opened` each workbook that Excel was to open."""

    def __init__(self, excel, default_folder):
        self.excel, self.answers, self.shown, self.opened, self.copies = excel, [], [], [], []
        excel.outside.confirm = self._answer
        excel.give(
            excel.model.application,
            GetOpenFilename=lambda FileFilter, FilterIndex, Title, ButtonText, MultiSelect: self._pick(),
            GetSaveAsFilename=lambda InitialFilename, FileFilter, FilterIndex, Title: self._answer(
                InitialFilename
            ),
            InputBox=lambda Prompt, Title, Type: self._type(Prompt),
            DefaultFilePath=default_folder,
            CalculationState=VBAInt(0, "Long"),
        )
        excel.give(excel.model.application.workbooks_, Open=lambda Filename: self.opened.append(Filename))

    def has_open(self, content, name, folder, file_format=XLSX):
        def save_copy_as(Filename):
            self.copies.append(self.excel.outside.system.path(Filename))
            self.copies[-1].write_bytes(content)

        self.excel.give(
            self.excel.book,
            Name=name,
            Path=folder,
            FileFormat=VBAInt(file_format, "Long"),
            SaveCopyAs=save_copy_as,
        )

    def clicks(self, tag, *answers):
        """Everything that the button then says. An answer may be a function of what its dialog shows."""
        self.answers, messages = list(answers), self.excel.outside.messages
        before = self.excel.settings()
        messages.clear()
        self.excel.press("xlsnowErrand", tag)
        said = "\n".join(messages)
        assert not self.answers, said
        assert self.excel.settings() == before
        assert not [copy for copy in self.copies if copy.parent.exists()]
        assert "--" not in "".join([said, *self.shown])
        return said

    def _answer(self, shown):
        self.shown.append(shown)
        assert self.answers, (shown, self.excel.outside.messages)
        answer = self.answers.pop(0)
        return answer(shown) if callable(answer) else answer

    def _pick(self):
        picked = self._answer("")
        return VBAArray([(1, len(picked))], items=picked) if isinstance(picked, list) else picked

    def _type(self, prompt):
        assert len(prompt) <= 255
        answer = self.answers[0]
        typed = self._answer(prompt)
        if callable(answer) and typed == "":
            assert self.shown.count(prompt) == 1, f"not among the pages of {self.shown}"
            self.answers.insert(0, answer)
        return typed
