//! Finding the other end of each row, where a register has a row for each end.

use crate::import::record::place_key;
use skyhop_planner::Band;
use skyhop_planner::limits::{LONGEST_HOP_KM, SITE_RADIUS_M};
use skyhop_planner::network::Polarization;
use skyhop_propagation::geometry::{LatLon, wrap_deg};
use std::collections::{BTreeMap, BTreeSet};

/// An antenna points at its partner within this.
const AIM_DEG: f64 = 3.0;
/// Coordinates to the second of arc may put a site this far off, which turns a short hop.
const POSITION_ERROR_M: f64 = 30.0;
/// Two rows with one licence are no hop if both antennas miss by this much.
const WIDE_MISS_DEG: f64 = 30.0;
/// Wider than both aims and the convergence of the meridians over the longest hop.
const SECTOR_DEG: f64 = 10.0;
/// More rows than this with one id are a licence for a whole network.
const MOST_ROWS_OF_A_HOP: usize = 64;
const KM_PER_DEGREE: f64 = 110.0;
/// A row looks this far for its partner, and twice as far until it faces enough places to choose from.
const FIRST_REACH_KM: f64 = 8.0;
const ENOUGH_PLACES: usize = 4;

/// What a row says that can tell its partner.
pub(super) struct Clues {
    pub place: LatLon,
    /// In kHz, so that they compare exactly.
    pub sends_khz: Option<u64>,
    pub hears_khz: Option<u64>,
    /// `None` where a row stands for both.
    pub is_transmitter: Option<bool>,
    pub band: Option<Band>,
    pub azimuth_deg: Option<f64>,
    pub polarization: Option<Polarization>,
}

/// What a row sends and hears. Its partner has them swapped.
type Signature = (Option<u64>, Option<u64>, Option<Band>);

impl Clues {
    fn signature(&self) -> Signature {
        // A row that gives only what it sends says no more of its partner than the band.
        let is_telling = self.hears_khz.is_some() || self.is_transmitter.is_some();
        (self.sends_khz.filter(|_| is_telling), self.hears_khz, self.band)
    }

    fn partner_signature(&self) -> Signature {
        let (sends_khz, hears_khz, band) = self.signature();
        (hears_khz, sends_khz, band)
    }

    fn is_answered_by(&self, other: &Self) -> bool {
        let agrees = |sent: Option<u64>, heard: Option<u64>| {
            sent.zip(heard).is_none_or(|(sent, heard)| sent == heard)
        };
        agrees(self.sends_khz, other.hears_khz)
            && agrees(other.sends_khz, self.hears_khz)
            && self.band.zip(other.band).is_none_or(|(own, far)| own == far)
            && self.is_transmitter.zip(other.is_transmitter).is_none_or(|(own, far)| own != far)
    }

    /// The hop's length, and by how much each antenna that has an azimuth misses the other.
    fn aim_at(&self, other: &Self) -> (f64, [Option<f64>; 2]) {
        let course = self.place.course_to(other.place);
        let miss_deg =
            |stated: Option<f64>, true_deg: f64| stated.map(|own| wrap_deg(own - true_deg).abs());
        (
            course.distance_m,
            [
                miss_deg(self.azimuth_deg, course.azimuth_deg),
                miss_deg(other.azimuth_deg, course.reverse_azimuth_deg),
            ],
        )
    }

    /// On a flat map, which spares most rows the geodesic.
    fn may_face(&self, other: &Self) -> bool {
        let [own, far] = [self.place, other.place];
        let north_deg = far.lat_deg - own.lat_deg;
        let east_deg = wrap_deg(far.lon_deg - own.lon_deg)
            * libm::cos(own.lat_deg.midpoint(far.lat_deg).to_radians());
        let is_close = KM_PER_DEGREE * (north_deg.abs() + east_deg.abs()) < 1.0;
        let bearing_deg = libm::atan2(east_deg, north_deg).to_degrees();
        is_close
            || self
                .azimuth_deg
                .is_none_or(|own_deg| wrap_deg(own_deg - bearing_deg).abs() <= SECTOR_DEG)
    }

