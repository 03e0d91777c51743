import pytest
from hypothesis import HealthCheck, settings
from xdist.scheduler import LoadFileScheduling

_UNDER_WINE = "tests/hosts/excel/windows/"

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=15)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="no slow tests, and fewer examples of a property")


def pytest_configure(config):
    settings.load_profile("quick" if config.getoption("--quick") else "seeded")
    if config.getoption("--quick"):
        config.option.markexpr = "not slow"


class _ByFileWithOneWine(LoadFileScheduling):
    """A file's tests share a LibreOffice profile, and Wine's a prefix, which takes a minute to make."""

    def _split_scope(self, nodeid):
        return _UNDER_WINE if nodeid.startswith(_UNDER_WINE) else super()._split_scope(nodeid)


def pytest_xdist_make_scheduler(config, log):
    return _ByFileWithOneWine(config, log)


@pytest.fixture(autouse=True, scope="session")
def _chinese():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("XLSNOW_LANG", raising=False)
        yield


@pytest.fixture
def english(monkeypatch):
    monkeypatch.setenv("XLSNOW_LANG", "en")
