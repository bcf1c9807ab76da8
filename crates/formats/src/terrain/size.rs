//! The limit on the cells of all rasters together.

use crate::limits::TERRAIN_CELLS;

pub(crate) fn require_cells(cells: u64) -> Result<(), String> {
    if cells > TERRAIN_CELLS as u64 {
        let [cells, most] = [cells, TERRAIN_CELLS as u64].map(|cells| cells.div_ceil(1_000_000));
        return Err(format!(
            "The terrain has {cells} million cells; the limit is {most} million. Crop it, or \
             use 3 arc-second tiles"
        ));
    }
    Ok(())
}
