//! What each kind of edit means, by the change list that it leads to.

use crate::support::{draft, hub, layout, license};
use skyhop_planner::edit::{
    Choice, Configuration, Edit, EditError, HopEdit, Intent, LinkEnd, Remark, StationEdit,
};
use skyhop_planner::network::{Network, Polarization};
use skyhop_planner::outcome::{Remedy, Visit, Work};
use skyhop_planner::settings::{PowerChanges, Settings};
use skyhop_planner::{Carrier, Figures, Model, Plan, Scenario, Solution, solve};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Terrain;

const LOW_PAIR_MHZ: [f64; 2] = [17810.0, 18820.0];
const HIGH_PAIR_MHZ: [f64; 2] = [17920.0, 18930.0];

#[derive(Clone, Debug)]
struct Project {
    scenario: Scenario,
    plan: Option<Plan>,
    remarks: Vec<Remark>,
}

impl Project {
    fn in_use(network: &Network) -> Self {
        let scenario = Scenario::new(draft(network, "preset=operator carriers.held=all")).unwrap();
        Self { plan: Some(Plan::in_use(&scenario)), scenario, remarks: Vec::new() }
    }

    fn tried(&self, edit: Edit) -> Result<Self, EditError> {
        let edited = edit.apply(&self.scenario, self.plan.as_ref(), &Terrain::default())?;
        Ok(Self { scenario: edited.scenario, plan: edited.plan, remarks: edited.remarks })
    }

    fn after(&self, edit: Edit) -> Self {
        self.tried(edit).unwrap()
    }

    fn hop(&self, link: usize, edit: HopEdit) -> Self {
        self.after(Edit::Hop(link, edit))
    }

    fn solution(&self) -> Solution {
        let model = Model::new(&self.scenario, &Terrain::default());
        match &self.plan {
            Some(plan) => Solution::of_plan(&model, plan),
            None => solve(model, &|_, _| {}),
        }
    }

    fn planned(&self) -> Self {
        Self { plan: Some(self.solution().score.plan()), ..self.clone() }
    }

    fn work(&self) -> Vec<(usize, Work)> {
        let changes = self.solution().changes;
        changes
            .links
            .iter()
            .chain(&changes.removed_links)
            .map(|change| (change.link, change.work))
            .collect()
    }
}

fn two_hops() -> Project {
    Project::in_use(&hub(&[LOW_PAIR_MHZ, HIGH_PAIR_MHZ], 27.5))
}

fn one_hop(assumed: Figures) -> Project {
    let mut network = hub(&[LOW_PAIR_MHZ], 27.5);
    network.links.iter_mut().for_each(|link| link.assumed = assumed);
    Project::in_use(&network)
}

fn vertical(freq_mhz: f64) -> Carrier {
    Carrier { polarization: Some(Polarization::V), ..Carrier::new(freq_mhz, 27.5) }
}

#[test]
fn of_two_hops_between_the_same_sites_only_the_chosen_one_changes() {
    let mut network = layout(&[[0.0, 0.0], [3e3, 0.0]], &[[0, 1], [0, 1]]);
    license(&mut network, 0, LOW_PAIR_MHZ, 27.5);
    license(&mut network, 1, [37086.0, 38346.0], 56.0);
    // As a file has them: the first link's return comes last, and none is numbered.
    network.links[1..].rotate_left(1);
    network.links.iter_mut().for_each(|link| (link.hop, link.pair) = (None, None));
    let project = Project::in_use(&network);

    let left = project.hop(0, HopEdit::Delete);
    let freqs_mhz = Vec::from_iter(left.scenario.network.links.iter().map(|link| link.freq_mhz));
    assert_eq!(freqs_mhz, [Some(37086.0), Some(38346.0)]);
    assert_eq!(left.work(), [(2, Work::TAKE_DOWN), (3, Work::TAKE_DOWN)]);

    let raised = project.hop(0, HopEdit::HeightsM([Some(45.0), None]));
    let heights_m =
        raised.scenario.network.links.iter().map(|link| [link.tx.height_m, link.rx.height_m]);
    assert_eq!(Vec::from_iter(heights_m), [[45.0, 30.0], [30.0; 2], [30.0; 2], [30.0, 45.0]]);
}

