import json
from dataclasses import dataclass

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

import sectionsolver as ss
from sectionsolver.cli import main
from sectionsolver.errors import SetupError

matplotlib.use("Agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_sessionstart():
    """Where gmsh cannot start, say once how to mend that, instead of failing every test."""
    try:
        ss.solve(ss.shapes.circle(diameter=1))
    except SetupError as error:
        pytest.exit(str(error), 1)


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    def run(*words):
        status = main([str(word) for word in words])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def written(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return written
