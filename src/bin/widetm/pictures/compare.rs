//! `compare`: each method's error against the distance from the central meridian.

use std::io::{self, Write};

use plotters::prelude::*;
use widetm::{Definition, Ellipsoid, Grid, Method};

use super::svg::{self, Canvas, Drawn, Picture};
use crate::failure::{Outcome, Verdict};
use crate::grids::names::METHODS;
use crate::notation::prose::length_text;

const TABLE_LONGITUDES: [f64; 5] = [3.0, 10.0, 30.0, 60.0, 80.0];
/// The plot's axis, in powers of ten of a metre.
const DECADES: (f64, f64) = (-9.0, 6.0);
/// Okabe and Ito's colours, which stay apart for the colour-blind.
const COLOURS: [RGBColor; 7] = [
    RGBColor(230, 159, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
];

struct Comparison {
    engine: Grid,
    methods: Vec<(&'static str, Grid)>,
}

impl Comparison {
    fn new(ellipsoid: Ellipsoid) -> widetm::Result<Self> {
        let grid = |method| Grid::new(Definition::new(ellipsoid).with_method(method));
        let methods = METHODS[1..].iter().map(|&(_, name, method)| Ok((name, grid(method)?)));
        Ok(Self { engine: grid(Method::Auto)?, methods: methods.collect::<widetm::Result<_>>()? })
    }

    /// The worst ground error along a meridian, forward or inverse. `None` if any of it is refused.
    fn worst_error(&self, method: &Grid, lon: f64) -> Option<f64> {
        let metres_a_degree = self.engine.definition().ellipsoid.semi_major_axis().to_radians();
        (0..180).map(|step| 0.5 * f64::from(step)).try_fold(0.0_f64, |worst, lat| {
            let (right, factors) = self.engine.forward_with_factors(lat, lon).ok()?;
            let (point, back) = (
                method.forward(lat, lon).ok()?,
                method.inverse(right.northing, right.easting).ok()?,
            );
            let forward = (point.northing - right.northing).hypot(point.easting - right.easting)
                / factors.scale;
            let inverse =
                (back.lat - lat).hypot((back.lon - lon) * lat.to_radians().cos()) * metres_a_degree;
            Some(worst.max(forward).max(inverse))
        })
    }

    fn table(&self) -> String {
        let mut text = format!("{:<12}", "Method");
        text.extend(TABLE_LONGITUDES.map(|lon| format!("{lon:>9}°")));
        for (name, method) in &self.methods {
            text += &format!("\n{name:<12}");
            let cell = |lon| self.worst_error(method, lon).map_or("refused".into(), length_text);
            text.extend(TABLE_LONGITUDES.map(|lon| format!("{:>10}", cell(lon))));
        }
        text
    }

    fn plot(&self, canvas: &Canvas, title: &str) -> Drawn {
        let mut chart = ChartBuilder::on(canvas)
            .caption(title, svg::font(26))
            .margin(20)
            .x_label_area_size(60)
            .y_label_area_size(105)
            .build_cartesian_2d(0.0..90.0, DECADES.0..DECADES.1)?;
        chart
            .configure_mesh()
            .x_desc("Longitude from the central meridian")
            .y_desc("Worst error on the ground")
            .x_label_formatter(&|lon| format!("{lon}°"))
            .y_label_formatter(&|&decade| length_text(10_f64.powf(decade)).replace(".0", ""))
            .y_labels(16)
            .max_light_lines(0)
            .label_style(svg::font(18))
            .draw()?;
        for ((name, method), colour) in self.methods.iter().zip(COLOURS) {
            let errors = (0..=90)
                .map(f64::from)
                .map_while(|lon| Some((lon, self.worst_error(method, lon)?)));
            let curve = errors.map(|(lon, error)| (lon, error.log10().clamp(DECADES.0, DECADES.1)));
            chart.draw_series(LineSeries::new(curve, colour.stroke_width(3)))?.label(*name).legend(
                move |(x, y)| PathElement::new([(x, y), (x + 24, y)], colour.stroke_width(3)),
            );
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(svg::font(18))
            .background_style(WHITE)
            .border_style(BLACK)
            .draw()
    }
}

pub fn run(picture: &Picture) -> Outcome<Verdict> {
    let comparison = Comparison::new(picture.ellipsoid)?;
    if picture.path.is_some() {
        svg::write(picture, (1000, 700), "Error of each method", |canvas, title| {
            comparison.plot(canvas, title)
        })?;
    }
    let heading =
        "Worst error on the ground along each meridian, forward or inverse, against the engine";
    writeln!(io::stdout(), "{heading}\n\n{}", comparison.table())?;
    Ok(Verdict::Passed)
}
