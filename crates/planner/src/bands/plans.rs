//! The band plans of a whole network.

use super::band_plan::{BandPlan, Origin};
use super::raster::Raster;
use super::recognised::Evidence;
use super::{configured, usage};
use crate::band::Band;
use crate::carrier::{Carrier, Spectrum};
use crate::draft::Draft;
use crate::errors::ScenarioErrors;
use crate::ids::LinkId;
use crate::limits::bandwidth_mhz;
use crate::network::Link;
use crate::settings::{CarrierSource, Region, Settings};
use crate::sites::{SharedPath, Sites};
use crate::sort;
use std::cell::LazyCell;

/// A plan for each band of a network, and the satellite's carriers.
#[derive(Clone, Debug)]
pub struct BandPlans {
    plans: Vec<BandPlan>,
    links: Vec<LinkEntry>,
    satellite: Vec<Carrier>,
}

#[derive(Clone, Copy, Debug)]
struct LinkEntry {
    plan: usize,
    /// Its width if it states none.
    usual_width_mhz: f64,
}

/// Whether the settings spell out the channels of the shared band, whose links these are.
fn is_spelt_out(settings: &Settings, links: &[&Link]) -> bool {
    let is_idle = links.iter().all(|link| link.freq_mhz.is_none());
    match settings.carrier_source {
        CarrierSource::Auto => {
            !settings.channels.is_empty() || is_idle && settings.duplex_spacing_mhz.is_some()
        }
        // A band that only the dishes use has no channels in the file, and needs none.
        CarrierSource::File => !(settings.all_bands && links.is_empty()),
        _ => true,
    }
}

/// The bands that have links or dishes, each as its lowest and highest. Some plans pair a channel at
/// 7 GHz with one at 8 GHz, which makes those two one band.
fn bands_in_use(
    draft: &Draft,
    paths: &LazyCell<Vec<SharedPath>, impl FnOnce() -> Vec<SharedPath>>,
) -> Vec<[Band; 2]> {
    let links = &draft.network.links;
    let has_dishes = draft.network.stations.iter().any(|station| station.dish.is_some());
    let mut bands: Vec<Band> = links.iter().map(Link::band).collect();
    bands.extend((has_dishes || links.is_empty()).then_some(Band::SHARED));
    sort::by_key(&mut bands, |&band| band);
    bands.dedup();

    let joined = [Band::GHZ_7, Band::GHZ_8];
    let count = |way: &[LinkId], band| way.iter().filter(|own| links[own.0].band() == band).count();
    let straddles = |path: &SharedPath| {
        let surplus = joined.map(|band| count(&path.outward, band).cmp(&count(&path.back, band)));
        surplus[0].is_ne() && surplus[0] == surplus[1].reverse()
    };
    let mut typed = draft.settings.typed_plan.iter().map(Raster::from);
    let is_joined = joined.iter().all(|band| bands.contains(band)) && paths.iter().any(straddles)
        || typed.any(|own| [own.first_mhz, own.last_mhz()].map(Band::of) == joined.map(Some));
    let span = |band: Band| if is_joined && joined.contains(&band) { joined } else { [band; 2] };
    let mut spans: Vec<[Band; 2]> = bands.into_iter().map(span).collect();
    spans.dedup();
    spans
}

