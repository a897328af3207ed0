//! The flags of `wtm_adapted`.

use libc::c_int;

/// wtm_adapted: from the grid to latitude and longitude.
pub const WTM_ADAPTED_INVERSE: c_int = 1;
/// wtm_adapted: the grid is UTM.
pub const WTM_ADAPTED_UTM: c_int = 2;
/// wtm_adapted: give the scale and the convergence too.
pub const WTM_ADAPTED_FACTORS: c_int = 4;
/// wtm_adapted: longitudes are positive to the west.
pub const WTM_ADAPTED_WEST: c_int = 8;
/// wtm_adapted: the coordinates are southing and westing.
pub const WTM_ADAPTED_SOUTH_WEST: c_int = 16;
/// wtm_adapted: a zone that is chosen heeds Norway and Svalbard.
pub const WTM_ADAPTED_STANDARD_ZONES: c_int = 32;
/// wtm_adapted: the inverse's longitude is within half a turn of the central meridian as given.
pub const WTM_ADAPTED_UNWRAPPED: c_int = 64;
/// wtm_adapted: the results are the inputs, unchanged.
pub const WTM_ADAPTED_COPY: c_int = 128;
/// wtm_adapted: `grid[1]` is 1/f, or 0 for a sphere.
pub const WTM_ADAPTED_INVERSE_FLATTENING: c_int = 256;
/// wtm_adapted: `grid[1]` is the square of the eccentricity.
pub const WTM_ADAPTED_ECCENTRICITY_SQUARED: c_int = 512;
/// wtm_adapted: `grid[1]` is the semi-minor axis.
pub const WTM_ADAPTED_MINOR_AXIS: c_int = 768;
/// wtm_adapted: `grid[1]` is the eccentricity.
pub const WTM_ADAPTED_ECCENTRICITY: c_int = 1024;
/// wtm_adapted: the grid has zones of its own, or a false northing for the south.
pub const WTM_ADAPTED_STRIPS: c_int = 2048;
/// wtm_adapted: west of Greenwich, an edge between two zones belongs to the western one.
pub const WTM_ADAPTED_WESTERN_EDGES_WEST: c_int = 4096;
/// wtm_adapted: so does one at Greenwich or east of it.
pub const WTM_ADAPTED_EASTERN_EDGES_WEST: c_int = 8192;
/// wtm_adapted: the equator belongs to the southern hemisphere.
pub const WTM_ADAPTED_EQUATOR_SOUTH: c_int = 16384;
/// wtm_adapted: a zone that is chosen heeds Norway, but not Svalbard.
pub const WTM_ADAPTED_NORWAY: c_int = 32768;
/// wtm_adapted: beyond UTM's latitudes a zone that is chosen is 0, which is UPS.
pub const WTM_ADAPTED_POLAR: c_int = 65536;
/// wtm_adapted: the inverse's longitude is from 0 to a whole turn.
pub const WTM_ADAPTED_WHOLE_TURN: c_int = 131072;
/// wtm_adapted: longitude 0 belongs to the other zone than the flags for edges say.
pub const WTM_ADAPTED_GREENWICH_TURNED: c_int = 262144;
/// wtm_adapted: so does 180 degrees east, which those flags take for a western longitude.
pub const WTM_ADAPTED_ANTIMERIDIAN_TURNED: c_int = 524288;
/// wtm_adapted: so does 180 degrees west, which they take for an eastern one.
pub const WTM_ADAPTED_MINUS_180_TURNED: c_int = 1048576;
