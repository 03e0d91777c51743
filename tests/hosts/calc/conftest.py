import pytest

from tests.support import require_program
from xlsnow.hosts.calc.installation import Profile


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    """One that LibreOffice had never opened, with xlsnow installed."""
    require_program("soffice")
    profile = Profile(tmp_path_factory.mktemp("calc") / "配置 (新)")
    profile.install()
    return profile