impl BandPlans {
    pub(crate) fn new(draft: &Draft, held_today: &[Carrier], errors: &mut ScenarioErrors) -> Self {
        let Draft { network, settings, .. } = draft;
        let paths = LazyCell::new(|| Sites::of(network, &|_| 0).paths);
        let spans = bands_in_use(draft, &paths);
        let plan_of = |link: &Link| spans.partition_point(|[_, high]| *high < link.band());
        let members = |plan: usize| -> Vec<&Link> {
            network.links.iter().filter(|link| plan_of(link) == plan).collect()
        };
        let evidence = spans.iter().enumerate().map(|(plan, &bands)| {
            let links = members(plan);
            let is_member = |link: LinkId| plan_of(&network.links[link.0]) == plan;
            (bands[0] != Band::SHARED || !is_spelt_out(settings, &links)).then(|| Evidence {
                bands,
                settings,
                held_today,
                usage: usage::of_band(network, &paths, &is_member),
                widths_mhz: links.iter().filter_map(|link| link.bandwidth_mhz).collect(),
            })
        });
        let evidence: Vec<Option<Evidence>> = evidence.collect();
        let sum = |figure: &dyn Fn(&Evidence) -> usize| {
            evidence.iter().flatten().map(figure).sum::<usize>()
        };
        let leaning = [Region::Cept, Region::Fcc].into_iter().max_by_key(|&region| {
            (
                sum(&|band| band.fit(region)),
                sum(&|band| band.snugness(region)),
                region == settings.region,
            )
        });

        let mut plans = Vec::new();
        let mut widths_mhz = vec![None; network.links.len()];
        for (index, evidence) in evidence.iter().enumerate() {
            let Some(evidence) = evidence else {
                plans.push(configured::terrestrial(&members(index), settings, errors));
                continue;
            };
            let (plan, own_mhz) = evidence.band_plan(leaning.unwrap_or(settings.region));
            for (usage, width_mhz) in evidence.usage.iter().zip(own_mhz) {
                widths_mhz[usage.link.0] = Some(width_mhz);
            }
            check(&plan, settings, errors);
            plans.push(plan);
        }
        let links = network.links.iter().zip(widths_mhz).map(|(link, width_mhz)| LinkEntry {
            plan: plan_of(link),
            usual_width_mhz: width_mhz.unwrap_or(plans[plan_of(link)].usual_width_mhz),
        });
        Self { links: links.collect(), plans, satellite: configured::satellite(settings, errors) }
    }

    /// One band alone, for a network of just these links.
    pub(crate) fn of_band(&self, index: usize, links: &[LinkId]) -> Self {
        Self {
            plans: vec![self.plans[index].clone()],
            links: links.iter().map(|link| LinkEntry { plan: 0, ..self.links[link.0] }).collect(),
            satellite: self.satellite.clone(),
        }
    }

    /// From the lowest band up. There is at least one.
    pub fn all(&self) -> &[BandPlan] {
        &self.plans
    }

    /// The plan of a link's band.
    pub fn of_link(&self, link: usize) -> &BandPlan {
        &self.plans[self.index_of(link)]
    }

    /// The place of that plan in [`Self::all`].
    pub(crate) fn index_of(&self, link: usize) -> usize {
        self.links[link].plan
    }

    /// The place of the plan that covers a centre frequency.
    pub(crate) fn index_at(&self, freq_mhz: f64) -> Option<usize> {
        let band = Band::of(freq_mhz)?;
        self.plans.iter().position(|plan| plan.bands.contains(&band))
    }

    /// The satellite's carriers, from the lowest up.
    pub fn satellite(&self) -> &[Carrier] {
        &self.satellite
    }

    /// The width of a link if it states none.
    pub(crate) fn usual_width_mhz(&self, link: usize) -> f64 {
        self.links[link].usual_width_mhz
    }

    /// The plan of the band shared with the satellite or, with no link there, of the lowest.
    pub(crate) fn principal(&self) -> &BandPlan {
        self.plans.iter().find(|plan| plan.band() == Band::SHARED).unwrap_or(&self.plans[0])
    }
}

fn check(plan: &BandPlan, settings: &Settings, errors: &mut ScenarioErrors) {
    let name = plan.name();
    if plan.origin == Origin::Region && plan.rasters.is_empty() {
        let region = settings.region.name().to_ascii_uppercase();
        let message = format!(
            "Nothing is in use at {name}, and Skyhop knows no {region} raster there. Type the \
             channel plan in"
        );
        errors.add_setting("carriers.plan", message);
    }
    let edges_mhz = [plan.bands[0].edges_mhz()[0], plan.bands[1].edges_mhz()[1]];
    let band = Spectrum::between(edges_mhz);
    for raster in plan.rasters.iter().filter(|_| plan.origin == Origin::Typed) {
        let is_sound = raster.channels().all(|channel| band.contains(&channel))
            && bandwidth_mhz(plan.band()).contains(&raster.width_mhz);
        if !is_sound {
            let message = format!(
                "The typed raster with centres from {} to {} MHz does not fit the band at \
                 {name}, {} to {} MHz",
                raster.first_mhz,
                raster.last_mhz(),
                edges_mhz[0],
                edges_mhz[1]
            );
            errors.add_setting("carriers.plan", message);
        }
    }
}
