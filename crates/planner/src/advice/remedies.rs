//! What would mend a link that cannot reach its floor. Each remedy is enough alone, in the absence of
//! interference, with the usual allowance for it.

use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::limits::{GAIN_DBI, HEIGHT_M};
use crate::model::Model;
use crate::network::Polarization;
use crate::outcome::Remedy;
use crate::score::{Baseline, Cause, Score, Shortfall, USUAL_DEGRADATION_DB};
use skyhop_propagation::f699;

/// The sizes in which dishes are sold.
const DIAMETERS_M: [f64; 9] = [0.3, 0.6, 0.9, 1.2, 1.8, 2.4, 3.0, 3.7, 4.6];
/// More than this is no change of a setting, but another hop.
const MOST_POWER_DB: f64 = 20.0;
const MOST_MAST_M: u32 = 150;

/// A setting that holds for all links rules its remedy out.
pub(crate) fn remedies(
    model: &Model,
    baseline: &Baseline,
    score: &Score,
    shortfall: &Shortfall,
) -> Vec<Remedy> {
    let link = LinkId(shortfall.link);
    let Some(reception) =
        score.links[link.0].as_ref().filter(|_| shortfall.cause != Cause::TooNarrow)
    else {
        return Vec::new();
    };
    let settings = &model.scenario.settings;
    let carrier = reception.carrier;
    let wanted_db = shortfall.lacking_db + USUAL_DEGRADATION_DB;
    let more_db = (2.0 * wanted_db).ceil() / 2.0;
    let power_dbw = model.most_power_dbw(link) + more_db;
    // Power past the back-off of the modulation that it needs would not be sent.
    let thresholds = baseline.requirement(link).map(|requirement| requirement.thresholds);
    let is_in_range = more_db <= MOST_POWER_DB
        && model.scenario.radio_range_dbw(link.0).contains(&power_dbw)
        && thresholds.is_none_or(|it| power_dbw <= it.clear.most_dbw.min(it.faded.most_dbw))
        && !model.is_over_limit(link, &carrier, power_dbw);
    let remedies = [
        (is_in_range && settings.power_dbw.is_none()).then_some(Remedy::Power(more_db)),
        vertical(model, baseline, link, &carrier)
            .filter(|_| !model.scenario.hops().of(link.0).is_xpic),
        dishes(model, score, link, &carrier, wanted_db).filter(|_| settings.gain_dbi.is_none()),
        masts(model, link, &carrier, wanted_db).filter(|_| settings.height_m.is_none()),
    ];
    remedies.into_iter().flatten().collect()
}

fn vertical(model: &Model, baseline: &Baseline, link: LinkId, carrier: &Carrier) -> Option<Remedy> {
    let turned = Carrier { polarization: Some(Polarization::V), ..*carrier };
    let thresholds = baseline.requirement_on(model, link, &turned)?.thresholds;
    (thresholds.lacking_db(model, link, &turned) <= 0.0).then_some(Remedy::Vertical)
}

fn dishes(
    model: &Model,
    score: &Score,
    link: LinkId,
    carrier: &Carrier,
    wanted_db: f64,
) -> Option<Remedy> {
    let links = &model.scenario.network.links;
    let sizes = DIAMETERS_M.map(|diameter_m| {
        (diameter_m, f699::gain_of_diameter(diameter_m, carrier.freq_mhz / 1e3).0)
    });
    let gained_db = |gain_dbi: f64| {
        [links[link.0].tx, links[link.0].rx]
            .iter()
            .map(|end| (gain_dbi - end.gain_dbi).max(0.0))
            .sum::<f64>()
    };
    let (diameter_m, gain_dbi) =
        sizes.into_iter().find(|&(_, gain_dbi)| gained_db(gain_dbi) >= wanted_db)?;
    // A larger dish raises the EIRP of each link of the hop, as more power would.
    let passes_a_limit = model.scenario.hops().of(link.0).links.iter().any(|&other| {
        let more_db = (gain_dbi - links[other].tx.gain_dbi).max(0.0);
        let power_dbw = score.power_dbw(&model.scenario, other) + more_db;
        score.links[other].as_ref().is_some_and(|reception| {
            model.is_over_limit(LinkId(other), &reception.carrier, power_dbw)
        })
    });
    (GAIN_DBI.contains(&gain_dbi) && !passes_a_limit)
        .then_some(Remedy::Dishes(diameter_m, gain_dbi))
}

fn masts(model: &Model, link: LinkId, carrier: &Carrier, wanted_db: f64) -> Option<Remedy> {
    if model.is_sight_unknown(link) {
        return None;
    }
    let placed = &model.links[link];
    let loss_db = |more_m: u32| {
        let [tx, rx] = [placed.tx, placed.rx].map(|end| end.raised(f64::from(more_m)));
        model.medium.path(&tx, &rx).diffraction(carrier.freq_mhz).0
    };
    let most_loss_db =
        Some(placed.path.diffraction(carrier.freq_mhz).0 - wanted_db).filter(|&db| db >= 0.0)?;
    let rises_m: Vec<u32> = (1..=MOST_MAST_M).collect();
    let more_m =
        f64::from(*rises_m.get(rises_m.partition_point(|&more_m| loss_db(more_m) > most_loss_db))?);
    HEIGHT_M
        .contains(&(placed.tx.height_m.max(placed.rx.height_m) + more_m))
        .then_some(Remedy::Masts(more_m))
}
