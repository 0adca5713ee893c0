//! Draws the results as an SVG bar chart.

use crate::Comparison;
use crate::shapes::Crate;

const COLOURS: [&str; Crate::ALL.len()] = [
    "#0b6e4f", "#8a8f98", "#c9ccd1", "#e0a526", "#5b7db1", "#9db4d6", "#b07aa1", "#8fc7b3",
];
const WIDTH: f64 = 800.0;
const LABEL_WIDTH: f64 = 210.0;
/// The length of the first peer's bar.
const UNIT: f64 = 260.0;
/// Longer bars are cut off here; their labels keep the figure.
const LONGEST: f64 = 2.0;
const BAR: f64 = 13.0;

pub(crate) fn draw(results: &[Comparison]) -> String {
    let title = format!(
        "rustc's CPU time, as a ratio to the second bar of each group. Shorter is better. Bars stop at {LONGEST}."
    );
    let mut parts = vec![text(10.0, 20.0, &title)];
    for (index, krate) in Crate::ALL.into_iter().enumerate() {
        let x = 10.0 + 100.0 * index as f64;
        parts.extend([
            bar(x, 32.0, BAR, krate),
            text(x + BAR + 5.0, 42.0, krate.name()),
        ]);
    }
    let mut y = 62.0;
    for comparison in results {
        parts.push(text(10.0, y + 10.0, &comparison.title));
        for (krate, _, ratio) in comparison.rows() {
            let length = ratio.min(LONGEST) * UNIT;
            parts.push(bar(LABEL_WIDTH, y, length, krate));
            parts.push(text(
                LABEL_WIDTH + length + 4.0,
                y + 10.0,
                &format!("{ratio:.2}"),
            ));
            y += BAR + 1.0;
        }
        y += 12.0;
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{y}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{}\n</svg>\n",
        parts.join("\n"),
    )
}

fn bar(x: f64, y: f64, length: f64, krate: Crate) -> String {
    format!(
        "<rect x='{x}' y='{y}' width='{length:.1}' height='{BAR}' fill='{}'/>",
        COLOURS[krate as usize]
    )
}

fn text(x: f64, y: f64, text: &str) -> String {
    format!("<text x='{x:.1}' y='{y}'>{text}</text>")
}
