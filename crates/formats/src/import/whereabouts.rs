//! Where a network lies, so that a user sees at once if its coordinates were misread.

use skyhop_planner::network::{Link, Network};
use skyhop_propagation::geometry::LatLon;
use std::sync::LazyLock;

/// A town farther off than this says nothing of the place.
const FARTHEST_TOWN_KM: f64 = 300.0;

struct Town {
    name: &'static str,
    country: &'static str,
    place: LatLon,
}

/// From GeoNames, under CC BY 4.0. `scripts/make-towns.mjs` writes the file.
static TOWNS: LazyLock<Vec<Town>> = LazyLock::new(|| {
    let town = |line: &'static str| {
        let mut fields = line.split('\t');
        let (name, country) = (fields.next()?, fields.next()?);
        let mut degrees = || fields.next()?.parse().ok();
        Some(Town { name, country, place: LatLon::new(degrees()?, degrees()?) })
    };
    include_str!("../../data/towns.tsv").lines().filter_map(town).collect()
});

pub(super) fn whereabouts(network: &Network) -> Option<String> {
    let centre = LatLon::mean(network.stations.iter().map(|station| station.place()))?;
    let north = if centre.lat_deg < 0.0 { 'S' } else { 'N' };
    let east = if centre.lon_deg < 0.0 { 'W' } else { 'E' };
    let position =
        format!("{:.2}° {north}, {:.2}° {east}", centre.lat_deg.abs(), centre.lon_deg.abs());
    let town = nearest_town(centre)
        .unwrap_or_else(|| format!("over {FARTHEST_TOWN_KM} km from any large town"));
    let hops = hop_lengths(network)
        .map_or_else(String::new, |lengths| format!(" Its hops are {lengths} km long."));
    Some(format!("The network's centre is at {position}, {town}.{hops}"))
}

fn nearest_town(centre: LatLon) -> Option<String> {
    const KM_PER_DEGREE: f64 = 110.0;
    let is_near = |town: &&Town| {
        (town.place.lat_deg - centre.lat_deg).abs() * KM_PER_DEGREE <= FARTHEST_TOWN_KM
    };
    let position = centre.at_altitude(0.0);
    let chords = TOWNS
        .iter()
        .filter(is_near)
        .map(|town| (town, (town.place.at_altitude(0.0) - position).length() / 1e3));
    let (town, km) =
        chords.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, km)| km <= FARTHEST_TOWN_KM)?;
    Some(format!("{km:.0} km from {} ({})", town.name, town.country))
}

fn hop_lengths(network: &Network) -> Option<String> {
    let length_km = |link: &Link| {
        let [from, to] = [link.tx, link.rx].map(|end| network.stations[end.station].place());
        from.course_to(to).distance_m / 1e3
    };
    let lengths_km: Vec<f64> = network.links.iter().map(length_km).collect();
    let shown = |km: f64| if km < 1.0 { format!("{km:.2}") } else { format!("{km:.1}") };
    let shortest = shown(lengths_km.iter().copied().reduce(f64::min)?);
    let longest = shown(lengths_km.iter().copied().reduce(f64::max)?);
    Some(if shortest == longest { shortest } else { format!("{shortest} to {longest}") })
}