    /// The hop's length, if a hop can be that long and no azimuth speaks against it.
    fn faces(&self, other: &Self) -> Option<f64> {
        let (length_m, misses_deg) = self.aim_at(other);
        let allowed_deg = AIM_DEG.max(libm::atan(POSITION_ERROR_M / length_m).to_degrees());
        let is_aimed = misses_deg.into_iter().flatten().all(|miss_deg| miss_deg <= allowed_deg);
        (is_aimed && length_m > SITE_RADIUS_M && length_m <= 1e3 * LONGEST_HOP_KM)
            .then_some(length_m)
    }
}

pub(super) struct Pairing<'a> {
    clues: &'a [Clues],
    pub partners: Vec<Option<usize>>,
}

impl<'a> Pairing<'a> {
    pub fn new(clues: &'a [Clues]) -> Self {
        Self { clues, partners: vec![None; clues.len()] }
    }

    fn single(&self, rows: impl IntoIterator<Item = usize>) -> Vec<usize> {
        rows.into_iter().filter(|&row| self.partners[row].is_none()).collect()
    }

    /// Pairs those that are still single, and says whether it paired any. A row that has few places
    /// to choose from goes first, so that no other takes its partner; then the shortest hops go.
    fn settle(&mut self, mut candidates: Vec<(f64, usize, usize)>) -> bool {
        let clues = self.clues;
        let mut choices: BTreeMap<usize, BTreeSet<[u64; 2]>> = BTreeMap::new();
        for (own, far) in candidates.iter().flat_map(|&(_, a, b)| [(a, b), (b, a)]) {
            choices.entry(own).or_default().insert(place_key(clues[far].place));
        }
        candidates.sort_by_cached_key(|&(length_m, a, b)| {
            let fewest = choices[&a].len().min(choices[&b].len());
            (fewest, length_m as u64, clues[a].polarization != clues[b].polarization)
        });
        let mut has_paired = false;
        for (_, a, b) in candidates {
            if self.partners[a].or(self.partners[b]).is_none() {
                self.partners[a] = Some(b);
                self.partners[b] = Some(a);
                has_paired = true;
            }
        }
        has_paired
    }

    /// Of rows that share a licence or a link's number.
    pub fn by_id(&mut self, rows: &[usize]) -> bool {
        let rows = self.single(rows.iter().copied());
        let clues = self.clues;
        let mut places: BTreeMap<[u64; 2], Vec<usize>> = BTreeMap::new();
        rows.iter()
            .for_each(|&row| places.entry(place_key(clues[row].place)).or_default().push(row));
        let [here, there] = &Vec::from_iter(places.into_values())[..] else {
            return self.by_frequencies(&rows);
        };
        if rows.len() > MOST_ROWS_OF_A_HOP {
            return self.by_frequencies(&rows);
        }
        let is_hop = |&(a, b): &(usize, usize)| {
            // Registers write 0 for an azimuth that nobody gave.
            let is_stated =
                [a, b].iter().all(|&row| clues[row].azimuth_deg.is_some_and(|own| own != 0.0));
            let misses_widely = clues[a]
                .aim_at(&clues[b])
                .1
                .into_iter()
                .flatten()
                .all(|miss_deg| miss_deg > WIDE_MISS_DEG);
            clues[a].is_answered_by(&clues[b]) && !(is_stated && misses_widely)
        };
        let pairs = here.iter().flat_map(|&a| there.iter().map(move |&b| (a, b)));
        self.settle(pairs.filter(is_hop).map(|(a, b)| (0.0, a, b)).collect())
    }

