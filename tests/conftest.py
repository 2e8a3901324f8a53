import pytest
from hypothesis import HealthCheck, settings

import chartgen

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def box_file(tmp_path_factory):
    (path,) = chartgen.build("appendix-a", tmp_path_factory.mktemp("box"), only="nc")
    return path


@pytest.fixture(scope="session")
def box(box_file):
    return chartgen.Interpolator.open(box_file)
