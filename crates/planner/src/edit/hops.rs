//! Adding hops, and changing which links they consist of.

use super::editing::{Editing, Outcome};
use super::error::EditError;
use super::remark::Remark;
use super::request::{Configuration, LinkEnd};
use crate::band::Band;
use crate::figures::Figures;
use crate::hops::{DuplexPair, Hop};
use crate::network::{Link, OwnColumns, Polarization};

impl Editing<'_> {
    pub(super) fn add_hop(&mut self, stations: [usize; 2], band: Option<Band>) -> Outcome {
        stations.iter().try_for_each(|&station| self.require_station(station))?;
        let band = band.unwrap_or_else(|| self.band_at(stations));
        self.require_planned(band)?;
        let network = &self.before.network;
        let [from, to] = stations;
        self.draft.keep_today();
        self.draft.network.add_hop(from, to);
        for link in &mut self.draft.network.links[network.links.len()..] {
            link.name_band(band);
            link.assumed = Figures::GAINS | Figures::POWER;
            for end in LinkEnd::BOTH {
                let station = &network.stations[end.of(link).station];
                link.assumed.set(end.height(), station.is_mast_assumed);
                link.assumed.set(end.ground(), station.is_ground_assumed);
            }
        }
        self.extend_plan();
        if network.links.iter().any(|link| [link.tx.station, link.rx.station] == stations) {
            self.remarks.push(Remark::ParallelHop);
        }
        Ok(())
    }

    /// That of a link at one of the stations, or else the network's lowest.
    fn band_at(&self, stations: [usize; 2]) -> Band {
        let near = self.before.network.links.iter().rfind(|link| {
            stations.contains(&link.tx.station) || stations.contains(&link.rx.station)
        });
        near.map_or(self.before.bands().all()[0].band(), Link::band)
    }

    fn require_planned(&self, band: Band) -> Outcome {
        let is_planned = self.before.settings.all_bands || band == Band::SHARED;
        is_planned.then_some(()).ok_or(EditError::BandNotPlanned(band))
    }

    pub(super) fn set_band(&mut self, hop: &Hop, band: Band) -> Outcome {
        self.require_planned(band)?;
        let network = &self.before.network;
        let is_on_air = |&link: &usize| {
            self.before.carrier_in_use(link).or(self.before.today().carrier_in_use(link)).is_some()
        };
        if hop.links.iter().any(is_on_air) {
            return Err(EditError::OnAir(network.hop_name(hop.links[0])));
        }
        for &index in hop.links.iter().filter(|&&link| network.links[link].band() != band) {
            let link = self.propose(index);
            link.name_band(band);
            // Equipment is made for one band, and a gain that came with it is a guess in another.
            link.radio = None;
            for end in LinkEnd::BOTH {
                if end.antenna_name_mut(link).take().is_some() {
                    link.assumed.insert(end.gain());
                }
            }
            self.plan.links[index] = None;
        }
        Ok(())
    }

    /// The hop keeps its first pairs, and its links share what it must carry anew.
    pub(super) fn configure(&mut self, hop: &Hop, configuration: Configuration) -> Outcome {
        let is_xpic = configuration == Configuration::Xpic;
        if is_xpic && !self.before.settings.polarization {
            return Err(EditError::XpicWithoutPolarization);
        }
        self.draft.keep_today();
        let first = hop.pairs[0];
        let second = match (configuration, hop.pairs.get(1)) {
            (Configuration::OnePlusZero, _) => None,
            (_, None) => Some(self.add_pair(hop, is_xpic)),
            (_, Some(&second)) => {
                self.realign(hop, second, is_xpic)?;
                Some(second)
            }
        };
        let pairs: Vec<DuplexPair> = [first].into_iter().chain(second).collect();
        let kept: Vec<usize> = pairs.iter().flat_map(DuplexPair::links).collect();
        kept.iter().for_each(|&link| self.propose(link).is_xpic = is_xpic);

        let go: Vec<usize> = pairs.iter().filter_map(|pair| pair.go).collect();
        let back: Vec<usize> = pairs.iter().filter_map(|pair| pair.back).collect();
        for (links, before) in [go, back].iter().zip(hop.ways()) {
            let rate_mbps = before.first().and_then(|&link| self.before.required_mbps(link));
            for (link, share_mbps) in self.shares_mbps(links, rate_mbps) {
                self.propose(link).required_mbps = share_mbps;
            }
        }
        self.remove_links(&|link| hop.links.contains(&link) && !kept.contains(&link));
        if second.is_some() {
            self.replan();
        }
        Ok(())
    }

    /// A copy of the hop's only pair, still to be installed.
    fn add_pair(&mut self, hop: &Hop, is_crossed: bool) -> DuplexPair {
        let links = &mut self.draft.network.links;
        let mut copy = |link: usize| {
            let first = &links[link];
            let polarization = first.polarization;
            let mut second = Link {
                pair: Some(2),
                polarization: if is_crossed {
                    polarization.map(Polarization::crossed)
                } else {
                    polarization
                },
                link_id: None,
                own_columns: OwnColumns::default(),
                measured_dbm: None,
                origin: None,
                ..first.clone()
            };
            second.take_off_air();
            links.push(second);
            links.len() - 1
        };
        let first = hop.pairs[0];
        let pair = DuplexPair { go: first.go.map(&mut copy), back: first.back.map(&mut copy) };
        self.extend_plan();
        pair
    }

    /// Readies the second pair to join the first on its channels, or to leave them.
    fn realign(&mut self, hop: &Hop, second: DuplexPair, is_xpic: bool) -> Outcome {
        if is_xpic == hop.is_xpic {
            return Ok(());
        }
        self.require_unlocked(second.links())?;
        let width_mhz = self.before.network.links[hop.links[0]].bandwidth_mhz;
        for link in second.links() {
            let link = self.propose(link);
            if is_xpic {
                link.bandwidth_mhz = width_mhz;
            } else {
                // Two pairs that are crossed on one channel count as XPIC, whatever they are marked.
                link.take_off_air();
            }
        }
        Ok(())
    }
}
