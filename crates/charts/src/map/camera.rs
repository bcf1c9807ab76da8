//! The view of the earth from straight above. It is centred afresh on every pan, so at any zoom
//! the middle of the map has true proportions and north is up.

use super::plane::{Point, distance};
use crate::Size;
use skyhop_propagation::geometry::{Ecef, LatLon, MEAN_EARTH_RADIUS_M};

const SPAN_M: (f64, f64) = (30.0, 14_000e3);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub centre: LatLon,
    /// Across the shorter side of the map.
    pub span_m: f64,
}

/// A camera on a map of a given size.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub camera: Camera,
    pub size: Size,
    pub metres_per_px: f64,
    origin: Ecef,
    axes: [Ecef; 3],
}

impl Camera {
    /// Shows all `places` with a margin. `None` if there are none.
    pub fn around(places: &[LatLon], size: Size) -> Option<Self> {
        let start = Self { centre: LatLon::mean(places.iter().copied())?, span_m: 1e3 };
        // Moving the centre changes the projection, which shows on a map of a continent.
        Some((0..3).fold(start, |camera, _| camera.refitted(places, size)))
    }

    fn refitted(self, places: &[LatLon], size: Size) -> Self {
        let lens = self.lens(size);
        let points = places.iter().map(|place| lens.point(place.at_altitude(0.0)));
        let (low, high) = points.fold(([f64::MAX; 2], [f64::MIN; 2]), |(low, high), [x, y]| {
            ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)])
        });
        let room = |axis: usize| (size[axis] - [110.0, 100.0][axis]).max(0.6 * size[axis]);
        let span_m = self.span_m * ((high[0] - low[0]) / room(0)).max((high[1] - low[1]) / room(1));
        let centre = lens.place([0, 1].map(|axis| (low[axis] + high[axis]) / 2.0));
        Self {
            centre: centre.unwrap_or(self.centre),
            span_m: if span_m > 0.0 { span_m.clamp(300.0, SPAN_M.1) } else { 5e3 },
        }
    }

    pub fn lens(self, size: Size) -> Lens {
        let metres_per_px = self.span_m / size[0].min(size[1]).max(1.0);
        Lens {
            camera: self,
            size,
            metres_per_px,
            origin: self.centre.at_altitude(0.0),
            axes: self.centre.axes(),
        }
    }
}

impl std::fmt::Display for Camera {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            formatter,
            "{:.5},{:.5},{:.0}",
            self.centre.lat_deg, self.centre.lon_deg, self.span_m
        )
    }
}

impl std::str::FromStr for Camera {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        match text.split(',').map_while(|number| number.parse().ok()).collect::<Vec<f64>>()[..] {
            [lat_deg, lon_deg, span_m]
                if lat_deg.abs() <= 90.0
                    && lon_deg.abs() <= 180.0
                    && (SPAN_M.0..=SPAN_M.1).contains(&span_m) =>
            {
                Ok(Self { centre: LatLon::new(lat_deg, lon_deg), span_m })
            }
            _ => Err(()),
        }
    }
}

impl Lens {
    /// Places on the far side of the earth are drawn on its rim.
    pub fn point(&self, position: Ecef) -> Point {
        let [mut east_m, mut north_m, up_m] =
            self.axes.map(|axis| axis.dot(position - self.origin));
        if up_m < -MEAN_EARTH_RADIUS_M {
            let to_rim = MEAN_EARTH_RADIUS_M / east_m.hypot(north_m).max(1.0);
            (east_m, north_m) = (east_m * to_rim, north_m * to_rim);
        }
        [
            self.size[0] / 2.0 + east_m / self.metres_per_px,
            self.size[1] / 2.0 - north_m / self.metres_per_px,
        ]
    }

    /// `None` off the earth.
    pub fn place(&self, [x, y]: Point) -> Option<LatLon> {
        let [east, north, up] = self.axes;
        let above = self.origin
            + (east * (x - self.size[0] / 2.0) + north * (self.size[1] / 2.0 - y))
                * self.metres_per_px
            + up * 1e3;
        above.ray_to_ground(up * -1.0)
    }

    pub fn panned(&self, [right, down]: Point) -> Camera {
        let centre = self
            .place([self.size[0] / 2.0 - right, self.size[1] / 2.0 - down])
            .unwrap_or(self.camera.centre);
        Camera { centre, ..self.camera }
    }

    /// Closer by `factor`, with the place under `about` staying there.
    pub fn zoomed(&self, factor: f64, about: Point) -> Camera {
        let span_m = (self.camera.span_m / factor).clamp(SPAN_M.0, SPAN_M.1);
        let share = 1.0 - span_m / self.camera.span_m;
        Camera {
            span_m,
            ..self.panned([0, 1].map(|axis| (self.size[axis] / 2.0 - about[axis]) * share))
        }
    }

    /// A camera that has all of `places` well inside the map, if this one has not. It zooms out no
    /// further than it must, and zooms in where they would be too close together to tell apart.
    pub fn revealing(&self, places: &[LatLon]) -> Option<Camera> {
        /// Places that span less are a speck.
        const LEAST_PX: f64 = 24.0;
        const EDGE_PX: f64 = 16.0;
        let points: Vec<Point> =
            places.iter().map(|place| self.point(place.at_altitude(0.0))).collect();
        let is_inside = |at: &Point| {
            (0..2).all(|axis| at[axis] > EDGE_PX && at[axis] < self.size[axis] - EDGE_PX)
        };
        let is_speck =
            points.len() > 1 && points.iter().all(|&at| distance(at, points[0]) < LEAST_PX);
        let fitted = Camera::around(places, self.size)
            .filter(|_| is_speck || !points.iter().all(is_inside))?;
        let span_m = match points.len() {
            1 => self.camera.span_m,
            _ if is_speck => self.camera.span_m.min(3.0 * fitted.span_m),
            _ => self.camera.span_m.max(fitted.span_m),
        };
        Some(Camera { span_m, ..fitted })
    }

    pub(super) fn shows(&self, a: Point, b: Point) -> bool {
        (0..2).all(|axis| {
            a[axis].max(b[axis]) > -20.0 && a[axis].min(b[axis]) < self.size[axis] + 20.0
        })
    }

    /// Whether `position` is on the near side of the earth.
    pub(super) fn faces(&self, position: Ecef) -> bool {
        self.axes[2].dot(position - self.origin) > -MEAN_EARTH_RADIUS_M
    }

    /// Whether anything within `radius_m` of `position` may be in view.
    pub(super) fn is_near(&self, position: Ecef, radius_m: f64) -> bool {
        (position - self.origin).length()
            < radius_m + 0.75 * self.size[0].hypot(self.size[1]) * self.metres_per_px
    }
}
