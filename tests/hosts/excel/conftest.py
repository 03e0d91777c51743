import pytest

from tests.hosts.excel.host import Excel, LocalSystem
from xlsnow import shipped


@pytest.fixture
def system():
    return LocalSystem()


@pytest.fixture
def excel(system):
    return Excel(shipped.ADD_IN, system)