    /// Two rows that point at each other, on swapped frequencies if they give them.
    pub fn by_azimuths(&mut self) -> bool {
        let clues = self.clues;
        let sectors = (360.0 / SECTOR_DEG) as i32;
        let sector = |azimuth_deg: f64| (azimuth_deg / SECTOR_DEG) as i32;
        let aimed = self
            .single(0..clues.len())
            .into_iter()
            .filter_map(|row| Some((row, clues[row].azimuth_deg?)));
        let aimed: Vec<(usize, f64)> = aimed.collect();
        let index = Index::of(
            clues,
            aimed
                .iter()
                .map(|&(row, own_deg)| ((clues[row].signature(), sector(own_deg) % sectors), row)),
        );
        let faced = |row: usize, own_deg: f64, reach_km: f64| {
            let keys = (-1..=1).map(|step| {
                (clues[row].partner_signature(), (sector(own_deg + 180.0) + step) % sectors)
            });
            let near = keys.flat_map(|key| index.near(&key, row, reach_km));
            near.filter(|&other| clues[row].may_face(&clues[other]))
                .filter_map(|other| Some((other, clues[row].faces(&clues[other])?)))
                .collect::<Vec<_>>()
        };
        let mut lengths_m = BTreeMap::new();
        for &(row, own_deg) in &aimed {
            let mut reach_km = FIRST_REACH_KM;
            let others = loop {
                let others = faced(row, own_deg, reach_km);
                let places = others.iter().map(|&(other, _)| place_key(clues[other].place));
                if reach_km >= LONGEST_HOP_KM || BTreeSet::from_iter(places).len() >= ENOUGH_PLACES
                {
                    break others;
                }
                reach_km = LONGEST_HOP_KM.min(2.0 * reach_km);
            };
            lengths_m.extend(
                others
                    .into_iter()
                    .map(|(other, length_m)| ((row.min(other), row.max(other)), length_m)),
            );
        }
        self.settle(lengths_m.into_iter().map(|((a, b), length_m)| (length_m, a, b)).collect())
    }

    /// Two rows on swapped frequencies, where neither could be the partner of a row at a third place.
    pub fn by_frequencies(&mut self, rows: &[usize]) -> bool {
        let clues = self.clues;
        let is_tuned = |&row: &usize| !matches!(clues[row].signature(), (None, None, _));
        let rows: Vec<usize> =
            self.single(rows.iter().copied()).into_iter().filter(is_tuned).collect();
        let index = Index::of(clues, rows.iter().map(|&row| (clues[row].signature(), row)));
        let at_one_place = |row: usize| {
            let near = index
                .near(&clues[row].partner_signature(), row, LONGEST_HOP_KM)
                .take(MOST_ROWS_OF_A_HOP + 1)
                .collect::<Vec<_>>();
            let others: Vec<usize> = near
                .iter()
                .copied()
                .filter(|&other| clues[row].faces(&clues[other]).is_some())
                .collect();
            let is_one_place =
                others.iter().all(|&other| clues[other].place == clues[others[0]].place);
            if is_one_place && near.len() <= MOST_ROWS_OF_A_HOP { others } else { Vec::new() }
        };
        let choices: BTreeMap<usize, Vec<usize>> =
            rows.iter().map(|&row| (row, at_one_place(row))).collect();
        let pairs = choices
            .iter()
            .flat_map(|(&row, others)| others.iter().map(move |&other| (0.0, row, other)));
        self.settle(pairs.filter(|&(_, row, other)| choices[&other].contains(&row)).collect())
    }
}

/// Rows by a key, and under each from south to north.
struct Index<'a, Key> {
    clues: &'a [Clues],
    rows: BTreeMap<Key, Vec<usize>>,
}

impl<'a, Key: Ord> Index<'a, Key> {
    fn of(clues: &'a [Clues], keyed: impl Iterator<Item = (Key, usize)>) -> Self {
        let mut rows: BTreeMap<Key, Vec<usize>> = BTreeMap::new();
        keyed.for_each(|(key, row)| rows.entry(key).or_default().push(row));
        for rows in rows.values_mut() {
            rows.sort_by(|&a, &b| clues[a].place.lat_deg.total_cmp(&clues[b].place.lat_deg));
        }
        Self { clues, rows }
    }

    /// Those under `key` that may be within reach of `row`.
    fn near(
        &self,
        key: &Key,
        row: usize,
        reach_km: f64,
    ) -> impl Iterator<Item = usize> + use<'_, 'a, Key> {
        let reach_deg = reach_km / KM_PER_DEGREE;
        let own = self.clues[row].place;
        let place = |other: usize| self.clues[other].place;
        let rows = self.rows.get(key).map_or(&[][..], Vec::as_slice);
        let start = rows.partition_point(|&other| place(other).lat_deg < own.lat_deg - reach_deg);
        let across_deg =
            reach_deg / libm::cos((own.lat_deg.abs() + reach_deg).min(90.0).to_radians());
        let in_latitude = rows[start..]
            .iter()
            .copied()
            .take_while(move |&other| place(other).lat_deg <= own.lat_deg + reach_deg);
        in_latitude
            .filter(move |&other| wrap_deg(place(other).lon_deg - own.lon_deg).abs() <= across_deg)
    }
}
