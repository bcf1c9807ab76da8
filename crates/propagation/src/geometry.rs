//! Positions, look angles and off-axis angles on WGS84. Rays are straight.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use libm::{atan2, cos, sin, sincos};
use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

const SEMI_MAJOR_AXIS_M: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);
const GEOSTATIONARY_ALTITUDE_M: f64 = 35_786_000.0;
pub const MEAN_EARTH_RADIUS_M: f64 = 6_371_000.0;

/// A place on the ellipsoid. North and east are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LatLon {
    pub lat_deg: f64,
    pub lon_deg: f64,
}

/// A point or a direction in the earth-centred, earth-fixed frame, in metres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ecef {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

/// Where an observer must look. Azimuth runs clockwise from true north.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub azimuth_deg: f64,
    pub elevation_deg: f64,
    pub range_m: f64,
}

/// The shortest way over the ellipsoid between two places.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Course {
    pub distance_m: f64,
    pub azimuth_deg: f64,
    /// At the far end, looking back.
    pub reverse_azimuth_deg: f64,
}

impl LatLon {
    pub fn new(lat_deg: f64, lon_deg: f64) -> Self {
        Self { lat_deg, lon_deg }
    }

    /// The point `altitude_m` above the ellipsoid, which stands in for sea level.
    pub fn at_altitude(self, altitude_m: f64) -> Ecef {
        let (sin_lat, cos_lat) = sincos(self.lat_deg.to_radians());
        let (sin_lon, cos_lon) = sincos(self.lon_deg.to_radians());
        let normal_m = SEMI_MAJOR_AXIS_M / (1.0 - ECCENTRICITY_SQUARED * sin_lat * sin_lat).sqrt();
        Ecef {
            x: (normal_m + altitude_m) * cos_lat * cos_lon,
            y: (normal_m + altitude_m) * cos_lat * sin_lon,
            z: (normal_m * (1.0 - ECCENTRICITY_SQUARED) + altitude_m) * sin_lat,
        }
    }

    /// The local east, north and up unit vectors.
    pub fn axes(self) -> [Ecef; 3] {
        let (sin_lat, cos_lat) = sincos(self.lat_deg.to_radians());
        let (sin_lon, cos_lon) = sincos(self.lon_deg.to_radians());
        [
            Ecef { x: -sin_lon, y: cos_lon, z: 0.0 },
            Ecef { x: -sin_lat * cos_lon, y: -sin_lat * sin_lon, z: cos_lat },
            Ecef { x: cos_lat * cos_lon, y: cos_lat * sin_lon, z: sin_lat },
        ]
    }

    /// ```
    /// use skyhop_propagation::geometry::{LatLon, geostationary};
    /// let from_helsinki = LatLon::new(60.1699, 24.9384).look_at(30.0, geostationary(13.0));
    /// assert!((from_helsinki.elevation_deg - 21.035).abs() < 0.001);
    /// ```
    pub fn look_at(self, altitude_m: f64, target: Ecef) -> Look {
        let ray = target - self.at_altitude(altitude_m);
        let [east, north, up] = self.axes().map(|axis| axis.dot(ray));
        Look {
            azimuth_deg: atan2(east, north).to_degrees().rem_euclid(360.0),
            elevation_deg: atan2(up, (east * east + north * north).sqrt()).to_degrees(),
            range_m: ray.length(),
        }
    }

