"""Takes the measurements of the sections named, and prints them as a Markdown table."""

import json
import os
import platform
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from layouts import LAYOUTS
from native import measure
from operated import economy, search
from quality import against_cp_sat, quality
from refarm import growth, papers, refarm
from rows import Row, plan
from traffic import traffic

KERNEL_LINKS = 2000
PLAN_LINKS = 500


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
    for effort, sweeps in (("quick", "12 sweeps against 50"), ("normal", "125 sweeps against 500")):
        small, large = (plan(network, f"effort={effort}") for network in ("2000:1", "20000:1"))
        for what, key in (("Time", "time_s"), ("Processor time", "cpu_s")):
            times = large[key] / small[key]
            figures = f"{large[key]:.1f} / {small[key]:.1f} s = {times:.1f}×"
            holds = large["legal"] and times <= 15
            yield f"{what}, 20,000 over 2,000 links, `{effort}`: {sweeps}", figures, "≤ 15×", holds
    for links, network in (("2,000", "2000:1"), ("20,000", "20000:1")):
        quick, run = (plan(network, f"effort={effort}") for effort in ("quick", "normal"))
        what = f"What fewer sweeps cost: sum-rate with a tenth of them, {links} links"
        yield what, f"{quick['total_mbps'] / run['total_mbps']:.4f}", "", None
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
    "economy": economy,
    "refarm": refarm,
    "growth": growth,
    "papers": papers,
    "search": search,
    "traffic": traffic,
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
