//! Time against size, for the levels that share the first one's name.

use plotters::prelude::*;

use crate::comparison::{CGAL_EXPANSION, CGAL_SCAN, IN_PLACE, ONE_PASS, OURS, PREPARED, READ_ONLY, Row};
use crate::peers::{GEO_VISIBILITY, RGEOMETRY};

/// Okabe and Ito's colours, which stay apart under colour blindness.
const LINES: [(&str, RGBColor); 8] = [
    (ONE_PASS, RGBColor(170, 170, 170)),
    (IN_PLACE, RGBColor(0, 114, 178)),
    (READ_ONLY, RGBColor(86, 180, 233)),
    (PREPARED, RGBColor(0, 158, 115)),
    (GEO_VISIBILITY, RGBColor(204, 121, 167)),
    (RGEOMETRY, RGBColor(0, 0, 0)),
    (CGAL_SCAN, RGBColor(213, 94, 0)),
    (CGAL_EXPANSION, RGBColor(230, 159, 0)),
];

pub fn draw(file: &str, rows: &[Row]) -> Result<(), Box<dyn std::error::Error>> {
    let page = SVGBackend::new(file, (820, 560)).into_drawing_area();
    page.fill(&WHITE)?;
    let font = ("sans-serif", 17);
    let name = &rows[0].name;
    let mut chart = ChartBuilder::on(&page)
        .margin(16)
        .margin_right(40)
        .x_label_area_size(48)
        .y_label_area_size(90)
        .build_cartesian_2d((1e2..1e6).log_scale(), (1e-2..1e8).log_scale())?;
    let plain = |value: &f64| value.to_string();
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(format!("Corners of a generated {name}")).y_desc("Microseconds a query").label_style(font);
    mesh.x_label_formatter(&plain).y_label_formatter(&plain).max_light_lines(0).draw()?;
    for (contestant, colour) in LINES {
        let style = colour.stroke_width(if OURS.contains(&contestant) { 3 } else { 2 });
        let point = |row: &Row| Some((row.corners as f64, row.microseconds(contestant)?));
        let line = LineSeries::new(rows.iter().filter(|row| row.name == *name).filter_map(point), style);
        let series = chart.draw_series(line)?.label(contestant);
        series.legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperRight).background_style(WHITE).label_font(font).draw()?;
    Ok(page.present()?)
}
