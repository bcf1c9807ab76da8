//! The samples of a TIFF image, by TIFF 6.0 and its Technical Note 3. The `tiff` crate reads the tags;
//! its own decoder knows neither zstd in pure Rust nor tiles that are left out.

use super::size::require_cells;
use crate::error::GeoTiffError;

use std::io::{Cursor, Read};
use tiff::decoder::Decoder;
use tiff::tags::Tag;

pub(super) type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;
pub(super) type Outcome<T> = Result<T, GeoTiffError>;

const UNSIGNED: usize = 1;
const SIGNED: usize = 2;
const FLOAT: usize = 3;
const DIFFERENCES: usize = 2;
const FLOAT_DIFFERENCES: usize = 3;

/// How the image that a decoder stands at is laid out.
pub(super) struct Image {
    pub columns: usize,
    pub rows: usize,
    pub bits: usize,
    pub bands: usize,
    kind: usize,
    has_a_plane_per_band: bool,
    compression: usize,
    predictor: usize,
    /// Of a tile or a strip.
    chunk_columns: usize,
    chunk_rows: usize,
    offsets: Vec<u64>,
    lengths: Vec<u64>,
}

pub(super) fn first_number(tiff: &mut Tiff, tag: Tag) -> Option<usize> {
    tiff.get_tag_u32_vec(tag).ok()?.first().map(|&number| number as usize)
}

impl Image {
    pub fn of(tiff: &mut Tiff) -> Outcome<Self> {
        let (columns, rows) = tiff.dimensions().map_err(GeoTiffError::damaged)?;
        require_cells(u64::from(columns) * u64::from(rows))?;
        let (columns, rows) = (columns as usize, rows as usize);
        let tile = first_number(tiff, Tag::TileWidth).zip(first_number(tiff, Tag::TileLength));
        let strip_rows = first_number(tiff, Tag::RowsPerStrip).unwrap_or(rows).min(rows);
        let (chunk_columns, chunk_rows) = tile.unwrap_or((columns, strip_rows));
        require_cells(chunk_columns as u64 * chunk_rows as u64)?;
        if chunk_columns * chunk_rows == 0 {
            return Err(GeoTiffError::Layout("its tiles have no size"));
        }
        let [offsets, lengths] = match tile {
            Some(_) => [Tag::TileOffsets, Tag::TileByteCounts],
            None => [Tag::StripOffsets, Tag::StripByteCounts],
        };
        let mut number = |tag: Tag| first_number(tiff, tag).unwrap_or(1);
        Ok(Self {
            columns,
            rows,
            bits: number(Tag::BitsPerSample),
            bands: number(Tag::SamplesPerPixel),
            kind: number(Tag::SampleFormat),
            has_a_plane_per_band: number(Tag::PlanarConfiguration) == 2,
            compression: number(Tag::Compression),
            predictor: number(Tag::Predictor),
            chunk_columns,
            chunk_rows,
            offsets: tiff.get_tag_u64_vec(offsets).map_err(GeoTiffError::damaged)?,
            lengths: tiff.get_tag_u64_vec(lengths).map_err(GeoTiffError::damaged)?,
        })
    }

    /// One band, row by row. A tile that the file leaves out is NaN.
    pub fn read(&self, file: &[u8], band: usize) -> Outcome<Vec<f32>> {
        let is_known = matches!(
            (self.kind, self.bits),
            (UNSIGNED, 1 | 8 | 16 | 32 | 64) | (SIGNED, 16 | 32 | 64) | (FLOAT, 32 | 64)
        );
        if !is_known
            || !(1..=FLOAT_DIFFERENCES).contains(&self.predictor)
            || self.bits == 1 && (self.predictor, self.bands) != (1, 1)
        {
            return Err(GeoTiffError::Samples);
        }
        let across = self.columns.div_ceil(self.chunk_columns);
        let chunks = across * self.rows.div_ceil(self.chunk_rows);
        require_cells(
            (chunks as u64).saturating_mul((self.chunk_columns * self.chunk_rows) as u64) / 4,
        )?;
        let (first_chunk, first_sample, stride) =
            if self.has_a_plane_per_band { (band * chunks, 0, 1) } else { (0, band, self.bands) };
        let row_bytes = (self.chunk_columns * stride)
            .checked_mul(self.bits)
            .ok_or(GeoTiffError::Layout("its rows are too long"))?
            .div_ceil(8);
        let mut values = vec![f32::NAN; self.columns * self.rows];
        for chunk in 0..chunks {
            let (top, left) =
                (chunk / across * self.chunk_rows, chunk % across * self.chunk_columns);
            let rows = self.chunk_rows.min(self.rows - top);
            let Some(mut data) = self.unpacked(file, first_chunk + chunk, rows * row_bytes)? else {
                continue;
            };
            for (row, bytes) in (top..).zip(data.chunks_exact_mut(row_bytes)) {
                let words = self.words(bytes, stride, file.starts_with(b"II"));
                let targets = &mut values[row * self.columns..][left..self.columns];
                let samples =
                    words.into_iter().skip(first_sample).step_by(stride).take(self.chunk_columns);
                targets
                    .iter_mut()
                    .zip(samples)
                    .for_each(|(target, word)| *target = self.value(word));
            }
        }
        Ok(values)
    }