#[test]
fn each_proposal_is_in_the_change_list_with_its_visit() {
    let project = one_hop(Figures::empty());
    let gain = HopEdit::GainDbi(LinkEnd::Rx, 42.0);
    for (edit, work, visit) in [
        (HopEdit::Remedy(Remedy::Masts(5.0)), Work::MOVE_ANTENNA, Some(Visit::MoveAntenna)),
        (
            HopEdit::Remedy(Remedy::Dishes(1.2, 44.5)),
            Work::CHANGE_ANTENNA,
            Some(Visit::ChangeAntenna),
        ),
        (gain, Work::CHANGE_ANTENNA, Some(Visit::ChangeAntenna)),
        (HopEdit::WidthMhz(Some(55.0)), Work::SET_WIDTH, None),
        (HopEdit::AtpcDb(4.0), Work::SET_ATPC, None),
    ] {
        let proposed = project.hop(0, edit.clone());
        assert_eq!(proposed.scenario.today().network.links, project.scenario.network.links);
        let changes = proposed.solution().changes.links;
        assert_eq!(changes.len(), 2, "{edit:?}");
        for change in changes {
            assert!(change.work.contains(work), "{edit:?}: {change:?}");
            assert_eq!(change.visit, visit, "{edit:?}");
        }
    }
}

#[test]
fn a_lock_on_a_planned_carrier_is_work_until_it_is_adopted() {
    let project = two_hops();
    let moved = project
        .hop(0, HopEdit::Tune(vertical(17865.0)))
        .hop(0, HopEdit::PlannedPowerDbw(Some(-27.0)));
    let locked = moved.hop(1, HopEdit::Lock);
    let links = &locked.scenario.network.links;
    assert_eq!(Vec::from_iter(links.iter().map(|link| link.locked)), [true, true, false, false]);
    assert_eq!([links[0].freq_mhz, links[1].freq_mhz], [Some(17865.0), Some(18875.0)]);
    assert_eq!(locked.work(), [(0, Work::RETUNE | Work::SET_POWER), (1, Work::RETUNE)]);
    let refusal = locked.tried(Edit::Hop(1, HopEdit::Tune(vertical(18820.0)))).unwrap_err();
    assert_eq!(refusal, EditError::Locked("B → A".into()));

    let mut unlocked = locked.hop(0, HopEdit::Unlock);
    assert_eq!(unlocked.plan, moved.plan);
    unlocked.scenario = unlocked.scenario.edited(|draft| draft.forget_today()).unwrap();
    assert_eq!(unlocked.scenario, project.scenario);

    let adopted = locked.after(Edit::Adopt);
    assert_eq!(adopted.work(), []);
    assert_eq!(adopted.scenario.today().carrier_in_use(0), Some(vertical(17865.0)));
    assert_eq!(adopted.scenario.today().power_dbw(0), -27.0);
}

#[test]
fn a_locked_link_of_a_new_network_is_still_to_be_installed() {
    let project = Project::in_use(&layout(&[[0.0, 0.0], [2e3, 0.0]], &[[0, 1]]));
    let refusal = project.tried(Edit::Hop(0, HopEdit::Lock)).unwrap_err();
    assert_eq!(refusal, EditError::OffAir("A – B".into()));
    let locked = project.after(Edit::Replan).planned().after(Edit::LockAllAsPlanned);
    assert_eq!(locked.work(), [(0, Work::INSTALL), (1, Work::INSTALL)]);
    assert!(Plan::in_use(&locked.after(Edit::UnlockAll).scenario).is_off_air());
}

#[test]
fn typing_over_an_assumed_figure_corrects_the_record_once() {
    let project = one_hop(Figures::GAINS | Figures::HEIGHTS).hop(0, HopEdit::Lock);
    let corrected = project.hop(0, HopEdit::GainDbi(LinkEnd::Tx, 41.0));
    assert_eq!(corrected.work(), []);
    for scenario in [&corrected.scenario, corrected.scenario.today()] {
        let links = &scenario.network.links;
        assert_eq!([links[0].tx.gain_dbi, links[1].rx.gain_dbi], [41.0; 2]);
        assert_eq!(links[0].assumed, Figures::RX_GAIN | Figures::HEIGHTS);
        assert_eq!(links[1].assumed, Figures::TX_GAIN | Figures::HEIGHTS);
    }
    let again = Edit::Hop(0, HopEdit::GainDbi(LinkEnd::Tx, 44.0));
    assert_eq!(corrected.after(again.clone()).work().len(), 2);
    assert_eq!(corrected.after(again.meant_as(Intent::Correction)).work(), []);
    let raised = Edit::Hop(0, HopEdit::HeightsM([Some(50.0), None])).meant_as(Intent::Proposal);
    assert_eq!(project.after(raised).work(), [(0, Work::MOVE_ANTENNA), (1, Work::MOVE_ANTENNA)]);
}

