//! British and Irish grid references. Points are a northing and an easting in metres.

use std::fmt::Write;

use widetm::Definition;

use super::decimals::plain;
use super::units::in_unit;

/// They fill a square of five by five, row by row from the north-west.
const LETTERS: &[u8] = b"ABCDEFGHJKLMNOPQRSTUVWXYZ";
/// The squares of 2 km in one of 10 km, column by column from the south-west.
const TETRADS: &[u8] = b"ABCDEFGHIJKLMNPQRSTUVWXYZ";
/// In metres.
pub const SIDE: f64 = 100_000.0;
/// For each coordinate, they give the metre.
pub const MOST_DIGITS: usize = 5;

pub type Point = [f64; 2];

#[derive(Clone, Copy, PartialEq)]
pub enum Lettering {
    British,
    Irish,
}

/// The row from the south, and the column.
fn place(letter: u8) -> Option<[i32; 2]> {
    let index = LETTERS.iter().position(|&own| own == letter.to_ascii_uppercase())? as i32;
    Some([4 - index / 5, index % 5])
}

fn letter([row, column]: [i32; 2]) -> char {
    char::from(LETTERS[(5 * (4 - row) + column) as usize])
}

/// The place of square S, where the British grid starts, among those of 500 km.
const ORIGIN: [i32; 2] = [1, 2];

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The metres in a square of digits that stand for so many.
fn offset(text: &str, digits: usize) -> Option<f64> {
    let step = 10_f64.powi(MOST_DIGITS.checked_sub(digits)? as i32);
    text.parse::<f64>().ok().filter(|_| is_digits(text)).map(|count| count * step)
}

/// The metres in a square of a northing and an easting that have cells of their own. `usual` is the most digits that
/// the table's rows have: a spreadsheet drops zeros in front, which would make a coarser reference of a fine one.
pub fn offsets(texts: [&str; 2], usual: Option<usize>) -> Result<Point, &'static str> {
    let [shorter, longer] =
        [usize::min, usize::max].map(|pick| pick(texts[0].len(), texts[1].len()));
    let [north, east] = match usual {
        None => texts.map(|text| plain(text).filter(|metres| (0.0..SIDE).contains(metres))),
        Some(usual)
            if longer >= usual
                || shorter == longer && texts.iter().any(|text| text.starts_with('0')) =>
        {
            texts.map(|text| offset(text, longer))
        }
        Some(_) => {
            return Err("it has fewer digits than other rows, and may have lost zeros in front");
        }
    };
    north
        .zip(east)
        .map(Point::from)
        .ok_or("its easting and its northing must have up to five digits each")
}

/// The offsets of a part of a square of 10 km: a tetrad's letter, or a quadrant.
fn part(suffix: &str) -> Option<Point> {
    match suffix.to_ascii_uppercase().as_bytes() {
        [letter] => TETRADS
            .iter()
            .position(|own| own == letter)
            .map(|index| [index % 5, index / 5].map(|count| count as f64 * 2e3)),
        [north @ (b'N' | b'S'), east @ (b'E' | b'W')] => {
            Some([*north == b'N', *east == b'E'].map(|is_far| f64::from(is_far) * 5e3))
        }
        _ => None,
    }
}

impl Lettering {
    /// That of a grid with the origin of either.
    pub fn of(grid: &Definition) -> Option<Self> {
        let grid = in_unit(*grid, 1.0);
        match [
            grid.origin_latitude,
            grid.central_meridian,
            grid.false_northing.round(),
            grid.false_easting.round(),
        ] {
            [49.0, -2.0, -1e5, 4e5] => Some(Self::British),
            [53.5, -8.0, 2.5e5, 2e5] => Some(Self::Irish),
            _ => None,
        }
    }

    fn has(self, [row, column]: [i32; 2]) -> bool {
        let [rows, columns] = if self == Self::British { [13, 7] } else { [5, 5] };
        (0..rows).contains(&row) && (0..columns).contains(&column)
    }

    /// The corner of the square of 100 km with these letters. Some put an I before the Irish one.
    pub fn square(self, letters: &str) -> Option<Point> {
        let square = match (self, letters.as_bytes()) {
            (Self::British, &[large, small]) => {
                let (large, small) = (place(large)?, place(small)?);
                [0, 1].map(|axis| 5 * (large[axis] - ORIGIN[axis]) + small[axis])
            }
            (Self::Irish, &[letter] | &[b'I' | b'i', letter]) => place(letter)?,
            _ => return None,
        };
        self.has(square).then(|| square.map(|count| f64::from(count) * SIDE))
    }

    /// The south-west corner of `TQ 30000 80000`, `TQ3080`, `TQ38A` or `TQ38NW`.
    pub fn read(self, text: &str) -> Result<Point, &'static str> {
        let rest = text.trim_start_matches(char::is_alphabetic);
        let corner = self.square(&text[..text.len() - rest.len()]).ok_or(match self {
            Self::British => "it does not start with the two letters of a British square",
            Self::Irish => "it does not start with the letter of an Irish square",
        })?;
        let digits = rest.trim_end_matches(char::is_alphabetic);
        let (suffix, digits) = (&rest[digits.len()..], digits.trim());
        let halves =
            digits.split_once(char::is_whitespace).or(digits.split_at_checked(digits.len() / 2));
        let inside = halves.and_then(|(east, north)| {
            let (north, count) = (north.trim(), east.len());
            let more =
                if suffix.is_empty() { [0.0; 2] } else { part(suffix).filter(|_| count == 1)? };
            (north.len() == count)
                .then_some([offset(north, count)? + more[0], offset(east, count)? + more[1]])
        });
        let inside = inside.ok_or(
            "its easting and its northing must have the same number of digits, from one to five",
        )?;
        Ok([0, 1].map(|axis| corner[axis] + inside[axis]))
    }

    /// Appends the reference of the square that holds a point.
    pub fn write(self, text: &mut String, point: Point, digits: usize) -> Result<(), &'static str> {
        // A corner that has been to degrees and back is not in the square before.
        let metres = point.map(|length| (length + 5e-5).floor());
        let square = metres.map(|length| (length / SIDE).floor() as i32);
        if !self.has(square) {
            return Err("the point is outside the lettered squares of the grid");
        } else if self == Self::British {
            text.push(letter([0, 1].map(|axis| square[axis] / 5 + ORIGIN[axis])));
        }
        text.push(letter(square.map(|count| count % 5)));
        let [north, east] =
            metres.map(|length| (length % SIDE) as u32 / 10_u32.pow((MOST_DIGITS - digits) as u32));
        write!(text, "{east:0digits$}{north:0digits$}").expect("a String takes any text");
        Ok(())
    }
}