    /// The first `size` bytes of a tile or a strip.
    fn unpacked(&self, file: &[u8], chunk: usize, size: usize) -> Outcome<Option<Vec<u8>>> {
        let place = self.offsets.get(chunk).zip(self.lengths.get(chunk));
        let (&offset, &length) = place.ok_or(GeoTiffError::Layout("it lists too few tiles"))?;
        if length == 0 {
            return Ok(None);
        }
        let from_offset = usize::try_from(offset).ok().and_then(|offset| file.get(offset..));
        let packed = from_offset
            .and_then(|rest| rest.get(..usize::try_from(length).ok()?))
            .ok_or(GeoTiffError::Layout("it is cut short"))?;
        let mut data = Vec::new();
        let mut read = |source: &mut dyn Read| {
            source.take(size as u64).read_to_end(&mut data).map_err(GeoTiffError::damaged)
        };
        match self.compression {
            1 => _ = read(&mut &*packed)?,
            8 | 32946 => _ = read(&mut flate2::read::ZlibDecoder::new(packed))?,
            50000 | 34926 => {
                _ = read(
                    &mut ruzstd::decoding::StreamingDecoder::new(packed)
                        .map_err(GeoTiffError::damaged)?,
                )?
            }
            5 => data = without_lzw(packed, size),
            32773 => data = without_packbits(packed, size),
            number => return Err(GeoTiffError::Compression { number }),
        }
        data.truncate(size);
        if data.len() < size {
            Err(GeoTiffError::Layout("a tile is damaged or cut short"))
        } else {
            Ok(Some(data))
        }
    }

    /// The bits of each sample of a row, with the predictor undone.
    fn words(&self, bytes: &mut [u8], stride: usize, is_little_endian: bool) -> Vec<u64> {
        let width = self.bits / 8;
        let append = |word: u64, byte: &u8| word << 8 | u64::from(*byte);
        if self.bits == 1 {
            return bytes
                .iter()
                .flat_map(|byte| (0..8).rev().map(move |bit| u64::from(byte >> bit & 1)))
                .collect();
        }
        if self.predictor == FLOAT_DIFFERENCES {
            (stride..bytes.len())
                .for_each(|at| bytes[at] = bytes[at].wrapping_add(bytes[at - stride]));
            let count = bytes.len() / width;
            return (0..count)
                .map(|sample| bytes[sample..].iter().step_by(count).fold(0, append))
                .collect();
        }
        let word = |sample: &[u8]| match is_little_endian {
            true => sample.iter().rev().fold(0, append),
            false => sample.iter().fold(0, append),
        };
        let mut words: Vec<u64> = bytes.chunks_exact(width).map(word).collect();
        if self.predictor == DIFFERENCES {
            (stride..words.len())
                .for_each(|at| words[at] = words[at].wrapping_add(words[at - stride]));
        }
        words
    }

    fn value(&self, word: u64) -> f32 {
        let spare_bits = 64 - self.bits;
        match (self.kind, self.bits) {
            (FLOAT, 32) => f32::from_bits(word as u32),
            (FLOAT, _) => f64::from_bits(word) as f32,
            (SIGNED, _) => (((word << spare_bits) as i64) >> spare_bits) as f32,
            _ => (word << spare_bits >> spare_bits) as f32,
        }
    }
}

fn without_lzw(mut packed: &[u8], size: usize) -> Vec<u8> {
    let mut decoder = weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
    let mut data = Vec::new();
    let mut piece = [0; 1 << 14];
    while data.len() < size {
        let step = decoder.decode_bytes(packed, &mut piece);
        packed = &packed[step.consumed_in..];
        data.extend(&piece[..step.consumed_out]);
        if !matches!(step.status, Ok(weezl::LzwStatus::Ok)) {
            break;
        }
    }
    data
}

fn without_packbits(packed: &[u8], size: usize) -> Vec<u8> {
    let mut bytes = packed.iter().copied();
    let mut data = Vec::new();
    while let Some(code) = bytes.next().filter(|_| data.len() < size) {
        match usize::from(code) {
            literal @ ..128 => data.extend(bytes.by_ref().take(literal + 1)),
            128 => {}
            run => data.extend(bytes.next().into_iter().cycle().take(257 - run)),
        }
    }
    data
}
