//! The published channel arrangements. ITU's stand with CEPT's, which build on them.

use super::raster::{Publication, Raster};
use crate::settings::Region::{self, Cept, Fcc};

/// Its text was read, or real licences lie on it. Those confirm the grid but not the count.
const SEEN: bool = false;
const MEMORY: bool = true;

/// The width, the lowest centre and the step in MHz, the number of pairs, and whether it is from memory.
type Row = (f64, f64, f64, u32, bool);

struct Family {
    region: Region,
    source: &'static str,
    duplex_mhz: f64,
    rows: &'static [Row],
}

const fn family(
    region: Region,
    source: &'static str,
    duplex_mhz: f64,
    rows: &'static [Row],
) -> Family {
    Family { region, source, duplex_mhz, rows }
}

/// A band with nothing in use gets its region's first family here.
#[rustfmt::skip]
const FAMILIES: &[Family] = &[
    family(Cept, "ERC 14-01 / F.383", 252.04, &[
        (29.65, 5945.2, 29.65, 8, SEEN),
        (59.3, 5960.025, 59.3, 4, SEEN),
    ]),
    family(Cept, "ERC 14-02 / F.384", 340.0, &[
        (20.0, 6440.0, 20.0, 16, MEMORY),
        (30.0, 6460.0, 30.0, 10, MEMORY),
        (40.0, 6460.0, 40.0, 8, MEMORY),
    ]),
    family(Cept, "ECC (02)06 / F.385", 154.0, &[
        (7.0, 7131.5, 7.0, 20, MEMORY),
        (14.0, 7135.0, 14.0, 10, MEMORY),
        (28.0, 7142.0, 28.0, 5, MEMORY),
        (56.0, 7156.0, 56.0, 2, MEMORY),
    ]),
    family(Cept, "ECC (02)06 / F.385", 154.0, &[
        (7.0, 7431.5, 7.0, 20, MEMORY),
        (14.0, 7435.0, 14.0, 10, MEMORY),
        (28.0, 7442.0, 28.0, 5, MEMORY),
        (56.0, 7456.0, 56.0, 2, SEEN),
    ]),
    family(Cept, "F.385", 161.0, &[
        (7.0, 7128.0, 7.0, 20, MEMORY),
        (14.0, 7131.5, 14.0, 10, MEMORY),
        (28.0, 7138.5, 28.0, 5, MEMORY),
    ]),
    family(Cept, "F.385", 161.0, &[
        (7.0, 7428.0, 7.0, 20, MEMORY),
        (14.0, 7431.5, 14.0, 10, MEMORY),
        (28.0, 7438.5, 28.0, 5, MEMORY),
    ]),
    family(Cept, "ECC (02)06", 283.5, &[
        (7.0, 7736.5, 7.0, 36, MEMORY),
        (14.0, 7740.0, 14.0, 18, MEMORY),
        (28.0, 7747.0, 28.0, 9, SEEN),
    ]),
    family(Cept, "F.386", 311.32, &[
        (29.65, 7747.7, 29.65, 8, MEMORY),
    ]),
    family(Cept, "ECC (02)06", 310.0, &[
        (7.0, 7908.5, 7.0, 40, MEMORY),
        (14.0, 7912.0, 14.0, 20, MEMORY),
        (28.0, 7919.0, 28.0, 10, MEMORY),
        (56.0, 7933.0, 56.0, 5, MEMORY),
    ]),
    family(Cept, "F.386", 266.0, &[
        (7.0, 7912.0, 7.0, 32, MEMORY),
        (14.0, 7912.0, 14.0, 16, MEMORY),
        (28.0, 7926.0, 28.0, 8, MEMORY),
    ]),
    family(Cept, "ERC 12-06 / F.387", 490.0, &[
        (7.0, 10712.5, 7.0, 68, MEMORY),
        (14.0, 10716.0, 14.0, 34, MEMORY),
        (28.0, 10723.0, 28.0, 17, MEMORY),
        (40.0, 10735.0, 40.0, 12, SEEN),
        (56.0, 10765.0, 56.0, 8, SEEN),
        (112.0, 10765.0, 112.0, 4, SEEN),
    ]),
    family(Cept, "ERC 12-06 / F.387", 530.0, &[
        (40.0, 10735.0, 40.0, 11, SEEN),
    ]),
    family(Cept, "ERC 12-02 / F.497", 266.0, &[
        (7.0, 12754.5, 7.0, 32, MEMORY),
        (14.0, 12758.0, 14.0, 16, MEMORY),
        (28.0, 12765.0, 28.0, 8, MEMORY),
        (56.0, 12779.0, 56.0, 4, SEEN),
    ]),
    family(Cept, "ERC 12-07", 728.0, &[
        (7.0, 14504.5, 7.0, 16, MEMORY),
        (14.0, 14515.0, 14.0, 8, MEMORY),
        (28.0, 14515.0, 28.0, 4, MEMORY),
        (56.0, 14529.0, 56.0, 2, MEMORY),
    ]),
    family(Cept, "F.636", 420.0, &[
        (7.0, 14504.5, 7.0, 60, SEEN),
        (14.0, 14515.0, 14.0, 30, MEMORY),
        (28.0, 14515.0, 28.0, 15, SEEN),
        (56.0, 14529.0, 56.0, 7, MEMORY),
    ]),
    family(Cept, "ERC 12-03 / F.595", 1010.0, &[
        (13.75, 17713.75, 13.75, 70, MEMORY),
        (27.5, 17727.5, 27.5, 35, SEEN),
        (55.0, 17755.0, 55.0, 17, SEEN),
        (110.0, 17810.0, 110.0, 8, SEEN),
    ]),
    family(Cept, "T/R 13-02 / F.637", 1008.0, &[
        (7.0, 22011.5, 7.0, 83, MEMORY),
        (14.0, 22015.0, 14.0, 41, MEMORY),
        (28.0, 22022.0, 28.0, 20, MEMORY),
        (56.0, 22078.0, 56.0, 9, SEEN),
        (112.0, 22078.0, 112.0, 5, MEMORY),
    ]),
    family(Cept, "F.637 Annex 1", 1232.0, &[
        (7.0, 21227.5, 7.0, 160, MEMORY),
        (14.0, 21231.0, 14.0, 80, SEEN),
        (28.0, 21238.0, 28.0, 40, SEEN),
        (112.0, 21280.0, 112.0, 10, SEEN),
    ]),
    family(Cept, "T/R 13-02 / F.748", 1008.0, &[
        (7.0, 24552.5, 7.0, 128, SEEN),
        (14.0, 24556.0, 14.0, 64, SEEN),
        (28.0, 24563.0, 28.0, 32, SEEN),
        (56.0, 24577.0, 56.0, 16, SEEN),
        (112.0, 24605.0, 112.0, 8, MEMORY),
    ]),
    family(Cept, "T/R 13-02 / F.748", 1008.0, &[
        (7.0, 27552.0, 7.0, 128, MEMORY),
        (14.0, 27555.5, 14.0, 64, MEMORY),
        (28.0, 27562.5, 28.0, 32, SEEN),
        (56.0, 27576.5, 56.0, 16, SEEN),
        (112.0, 27604.5, 112.0, 8, MEMORY),
    ]),
    family(Cept, "ERC (01)02 / F.1520", 812.0, &[
        (7.0, 31818.5, 7.0, 108, MEMORY),
        (14.0, 31822.0, 14.0, 54, MEMORY),
        (28.0, 31829.0, 28.0, 27, SEEN),
        (56.0, 31899.0, 56.0, 12, SEEN),
        (112.0, 31899.0, 112.0, 6, MEMORY),
    ]),
    family(Cept, "T/R 12-01 / F.749", 1260.0, &[
        (7.0, 37061.5, 7.0, 160, SEEN),
        (14.0, 37065.0, 14.0, 80, MEMORY),
        (28.0, 37072.0, 28.0, 40, SEEN),
        (56.0, 37086.0, 56.0, 20, SEEN),
        (112.0, 37114.0, 112.0, 10, MEMORY),
    ]),
    family(Cept, "ECC (05)07 / F.2006", 10000.0, &[
        (250.0, 71250.0, 250.0, 19, SEEN),
        (500.0, 71375.0, 500.0, 9, MEMORY),
        (1000.0, 71625.0, 1000.0, 4, MEMORY),
    ]),
    family(Fcc, "47 CFR 101.147", 252.04, &[
        // A third of 29.65 MHz is published rounded, so these 24 pairs are three interleaved rows.
        (10.0, 5935.32, 29.65, 8, SEEN),
        (10.0, 5945.2, 29.65, 8, SEEN),
        (10.0, 5955.08, 29.65, 8, SEEN),
        (30.0, 5945.2, 29.65, 8, SEEN),
        (60.0, 5960.025, 59.3, 4, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 160.0, &[
        (10.0, 6585.0, 10.0, 13, SEEN),
        (30.0, 6595.0, 30.0, 4, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 170.0, &[
        (10.0, 6545.0, 10.0, 3, SEEN),
        (30.0, 6555.0, 30.0, 1, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 150.0, &[
        (25.0, 6887.5, 25.0, 4, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 490.0, &[
        (10.0, 10735.0, 10.0, 45, SEEN),
        (30.0, 10755.0, 40.0, 11, SEEN),
        (40.0, 10735.0, 40.0, 12, SEEN),
        (80.0, 10755.0, 80.0, 6, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 500.0, &[
        (30.0, 10715.0, 470.0, 2, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 225.0, &[
        (25.0, 12712.5, 25.0, 9, SEEN),
        (50.0, 12725.0, 50.0, 4, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 1560.0, &[
        (10.0, 17745.0, 10.0, 40, SEEN),
        (20.0, 17750.0, 20.0, 20, SEEN),
        (30.0, 17755.0, 30.0, 13, SEEN),
        (40.0, 17760.0, 40.0, 10, SEEN),
        (50.0, 17765.0, 50.0, 8, SEEN),
        (80.0, 17820.0, 80.0, 4, SEEN),
    ]),
    family(Fcc, "47 CFR 101.147", 1200.0, &[
        (30.0, 21235.0, 50.0, 24, SEEN),
        (40.0, 21220.0, 50.0, 24, SEEN),
        (50.0, 21225.0, 50.0, 24, SEEN),
    ]),
];

pub(super) fn rasters(region: Region) -> impl Iterator<Item = Raster> {
    let families = FAMILIES.iter().filter(move |family| family.region == region);
    families.flat_map(|family| {
        family.rows.iter().map(|&(width_mhz, first_mhz, step_mhz, count, is_from_memory)| Raster {
            width_mhz,
            first_mhz,
            step_mhz,
            count,
            duplex_mhz: family.duplex_mhz,
            publication: Some(Publication { source: family.source, is_from_memory }),
            is_merged: false,
        })
    })
}

/// Whether a published arrangement whose lower half holds `lower_mhz` has this duplex spacing.
pub fn is_published_duplex(lower_mhz: f64, spacing_mhz: f64) -> bool {
    const SLACK_MHZ: f64 = 0.1;
    let mut all = rasters(Cept).chain(rasters(Fcc));
    all.any(|raster| {
        let lower_half_mhz = raster.first_mhz - raster.step_mhz
            ..=raster.last_mhz() - raster.duplex_mhz + raster.step_mhz;
        (raster.duplex_mhz - spacing_mhz).abs() <= SLACK_MHZ && lower_half_mhz.contains(&lower_mhz)
    })
}
