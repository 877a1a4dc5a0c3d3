"""Fixtures for the system tests. harness.py, pins.py and dots.py have the helpers."""

import functools

import pytest

pytest.register_assert_rewrite("harness", "pins", "dots")

import harness  # noqa: E402


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    """Every test runs in an empty folder, so its files need no paths."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=["verilator", "icarus"])
def simulate_on_each_engine(request):
    return functools.partial(harness.simulate, engine=request.param)
