import json
import logging
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from acp_engine.cli import main
from acp_engine.log import LOG
from acp_gui.system import requirements

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":
    # Off screen, Qt finds no fonts on Windows, and would measure every letter as a wide box.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws on the numbers in whatever modules are loaded, which would make the seeded
# examples depend on the order of the tests.
providers._get_local_constants = lambda: providers._local_constants


@pytest.hookimpl(tryfirst=True)
def pytest_configure():
    if lack := requirements.missing_library():
        raise pytest.UsageError(lack)


@pytest.fixture(autouse=True, scope="session")
def own_home(tmp_path_factory):
    os.environ["ACP_HOME"] = str(tmp_path_factory.mktemp("home"))


@pytest.fixture(autouse=True)
def unexpected_errors():
    """The errors that were logged and lived through. Any that a test leaves here fails it."""
    errors = []
    handler = logging.Handler(logging.ERROR)
    handler.emit = lambda record: errors.append(handler.format(record))
    LOG.addHandler(handler)
    yield errors
    LOG.removeHandler(handler)
    assert not errors, errors[0]


@pytest.fixture
def acp(capsys):
    """Runs the command line."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit_:
            status = exit_.code
        out, err = capsys.readouterr()
        parsed = json.loads(out) if "--json" in arguments and out else None
        return SimpleNamespace(status=status, out=out, err=err, json=parsed)

    return run
