"""What the sections share: a row of the table, and plans that are made only once."""

from functools import cache
from typing import Any

from native import measure

# What was measured, the figures, the target, and whether it holds if it is a firm one.
Row = tuple[str, str, str, bool | None]
SEEDS = (1, 2, 3)


def path(name: str) -> str:
    return f"../shared/networks/{name}.csv"


@cache
def plan(network: str, *changes: str) -> dict[str, Any]:
    return measure("plan", network, *changes)


def seeded(network: str, *changes: str) -> list[dict[str, Any]]:
    """A plan for each seed. The first is the default one."""
    return [plan(network, *changes, f"seed={seed}") for seed in SEEDS]


def spread(figures: list[float], form: str) -> str:
    least, most = (format(pick(figures), form) for pick in (min, max))
    return least if least == most else f"{least} to {most}"
