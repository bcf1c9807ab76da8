"""Changing a live network, and how that grows with its size."""

from collections.abc import Iterator

from native import measure
from operated import LIVE_RULES
from rows import Row, path

OPENMRG = "../shared/registers/openmrg-gothenburg.csv"
MOST_TIMES = 15


def refarm() -> Iterator[Row]:
    cases = (
        ("`openmrg-gothenburg`, `none`", (OPENMRG, "preset=operator", "power.changes=none"), 1562),
        (
            "`gothenburg-live`, `none`",
            (path("gothenburg-live"), *LIVE_RULES, "power.changes=none"),
            1058,
        ),
        (
            "`gothenburg-live`, `needed`",
            (path("gothenburg-live"), *LIVE_RULES, "power.changes=needed"),
            1058,
        ),
    )
    for name, case, most_mhz in cases:
        run = measure("twice", *case)
        second = run["second"]
        # The floors of gothenburg-live are its file's own, which some links exceed today.
        keeps_rates = run["slower"] == 0 or case[0] != OPENMRG
        yield (
            f"Refarm, {name}",
            f"{run['spectrum_mhz']:,.0f} of {run['today_mhz']:,.0f} MHz; {run['touched_hops']} hops touched, "
            f"{run['power_alone']} links for power alone; {run['slower']} links slower",
            f"≤ {most_mhz:,} MHz, legal" + (", none slower" if case[0] == OPENMRG else ""),
            run["legal"] and keeps_rates and run["spectrum_mhz"] <= most_mhz,
        )
        yield (
            "Its steps, each scored afresh",
            f"{run['single_steps']} of {run['touched_hops']} hops alone; "
            f"at most {run['worst_step_db']:.3f} dB under a floor",
            "all alone, none under",
            run["single_steps"] == run["touched_hops"] and run["worst_step_db"] < 1e-6,
        )
        saves = second["spectrum_mhz"] < second["today_mhz"]
        yield (
            "Adopted and planned again",
            f"{run['fallen_floors']} floors fall; {second['touched_hops']} hops touched",
            "none, unless for spectrum",
            run["fallen_floors"] == 0 and (saves or second["touched_hops"] == 0),
        )


def ratio(what: str, large_s: float, small_s: float) -> Row:
    figures = f"{large_s:.2f} / {small_s:.2f} s = {large_s / small_s:.1f}×"
    return what, figures, f"≤ {MOST_TIMES}×", large_s <= MOST_TIMES * small_s


def growth() -> Iterator[Row]:
    objectives = {"economy": ("preset=operator",), "traffic": ("fed=100", "objective=traffic")}
    for objective, changes in objectives.items():
        times_s = {
            links: measure("solve", f"{links}:1", *changes)["cpu_s"]
            for links in (200, 2_000, 20_000)
        }
        for links in (2_000, 20_000):
            what = f"Processor time, `{objective}`, {links:,} over {links // 10:,} synthetic links"
            yield ratio(what, times_s[links], times_s[links // 10])
    city, metro = (
        measure("solve", path(name), "preset=operator") for name in ("city-200", "metro-2000")
    )
    yield ratio(
        "Processor time, `economy`, `metro-2000` over `city-200`", metro["cpu_s"], city["cpu_s"]
    )


def papers() -> Iterator[Row]:
    small, large = (measure("papers", f"{links}:1", "preset=operator") for links in (2_000, 20_000))
    parts = {
        "Hop sheets": ("hop_sheets_s",),
        "The work order as a workbook and as pages": ("workbook_s", "pages_s"),
        "The same with the scores and the ordering of the steps": (
            "score_and_steps_s",
            "workbook_s",
            "pages_s",
        ),
    }
    for what, keys in parts.items():
        large_s, small_s = (sum(run[key] for key in keys) for run in (large, small))
        yield ratio(f"{what}, 20,000 over 2,000 links", large_s, small_s)
