"""A program written against a release keeps working."""

from pathlib import Path

from support.surface import required_arguments, surface

RELEASED = set((Path(__file__).parent / "v1/surface.txt").read_text(encoding="utf-8").splitlines())


def test_every_released_name_argument_key_flag_rule_and_route_is_there():
    assert {line for line in RELEASED if not line.endswith(" required")} - surface() == set()


def test_no_released_function_asks_for_more():
    released = {line.removeprefix("export ") for line in RELEASED if line.startswith("export ")}
    required = {line for line in required_arguments() if line.split()[1].partition("(")[0] in released}
    assert {line for line in required if f"{line} required" not in RELEASED} == set()
