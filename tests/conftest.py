import faulthandler
import os
import signal
import threading

import pytest
from hypothesis import HealthCheck, settings

import sage_w0  # noqa: F401  (It starts Sage, which the test modules then import from.)

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.filter_too_much],
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=200)
settings.load_profile("seeded")

#: Seconds after which a test counts as hung; a test marked as long has ten times that.
PATIENCE = float(os.environ.get("SAGE_W0_TEST_SECONDS", 300))

_stderr = pytest.StashKey()


def pytest_configure(config):
    # A copy of the descriptor, taken while pytest is not capturing it.
    config.stash[_stderr] = os.dup(2)


@pytest.fixture(autouse=True)
def watchdog(request):
    """Fail a test that hangs, with its traceback. One that hangs in C ends the whole run."""
    seconds = PATIENCE * (10 if request.node.get_closest_marker("long") else 1)

    def fail(number, frame):
        pytest.fail(f"the test has hung for {seconds} seconds")

    # The alarm is Sage's, and the tests use it.
    signal.signal(signal.SIGUSR1, fail)
    timer = threading.Timer(seconds, signal.pthread_kill, (threading.get_ident(), signal.SIGUSR1))
    timer.daemon = True
    timer.start()
    faulthandler.dump_traceback_later(2 * seconds, exit=True, file=request.config.stash[_stderr])
    yield
    faulthandler.cancel_dump_traceback_later()
    timer.cancel()
