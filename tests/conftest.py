"""Settings for all tests."""

import os

import pytest

pytest.register_assert_rewrite("support")

# A sanitizer's report must not look like taugen's own exit status for a user's mistake.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=86")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=86:print_stacktrace=1")


def pytest_unconfigure(config):
    """Ends the output with the totals."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or hasattr(config, "workerinput"):
        return
    passed, failed, errors = (len(reporter.stats.get(k, [])) for k in ("passed", "failed", "error"))
    reporter.write_line(f"{passed} passed, {failed + errors} failed")