#[test]
fn a_moved_station_is_work_and_a_renamed_one_is_not() {
    let project = two_hops();
    let moved = project.after(Edit::Station(1, StationEdit::Move(LatLon::new(60.01, 25.02))));
    assert_eq!(moved.work(), [(0, Work::MOVE_ANTENNA), (1, Work::MOVE_ANTENNA)]);
    let renamed = moved.after(Edit::Station(0, StationEdit::Rename("Hub".into())));
    assert_eq!(renamed.work(), moved.work());
    assert!(renamed.scenario.poses_same_problem(&moved.scenario));
    assert!(!moved.scenario.poses_same_problem(&project.scenario));
}

#[test]
fn a_required_rate_holds_each_way_and_the_links_of_a_hop_share_it() {
    let shares = |project: &Project| {
        Vec::from_iter(project.scenario.network.links.iter().map(|link| link.required_mbps))
    };
    let project = one_hop(Figures::empty()).hop(1, HopEdit::RequiredMbps(Some(200.0)));
    assert_eq!(shares(&project), [Some(200.0); 2]);
    let doubled = project.hop(0, HopEdit::Configure(Configuration::TwoPlusZero));
    assert_eq!(shares(&doubled), [Some(100.0); 4]);
    assert_eq!(doubled.scenario.required_mbps(3), Some(200.0));
    assert_eq!(shares(&doubled.hop(3, HopEdit::RequiredMbps(Some(300.0)))), [Some(150.0); 4]);
    let single = doubled.planned().hop(3, HopEdit::Configure(Configuration::OnePlusZero));
    assert_eq!(shares(&single), [Some(200.0); 2]);
}

#[test]
fn an_xpic_hop_is_tuned_locked_and_deleted_as_one() {
    let xpic = one_hop(Figures::empty()).hop(0, HopEdit::Configure(Configuration::Xpic)).planned();
    let tuned = xpic.hop(0, HopEdit::Tune(vertical(17865.0)));
    let carriers = tuned.plan.iter().flat_map(|plan| plan.links.iter().flatten());
    let [v, h] = [Polarization::V, Polarization::H].map(Some);
    assert_eq!(
        Vec::from_iter(carriers.map(|carrier| (carrier.freq_mhz, carrier.polarization))),
        [(17865.0, v), (18875.0, v), (17865.0, h), (18875.0, h)]
    );
    assert!(tuned.hop(3, HopEdit::Lock).scenario.network.links.iter().all(|link| link.locked));
    assert_eq!(tuned.hop(2, HopEdit::Delete).scenario.network.links, []);

    let apart = tuned.after(Edit::Adopt).hop(0, HopEdit::Configure(Configuration::TwoPlusZero));
    assert_eq!(apart.scenario.hops().all()[0].configuration(), "2+0");
    assert_eq!(apart.scenario.today().hops().all()[0].configuration(), "2+0 XPIC");
}

#[test]
fn what_is_drawn_is_marked_as_assumed() {
    let mut network = hub(&[LOW_PAIR_MHZ], 27.5);
    network.stations[0].ground_m = Some(120.0);
    let project =
        Project::in_use(&network).after(Edit::AddStation("".into(), LatLon::new(60.02, 25.0)));
    assert_eq!(project.remarks, [Remark::GroundBorrowed("A".into())]);
    let drawn = project.after(Edit::AddHop([0, 2], None));
    let at_new_station = Figures::RX_HEIGHT | Figures::RX_GROUND;
    let anywhere = Figures::GAINS | Figures::POWER | Figures::WIDTH;
    assert_eq!(drawn.scenario.assumed(2), anywhere | at_new_station);
    assert_eq!(drawn.scenario.assumed(3), anywhere | at_new_station.reversed());
    let surveyed = drawn
        .after(Edit::Station(2, StationEdit::MastM(18.0)))
        .after(Edit::Station(2, StationEdit::GroundM(Some(95.0))));
    assert_eq!(surveyed.scenario.assumed(2), anywhere);
}

