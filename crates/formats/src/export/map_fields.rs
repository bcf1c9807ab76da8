//! What GeoJSON and KML carry beside the figures, so that they load back.

use crate::import::exported_title;
use skyhop_planner::network::{Link, OwnColumns};

pub(super) fn link_fields(link: &Link) -> [(&'static str, f64); 6] {
    [
        ("tx_height_m", link.tx.height_m),
        ("tx_gain_dbi", link.tx.gain_dbi),
        ("tx_loss_db", link.tx_loss_db),
        ("rx_height_m", link.rx.height_m),
        ("rx_gain_dbi", link.rx.gain_dbi),
        ("rx_loss_db", link.rx_loss_db),
    ]
}

pub(super) fn users_fields(own: &OwnColumns) -> impl Iterator<Item = (String, &str)> {
    own.iter().map(|(title, text)| (exported_title(title), text))
}
