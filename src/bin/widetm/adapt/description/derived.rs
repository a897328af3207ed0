//! Constants that a caller works out from the ellipsoid. A replacement ignores them, but the old routine
//! needs them to run. The series are those of NOAA Manual NOS NGS 5, section 3.21.

use widetm::Ellipsoid;

/// An index of [`NAMES`].
pub type Derived = usize;

pub const NAMES: [&str; 20] = [
    "semi_minor_axis",
    "flattening",
    "inverse_flattening",
    "eccentricity",
    "eccentricity_squared",
    "second_eccentricity_squared",
    "third_flattening",
    "rectifying_radius",
    "arc_sin_2",
    "arc_sin_4",
    "arc_sin_6",
    "arc_sin_8",
    "foot_sin_2",
    "foot_sin_4",
    "foot_sin_6",
    "foot_sin_8",
    "foot_cos_0",
    "foot_cos_2",
    "foot_cos_4",
    "foot_cos_6",
];

pub fn values(ellipsoid: Ellipsoid) -> [f64; NAMES.len()] {
    let (a, f) = (ellipsoid.semi_major_axis(), ellipsoid.flattening());
    let (e2, n) = (f * (2.0 - f), f / (2.0 - f));
    let [n2, n3, n4] = [2, 3, 4].map(|power| n.powi(power));
    // The sines of 2, 4, 6 and 8 times the rectifying latitude, in the latitude.
    let [c2, c4, c6, c8] = [
        1.5 * n - 27.0 / 32.0 * n3,
        21.0 / 16.0 * n2 - 55.0 / 32.0 * n4,
        151.0 / 96.0 * n3,
        1097.0 / 512.0 * n4,
    ];
    [
        ellipsoid.semi_minor_axis(),
        f,
        1.0 / f,
        e2.sqrt(),
        e2,
        e2 / (1.0 - e2),
        n,
        a / (1.0 + n) * (1.0 + n2 / 4.0 + n4 / 64.0),
        -1.5 * n + 9.0 / 16.0 * n3,
        15.0 / 16.0 * n2 - 15.0 / 32.0 * n4,
        -35.0 / 48.0 * n3,
        315.0 / 512.0 * n4,
        c2,
        c4,
        c6,
        c8,
        // The same sum, as sin cos times even powers of the cosine.
        2.0 * (c2 - 2.0 * c4 + 3.0 * c6 - 4.0 * c8),
        8.0 * (c4 - 4.0 * c6 + 10.0 * c8),
        32.0 * (c6 - 6.0 * c8),
        128.0 * c8,
    ]
}
