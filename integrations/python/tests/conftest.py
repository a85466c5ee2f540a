"""The tests use the c4 of the variable C4. Those that need another library or program skip without it."""

import time

import pytest

import connectfour as c4
from connectfour import _requests


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::connectfour.Note")
    config.addinivalue_line("filterwarnings", "error:subprocess .* is still running:ResourceWarning")


@pytest.fixture
def servers():
    """Starts without child processes, and gives the ids of those that are alive."""
    _requests._close_all()
    return lambda: {server._process.pid for server in list(_requests._started) if server.is_alive}


@pytest.fixture
def wait_until():
    def wait(holds):
        hang_limit = time.monotonic() + 300
        while not holds():
            assert time.monotonic() < hang_limit, "the awaited state never came"
            time.sleep(0.01)

    return wait


@pytest.fixture
def out_of_reach():
    return c4.decompositions("QQ[x,y,z,w]/(x,y,z,w)^14", threads=1)
