//! From Terrarium tiles to one raster in latitude and longitude.

use super::tiles::{TileSet, WebTile};
use crate::error::TerrainError;
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::{Grid, Raster};
use std::io::Cursor;

const LARGEST_SIDE_PX: u32 = 1024;
/// No sea is deeper and no mountain higher. A street map's colours mostly decode to more.
const HEIGHTS_M: std::ops::RangeInclusive<f32> = -11_500.0..=9_000.0;

/// A square picture of RGB or RGBA bytes.
struct Picture {
    side: usize,
    bytes: Vec<u8>,
}

fn png_picture(file: &[u8]) -> Option<Picture> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let side = square_side(reader.info().size())?;
    let mut bytes = vec![0; reader.output_buffer_size()?];
    reader.next_frame(&mut bytes).ok()?;
    Some(Picture { side, bytes })
}

fn webp_picture(file: &[u8]) -> Option<Picture> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(file)).ok()?;
    let side = square_side(decoder.dimensions())?;
    let mut bytes = vec![0; decoder.output_buffer_size()?];
    decoder.read_image(&mut bytes).ok()?;
    Some(Picture { side, bytes })
}

fn square_side((width, height): (u32, u32)) -> Option<usize> {
    (width == height && (1..=LARGEST_SIDE_PX).contains(&width)).then_some(width as usize)
}

/// `side` × `side` heights, with the sea floor raised to sea level. `None` if the file is no such tile.
fn heights_m(file: &[u8], side: usize) -> Option<Vec<f32>> {
    let picture = png_picture(file).or_else(|| webp_picture(file))?;
    let pixels = picture.bytes.chunks(picture.bytes.len() / picture.side.pow(2));
    let height_m = |pixel: &[u8]| match *pixel {
        [_, _, _, 0] => Some(f32::NAN),
        [red, green, blue, ..] => {
            Some(256.0 * f32::from(red) + f32::from(green) + f32::from(blue) / 256.0 - 32_768.0)
        }
        _ => None,
    };
    let mut all_m: Vec<f32> = pixels.map(height_m).collect::<Option<_>>()?;
    let strays = all_m.iter().filter(|own| !own.is_nan() && !HEIGHTS_M.contains(own)).count();
    (2 * strays < all_m.len()).then_some(())?;
    all_m
        .iter_mut()
        .for_each(|own| *own = if HEIGHTS_M.contains(own) { own.max(0.0) } else { f32::NAN });
    let nearest = |cell: usize| (2 * cell + 1) * picture.side / (2 * side);
    Some(
        (0..side * side)
            .map(|at| all_m[nearest(at / side) * picture.side + nearest(at % side)])
            .collect(),
    )
}

impl TileSet {
    /// [`Self::mosaic`], with its error as a sentence.
    pub fn raster(&self, files: &[impl AsRef<[u8]>]) -> Result<(Raster, usize), String> {
        self.mosaic(files).map_err(|error| error.to_string())
    }
    /// `files` are those of [`Self::tiles`], in order. One that is empty or unreadable leaves a void.
    /// Returns how many did, too.
    pub fn mosaic(&self, files: &[impl AsRef<[u8]>]) -> Result<(Raster, usize), TerrainError> {
        let side = self.side_px() as usize;
        let file = |at: usize| files.get(at).and_then(|own| heights_m(own.as_ref(), side));
        let tiles: Vec<Option<Vec<f32>>> = (0..self.tiles().len()).map(file).collect();
        let missing = tiles.iter().filter(|own| own.is_none()).count();
        if missing == tiles.len() {
            return Err(TerrainError::NoTiles { host: self.address().host().into() });
        }
        let [columns, rows] = [self.columns, self.rows].map(|count| count as usize * side);
        let mosaic_m = |row: usize, column: usize| {
            let tile = &tiles[row / side * self.columns as usize + column / side];
            tile.as_ref().map_or(f32::NAN, |own| own[row % side * side + column % side])
        };

        let half_px = 0.5 / side as f64;
        let first = self.north_west.place([half_px; 2]);
        let last = self
            .north_west
            .place([self.columns, self.rows].map(|count| f64::from(count) - half_px));
        let grid = Grid {
            north_deg: first.lat_deg,
            west_deg: first.lon_deg,
            lat_step_deg: (first.lat_deg - last.lat_deg) / (rows - 1) as f64,
            lon_step_deg: (last.lon_deg - first.lon_deg) / (columns - 1) as f64,
            columns,
            rows,
        };
        // Mercator's columns are even in longitude, but its rows are not in latitude.
        let mut all_m = Vec::with_capacity(columns * rows);
        for row in 0..rows {
            let place = LatLon::new(grid.north_deg - row as f64 * grid.lat_step_deg, 0.0);
            let down =
                WebTile::locate(place, self.north_west.zoom)[1] - f64::from(self.north_west.row);
            let at = (down * side as f64 - 0.5).clamp(0.0, (rows - 1) as f64);
            let above = (at as usize).min(rows - 2);
            let share = (at - above as f64) as f32;
            all_m.extend((0..columns).map(|column| {
                let between_m =
                    mosaic_m(above, column) * (1.0 - share) + mosaic_m(above + 1, column) * share;
                // An eighth of a metre is finer than the data, and packs far smaller.
                (8.0 * between_m).round() / 8.0
            }));
        }
        let raster = Raster::new(self.to_string(), grid, all_m).map_err(TerrainError::Mosaic)?;
        Ok((raster, missing))
    }
}
