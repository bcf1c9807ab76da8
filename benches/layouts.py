"""One synthetic network of any size, in each layout that the importer reads."""

import json
from collections.abc import Callable, Iterator
from typing import NamedTuple

HOPS_IN_A_ROW = 150


class Hop(NamedTuple):
    """It runs due north, by about 2 km."""

    number: int
    lat_deg: float
    lon_deg: float

    def ends(self) -> list[tuple[str, float, float]]:
        return [
            (f"S{self.number}", self.lat_deg, self.lon_deg),
            (f"N{self.number}", round(self.lat_deg + 0.02, 2), self.lon_deg),
        ]


def hops(count: int) -> Iterator[Hop]:
    for number in range(count):
        row, column = divmod(number, HOPS_IN_A_ROW)
        yield Hop(number, round(50 + 0.05 * row, 2), round(10 + 0.05 * column, 2))


def table(header: str, rows: Iterator[tuple[object, ...]]) -> str:
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def by_hop(count: int) -> str:
    rows = ((*hop.ends()[0], *hop.ends()[1], 17755, 18765, hop.number) for hop in hops(count))
    return table("Site A,Lat A,Lon A,Site B,Lat B,Lon B,Tx freq,Rx freq,Notes", rows)


def by_licence(count: int) -> str:
    rows = (
        (hop.number, *end, freq_mhz)
        for hop in hops(count)
        for end, freq_mhz in zip(hop.ends(), (17755, 18765), strict=True)
    )
    return table("Licence,Station,Lat,Lon,Tx frequency", rows)


def by_azimuth(count: int) -> str:
    """Every hop has the same frequencies, which is the hard case."""
    radios = ((17755, 18765, 0), (18765, 17755, 180))
    rows = (
        (*end, *radio) for hop in hops(count) for end, radio in zip(hop.ends(), radios, strict=True)
    )
    return table("Station,Lat,Lon,Tx freq,Rx freq,Azimuth", rows)


def geojson(count: int) -> str:
    lines = ([[lon, lat] for _, lat, lon in hop.ends()] for hop in hops(count))
    features = [
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": line}}
        for line in lines
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def kml(count: int) -> str:
    def marks(hop: Hop) -> Iterator[str]:
        points = [f"{lon},{lat}" for _, lat, lon in hop.ends()]
        for shape, text in [*(("Point", own) for own in points), ("LineString", " ".join(points))]:
            yield f"<Placemark><{shape}><coordinates>{text}</coordinates></{shape}></Placemark>"

    return f"<kml>{''.join(mark for hop in hops(count) for mark in marks(hop))}</kml>"


LAYOUTS: dict[str, Callable[[int], str]] = {
    "a row for each hop": by_hop,
    "ends paired by licence": by_licence,
    "ends paired by azimuth": by_azimuth,
    "GeoJSON": geojson,
    "KML": kml,
}
