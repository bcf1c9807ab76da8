"""Traffic as linear and integer programmes, for SciPy's HiGHS. It shares no code with Skyhop."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

Vector = NDArray[np.float64]
# The integer programme is stopped after this long, and then gives its bound.
INTEGER_LIMIT_S = 240


@dataclass(frozen=True)
class Backhaul:
    """The variables are each link's flow, each station's supply and each station's delivery."""

    ends: list[tuple[int, int]]
    rates_mbps: Vector
    supplies_mbps: Vector
    demands_mbps: Vector

    @staticmethod
    def of(run: dict[str, Any], has_dishes: bool = True) -> "Backhaul":
        demands_mbps = np.array([own["demand_mbps"] for own in run["traffic"]["flow"]["stations"]])
        supplies_mbps = np.zeros(len(demands_mbps))
        for station, rate_mbps in run["dishes"] if has_dishes else []:
            supplies_mbps[station] = rate_mbps
        supplies_mbps[run["gateways"]] = demands_mbps.sum()
        ends = [(link[0], link[1]) for link in run["links"]]
        return Backhaul(
            ends, np.array([own[2] for own in run["links"]]), supplies_mbps, demands_mbps
        )

    def without_hop(self, link: int) -> "Backhaul":
        is_down = [set(ends) == set(self.ends[link]) for ends in self.ends]
        return replace(self, rates_mbps=np.where(is_down, 0.0, self.rates_mbps))

    def balances(self) -> Vector:
        stations = len(self.demands_mbps)
        incidence = np.zeros((stations, len(self.ends)))
        for link, (source, sink) in enumerate(self.ends):
            incidence[source, link] = -1
            incidence[sink, link] = 1
        return np.hstack([incidence, np.eye(stations), -np.eye(stations)])

    def limits(self) -> Vector:
        return np.concatenate([self.rates_mbps, self.supplies_mbps, self.demands_mbps])

    def deliveries(self) -> Vector:
        """The rows that pick each station's delivery out of the variables."""
        return np.eye(len(self.limits()))[-len(self.demands_mbps) :]

    def solved(self, costs: Vector, least_mbps: Vector) -> Vector:
        lower = least_mbps @ self.deliveries()
        balances = self.balances()
        bounds = list(zip(lower.tolist(), self.limits().tolist(), strict=True))
        return np.array(linprog(costs, A_eq=balances, b_eq=0 * least_mbps, bounds=bounds).x)

    def delivered_mbps(self) -> float:
        gains = self.deliveries().sum(axis=0)
        return float(gains @ self.solved(-gains, 0 * self.demands_mbps))

    def raised(self, shares: dict[int, float]) -> tuple[float, list[int]]:
        """The highest share that all stations but those in `shares` can have, and who holds it down."""
        stations = np.flatnonzero(self.demands_mbps)
        rising = [0.0 if own in shares else self.demands_mbps[own] for own in stations]
        kept = [(shares.get(int(own), 0.0) - 1e-9) * self.demands_mbps[own] for own in stations]
        balances = self.balances()
        result = linprog(
            np.append(0 * self.limits(), -1),
            A_ub=np.column_stack([-self.deliveries()[stations], rising]),
            b_ub=-np.array(kept),
            A_eq=np.column_stack([balances, 0 * self.demands_mbps]),
            b_eq=0 * self.demands_mbps,
            bounds=[(0, most) for most in np.append(self.limits(), 1)],
        )
        share = float(np.array(result.x)[-1])
        prices = np.array(result["ineqlin"]["marginals"])
        is_held = (np.abs(prices) > 1e-9) | (share > 1 - 1e-7)
        return share, [int(own) for own in stations[is_held] if own not in shares]

    def fair_shares(self) -> dict[int, float]:
        shares: dict[int, float] = {}
        while len(shares) < np.count_nonzero(self.demands_mbps):
            share, held = self.raised(shares)
            shares |= dict.fromkeys(held, share)
        return shares

    def lightest_loads_mbps(self) -> Vector:
        """Of a routing that gives all the least share, and uses the links least."""
        costs = np.append(1 / np.maximum(self.rates_mbps, 1e-3), [0 * self.demands_mbps] * 2)
        least_mbps = (self.raised({})[0] - 1e-7) * self.demands_mbps
        return self.solved(costs, least_mbps)[: len(self.ends)]

    def least_loss_mbps(self, hops: list[int], dishes: int, dish_mbps: float) -> tuple[float, bool]:
        """A bound on the mean unserved traffic with dishes at any sites, and whether it is reached."""
        stations = len(self.demands_mbps)
        feeds = sparse.vstack([dish_mbps * sparse.eye_array(stations)] * len(hops))
        flows = sparse.block_diag([sparse.csr_array(self.balances())] * len(hops))
        # A dish may feed less than its rate, so a station's balance is only bounded from below.
        balances = LinearConstraint(sparse.hstack([flows, feeds], format="csr"), lb=0)
        is_dish = np.append(np.zeros(flows.shape[1]), np.ones(stations))
        limits = np.concatenate(
            [self.without_hop(own).limits() for own in hops] + [np.ones(stations)]
        )
        gains = np.append(np.tile(self.deliveries().sum(axis=0), len(hops)), np.zeros(stations))
        result = milp(
            -gains / len(hops),
            integrality=is_dish.astype(int),
            bounds=Bounds(0, limits),
            constraints=[balances, LinearConstraint(is_dish, ub=dishes)],
            options={"time_limit": INTEGER_LIMIT_S, "mip_rel_gap": 1e-7},
        )
        return float(self.demands_mbps.sum() + result["mip_dual_bound"]), result.status == 0
