//! The names in PROJ strings, with the values that PROJ gives them.

/// The semi-major axis, and the inverse flattening or, if that is large, the semi-minor axis.
#[rustfmt::skip]
const ELLIPSOIDS: [(&str, [f64; 2]); 46] = [
    ("MERIT", [6378137.0, 298.257]), ("SGS85", [6378136.0, 298.257]), ("GRS80", [6378137.0, 298.257222101]),
    ("IAU76", [6378140.0, 298.257]), ("airy", [6377563.396, 299.3249646]), ("APL4.9", [6378137.0, 298.25]),
    ("NWL9D", [6378145.0, 298.25]), ("mod_airy", [6377340.189, 6356034.446]), ("andrae", [6377104.43, 300.0]),
    ("danish", [6377019.2563, 300.0]), ("aust_SA", [6378160.0, 298.25]), ("GRS67", [6378160.0, 298.247167427]),
    ("GSK2011", [6378136.5, 298.2564151]), ("bessel", [6377397.155, 299.1528128]),
    ("bess_nam", [6377483.865, 299.1528128]), ("clrk66", [6378206.4, 6356583.8]), ("clrk80", [6378249.145, 293.4663]),
    ("clrk80ign", [6378249.2, 293.4660212936269]), ("CPM", [6375738.7, 334.29]), ("delmbr", [6376428.0, 311.5]),
    ("engelis", [6378136.05, 298.2566]), ("evrst30", [6377276.345, 300.8017]), ("evrst48", [6377304.063, 300.8017]),
    ("evrst56", [6377301.243, 300.8017]), ("evrst69", [6377295.664, 300.8017]), ("evrstSS", [6377298.556, 300.8017]),
    ("fschr60", [6378166.0, 298.3]), ("fschr60m", [6378155.0, 298.3]), ("fschr68", [6378150.0, 298.3]),
    ("helmert", [6378200.0, 298.3]), ("hough", [6378270.0, 297.0]), ("intl", [6378388.0, 297.0]),
    ("krass", [6378245.0, 298.3]), ("kaula", [6378163.0, 298.24]), ("lerch", [6378139.0, 298.257]),
    ("mprts", [6397300.0, 191.0]), ("new_intl", [6378157.5, 6356772.2]), ("plessis", [6376523.0, 6355863.0]),
    ("PZ90", [6378136.0, 298.25784]), ("SEasia", [6378155.0, 6356773.3205]), ("walbeck", [6376896.0, 6355834.8467]),
    ("WGS60", [6378165.0, 298.3]), ("WGS66", [6378145.0, 298.25]), ("WGS72", [6378135.0, 298.26]),
    ("WGS84", [6378137.0, 298.257223563]), ("sphere", [6370997.0, 6370997.0]),
];

#[rustfmt::skip]
pub const DATUMS: [(&str, &str); 10] = [
    ("WGS84", "WGS84"), ("GGRS87", "GRS80"), ("NAD83", "GRS80"), ("NAD27", "clrk66"), ("potsdam", "bessel"),
    ("carthage", "clrk80ign"), ("hermannskogel", "bessel"), ("ire65", "mod_airy"), ("nzgd49", "intl"), ("OSGB36", "airy"),
];

pub const US_FOOT: f64 = 1200.0 / 3937.0;

/// In metres.
#[rustfmt::skip]
pub const UNITS: [(&str, f64); 21] = [
    ("m", 1.0), ("km", 1000.0), ("dm", 0.1), ("cm", 0.01), ("mm", 0.001), ("kmi", 1852.0), ("in", 0.0254),
    ("ft", 0.3048), ("yd", 0.9144), ("mi", 1609.344), ("fath", 1.8288), ("ch", 20.1168), ("link", 0.201168),
    ("us-in", US_FOOT / 12.0), ("us-ft", US_FOOT), ("us-yd", 3.0 * US_FOOT), ("us-ch", 66.0 * US_FOOT),
    ("us-mi", 5280.0 * US_FOOT), ("ind-ft", 0.30479841), ("ind-yd", 0.91439523), ("ind-ch", 20.11669506),
];

/// In seconds of arc east of Greenwich.
#[rustfmt::skip]
pub const MERIDIANS: [(&str, f64); 14] = [
    ("greenwich", 0.0), ("lisbon", -32874.862), ("paris", 8414.025), ("bogota", -266691.3), ("madrid", -13276.58),
    ("rome", 44828.4), ("bern", 26782.5), ("jakarta", 384507.79), ("ferro", -63600.0), ("brussels", 15724.71),
    ("stockholm", 65009.8), ("athens", 85378.815), ("oslo", 38602.5), ("copenhagen", 45280.35),
];

/// The semi-major axis and the flattening of one of `ELLIPSOIDS`.
pub fn ellipsoid(name: &str) -> Option<[f64; 2]> {
    find(&ELLIPSOIDS, name)
        .map(|[a, second]| [a, if second > 1e6 { (a - second) / a } else { 1.0 / second }])
}

/// Whether two such ellipsoids are one, as far as rounded axes can tell.
pub fn are_same(first: [f64; 2], second: [f64; 2]) -> bool {
    let minor = |[a, f]: [f64; 2]| a * (1.0 - f);
    (first[0] - second[0]).abs().max((minor(first) - minor(second)).abs()) < 0.1
}

pub fn find<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, value)| value)
}
