//! The flags of `forward`, `inverse`, `transfer` and `check`.

use clap::{Args, value_parser};
use widetm::Ellipsoid;
use widetm::mgrs::Anchor;
use widetm::utm::Hemisphere;

use super::file::{
    AngleColumns, AngleFlags, FileFlags, FourColumns, LengthColumns, ReadAngleFlags, ZoneColumns,
    named,
};
use super::grid::{GRID_FLAGS, GridFlags, MethodFlags, TargetFlags};
use super::values::{finite, one_of};
use crate::convert::check;
use crate::convert::options::{Extra, Options, Output, Source, Target};
use crate::failure::Outcome;
use crate::grids::request::Request;
use crate::notation::role::Role;
use crate::notation::units::Angles;
use crate::notation::zones::HEMISPHERES;
use crate::table::hints::{Hints, Part};

#[derive(Args)]
#[command(next_help_heading = "Output")]
struct OutputFlags {
    /// Decimals of a length; degrees get six more [default: 4]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(..=12))]
    decimals: Option<u8>,
    /// Count a row as bad if it would get a warning
    #[arg(long)]
    strict: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
struct FactorFlags {
    /// Append the point scale too
    #[arg(long)]
    scale: bool,
    /// Append the convergence too, in the unit of angles
    #[arg(long)]
    convergence: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
struct ExtraFlags {
    /// Write each UTM zone with its band's letter, as 31U
    #[arg(long)]
    bands: bool,
    /// Append the British or Irish grid reference too
    #[arg(long, conflicts_with = "bands")]
    gridref: bool,
    /// For each coordinate of a reference: 1 to 5, or in MGRS 0 (100 km) to 11 [default: 5]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(..=11))]
    digits: Option<u32>,
}

impl ExtraFlags {
    fn digits(&self) -> u32 {
        self.digits.unwrap_or(5)
    }

    fn target(&self, grid: Request) -> Outcome<Target> {
        if self.digits.is_some() && !self.gridref {
            return Err("--digits needs --mgrs or --gridref".into());
        }
        let references = self.gridref.then_some(Extra::References { digits: self.digits() });
        Ok(Target::Grid(grid.into(), references.or(self.bands.then_some(Extra::Bands))))
    }
}

impl OutputFlags {
    fn output(&self, factors: &FactorFlags, angles: Angles) -> Output {
        Output {
            decimals: self.decimals.map(usize::from),
            angles,
            has_scale: factors.scale,
            has_convergence: factors.convergence,
            is_strict: self.strict,
        }
    }
}

/// A table of grid coordinates, and its grid.
#[derive(Args)]
struct PlanarInput {
    #[command(flatten)]
    grid: GridFlags,
    /// For zones such as 55 or 11S that leave it open
    #[arg(long, value_name = "WHICH", value_parser = one_of(HEMISPHERES))]
    hemisphere: Option<Hemisphere>,
    #[command(flatten)]
    lengths: LengthColumns,
    #[command(flatten)]
    zones: ZoneColumns,
    /// The letters of a British or Irish square, such as TQ
    #[arg(long, value_name = "COLUMN", conflicts_with = "reference")]
    square: Option<String>,
    /// Whole references: British or Irish ones, or those of --mgrs
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["LengthColumns", "ZoneColumns"])]
    reference: Option<String>,
    #[command(flatten)]
    file: FileFlags,
}

impl PlanarInput {
    fn hints(&self) -> Hints {
        let reference =
            named([(Part::Main(Role::Reference), &self.reference), (Part::Square, &self.square)]);
        self.file.hints([self.lengths.named(), self.zones.named(), reference].concat())
    }

    fn request(&self, method: &MethodFlags) -> Outcome<Request> {
        self.grid.request(method, Ellipsoid::WGS84)?.in_hemisphere(self.hemisphere)
    }
}

