"""Takes the measurements of the sections named, and prints them as a Markdown table."""

import json
import os
import platform
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import cp_sat
from layouts import LAYOUTS
from native import measure


class Published(NamedTuple):
    """What other solvers reach on a benchmark network."""

    annealer_mbps: int
    fair_annealer_db: float
    cp_sat_mbps: int


NETWORKS = {
    "table1-28": Published(30_259, 50.1, 30_247),
    "city-200": Published(197_645, 42.9, 197_264),
    "gothenburg-728": Published(646_557, 32.1, 643_936),
    "metro-2000": Published(1_839_206, 39.7, 1_771_524),
}
CP_SAT_LIMIT_S = float(os.environ.get("CP_SAT_LIMIT_S", "60"))
KERNEL_LINKS = 2000
PLAN_LINKS = 500

# What was measured, the figures, the target, and whether it holds if it is a firm one.
Row = tuple[str, str, str, bool | None]


def path(name: str) -> str:
    return f"../shared/networks/{name}.csv"


@cache
def plan(network: str, *changes: str) -> dict[str, Any]:
    return measure("plan", network, *changes)


def quality() -> Iterator[Row]:
    for name, published in NETWORKS.items():
        best, other_mbps = plan(path(name)), published.annealer_mbps
        share = best["total_mbps"] / other_mbps
        figures = f"{best['total_mbps']:,.0f} / {other_mbps:,} Mbit/s = {share:.4f}"
        holds = best["legal"] and share >= 1
        yield f"Sum-rate over the annealer's, `{name}`", figures, "≥ 1, legal", holds
    for name, published in NETWORKS.items():
        fair, other_db = plan(path(name), "objective=fair"), published.fair_annealer_db
        # The annealer's figure is known to a tenth of a decibel.
        holds = fair["legal"] and round(fair["worst_db"], 1) >= other_db
        figures = f"{fair['worst_db']:.2f} dB"
        yield f"`fair`, worst link, `{name}`", figures, f"≥ {other_db} dB, legal", holds
    for index, name in enumerate(NETWORKS):
        best = plan(path(name))
        bound_pct, ceiling_pct = (
            100 * (best[key] / best["total_mbps"] - 1) for key in ("bound_mbps", "ceiling_mbps")
        )
        share = bound_pct / ceiling_pct
        figures = f"{bound_pct:.2f} % / {ceiling_pct:.2f} % = {share:.2f}"
        what = f"Bound's distance over the ceiling's, `{name}`"
        yield (what, figures, "≤ 0.5", share <= 0.5) if index < 2 else (what, figures, "", None)
    guides = ("instant", "about 1 s", "", "about 10 s")
    for name, guide in zip(NETWORKS, guides, strict=True):
        yield f"`normal` effort, `{name}`", f"{plan(path(name))['time_s']:.2f} s", guide, None


def against_cp_sat() -> Iterator[Row]:
    for name, published in list(NETWORKS.items())[1:]:
        rival = cp_sat.solve(path(name), CP_SAT_LIMIT_S)
        # A poor run of CP-SAT must not lower the bar.
        aim_mbps = max(rival.total_mbps or 0, published.cp_sat_mbps)
        reports = plan(path(name))["legal_reports"]
        times_s = [report["time_s"] for report in reports if report["total_mbps"] >= aim_mbps]
        time_s = min(times_s, default=float("inf"))
        found = f"{rival.total_mbps:,.0f}" if rival.total_mbps else "no plan"
        figures = (
            f"CP-SAT: {found} in {rival.time_s:.1f} s. Skyhop: {aim_mbps:,.0f} Mbit/s "
            f"in {time_s:.3f} s = 1/{rival.time_s / time_s:.0f}"
        )
        what = f"Time to CP-SAT's rate, `{name}`"
        yield what, figures, "≤ 1/100", 100 * time_s <= rival.time_s


def browser() -> Iterator[Row]:
    command = ["node", "benches/browser.mjs", str(KERNEL_LINKS), str(PLAN_LINKS)]
    timings = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    def compare(slow: dict[str, float], fast: dict[str, float]) -> tuple[str, float]:
        if slow["figure"] != fast["figure"]:
            sys.exit(f"error: two builds disagree: {slow} and {fast}")
        times = slow["time_s"] / fast["time_s"]
        return f"{1e3 * slow['time_s']:,.1f} / {1e3 * fast['time_s']:,.1f} ms = {times:.2f}×", times

    where = f"{KERNEL_LINKS:,} links, Chromium {timings['version']}"
    figures, times = compare(timings["scalar"]["kernel"], timings["simd"]["kernel"])
    yield f"Scalar over SIMD, the coupling kernel, {where}", figures, "≥ 2×", times >= 2
    figures, _ = compare(timings["scalar"]["couplings"], timings["simd"]["couplings"])
    yield "Scalar over SIMD, the whole coupling table", figures, "", None
    runs = [measure("workload", str(PLAN_LINKS), threads=1) for _ in range(3)]
    figures, times = compare(timings["plan"], min(runs, key=lambda run: run["time_s"]))
    what = f"Chromium over native, the whole plan, {PLAN_LINKS} links, one thread"
    yield what, figures, "≤ 1.5×", times <= 1.5


def scale() -> Iterator[Row]:
    small, large = plan("2000:1"), plan("20000:1")
    for what, key in (("Time", "time_s"), ("Processor time", "cpu_s")):
        times = large[key] / small[key]
        figures = f"{large[key]:.1f} / {small[key]:.1f} s = {times:.1f}×"
        holds = large["legal"] and times <= 20
        yield f"{what}, 20,000 over 2,000 synthetic links", figures, "≤ 20×, legal", holds
    for links, run in (("2,000", small), ("20,000", large)):
        if peak_mb := run["peak_mb"]:
            yield f"Peak memory, {links} links", f"{peak_mb:.0f} MB", "< 512 MB", peak_mb < 512
        share = run["total_mbps"] / run["paper_mbps"]
        yield f"Sum-rate over Algorithm 1's, {links} links", f"{share:.4f}", "≥ 1", share >= 1


def imports() -> Iterator[Row]:
    def import_s(text: str) -> float:
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(text)
            file.flush()
            return float(min(measure("import", file.name)["time_s"] for _ in range(3)))

    for name, layout in LAYOUTS.items():
        small_s, large_s = import_s(layout(2_000)), import_s(layout(20_000))
        figures = f"{1e3 * large_s:,.0f} / {1e3 * small_s:,.0f} ms = {large_s / small_s:.1f}×"
        what = f"Import of 20,000 over 2,000 hops, {name}"
        yield what, figures, "about 10×; ≤ 13×", large_s <= 13 * small_s


def processor() -> str:
    listing = Path("/proc/cpuinfo")
    lines = listing.read_text().splitlines() if listing.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


SECTIONS: dict[str, Callable[[], Iterator[Row]]] = {
    "quality": quality,
    "cp-sat": against_cp_sat,
    "browser": browser,
    "scale": scale,
    "imports": imports,
}


def main(sections: list[str]) -> None:
    rows = [row for section in sections for row in SECTIONS[section]()]
    command = " ".join(["benches/run", *([] if sections == list(SECTIONS) else sections)])
    print(f"`{command}` on {processor()}, {os.cpu_count()} cores, {platform.system()}.\n")
    print("| What | Measured | Target | Holds |\n|---|---|---|---|")
    for what, figures, target, holds in rows:
        verdict = {True: "yes", False: "**no**", None: ""}[holds]
        print(f"| {what} | {figures} | {target} | {verdict} |")


if __name__ == "__main__":
    main(sys.argv[1:])
