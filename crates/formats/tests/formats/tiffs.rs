//! A GeoTIFF writer after the TIFF 6.0 and GeoTIFF specifications, apart from the library that reads them.

const SHORT: u16 = 3;
const LONG: u16 = 4;
const DOUBLE: u16 = 12;

/// The tags by number, each with its type and bytes, and the one strip or tile.
pub struct Tiff {
    tags: std::collections::BTreeMap<u16, (u16, Vec<u8>)>,
    data: Vec<u8>,
}

impl Tiff {
    /// 3 × 2 signed 16-bit heights from 47° N, 8° E, in cells of 0.01°, whose position is that of their corner.
    pub fn of_integers(heights: [i16; 6]) -> Self {
        let data = heights.into_iter().flat_map(i16::to_le_bytes).collect();
        Self { tags: Default::default(), data }
            .long(256, 3)
            .long(257, 2)
            .shorts(258, &[16])
            .shorts(259, &[1])
            .shorts(262, &[1])
            .long(273, 8)
            .long(278, 2)
            .long(279, 12)
            .shorts(339, &[2])
            .doubles(33550, &[0.01, 0.01, 0.0])
            .doubles(33922, &[0.0, 0.0, 0.0, 8.0, 47.0, 0.0])
            .keys(&[(1024, 2), (1025, 1)])
    }

    /// As Copernicus has them at 60° N: floats in a padded, deflated tile with the floating-point
    /// predictor, and points that are 1″ apart northwards and 2″ eastwards.
    pub fn like_copernicus(heights: [[f32; 3]; 2]) -> Self {
        const SIDE: usize = 16;
        let mut tile = Vec::new();
        for row in 0..SIDE {
            let height = |column: usize| {
                heights.get(row).and_then(|row| row.get(column)).copied().unwrap_or(0.0)
            };
            let planes: Vec<u8> =
                (0..4 * SIDE).map(|at| height(at % SIDE).to_be_bytes()[at / SIDE]).collect();
            tile.push(planes[0]);
            tile.extend(planes.windows(2).map(|pair| pair[1].wrapping_sub(pair[0])));
        }
        let data = miniz_oxide::deflate::compress_to_vec_zlib(&tile, 6);
        let mut tiff = Self::of_integers([0; 6])
            .shorts(258, &[32])
            .shorts(259, &[8])
            .shorts(317, &[3])
            .long(322, SIDE as u32)
            .long(323, SIDE as u32)
            .long(324, 8)
            .long(325, data.len() as u32)
            .shorts(339, &[3])
            .doubles(33550, &[2.0 / 3600.0, 1.0 / 3600.0, 0.0])
            .doubles(33922, &[0.0, 0.0, 0.0, 24.0, 61.0, 0.0])
            .keys(&[(1024, 2), (1025, 2)]);
        tiff.tags.retain(|tag, _| ![273, 278, 279].contains(tag));
        Self { data, ..tiff }
    }

    fn tag(mut self, tag: u16, kind: u16, bytes: impl IntoIterator<Item = u8>) -> Self {
        self.tags.insert(tag, (kind, bytes.into_iter().collect()));
        self
    }

    pub fn long(self, tag: u16, value: u32) -> Self {
        self.tag(tag, LONG, value.to_le_bytes())
    }

    pub fn shorts(self, tag: u16, values: &[u16]) -> Self {
        self.tag(tag, SHORT, values.iter().flat_map(|value| value.to_le_bytes()))
    }

    pub fn doubles(self, tag: u16, values: &[f64]) -> Self {
        self.tag(tag, DOUBLE, values.iter().flat_map(|value| value.to_le_bytes()))
    }

    pub fn text(self, tag: u16, text: &str) -> Self {
        self.tag(tag, 2, text.bytes().chain([0]))
    }

    pub fn keys(self, keys: &[(u16, u16)]) -> Self {
        let entries = keys.iter().flat_map(|&(key, value)| [key, 0, 1, value]);
        self.shorts(
            34735,
            &[1, 1, 0, keys.len() as u16].into_iter().chain(entries).collect::<Vec<_>>(),
        )
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut file = [b"II*\0\0\0\0\0", &self.data[..]].concat();
        let mut directory = (self.tags.len() as u16).to_le_bytes().to_vec();
        for (tag, (kind, bytes)) in &self.tags {
            let size = match *kind {
                SHORT => 2,
                LONG => 4,
                DOUBLE => 8,
                _ => 1,
            };
            directory.extend([tag.to_le_bytes(), kind.to_le_bytes()].concat());
            directory.extend((bytes.len() as u32 / size).to_le_bytes());
            if bytes.len() <= 4 {
                directory.extend(bytes.iter().chain(&[0; 4]).take(4));
            } else {
                directory.extend((file.len() as u32).to_le_bytes());
                file.extend(bytes);
            }
        }
        let offset = (file.len() as u32).to_le_bytes();
        file[4..8].copy_from_slice(&offset);
        [file, directory, vec![0; 4]].concat()
    }
}