    pub fn course_to(self, other: LatLon) -> Course {
        static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);
        let (distance_m, azimuth_deg, arrival_deg, _arc_deg): (f64, f64, f64, f64) =
            WGS84.inverse(self.lat_deg, self.lon_deg, other.lat_deg, other.lon_deg);
        Course {
            distance_m,
            azimuth_deg: azimuth_deg.rem_euclid(360.0),
            reverse_azimuth_deg: (arrival_deg + 180.0).rem_euclid(360.0),
        }
    }

    /// The mean latitude and longitude, taken the short way across the date line.
    pub fn mean(places: impl IntoIterator<Item = LatLon>) -> Option<LatLon> {
        let mut places = places.into_iter();
        let first = places.next()?;
        let (mut count, mut lat_sum, mut east_sum) = (1.0, first.lat_deg, 0.0);
        for place in places {
            count += 1.0;
            lat_sum += place.lat_deg;
            east_sum += wrap_deg(place.lon_deg - first.lon_deg);
        }
        Some(LatLon::new(lat_sum / count, wrap_deg(first.lon_deg + east_sum / count)))
    }
}

impl Ecef {
    pub fn dot(self, other: Ecef) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn cross(self, other: Ecef) -> Ecef {
        Ecef {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Ecef {
        self * (1.0 / self.length())
    }

    /// The angle between two directions. Unlike an arc cosine it keeps its precision near zero.
    pub fn angle_to_deg(self, other: Ecef) -> f64 {
        atan2(self.cross(other).length(), self.dot(other)).to_degrees()
    }

    /// Where the line from this point to the earth's centre meets the ellipsoid.
    pub fn ground_point(self) -> LatLon {
        let from_axis = (self.x * self.x + self.y * self.y).sqrt();
        LatLon::new(
            atan2(self.z, (1.0 - ECCENTRICITY_SQUARED) * from_axis).to_degrees(),
            atan2(self.y, self.x).to_degrees(),
        )
    }

    /// Where a ray from this point first meets the ellipsoid.
    pub fn ray_to_ground(self, direction: Ecef) -> Option<LatLon> {
        // Stretching z turns the ellipsoid into a sphere.
        let stretch = |v: Ecef| Ecef { z: v.z / (1.0 - FLATTENING), ..v };
        let (origin, ray) = (stretch(self), stretch(direction));
        let half_b = origin.dot(ray);
        let c = origin.dot(origin) - SEMI_MAJOR_AXIS_M * SEMI_MAJOR_AXIS_M;
        let reach = (-half_b - (half_b * half_b - ray.dot(ray) * c).sqrt()) / ray.dot(ray);
        (reach > 0.0).then(|| (self + direction * reach).ground_point())
    }
}

impl Add for Ecef {
    type Output = Ecef;
    fn add(self, other: Ecef) -> Ecef {
        Ecef { x: self.x + other.x, y: self.y + other.y, z: self.z + other.z }
    }
}

impl Sub for Ecef {
    type Output = Ecef;
    fn sub(self, other: Ecef) -> Ecef {
        Ecef { x: self.x - other.x, y: self.y - other.y, z: self.z - other.z }
    }
}

impl Mul<f64> for Ecef {
    type Output = Ecef;
    fn mul(self, factor: f64) -> Ecef {
        Ecef { x: self.x * factor, y: self.y * factor, z: self.z * factor }
    }
}

/// The position of a geostationary satellite.
pub fn geostationary(lon_deg: f64) -> Ecef {
    let radius_m = SEMI_MAJOR_AXIS_M + GEOSTATIONARY_ALTITUDE_M;
    Ecef {
        x: radius_m * cos(lon_deg.to_radians()),
        y: radius_m * sin(lon_deg.to_radians()),
        z: 0.0,
    }
}

/// The distance across the ground between two points at sea level: the chord, bent to the earth.
/// It is within 1 cm of the geodesic up to 100 km, at a hundredth of the cost.
pub fn ground_distance_m(a: Ecef, b: Ecef) -> f64 {
    let chord_m = (a - b).length();
    let bend = chord_m / MEAN_EARTH_RADIUS_M;
    chord_m * (1.0 + bend * bend / 24.0)
}

/// The same angle within −180° to 180°.
pub fn wrap_deg(angle_deg: f64) -> f64 {
    if angle_deg.abs() <= 180.0 { angle_deg } else { (angle_deg + 180.0).rem_euclid(360.0) - 180.0 }
}
