"""Economy, the sides and terrain."""

from collections.abc import Iterator
from pathlib import Path

from rows import Row, path, plan, seeded, spread

# The rules under which the annealer reached its figure.
LIVE_RULES = ("preset=operator", "propagation.gas=off", "rules.polarization=off")
ANNEALER_MHZ = 1058
# Few channels and no polarisation, so that interference is left for the sides to lessen.
CROWDED = ("preset=field", "carriers.channels=2-5", "rules.polarization=off", "modem.rate=shannon")


def economy() -> Iterator[Row]:
    cases = {
        "`gothenburg-live`": (path("gothenburg-live"), *LIVE_RULES),
        "`city-200`": (path("city-200"), "preset=operator"),
        "`gothenburg-728`": (path("gothenburg-728"), "preset=operator"),
        "`openmrg-gothenburg`": ("../shared/registers/openmrg-gothenburg.csv", "preset=operator"),
    }
    for index, (name, case) in enumerate(cases.items()):
        runs = seeded(*case)
        spectrum_mhz, retunes, times_s, spare_db = (
            [run[key] for run in runs]
            for key in ("spectrum_mhz", "retuned_hops", "time_s", "spare_power_db")
        )
        is_legal = all(run["legal"] for run in runs)
        figures = (
            f"{spread(spectrum_mhz, ',.0f')} MHz, bound {runs[0]['least_spectrum_mhz']:,.0f}; "
            f"{spread(retunes, 'd')} hops retuned; {spread(times_s, '.1f')} s"
        )
        what = f"`economy`, {name}"
        if index == 0:
            holds = is_legal and max(spectrum_mhz) <= ANNEALER_MHZ
            yield what, figures, f"≤ {ANNEALER_MHZ:,} MHz, legal", holds
        else:
            yield what, figures, "legal", is_legal
        figures = f"{spread(spare_db, '.2f')} dB"
        yield f"Mean power over the least, {name}", figures, "≤ 0.5 dB", max(spare_db) <= 0.5


def search() -> Iterator[Row]:
    projects = sorted(map(str, Path("../shared/faults").glob("hard-*.skyhop")))
    pairs = [(plan(own, "method=best"), plan(own, "method=exact")) for own in projects]
    equal = sum(
        exact["proven"] and best["legal"] and abs(best["total_mbps"] - exact["total_mbps"]) < 1e-3
        for best, exact in pairs
    )
    what = "`best` at the proved optimum, `hard-*.skyhop`"
    yield what, f"{equal} of {len(pairs)}", "all", 0 < equal == len(pairs)

    for name, network in (("`city-200`", path("city-200")), ("1,000 synthetic links", "1000:1")):
        runs = zip(
            seeded(network, *CROWDED),
            seeded(network, *CROWDED, "search.turn_sides=off"),
            strict=True,
        )
        gains_pct = [100 * (own["total_mbps"] / fixed["total_mbps"] - 1) for own, fixed in runs]
        what = f"Sum-rate with sides turned over sides fixed, {name}"
        yield what, f"{spread(gains_pct, '+.2f')} %", "> 0", min(gains_pct) > 0

    case = ("../shared/faults/terrain-2000.csv", "effort=quick")
    hilly, flat = plan(*case, "terrain=../shared/terrain/N57E011.hgt"), plan(*case)
    times = hilly["cpu_s"] / flat["cpu_s"]
    figures = f"{hilly['cpu_s']:.1f} / {flat['cpu_s']:.1f} s = {times:.1f}×"
    yield (
        "Processor time with over without terrain, 2,000 links, `quick`",
        figures,
        "≤ 6×",
        times <= 6,
    )
