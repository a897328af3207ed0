//! The flags of `compare` and `graticule`.

use std::path::PathBuf;

use clap::{Args, value_parser};
use widetm::Ellipsoid;

use super::grid::EllipsoidFlags;
use crate::failure::Outcome;
use crate::pictures::graticule::Lines;
use crate::pictures::svg::Picture;

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    ellipsoid: EllipsoidFlags,
    /// Also plot the errors into this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The plot's title
    #[arg(long, value_name = "TEXT", requires = "svg")]
    title: Option<String>,
}

impl Compare {
    pub fn picture(&self) -> Outcome<Picture> {
        let ellipsoid = self.ellipsoid.or(Ellipsoid::WGS84)?;
        Ok(Picture { ellipsoid, title: self.title.clone(), path: self.svg.clone() })
    }
}

#[derive(Args)]
pub struct Graticule {
    #[command(flatten)]
    ellipsoid: EllipsoidFlags,
    /// Where to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The picture's title
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The spacing of the lines
    #[arg(long, value_name = "DEGREES", value_parser = value_parser!(u8).range(1..=45), default_value = "10")]
    step: u8,
    /// The largest longitude
    #[arg(long, value_name = "DEGREES", value_parser = value_parser!(u8).range(10..=180), default_value = "90")]
    reach: u8,
}

impl Graticule {
    pub fn picture(&self) -> Outcome<Picture> {
        let ellipsoid = self.ellipsoid.or(Ellipsoid::WGS84)?;
        Ok(Picture { ellipsoid, title: self.title.clone(), path: self.svg.clone() })
    }

    pub fn lines(&self) -> Lines {
        Lines { step: self.step.into(), reach: self.reach.into() }
    }
}
