//! Every setting, declared once. The form, `--set`, validation and `docs/settings.md` come from here.

use super::channels::TypedRaster;
use super::value::*;
use super::{Settings, Spec};
use crate::limits::{
    ALL_BANDS_MHZ, BAND_MHZ, BANDWIDTH_MHZ, GAIN_DBI, HEIGHT_M, LATITUDE_DEG, LONGITUDE_DEG,
    POWER_DBW, TARGET_PCT, TRAFFIC_MBPS, XPIF_DB,
};
use std::ops::RangeInclusive;

/// A row is `key => field: type = paper's value | field's | operator's, label, unit, range, help;`,
/// with each value written as a user would type it. The last value holds for the presets after it.
macro_rules! settings {
    (@range) => { None };
    (@range $range:expr) => { Some($range) };
    ($($group:literal { $(
        $key:literal => $name:ident: $type:ty = $($default:literal)|+,
        $label:literal, $unit:literal, [$($range:expr)?], $help:literal;
    )+ })+) => {
        /// The value of every setting.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Values {
            $($(#[doc = $help] pub $name: $type,)+)+
        }

        /// Every setting, group by group.
        pub const SPECS: &[Spec] = &[$($(Spec {
            key: $key,
            group: $group,
            label: $label,
            unit: $unit,
            help: $help,
            range: settings!(@range $($range)?),
            input: <$type>::INPUT,
            defaults: &[$($default),+],
            read: |settings| settings.$name.text(),
            write: |settings: &mut Settings, text, range| {
                settings.values.$name = Value::parse(text, range)?;
                Ok(())
            },
        },)+)+];

        impl Default for Values {
            fn default() -> Self {
                Self::of(Preset::Paper)
            }
        }

        impl Values {
            pub(super) fn of(preset: Preset) -> Self {
                Self {$($($name: {
                    let text = preset.among(&[$($default),+]);
                    Value::parse(text, &None).expect("each preset value is tested to parse")
                },)+)+}
            }
        }
    };
}

settings! {
    "Search" {
        "method" => method: Method = "best", "Method", "", [],
        "best is the joint search, paper the two steps of Lagunas et al., exact is branch and bound.";
        "objective" => objective: Objective = "sum-rate" | "sum-rate" | "economy", "Objective", "", [],
        "The highest total rate, the best worst link, or the fewest carriers that keep the least SINR. Economy is \
         each link's floor in the least spectrum, with the fewest hops retuned, at the least power. Traffic is the highest \
         share for the worst-served station, then the most delivered, then the least spectrum.";
        "effort" => effort: Effort = "normal", "Effort", "", [],
        "How many steps the search may take.";
        "seed" => seed: u64 = "1", "Seed", "", [],
        "The same seed gives the same plan on every machine.";
        "min_sinr_db" => min_sinr_db: Option<f64> = "", "Least SINR", "dB", [-20.0..=100.0],
        "A floor for every terrestrial link. Empty: none, but 30 dB for the spectrum objective.";
        "weights.terrestrial" => terrestrial_weight: f64 = "1", "Terrestrial weight", "", [0.0..=1000.0],
        "w_t, the weight of the terrestrial rates.";
        "weights.satellite" => satellite_weight: f64 = "1", "Satellite weight", "", [0.0..=1000.0],
        "w_s, the weight of the satellite rates.";
        "search.turn_sides" => turns_sides: bool = "on", "Turn high and low sides", "", [],
        "The search may swap which sites send high and which low. Off: they are fixed before it starts.";
        "paper.max_sweeps" => most_sweeps: u32 = "20", "Most sweeps", "", [0.0..=200.0],
        "Algorithm 1 stops refining here if no plan has come round again.";
    }
    "Traffic" {
        "traffic.demand_mbps" => demand_mbps: Option<f64> = "", "Demand of a station", "Mbit/s", [TRAFFIC_MBPS],
        "For each that has none of its own and is no gateway. Empty: none.";
        "traffic.floors" => traffic_floors: bool = "off", "Required rates from the traffic", "", [],
        "Where links have floors, one that has none of its own must carry its routed load at the availability target.";
        "traffic.widths" => traffic_widths: bool = "off" | "off" | "on", "Widths follow the traffic", "", [],
        "The traffic objective, and economy with rates from the traffic, may give an unlocked hop another width \
         of its channel plan. Not under a limit on retunes.";
        "storm.radius_km" => storm_radius_km: f64 = "2", "Radius of a storm", "km", [0.05..=100.0],
        "Over this distance its rain rate falls to 37 %.";
        "storm.speed_km_h" => storm_speed_km_h: f64 = "30", "Speed of a storm", "km/h", [1.0..=200.0],
        "As it crosses the map from the west.";
    }
    "Carriers" {
        "carriers.all_bands" => all_bands: bool = "off" | "off" | "on", "All bands", "", [],
        "From 6 GHz to E-band, each on its own channel plan. Off: links outside 17.7–19.7 GHz are set aside.";
        "carriers.source" => carrier_source: CarrierSource = "blocks" | "raster" | "auto", "Source at 18 GHz", "", [],
        "The paper's blocks, an F.595 raster, a typed list, the channels in the file, or auto: the channel plan \
         that the frequencies in use fit, as in every other band.";
        "carriers.held" => held: Held = "in-use", "Spectrum held", "", [],
        "Auto: only what the network uses in each band today, or all of each raster.";
        "carriers.also_held_mhz" => also_held_mhz: Vec<RangeInclusive<f64>> = "", "Also held", "MHz", [ALL_BANDS_MHZ],
        "Auto: spectrum that is held but not in use, by its edges, such as 18057.5-18112.5, 19067.5-19122.5.";
        "carriers.region" => region: Region = "cept", "Region", "", [],
        "Auto: whose rasters a band gets if nothing is in use there.";
        "carriers.plan" => typed_plan: Vec<TypedRaster> = "", "Own channel plan", "MHz", [],
        "Auto: rasters in place of the published ones of their band, with semicolons between them. Each is the \
         lowest centre, the step, the number of pairs, the duplex spacing and, if it is not the step, the width: \
         17727.5 27.5 15 1560.";
        "carriers.count" => carrier_count: u32 = "8", "Carriers, K", "", [1.0..=256.0],
        "Blocks: how many carriers, shared evenly between the blocks.";
        "carriers.bandwidth_mhz" => bandwidth_mhz: f64 = "56" | "55", "Bandwidth, B_t", "MHz", [BANDWIDTH_MHZ],
        "Blocks and list: the width of a carrier.";
        "carriers.block_starts_mhz" => block_starts_mhz: Vec<f64> = "17700, 18708", "Blocks start at", "MHz", [BAND_MHZ],
        "Blocks: the lower edge of each.";
        "carriers.raster_mhz" => raster: Raster = "55", "Raster", "MHz", [],
        "Raster: the channel spacing of F.595. Auto: the nearest to it is the width of a link that has no other.";
        "carriers.channels" => channels: Vec<RangeInclusive<u32>> = "", "Channels held", "", [1.0..=70.0],
        "Raster: the channel pairs that the operator holds, such as 1-4, 9. Empty: all.";
        "carriers.list_mhz" => list_mhz: Vec<f64> = "", "Centres", "MHz", [BAND_MHZ],
        "List: the centre frequencies.";
    }
    "Rules" {
        "rules.own_widths" => own_widths: bool = "off" | "on", "Links keep their width", "", [],
        "A link with a bandwidth in the file keeps it, on the narrowest raster that takes it.";
        "rules.duplex" => duplex: bool = "off" | "on", "Duplex pairs", "", [],
        "The two directions of a hop take a pair of channels.";
        "rules.duplex_spacing_mhz" => duplex_spacing_mhz: Option<f64> = "", "Duplex spacing", "MHz", [10.0..=1990.0],
        "At 18 GHz. Empty: 1010 MHz, or the distance between the blocks, or what the file's channels use.";
        "rules.high_low" => high_low: bool = "off" | "on", "High and low sites", "", [],
        "In each band a site sends only the upper or only the lower channels of pairs, unless an odd ring forbids it.";
        "rules.polarization" => polarization: bool = "off" | "on", "Polarisation", "", [],
        "Each hop is H or V, and crossed antennas discriminate.";
        "rules.xpd_db" => xpd_db: f64 = "30", "Cross-polar discrimination", "dB", [0.0..=60.0],
        "In the main lobes. It falls to nothing at 48° off either axis.";
        "rules.xpif_db" => xpif_db: Option<f64> = "" | "" | "20", "Cross-polar canceller, XPIF", "dB", [XPIF_DB],
            "What XPIC adds to the discrimination between a hop's two crossed links on one channel, unless their radio states it. Empty: no canceller.";
        "rules.power_limits" => power_limits: bool = "off" | "off" | "on", "Limits on power and EIRP", "", [],
            "The FCC's where a band follows its channel plan or the region is fcc, and else those of the Radio Regulations.";
        "rules.max_retunes" => most_retunes: Option<u32> = "", "Most hops to retune", "", [0.0..=100_000.0],
        "How many unlocked hops may leave the carrier in use. Empty: any.";
        "rules.protect_locked" => protects_locked: bool = "off" | "off" | "on", "Protect locked links", "", [],
        "No plan may push one past the I/N criterion, or cost one that is past it already more than 0.1 dB.";
        "service.floors" => floors: bool = "off" | "off" | "on", "Each link has a floor", "", [],
        "Its own least SINR, or what its required rate needs, or the modulations that it has today. \
         The economy objective always has them.";
        "service.availability_pct" => availability_target_pct: f64 = "99.99", "Availability target", "% of year", [TARGET_PCT],
        "Floors hold for this long, and the verdict counts the links that run in their lowest modulation for less. \
         It needs rain and multipath.";
        "dish.min_sinr_db" => dish_min_sinr_db: Option<f64> = "", "Least dish SINR", "dB", [-20.0..=60.0],
        "A floor for every dish. Empty: none.";
        "dish.max_i_over_n_db" => dish_max_i_over_n_db: Option<f64> = "" | "-12.2", "Most dish I/N", "dB", [-40.0..=60.0],
        "A cap on the terrestrial interference at every dish; −12.2 dB is 6 % of its noise. Empty: none.";
    }
    "Terrestrial radios" {
        "terrestrial.pattern" => pattern: Pattern = "f1245", "Antenna pattern", "", [],
        "F.1245-2 averages, F.699 peaks, the envelope of an ETSI class, or the NSMA file whose gain is nearest to each antenna's.";
        "terrestrial.gain_dbi" => gain_dbi: Option<f64> = "", "Gain of all antennas", "dBi", [GAIN_DBI],
        "Empty: as in the file.";
        "terrestrial.power_dbw" => power_dbw: Option<f64> = "", "Power of all links", "dBW", [POWER_DBW],
        "Empty: as in the file.";
        "power.changes" => power_changes: PowerChanges = "all", "Powers to change", "", [],
            "Under the economy objective. All: each link gets its least power. Needed: only where that saves spectrum or a floor. \
             ATPC: the same, but by up to 10 dB of automatic power control, so that no fade margin falls. None: no power changes.";
        "power.range_db" => power_range_db: f64 = "20", "Power may go down by", "dB", [0.0..=60.0],
        "From the file's, under the economy objective. It goes up only to a link's own greatest power.";
        "terrestrial.height_m" => height_m: Option<f64> = "", "Height of all antennas", "m", [HEIGHT_M],
        "Above ground. Empty: as in the file.";
        "terrestrial.noise_dbw" => noise_dbw: f64 = "-121.52", "Noise in 56 MHz, N_t", "dBW", [-150.0..=-80.0],
        "In proportion for other widths.";
        "interference.overlap" => overlap: Overlap = "victim" | "interferer", "Divide overlap by", "", [],
        "The victim's width, as in the paper, or the interferer's, which is the physical one. Only with no mask.";
        "interference.mask" => mask: MaskClass = "none" | "none" | "5B", "Spectrum mask", "", [],
        "The ETSI class of the transmitters, by which neighbouring channels leak. With none, spectra are flat.";
        "interference.criterion_db" => criterion_db: f64 = "-6", "I/N criterion", "dB", [-40.0..=40.0],
        "For the interference report and for locked links; −6 dB degrades a threshold by 1 dB.";
    }
    "Satellite" {
        "satellite.carriers" => satellite_carriers: u32 = "6", "Carriers, C", "", [1.0..=256.0],
        "Shared evenly between the blocks.";
        "satellite.sharing" => dishes_share: bool = "off" | "off" | "on", "Dishes may share a carrier", "", [],
        "In equal shares of time. Off: each needs its own (equation 4).";
        "satellite.bandwidth_mhz" => satellite_bandwidth_mhz: f64 = "62.4", "Bandwidth, B_s", "MHz", [BANDWIDTH_MHZ],
        "The width of a satellite carrier.";
        "satellite.block_starts_mhz" => satellite_block_starts_mhz: Vec<f64> = "17700, 18708", "Blocks start at", "MHz", [BAND_MHZ],
        "The lower edge of each block.";
        "satellite.longitude_deg" => satellite_lon_deg: f64 = "13", "Orbital position", "° east", [LONGITUDE_DEG],
        "West is negative.";
        "satellite.power_dbw" => satellite_power_dbw: f64 = "9.23", "Power a carrier, P_s", "dBW", [-30.0..=50.0],
        "Into the satellite's antenna.";
        "satellite.gain_dbi" => satellite_gain_dbi: f64 = "53.84", "Peak gain, G_s", "dBi", [0.0..=80.0],
        "At the beam's centre.";
        "satellite.half_power_deg" => half_power_deg: f64 = "0.2", "Half-power angle", "°", [0.02..=8.0],
        "θ3dB, half the full beamwidth.";
        "satellite.beam_lat_deg" => beam_lat_deg: Option<f64> = "", "Beam centre latitude", "° north", [LATITUDE_DEG],
        "Empty: the dishes' mean position.";
        "satellite.beam_lon_deg" => beam_lon_deg: Option<f64> = "", "Beam centre longitude", "° east", [LONGITUDE_DEG],
        "The centre moves once both coordinates are given.";
        "satellite.c_over_i_db" => co_channel_db: f64 = "10.5354", "Co-channel C/I", "dB", [-10.0..=100.0],
        "From the satellite's other beams.";
        "satellite.range_km" => range_km: Option<f64> = "", "Fixed range", "km", [100.0..=100_000.0],
        "The paper uses 35 786 km. Empty: the true slant range.";
        "dish.gain_dbi" => dish_gain_dbi: f64 = "42.1", "Dish gain", "dBi", [GAIN_DBI],
        "With the pattern of S.465-6.";
        "dish.noise_dbw" => dish_noise_dbw: f64 = "-126.47", "Dish noise in 62.4 MHz, N_s", "dBW", [-150.0..=-80.0],
        "In proportion for other widths.";
        "dish.height_share" => dish_height_share: f64 = "0.5", "Dish height", "× mast", [0.01..=2.0],
        "As a share of its station's highest terrestrial antenna.";
    }
    "Propagation" {
        "propagation.diffraction" => diffraction: Diffraction = "bullington", "Diffraction", "", [],
        "P.526-13 §4.5, on wanted and interfering paths.";
        "propagation.k_factor" => k_factor: Option<f64> = "", "k-factor", "", [0.3..=100.0],
        "The effective earth radius over the true one. Empty: 4/3.";
        "propagation.gas" => gas: bool = "off" | "on", "Gas absorption", "", [],
        "By P.676, on every path.";
        "propagation.gas_method" => gas_method: GasMethod = "closed-form" | "closed-form" | "line-by-line", "Gas method", "", [],
        "For terrestrial paths: P.676-10 Annex 2, or P.676-12 Annex 1. Above 54 GHz it is always line by line.";
        "propagation.fading" => fading: bool = "off" | "on", "Rain and multipath", "", [],
        "Fade margins and availability by P.530-17 and P.618-13.";
    }
    "Climate" {
        "rain.zone" => rain_zone: RainZone = "none", "Rain zone", "", [],
        "Of P.837-1. It sets the rain rate.";
        "rain.map_mm_h" => rain_map_mm_h: Option<f64> = "", "Rain rate by ITU's map", "mm/h", [0.0..=250.0],
        "Filled in when the map file of P.837-7 is opened. It sets the rain rate.";
        "rain.rate_mm_h" => rain_mm_h: f64 = "32", "Rain rate", "mm/h", [0.0..=250.0],
        "Exceeded for 0.01 % of the year. The default is typical of temperate Europe.";
        "rain.by_place" => rain_by_place: bool = "off", "Climate by place", "", [],
        "Each hop and dish has the climate of its own place: by ITU's maps where they are open, and else an estimate. \
         Choosing a zone or typing a rate turns it off.";
        "rain.height_km" => rain_height_km: f64 = "3", "Rain height", "km", [0.0..=7.0],
        "Above sea level: the 0 °C isotherm plus 0.36 km. The default is typical of mid-latitudes.";
        "rain.height_from_latitude" => rain_height_from_latitude: bool = "off", "Rain height from the latitude", "", [],
        "By P.839-2 at each dish, in place of the height above.";
        "rain.time_pct" => rain_time_pct: f64 = "0.01", "Rain case", "% of year", [0.001..=1.0],
        "The figures in rain take the fade that is exceeded for this long.";
        "multipath.dn1" => dn1: f64 = "-350", "Refractivity gradient, dN1", "N/km", [-1500.0..=0.0],
        "In the lowest 65 m, not exceeded for 1 % of the year. The default is typical inland.";
        "multipath.roughness_m" => roughness_m: f64 = "50", "Terrain roughness, s_a", "m", [1.0..=2000.0],
        "The standard deviation of heights over 110 × 110 km. The default is typical of low hills.";
        "air.temperature_c" => temperature_c: f64 = "15", "Temperature", "°C", [-50.0..=55.0],
        "The default is the standard atmosphere's.";
        "air.pressure_hpa" => pressure_hpa: f64 = "1013", "Pressure", "hPa", [400.0..=1100.0],
        "The default is the standard atmosphere's.";
        "air.vapour_g_m3" => vapour_g_m3: f64 = "7.5", "Water vapour", "g/m³", [0.0..=40.0],
        "The default is the standard atmosphere's.";
    }
    "Modems" {
        "modem.rate" => rate_model: RateModel = "shannon" | "modem", "Rate to maximise", "", [],
        "Shannon's capacity, or what the modems carry, with margin as the tie-break.";
        "modem.table" => modulations: Vec<Modulation> =
        "QPSK 1.6 9.5; 16-QAM 3.2 16.4; 32-QAM 4 19.5; 64-QAM 4.8 22.6; 128-QAM 5.6 25.5; 256-QAM 6.4 28.5; \
         512-QAM 7.2 31.5; 1024-QAM 8 34.5; 2048-QAM 8.8 37.4; 4096-QAM 9.6 40.4",
        "Modulations", "", [],
        "Name, net bit/s/Hz and SINR threshold in dB. The defaults are generic: 0.8 of the raw bits, and the \
         SNR of uncoded QAM at a bit error ratio of 1e-6 less 4 dB of coding gain.";
        "dvb.standard" => dvb: DvbStandard = "s2x", "Dish modem", "", [],
        "DVB-S2, or DVB-S2 with the S2X additions.";
        "dvb.roll_off" => roll_off: f64 = "0.2", "Roll-off", "", [0.05..=0.35],
        "The symbol rate is B_s / (1 + roll-off).";
        "dvb.margin_db" => dvb_margin_db: f64 = "1", "Modem margin", "dB", [0.0..=10.0],
        "Added to the standards' ideal thresholds.";
    }
}
