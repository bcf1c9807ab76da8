"""The general solver to compare with: OR-Tools CP-SAT on a pairwise model.

Equation 1 is hard. Two links on one carrier cost log2(1 + I/N) in each direction, for
each link's 20 worst neighbours. The exact scorer matches the dishes afterwards.
"""

import json
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

from native import measure

WORKERS = 2
# CP-SAT takes whole numbers.
UNITS_A_BIT = 1000


@dataclass(frozen=True)
class Outcome:
    """`total_mbps` is None where CP-SAT found no legal plan in its time.

    `time_s` is when it found its last plan, and leaves out the time that brought nothing.
    """

    total_mbps: float | None
    time_s: float


class Stopwatch(cp_model.CpSolverSolutionCallback):
    last_plan_s = 0.0

    def on_solution_callback(self) -> None:
        self.last_plan_s = self.wall_time


def build(pairs: dict[str, Any]) -> tuple[cp_model.CpModel, list[list[cp_model.IntVar]]]:
    """The model, and its variables by link and then by carrier."""
    model = cp_model.CpModel()
    alone_bits = list(zip(*pairs["alone_bits_by_carrier"], strict=True))
    uses = [[model.new_bool_var("") for _ in link] for link in alone_bits]
    variables: list[cp_model.IntVar] = []
    weights: list[int] = []
    sends: dict[tuple[int, int], cp_model.IntVar] = {}
    for own, bits, ends in zip(uses, alone_bits, pairs["ends"], strict=True):
        model.add_exactly_one(own)
        variables += own
        weights += [round(UNITS_A_BIT * (rate - max(bits))) for rate in bits]
        for carrier, used in enumerate(own):
            for site in ends:
                if (site, carrier) not in sends:
                    sends[site, carrier] = model.new_bool_var("")
            model.add_implication(used, sends[ends[0], carrier])
            model.add_implication(used, ~sends[ends[1], carrier])

    costs_bits: defaultdict[tuple[int, int], float] = defaultdict(float)
    for victim, source, cost_bits in pairs["costs_bits"]:
        costs_bits[min(victim, source), max(victim, source)] += cost_bits
    for (first, second), cost_bits in costs_bits.items():
        shared = model.new_bool_var("")
        for ours, theirs in zip(uses[first], uses[second], strict=True):
            model.add_bool_or([~ours, ~theirs, shared])
        variables.append(shared)
        weights.append(-round(UNITS_A_BIT * cost_bits))
    model.maximize(cp_model.LinearExpr.weighted_sum(variables, weights))
    return model, uses


def solve(network: str, limit_s: float) -> Outcome:
    """Only the solve is timed: the couplings and the model come free."""
    model, uses = build(measure("pairs", network))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit_s
    solver.parameters.num_workers = WORKERS
    stopwatch = Stopwatch()
    status = solver.solve(model, stopwatch)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Outcome(None, limit_s)
    carriers = [[solver.boolean_value(used) for used in own].index(True) for own in uses]
    score = measure("score", network, json.dumps(carriers))
    return Outcome(score["total_mbps"] if score["legal"] else None, stopwatch.last_plan_s)