#[test]
fn the_first_name_for_a_radio_corrects_the_record_and_the_second_is_work() {
    let radio = |name: &str| Edit::Equip(vec![1], Choice::Radio(Some(name.into())));
    let named = two_hops().after(radio("Generic radio"));
    assert_eq!(named.work(), []);
    assert!(
        named
            .scenario
            .equipment
            .radio("Generic radio", named.scenario.network.links[0].band(), 27.5)
            .is_some()
    );
    let changed = named.after(radio("Generic high-power radio"));
    assert_eq!(changed.work(), [(0, Work::CHANGE_RADIO), (1, Work::CHANGE_RADIO)]);
    let refusal = named.tried(radio("Acme 9")).unwrap_err().to_string();
    assert_eq!(refusal, "No table has the radio Acme 9 at 18 GHz for a channel of 27.5 MHz");
}

#[test]
fn an_antenna_replaces_an_assumed_gain_today_but_a_stated_one_only_by_a_climb() {
    let mut network = hub(&[LOW_PAIR_MHZ, HIGH_PAIR_MHZ], 27.5);
    network.links[..2].iter_mut().for_each(|link| link.assumed = Figures::GAINS);
    let dishes = Choice::Antennas(Some("Generic 1.2 m dish".into()));
    let equipped = Project::in_use(&network).after(Edit::Equip(vec![0, 1, 2, 3], dishes));
    assert_eq!(
        equipped.remarks[0].to_string(),
        "It is recorded for 1 hop and proposed as a change to 1 hop."
    );
    // A 1.2 m aperture at 18.7 GHz and 55 % efficiency has 44.8 dBi.
    let is_large = |scenario: &Scenario| {
        Vec::from_iter(
            scenario.network.links.iter().map(|link| (link.rx.gain_dbi - 44.8).abs() < 1.0),
        )
    };
    assert_eq!(is_large(&equipped.scenario), [true; 4]);
    assert_eq!(is_large(equipped.scenario.today()), [true, true, false, false]);
    assert_eq!(equipped.scenario.assumed(0), Figures::empty());
}

#[test]
fn new_work_keeps_what_the_user_chose() {
    let fresh = Settings::default().for_new_work();
    assert_eq!((fresh.power_changes, fresh.rain_by_place), (PowerChanges::Needed, true));
    let chosen =
        Settings::default().with("power.changes", "none").unwrap().with("rain.zone", "N").unwrap();
    assert_eq!(chosen.clone().for_new_work(), chosen);
}

#[test]
fn going_back_says_when_it_takes_back_today() {
    let start = two_hops();
    let go_back = Edit::GoBack(start.scenario.clone(), Plan::in_use(&start.scenario));
    let proposed = start.hop(0, HopEdit::Delete).hop(0, HopEdit::Remedy(Remedy::Masts(5.0)));
    assert_eq!(proposed.scenario.without_proposals().unwrap(), start.scenario);
    assert_eq!(proposed.after(go_back.clone()).remarks, []);
    let back = proposed.planned().after(Edit::Adopt).after(go_back);
    assert_eq!((back.scenario, back.remarks), (start.scenario, vec![Remark::TodayWentBack]));
}

#[test]
fn no_remedy_takes_a_hop_past_the_limit_on_eirp() {
    let dishes_offered = |power_dbw: f64| {
        let mut network = hub(&[LOW_PAIR_MHZ], 27.5);
        network.links[1].power_dbw = power_dbw;
        network.links[0].power_dbw = -40.0;
        let sinr_db = Project::in_use(&network).solution().score.links[0].as_ref().unwrap().sinr_db;
        network.links[0].min_sinr_db = Some(sinr_db + 16.0);
        let remedies = Project::in_use(&network).solution().remedies;
        remedies[0].iter().any(|remedy| matches!(remedy, Remedy::Dishes(..)))
    };
    // It takes over 46 dBi at each end, with which 9 dBW would pass 55 dBW of EIRP.
    assert_eq!([-20.0, 9.0].map(dishes_offered), [true, false]);
}
