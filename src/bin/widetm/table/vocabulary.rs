//! The words of which columns' names are made, in lower case and without accents. Spaces part a list's words.

use crate::notation::role::Role;

/// The usual names. x and y are not among them: surveyors and programmers mean the opposite.
pub const fn keywords(role: Role) -> &'static str {
    match role {
        Role::Lat => "latitude lat phi φ latitud latitudine breite breitengrad",
        Role::Lon => "longitude lon long lng dlon lambda λ longitud longitudine lange langengrad",
        Role::Northing => "northing northings north n xn southing nord hochwert",
        Role::Easting => "easting eastings east e ye westing ost rechtswert",
        Role::Reference => "reference mgrs usng gridref",
    }
}

/// Names that give way to the usual ones.
pub const fn rarer_keywords(role: Role) -> &'static str {
    match role {
        Role::Lat => "latitudes lattitude широта",
        Role::Lon => "longitudes longtitude laenge laengengrad долгота",
        Role::Northing => "norte nordwert",
        Role::Easting => "este leste est ostwert",
        Role::Reference => "ngr osgr",
    }
}

/// Chinese has no spaces, so these are looked for anywhere, the first ones first.
#[rustfmt::skip]
pub const TRANSLATIONS: [(&str, &str); 29] = [
    ("北纬", "latitude north"), ("北緯", "latitude north"), ("南纬", "latitude south"), ("南緯", "latitude south"),
    ("东经", "longitude east"), ("東經", "longitude east"), ("西经", "longitude west"), ("西經", "longitude west"),
    ("纬度", "latitudes"), ("緯度", "latitudes"), ("经度", "longitudes"), ("經度", "longitudes"), ("経度", "longitudes"),
    ("北坐标", "northing"), ("纵坐标", "northing"), ("北向", "northing"),
    ("东坐标", "easting"), ("横坐标", "easting"), ("东向", "easting"),
    ("带号", "zone"), ("半球", "hemisphere"), ("坐标系", "crs"), ("误差", "error"), ("精度", "accuracy"),
    ("度", "deg"), ("分", "min"), ("秒", "sec"), ("'", "min"), ("′", "min"),
];

/// They do not change what a name means.
pub const FILLERS: &str = "deg degree degrees dd dms dec decimal m metre metres meter meters ft feet us ftus utm wgs wgs84 84 gps coord ddmmss mmss hp packed";

/// With these, a name is still that of a place.
pub const HARMLESS: &str = "x y geo geodetic geographic coordinate coordinates coords coordenada coordenadas coordonnee \
    coordonnees de in of site station point location loc target km rad radian radians decimales decimais nad ed etrs sirgas \
    gda agd osgb epsg";

/// A grid's name, beside which x, y, e and n are its coordinates.
pub const GRIDS: &str = "utm mga amg bng osgb itm nztm";
/// Grids and datums whose zones are all of the southern hemisphere.
pub const SOUTHERN: &str = "mga amg gda agd";

/// With one of these, a column tells of a coordinate and is none.
pub const ABOUT: &str = "err errs error errors erreur erro fehler sd std stdev stddev sigma variance uncertainty uncert unc \
    incertidumbre incertitude accuracy precision precisao rms rmse diff difference offset residual resid resolution \
    velocity vel geomagnetic magnetic galactic ecliptic";
/// The same, but only after the coordinate's word: `source_lat` is a place.
pub const ABOUT_IF_LAST: &str = "acc prec res dev sig var se delta shift dist distance speed rate range span step flag qc \
    quality count index source method unit units";

/// Meridians and units that no flag for a column names.
pub const OTHER_MEASURES: &str =
    "ferro paris rome madrid oslo yd yard yards link links chain chains mile miles";

pub const DEGREES: &str = "d g deg degs degree degrees grad grado grados grau graus degre degres";
pub const MINUTES: &str = "m mm mn min mins minute minutes minuto minutos minuten";
pub const SECONDS: &str =
    "s ss sec secs second seconds seg segundo segundos seconde secondes sek sekunden";

/// Unlike NS, these can be nothing else.
pub const PLAIN_HEMISPHERES: &str = "hemisphere hemi hem";
pub const HEMISPHERES: &str = "hemisphere hemi hem hemis hemisferio ns sn ew we eo";
/// Beside a coordinate's word these name its sign, and alone they may name anything.
pub const SIGNS: &str =
    "sign signo signe dir direction ref card cardinal ind indicator orientation";

pub const ZONES: &str = "zone zona fuseau huso fuso gzd";
pub const BANDS: &str = "band letter banda letra bande lettre faixa";
/// They do not change what the name of a zone or a band means.
pub const ZONE_FILLERS: &str = "utm mga amg grid lat latitude number no nr num id numero de";

/// Columns of letters that are neither signs nor bands.
pub const UNRELATED: &str = "name id label code site station plot wind aspect exposure heading course bearing bound side bank \
    sex gender size flag qc quality status state type class category grade group species season region treatment unit units \
    twp township rng range tdir rdir active activo ativo valid valido vigente";

/// What may be written together with a keyword, as in `GPSLatitude`, `LATDEG` and `UTMX`.
pub const ATTACHED: &str = "gps decimal dec dd dms degrees deg minutes min seconds sec d m s x y n e ns ew hemisphere hemi hem \
    dir ref sign coord geo wgs nad band letter grid number error err";

pub const DATUMS: &str = "datum geodeticdatum projection system sistema systeme";
/// Of a datum that the coordinates were on once.
pub const FORMER: &str = "original orig old verbatim previous former";
/// Of a datum of heights.
pub const VERTICAL: &str = "vertical vert v z alt altitude elev elevation height depth";

/// Of the letters of a British or Irish square.
pub const SQUARES: &str = "square sq zone grid letter letters prefix tile ngr bng os osgb ig km";
