//! What a crew does in a step and how it goes back, in words.

use super::job::{Basis, HopJob, LinkJob, Setting};
use skyhop_planner::network::End;
use skyhop_planner::outcome::Work;
use skyhop_planner::{Band, Figures};

/// A reading further than this from the level to expect calls for a look at the hop.
pub(super) const LEVEL_TOLERANCE_DB: f64 = 3.0;

/// The antenna and feeder at one end of a link.
struct Antenna<'a> {
    model: Option<&'a str>,
    gain_dbi: f64,
    feeder_db: f64,
    height_m: f64,
    place: [f64; 2],
    station: &'a str,
    is_gain_assumed: bool,
    is_height_assumed: bool,
}

impl<'a> Antenna<'a> {
    /// At the transmitter, and at the receiver.
    fn both(setting: &Setting<'a>) -> [Self; 2] {
        let link = setting.link;
        let at = |end: End, model: &'a Option<String>, feeder_db: f64, assumed: Figures| {
            let station = setting.station(end);
            Self {
                model: model.as_deref(),
                gain_dbi: setting.gain_dbi(end),
                feeder_db,
                height_m: setting.height_m(end),
                place: [station.lat_deg, station.lon_deg],
                station: &station.name,
                is_gain_assumed: assumed.contains(Figures::TX_GAIN),
                is_height_assumed: assumed.contains(Figures::TX_HEIGHT),
            }
        };
        let assumed = setting.provenance.assumed;
        [
            at(link.tx, &link.tx_antenna, link.tx_loss_db, assumed),
            at(link.rx, &link.rx_antenna, link.rx_loss_db, assumed.reversed()),
        ]
    }

    fn kind(&self) -> String {
        let gain = format!("{:.1} dBi{}", self.gain_dbi, caveat(self.is_gain_assumed));
        self.model.map_or(format!("one of {gain}"), |model| format!("{model}, {gain}"))
    }

    fn height(&self) -> String {
        format!("{:.1} m{}", self.height_m, caveat(self.is_height_assumed))
    }

    /// What turns it into `new`.
    fn tasks(&self, new: &Self) -> Vec<String> {
        let at = new.station;
        let [[old_lat, old_lon], [lat, lon]] = [self.place, new.place];
        let tasks = [
            (self.place != new.place).then(|| {
                format!(
                    "Move the end at {at} from {old_lat:.6}, {old_lon:.6} to {lat:.6}, {lon:.6}."
                )
            }),
            (self.height_m != new.height_m).then(|| {
                format!("At {at}, move the antenna from {} to {}.", self.height(), new.height())
            }),
            ((self.model, self.gain_dbi) != (new.model, new.gain_dbi)).then(|| {
                format!("At {at}, replace the antenna ({}) with {}.", self.kind(), new.kind())
            }),
            (self.feeder_db != new.feeder_db).then(|| {
                format!(
                    "At {at}, change the feeder's loss from {:.1} to {:.1} dB.",
                    self.feeder_db, new.feeder_db
                )
            }),
        ];
        tasks.into_iter().flatten().collect()
    }
}

fn caveat(is_assumed: bool) -> &'static str {
    if is_assumed { " (assumed)" } else { "" }
}

/// What takes the radios of a link from one setting to another, at the masts. `None` is off the air.
fn radio_tasks(work: Work, [from, to]: [Option<&Setting>; 2], has_antennas: bool) -> Vec<String> {
    let (from, to) = match (from, to) {
        (Some(from), Some(to)) => (from, to),
        (None, _) if has_antennas => {
            return vec!["At both ends, add the radio to the hop's antenna.".into()];
        }
        (None, _) => return vec!["At both ends, put up the antenna and the radio.".into()],
        (_, None) => {
            return vec![
                "At both ends, switch off the transmitter and take down the radio.".into(),
            ];
        }
    };
    let [old_band, band] = [from, to].map(|setting| Band::of(setting.carrier.freq_mhz));
    let radio = to.link.radio.as_deref().unwrap_or("the model that the record does not name");
    let polarizations = from.carrier.polarization.zip(to.carrier.polarization);
    let tasks = [
        band.filter(|_| work.contains(Work::CHANGE_RADIO) && old_band != band)
            .map(|band| format!("At both ends, fit radios and antennas for {band}.")),
        (from.link.radio != to.link.radio)
            .then(|| format!("At both ends, replace the radio with {radio}.")),
        work.contains(Work::SWAP_RADIOS).then(|| {
            let mut ends = [to.link.tx, to.link.rx].map(|end| &to.station(end).name);
            ends.rotate_left(usize::from(to.carrier.freq_mhz < from.carrier.freq_mhz));
            format!(
                "Exchange the two ends' radios, so that {} sends high and {} low.",
                ends[0], ends[1]
            )
        }),
        polarizations
            .filter(|_| work.contains(Work::TURN_FEED))
            .map(|(old, new)| format!("At both ends, turn the feed from {old} to {new}.")),
    ];
    tasks.into_iter().flatten().collect()
}

