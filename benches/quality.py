"""Sum-rate, the worst link and the bound, against other solvers."""

import os
from collections.abc import Iterator
from typing import Any, NamedTuple

import cp_sat
from rows import Row, path, plan, seeded, spread


class Published(NamedTuple):
    """What other solvers reach on a benchmark network, and what the first release did."""

    annealer_mbps: int
    fair_annealer_db: float
    cp_sat_mbps: int
    released_mbps: int
    released_fair_db: float


NETWORKS = {
    "table1-28": Published(30_259, 50.1, 30_247, 30_288, 50.06),
    "city-200": Published(197_645, 42.9, 197_264, 198_505, 45.13),
    "gothenburg-728": Published(646_557, 32.1, 643_936, 647_355, 32.42),
    "metro-2000": Published(1_839_206, 39.7, 1_771_524, 1_849_177, 40.95),
}
CP_SAT_LIMIT_S = float(os.environ.get("CP_SAT_LIMIT_S", "60"))
SMALL_NETWORKS = 50


def sum_rates() -> Iterator[Row]:
    for name, published in NETWORKS.items():
        runs = seeded(path(name))
        totals_mbps = [run["total_mbps"] for run in runs]
        figures = f"{totals_mbps[0]:,.0f} Mbit/s ({spread(totals_mbps, ',.0f')})"
        is_legal = all(run["legal"] for run in runs)
        what = f"Sum-rate, `{name}`"
        aims_mbps = (published.annealer_mbps, published.released_mbps)
        holds = is_legal and round(totals_mbps[0]) >= max(aims_mbps)
        yield what, figures, "≥ annealer's {:,}, released {:,}".format(*aims_mbps), holds


def worst_links() -> Iterator[Row]:
    for name, published in NETWORKS.items():
        runs = seeded(path(name), "objective=fair")
        worst_db = [run["worst_db"] for run in runs]
        figures = f"{worst_db[0]:.2f} dB ({spread(worst_db, '.2f')})"
        aims_db = (published.fair_annealer_db, published.released_fair_db)
        holds = all(run["legal"] for run in runs) and round(worst_db[0], 2) >= max(aims_db)
        target = "≥ annealer's {}, released {}".format(*aims_db)
        yield f"`fair`, worst link, `{name}`", figures, target, holds


def gaps_pct(run: dict[str, Any]) -> list[float]:
    """To the bound, and to the ceiling."""
    return [100 * (run[key] / run["total_mbps"] - 1) for key in ("bound_mbps", "ceiling_mbps")]


def bounds() -> Iterator[Row]:
    for name in NETWORKS:
        bound_pct, ceiling_pct = gaps_pct(plan(path(name), "seed=1"))
        share = bound_pct / ceiling_pct
        figures = f"{bound_pct:.2f} % / {ceiling_pct:.2f} % = {share:.2f}"
        yield f"Bound's distance over the ceiling's, `{name}`", figures, "≤ 0.5", share <= 0.5
    small = (gaps_pct(plan(f"28:{seed}")) for seed in range(SMALL_NETWORKS))
    shares = [bound_pct / ceiling_pct for bound_pct, ceiling_pct in small]
    figures = f"{spread(shares, '.2f')}; {sum(share > 0.5 for share in shares)} over 0.5"
    what = f"The same, {SMALL_NETWORKS} synthetic networks of 28 links"
    yield what, figures, "≤ 0.5", max(shares) <= 0.5


def quality() -> Iterator[Row]:
    yield from sum_rates()
    yield from worst_links()
    yield from bounds()
    guides = ("instant", "about 1 s", "", "about 10 s")
    for name, guide in zip(NETWORKS, guides, strict=True):
        times_s = [run["time_s"] for run in seeded(path(name))]
        yield f"`normal` effort, `{name}`", f"{spread(times_s, '.2f')} s", guide, None


def against_cp_sat() -> Iterator[Row]:
    for name, published in list(NETWORKS.items())[1:]:
        rival = cp_sat.solve(path(name), CP_SAT_LIMIT_S)
        # A poor run of CP-SAT must not lower the bar.
        aim_mbps = max(rival.total_mbps or 0, published.cp_sat_mbps)
        reports = plan(path(name), "seed=1")["legal_reports"]
        times_s = [report["time_s"] for report in reports if report["total_mbps"] >= aim_mbps]
        time_s = min(times_s, default=float("inf"))
        found = f"{rival.total_mbps:,.0f}" if rival.total_mbps else "no plan"
        figures = (
            f"CP-SAT: {found} after {rival.time_s:.1f} s. Skyhop: {aim_mbps:,.0f} Mbit/s "
            f"after {time_s:.3f} s = 1/{rival.time_s / time_s:.0f}"
        )
        what = f"Time to the rate of CP-SAT, which optimises a stand-in, `{name}`"
        yield what, figures, "≤ 1/100", 100 * time_s <= rival.time_s
