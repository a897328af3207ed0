//! What the pictures share. plotters escapes the text that it is given.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use plotters::coord::Shift;
use plotters::prelude::*;

use widetm::Ellipsoid;

use crate::failure::Outcome;

pub struct Picture {
    pub ellipsoid: Ellipsoid,
    pub title: Option<String>,
    pub path: Option<PathBuf>,
}

pub type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

pub fn font(size: u32) -> FontDesc<'static> {
    ("sans-serif", size).into_font()
}

/// Draws a picture and writes it to its file or to standard output.
pub fn write(
    picture: &Picture,
    size: (u32, u32),
    default_title: &str,
    draw: impl FnOnce(&Canvas, &str) -> Drawn,
) -> Outcome<()> {
    // XML has no escape for these.
    let is_forbidden =
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    let title = picture.title.as_deref().unwrap_or(default_title).replace(is_forbidden, " ");
    let mut text = String::new();
    {
        let canvas = SVGBackend::with_string(&mut text, size).into_drawing_area();
        let drawn = canvas
            .fill(&WHITE)
            .and_then(|()| draw(&canvas, &title))
            .and_then(|()| canvas.present());
        drawn.map_err(|error| format!("cannot draw the picture: {error}"))?;
    }
    match &picture.path {
        Some(path) => Ok(fs::write(path, text)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?),
        None => Ok(io::stdout().write_all(text.as_bytes())?),
    }
}
