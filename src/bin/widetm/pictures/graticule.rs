//! `graticule`: the meridians and parallels of the wide zone (Stuifbergen 2009, figure 1.2).

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use widetm::{Definition, Grid};

use super::svg::{self, Canvas, Drawn, Picture};
use crate::failure::{Outcome, Verdict};

/// plotters rounds to whole pixels, so the picture is drawn large to keep its curves smooth.
const LONGER_SIDE: f64 = 2800.0;
const MARGIN: f64 = 110.0;
const TITLE_HEIGHT: f64 = 70.0;
const LABEL_SIZE: u32 = 34;
/// The least distance between two labels, in pixels.
const LABEL_SPACING: f64 = 80.0;
const POINTS_A_DEGREE: i32 = 16;
/// A sphere's map has no edge. Lines stop at this easting, in radii.
const FARTHEST_EASTING: f64 = 4.5;
const MERIDIAN: RGBColor = RGBColor(0, 114, 178);
const PARALLEL: RGBColor = RGBColor(213, 94, 0);

/// The spacing of the lines, and the largest longitude, in degrees.
#[derive(Clone, Copy)]
pub struct Lines {
    pub step: usize,
    pub reach: i32,
}

/// Easting and northing.
type Point = (f64, f64);

/// The north-east quarter of the picture. Mirroring it draws no line across a cut, because each
/// line ends on the equator.
struct Quarter {
    meridians: Vec<(i32, Vec<Point>)>,
    parallels: Vec<(i32, Vec<Point>)>,
}

impl Quarter {
    fn new(grid: &Grid, Lines { step, reach }: Lines) -> Self {
        let radius = grid.definition().ellipsoid.semi_major_axis();
        let project = |lat, lon| {
            let point = grid.forward(lat, lon).ok()?;
            Some((point.easting / radius, point.northing / radius))
                .filter(|point| point.0 <= FARTHEST_EASTING)
        };
        let along = |last: i32| {
            (0..=last * POINTS_A_DEGREE).map(|index| f64::from(index) / f64::from(POINTS_A_DEGREE))
        };
        let mut quarter = Self { meridians: Vec::new(), parallels: Vec::new() };
        for lon in (0..reach).step_by(step).chain([reach]) {
            quarter
                .meridians
                .push((lon, along(90).rev().map_while(|lat| project(lat, lon.into())).collect()));
        }
        for lat in (0..90).step_by(step) {
            let points: Vec<_> = along(reach).map(|lon| project(lat.into(), lon)).collect();
            let pieces = points.split(Option::is_none).filter(|piece| !piece.is_empty());
            quarter
                .parallels
                .extend(pieces.map(|piece| (lat, piece.iter().flatten().copied().collect())));
        }
        quarter
    }

    fn extent(&self) -> Point {
        let points = self.meridians.iter().chain(&self.parallels).flat_map(|(_, line)| line);
        points
            .fold((0.0, 0.0), |extent: Point, point| (extent.0.max(point.0), extent.1.max(point.1)))
    }
}

/// Pixels for a radius, and the pixel of the origin.
#[derive(Clone, Copy)]
struct View {
    scale: f64,
    centre: Point,
}

impl View {
    fn pixel(self, (east, north): Point, (right, up): Point) -> (i32, i32) {
        (
            (self.centre.0 + right * east * self.scale).round() as i32,
            (self.centre.1 - up * north * self.scale).round() as i32,
        )
    }

    /// The pixels of a line, far enough apart that their rounding does not show.
    fn path(self, line: &[Point], mirror: Point) -> Vec<(i32, i32)> {
        let mut path: Vec<_> = line.iter().map(|&point| self.pixel(point, mirror)).collect();
        let end = path.last().copied();
        path.dedup_by(|next, kept| (next.0 - kept.0).abs() + (next.1 - kept.1).abs() < 20);
        path.extend(end);
        path
    }
}

/// Labels each point that has room, and its mirror image. `sides` are their hemispheres' letters.
fn label(
    canvas: &Canvas,
    view: View,
    points: impl Iterator<Item = (i32, Point)>,
    sides: [(&str, Point); 2],
    colour: RGBColor,
) -> Drawn {
    let style = svg::font(LABEL_SIZE).color(&colour).pos(Pos::new(HPos::Center, VPos::Center));
    let mut last = (0.0, 0.0);
    for (degrees, point) in points.filter(|&(degrees, _)| degrees > 0) {
        if (point.0 - last.0).hypot(1.8 * (point.1 - last.1)) * view.scale < LABEL_SPACING {
            continue;
        }
        last = point;
        for (letter, mirror) in sides {
            let (text, (x, y)) = (format!("{degrees}°{letter}"), view.pixel(point, mirror));
            let half_width = 9 * text.chars().count() as i32 + 2;
            canvas.draw(&Rectangle::new(
                [(x - half_width, y - 16), (x + half_width, y + 16)],
                WHITE.filled(),
            ))?;
            canvas.draw_text(&text, &style, (x, y))?;
        }
    }
    Ok(())
}

fn draw(canvas: &Canvas, title: &str, quarter: &Quarter, view: View) -> Drawn {
    for mirror in [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)] {
        for (lines, colour) in [(&quarter.meridians, MERIDIAN), (&quarter.parallels, PARALLEL)] {
            for (degrees, line) in lines {
                canvas.draw(&PathElement::new(
                    view.path(line, mirror),
                    colour.stroke_width(if *degrees == 0 { 4 } else { 2 }),
                ))?;
            }
        }
    }
    let on_equator = quarter.meridians.iter().filter_map(|(lon, line)| Some((*lon, *line.last()?)));
    label(canvas, view, on_equator, [("E", (1.0, 1.0)), ("W", (-1.0, 1.0))], MERIDIAN)?;
    let on_meridian = quarter
        .parallels
        .iter()
        .map(|(lat, line)| (*lat, line[0]))
        .filter(|(_, point)| point.0 == 0.0);
    label(canvas, view, on_meridian, [("N", (1.0, 1.0)), ("S", (1.0, -1.0))], PARALLEL)?;
    let style = svg::font(60).color(&BLACK).pos(Pos::new(HPos::Center, VPos::Center));
    canvas.draw_text(title, &style, (view.centre.0 as i32, TITLE_HEIGHT as i32))
}

pub fn run(picture: &Picture, lines: Lines) -> Outcome<Verdict> {
    let grid = Grid::new(Definition::new(picture.ellipsoid))?;
    let quarter = Quarter::new(&grid, lines);
    let extent = quarter.extent();
    let scale = (0.5 * LONGER_SIDE - MARGIN) / extent.0.max(extent.1);
    let centre = (
        (extent.0 * scale + MARGIN).max(0.3 * LONGER_SIDE),
        extent.1 * scale + MARGIN + TITLE_HEIGHT,
    );
    let size = ((2.0 * centre.0) as u32, (2.0 * centre.1 - TITLE_HEIGHT) as u32);
    let title = "Meridians and parallels of the transverse Mercator";
    svg::write(picture, size, title, |canvas, title| {
        draw(canvas, title, &quarter, View { scale, centre })
    })?;
    Ok(Verdict::Passed)
}
