//! The limit on the cells of all rasters together.

use crate::error::TerrainError;
use crate::limits::TERRAIN_CELLS;

pub(crate) fn require_cells(cells: u64) -> Result<(), TerrainError> {
    if cells > TERRAIN_CELLS as u64 {
        let [millions, most_millions] =
            [cells, TERRAIN_CELLS as u64].map(|cells| cells.div_ceil(1_000_000));
        return Err(TerrainError::TooManyCells { millions, most_millions });
    }
    Ok(())
}
