import gc
import os
from contextlib import nullcontext
from itertools import count

import pytest
from hypothesis import HealthCheck, settings

# As the command does. Idle threads of one worker would spin on the core that the other needs.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)


def pytest_configure(config):
    """What is an error here is one in the programs that the tests start, too."""
    os.environ["PYTHONWARNINGS"] = ",".join(config.getini("filterwarnings"))
    config.addinivalue_line("markers", "reads_advice: exempt from the fixture no_advice")


settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


class _Folders:
    """Each has few neighbours, since pytest would list them all and `diff` links to each."""

    def __init__(self, top):
        self._top, self._numbers = top, count()

    def mktemp(self, name):
        number = next(self._numbers)
        folder = self._top / str(number // 400) / str(number // 20) / f"{name}{number}"
        folder.mkdir(parents=True)
        return folder


@pytest.fixture(scope="session")
def tmp_path_factory(tmp_path_factory):
    return _Folders(tmp_path_factory.getbasetemp())


@pytest.fixture
def tmp_path(tmp_path_factory):
    return tmp_path_factory.mktemp("test-folder")


@pytest.fixture
def no_advice(request):
    """For tests of something else. One that is marked `reads_advice` still gets it."""
    from tests.support.advising import without_advice

    with nullcontext() if request.node.get_closest_marker("reads_advice") else without_advice():
        yield