#[derive(Args)]
pub struct Forward {
    #[command(flatten)]
    grid: GridFlags,
    /// Grid references on WGS 84, in place of a grid
    #[arg(long, conflicts_with_all = GRID_FLAGS, conflicts_with_all = ["FactorFlags", "decimals", "bands", "gridref"])]
    mgrs: bool,
    #[command(flatten)]
    columns: AngleColumns,
    #[command(flatten)]
    file: FileFlags,
    #[command(flatten)]
    angles: ReadAngleFlags,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    factors: FactorFlags,
    #[command(flatten)]
    extras: ExtraFlags,
    #[command(flatten)]
    method: MethodFlags,
}

impl Forward {
    pub fn options(&self) -> Outcome<Options> {
        let file = self.angles.added_to(self.file.hints(self.columns.named()));
        let target = match self.mgrs {
            true => Target::Mgrs { digits: self.extras.digits() },
            false => self.extras.target(self.grid.request(&self.method, Ellipsoid::WGS84)?)?,
        };
        let output = self.output.output(&self.factors, file.angles);
        Ok(Options { source: Source::Angles, target, file, output })
    }
}

#[derive(Args)]
pub struct Inverse {
    #[command(flatten)]
    input: PlanarInput,
    /// Grid references on WGS 84, in place of a grid
    #[arg(
        long, help_heading = "Grid", conflicts_with_all = GRID_FLAGS,
        conflicts_with_all = ["FactorFlags", "LengthColumns", "ZoneColumns", "hemisphere", "square"]
    )]
    mgrs: bool,
    /// Give the south-west corner of each MGRS square, not its centre
    #[arg(long, help_heading = "Grid")]
    corner: bool,
    #[command(flatten)]
    angles: AngleFlags,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    factors: FactorFlags,
    #[command(flatten)]
    method: MethodFlags,
}

impl Inverse {
    pub fn options(&self) -> Outcome<Options> {
        let source = match (self.mgrs, self.corner) {
            (true, true) => Source::Mgrs(Anchor::SouthWest),
            (true, false) => Source::Mgrs(Anchor::Centre),
            (false, true) => return Err("--corner needs --mgrs".into()),
            (false, false) => Source::Grid(self.input.request(&self.method)?.into()),
        };
        let output = self.output.output(&self.factors, self.angles.angles());
        Ok(Options { source, target: Target::Angles, file: self.input.hints(), output })
    }
}

#[derive(Args)]
pub struct Transfer {
    #[command(flatten)]
    input: PlanarInput,
    #[command(flatten)]
    target: TargetFlags,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    extras: ExtraFlags,
    #[command(flatten)]
    method: MethodFlags,
}

impl Transfer {
    pub fn options(&self) -> Outcome<Options> {
        let source = self.input.request(&self.method)?;
        let target = self.target.request(&self.method, source.ellipsoid())?;
        Ok(Options {
            target: self.extras.target(target.beside(&source))?,
            source: Source::Grid(source.beside(&target).into()),
            file: self.input.hints(),
            output: self.output.output(&FactorFlags::default(), Angles::USUAL),
        })
    }
}

#[derive(Args)]
pub struct Check {
    /// Exit with 1 if the worst error on the ground is larger
    #[arg(long, value_name = "METRES", value_parser = finite, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    #[command(flatten)]
    grid: GridFlags,
    #[command(flatten)]
    table: FourColumns,
    #[command(flatten)]
    angles: ReadAngleFlags,
    #[command(flatten)]
    method: MethodFlags,
}

impl Check {
    pub fn options(&self) -> Outcome<check::Options> {
        if self.tolerance.is_some_and(|tolerance| tolerance < 0.0) {
            return Err("the tolerance must not be negative".into());
        }
        Ok(check::Options {
            grid: self.grid.request(&self.method, Ellipsoid::WGS84)?,
            file: self.angles.added_to(self.table.hints()),
            tolerance: self.tolerance,
        })
    }
}
