//! Draws the results as an SVG bar chart, with bon as 1.

use crate::shapes::Crate;
use crate::{Row, ratios};

const COLOURS: [&str; 4] = ["#0b6e4f", "#8a8f98", "#c9ccd1", "#e0a526"];
const LABEL_WIDTH: f64 = 130.0;
const PANEL_WIDTH: f64 = 310.0;
/// The length of bon's bars.
const UNIT: f64 = 130.0;
/// Longer bars are cut off here; their labels keep the figure.
const LONGEST: f64 = 2.0;
const BAR: f64 = 13.0;

pub(crate) fn draw(results: &[(String, Vec<Row>)]) -> String {
    let mut parts = Vec::new();
    for (index, krate) in Crate::ALL.into_iter().enumerate() {
        let x = LABEL_WIDTH + 130.0 * index as f64;
        parts.extend([bar(x, 10.0, BAR, krate), text(x + BAR + 5.0, 20.0, krate.name())]);
    }
    let panels = [LABEL_WIDTH, LABEL_WIDTH + PANEL_WIDTH];
    let titles = ["cargo check: CPU time ÷ bon", "debug build: CPU time ÷ bon"];
    parts.extend(panels.into_iter().zip(titles).map(|(x, title)| text(x, 48.0, title)));

    let mut y = 58.0;
    for (shape, rows) in results {
        parts.push(text(10.0, y + 10.0, shape));
        for (row, ratios) in ratios(rows) {
            for (x, ratio) in panels.into_iter().zip(ratios) {
                let length = ratio.min(LONGEST) * UNIT;
                parts.extend([bar(x, y, length, row.krate), text(x + length + 4.0, y + 10.0, &format!("{ratio:.2}"))]);
            }
            y += BAR + 1.0;
        }
        y += 12.0;
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{y}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{}\n</svg>\n",
        LABEL_WIDTH + 2.0 * PANEL_WIDTH,
        parts.join("\n"),
    )
}

fn bar(x: f64, y: f64, length: f64, krate: Crate) -> String {
    format!("<rect x='{x}' y='{y}' width='{length:.1}' height='{BAR}' fill='{}'/>", COLOURS[krate as usize])
}

fn text(x: f64, y: f64, text: &str) -> String {
    format!("<text x='{x:.1}' y='{y}'>{text}</text>")
}