/// The same for its antennas.
fn antenna_tasks(settings: [Option<&Setting>; 2]) -> Vec<String> {
    let [Some(from), Some(to)] = settings else { return Vec::new() };
    let ends = Antenna::both(from).into_iter().zip(Antenna::both(to));
    ends.flat_map(|(old, new)| old.tasks(&new)).collect()
}

/// The mast work of `hop`, or that which undoes it. What several links need is said once.
fn mast_tasks(hop: &HopJob, is_undoing: bool) -> Vec<String> {
    let has_antennas = hop.is_live() && hop.stays();
    let mut tasks: Vec<String> = Vec::new();
    for (pair, number) in hop.pairs.iter().zip(1..) {
        let of_pair = if hop.pairs.len() > 1 { format!("Pair {number}: ") } else { String::new() };
        for link in pair.iter().flatten().filter(|link| link.work.visit().is_some()) {
            let mut settings = [link.before.as_ref(), link.after.as_ref()];
            settings.rotate_left(usize::from(is_undoing));
            let radios = radio_tasks(link.work, settings, has_antennas).into_iter();
            for task in antenna_tasks(settings)
                .into_iter()
                .chain(radios.map(|task| format!("{of_pair}{task}")))
            {
                if !tasks.contains(&task) {
                    tasks.push(task);
                }
            }
        }
    }
    let [was_up, is_up] =
        if is_undoing { [hop.stays(), hop.is_live()] } else { [hop.is_live(), hop.stays()] };
    if is_up && (!was_up || hop.work.intersects(Work::MOVE_ANTENNA | Work::CHANGE_ANTENNA)) {
        tasks.push("Align both antennas.".into());
    }
    tasks
}

/// When the readings are good enough. The crew's own reading is a surer start than any prediction.
fn acceptance(hop: &HopJob) -> String {
    let staying = || hop.links().filter(|link| link.after.is_some());
    let is_guess =
        |link: &LinkJob| link.expected_level().is_none_or(|level| level.basis == Basis::Assumed);
    let miss = if staying().all(|link| link.level_change_db().is_some()) {
        "your first reading plus the \"Change in level\""
    } else if staying().any(is_guess) {
        return "The level to expect rests on assumed figures, so report what you read. Go back if the \
                hop does not lock."
            .into();
    } else {
        "the \"Level to expect\""
    };
    format!(
        "Go back if the hop does not lock, or if a level is more than {LEVEL_TOLERANCE_DB} dB from {miss}."
    )
}

/// The whole of the work on one hop, in order.
pub(super) fn instructions(hop: &HopJob) -> Vec<String> {
    let mut lines = Vec::new();
    if hop.is_live() {
        lines.push(
            "Check that both radios are set as under \"Before\", and write down the level at each \
             end. If a setting differs, even one marked as assumed, stop and tell the planner."
                .into(),
        );
    }
    lines.extend(hop.links().find_map(LinkJob::presumed_polarization).map(|polarization| {
        format!(
            "The record has no polarisation, and the plan takes it to be as under \"After\" \
             ({polarization}). If it is not, stop and tell the planner."
        )
    }));
    lines.extend(mast_tasks(hop, false));
    if hop.stays() {
        let goes_down = hop.is_live() && hop.work.intersects(Work::RETUNE | Work::SET_WIDTH);
        let order = match goes_down && hop.work.visit().is_none() {
            true => {
                " The hop is down until its ends match, so start with the far end, which you reach over \
                 it, and have another way to reach that end in case it does not come back."
            }
            false => "",
        };
        lines.push(format!("Set both radios as under \"After\".{order}"));
        lines.push(format!("Read the level at each end in clear sky. {}", acceptance(hop)));
    }
    lines
}

/// How to undo the work on one hop.
pub(super) fn way_back(hop: &HopJob) -> String {
    let mut sentences = mast_tasks(hop, true);
    if hop.is_live() {
        sentences.push(
            "Set both radios as you found them (\"Before\"), the far end first, and check the levels \
             that you wrote down."
                .into(),
        );
    }
    sentences.join(" ")
}
