"""Flows, failures, dish sites and the traffic objective."""

import json
from collections.abc import Iterator
from typing import Any

from native import measure
from programmes import Backhaul
from rows import Row, path

ROUTING_ROUNDS = 6
FOUR_CARRIERS = "carriers.count=4"


def worst_error(run: dict[str, Any]) -> float:
    """Over the totals, each station's share and each failure. One that should be 0 counts against 1."""
    flow = run["traffic"]["flow"]
    whole, bare = Backhaul.of(run), Backhaul.of(run, has_dishes=False)
    shares = whole.fair_shares()
    pairs = [
        (flow["delivered_mbps"], whole.delivered_mbps()),
        (flow["by_satellite_mbps"], whole.delivered_mbps() - bare.delivered_mbps()),
        (100 * flow["least_share"], 100 * min(shares.values())),
    ]
    for station, share in shares.items():
        own = flow["stations"][station]
        pairs.append((own["delivered_mbps"], share * own["demand_mbps"]))
    for failure in run["traffic"]["failures"]:
        for key, backhaul in (("unserved_mbps", whole), ("unserved_without_satellite_mbps", bare)):
            left_mbps = backhaul.without_hop(failure["link"]).delivered_mbps()
            pairs.append((failure[key], flow["demand_mbps"] - left_mbps))
    return max(float(abs(ours - theirs) / max(abs(theirs), 1)) for ours, theirs in pairs)


def flows() -> Iterator[Row]:
    for name, case in {
        "`city-traffic-200`": (path("city-traffic-200"), "preset=field"),
        "`city-busy-200`": (path("city-busy-200"), FOUR_CARRIERS),
        "300 synthetic links": ("300:2", "fed=200"),
    }.items():
        error = worst_error(measure("traffic", *case, "effort=quick"))
        what = f"Flows, shares and failures against HiGHS, {name}: the worst"
        yield what, f"{100 * error:.5f} %", "≤ 0.1 %", error <= 1e-3


def sites() -> Iterator[Row]:
    for name, (network, dishes, *changes) in {
        "`city-traffic-200`": (path("city-traffic-200"), "3"),
        "60 synthetic links": ("60:1", "2", "fed=30"),
        "100 synthetic links": ("100:2", "4", "fed=20"),
        "80 synthetic links, overloaded": ("80:3", "3", "fed=120"),
    }.items():
        run = measure("site", network, dishes, "preset=field", *changes)
        hops = [own["link"] for own in run["traffic"]["failures"]]
        bare = Backhaul.of(run, has_dishes=False)
        least_mbps, is_proved = bare.least_loss_mbps(hops, int(dishes), run["best_dish_mbps"])
        loss_mbps = run["traffic"]["mean_unserved_mbps"]
        figures = (
            f"{loss_mbps:.2f} against {'' if is_proved else 'a bound of '}{least_mbps:.2f} Mbit/s"
        )
        holds = run["legal"] and loss_mbps <= 1.02 * least_mbps + 1e-6
        yield (
            f"Mean unserved with {dishes} dishes sited, {name}",
            figures,
            "≤ 1.02× the optimum",
            holds,
        )


def annealed_share(start: dict[str, Any], network: str, *changes: str) -> float:
    """The best legal plan of some rounds of routing and then annealing."""
    runs = [start]
    for _ in range(ROUTING_ROUNDS):
        loads_mbps = Backhaul.of(runs[-1]).lightest_loads_mbps().tolist()
        runs.append(measure("anneal", network, json.dumps(loads_mbps), *changes))
    return max(
        (float(run["traffic"]["flow"]["least_share"]) for run in runs[1:] if run["legal"]),
        default=0,
    )


def objective() -> Iterator[Row]:
    for name, (least, case) in {
        "`city-busy-200`": (0.325, (path("city-busy-200"),)),
        "100 synthetic links": (0, ("100:1", "fed=400")),
        "200 synthetic links": (0, ("200:2", "fed=400")),
        "300 synthetic links": (0, ("300:3", "fed=300")),
    }.items():
        by_rate = measure("traffic", *case, FOUR_CARRIERS)
        run = measure("traffic", *case, FOUR_CARRIERS, "objective=traffic")
        share = run["traffic"]["flow"]["least_share"]
        annealed = annealed_share(by_rate, *case, FOUR_CARRIERS)
        figures = (
            f"{share:.4f} in {run['time_s']:.1f} s; `sum-rate` {by_rate['traffic']['flow']['least_share']:.4f}; "
            f"no interference {run['traffic']['ceiling_share']:.4f}"
        )
        target = f"≥ annealer's {annealed:.4f}" + (f" and {least}" if least else "")
        holds = run["legal"] and round(share, 4) >= max(least, round(annealed, 4))
        yield f"`traffic` on four carriers, least share, {name}", figures, target, holds


def failures() -> Iterator[Row]:
    for name, most_mbps in (("lightly loaded", 20), ("overloaded", 400)):
        small, large = (
            measure("traffic", f"{links}:1", f"fed={most_mbps}", "effort=quick")
            for links in (2000, 20000)
        )
        share = small["failures_s"] / small["time_s"]
        figures = f"{small['failures_s']:.3f} / {small['time_s']:.2f} s = {share:.3f}×"
        yield f"All failures over a `quick` plan, 2,000 links, {name}", figures, "≤ 1×", share <= 1
        times = large["failures_s"] / small["failures_s"]
        figures = f"{large['failures_s']:.3f} / {small['failures_s']:.3f} s = {times:.1f}×"
        yield f"All failures, 20,000 over 2,000 links, {name}", figures, "≤ 20×", times <= 20


def traffic() -> Iterator[Row]:
    for part in (flows, sites, objective, failures):
        yield from part()
