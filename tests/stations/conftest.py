import re

import pytest

from xlsnow.stations.options import Options, StationError
from xlsnow.stations.reading import read_station


@pytest.fixture
def read(tmp_path, english):
    def read(content, name="station.csv", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_station(path, Options(**options))

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, **options):
        """The cause, then each answer on offer as `; option=value`."""
        with pytest.raises(StationError) as caught:
            read(content, **options)
        message, question = caught.value.message, caught.value.question
        assert message.render("zh") != message.render("en")
        assert not re.search("--[a-z]", f"{message}{message.render('zh')}{question}")
        answers = question.answers if question else ()
        return "; ".join([str(message), *(f"{answer.option}={answer.value}" for answer in answers)])

    return refusal
