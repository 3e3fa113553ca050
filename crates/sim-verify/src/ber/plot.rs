//! A measured curve as an SVG plot.

use plotters::coord::Shift;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::*;

use super::channel::Kind;
use super::curve::{Curve, Rate, point_label};
use super::tally::Tally;

/// Ends the first line of every plot, by which a later run knows that it may replace the file.
pub const SIGNATURE: &str = "<!-- sim-verify ber -->";

const SIZE: (u32, u32) = (760, 540);
const FONT: &str = "Helvetica, Arial, sans-serif";
const LEGEND_HEIGHT: u32 = 56;
/// Coordinates are whole pixels, so a line of more steps would wobble.
const LINE_STEPS: u32 = 16;

// Told apart with any colour vision.
const BLUE: RGBColor = RGBColor(0x00, 0x5a, 0xa7);
const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);
const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
const VERMILION: RGBColor = RGBColor(0xd5, 0x4e, 0x00);
const GREY: RGBColor = RGBColor(0x6b, 0x75, 0x80);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

pub fn svg(curve: &Curve) -> String {
    let points = || curve.points.iter().map(|(point, _)| *point);
    let low = points().fold(f64::INFINITY, f64::min);
    let high = points().fold(f64::NEG_INFINITY, f64::max);
    let is_decibels = curve.medium.kind == Kind::Awgn;
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, SIZE).into_drawing_area();
    let drawn = if !is_decibels && high >= 8.0 * low {
        let along = |share: f64| low * (high / low).powf(share);
        draw(curve, &area, (along(-0.04)..along(1.04)).log_scale(), along)
    } else {
        let least = if is_decibels { 0.01 } else { low / 100.0 };
        let margin = (0.04 * (high - low)).max(least);
        draw(curve, &area, low - margin..high + margin, |share| {
            low + (high - low) * share
        })
    };
    drawn.expect("drawing into a string cannot fail");
    drop(area);
    text.replacen('\n', &format!("{SIGNATURE}\n"), 1)
}

/// `along` gives the point at a share of the way from the lowest to the highest.
fn draw<X>(curve: &Curve, area: &Area, axis: X, along: impl Fn(f64) -> f64) -> Drawn
where
    X: AsRangedCoord<Value = f64>,
    X::CoordDescType: ValueFormatter<f64>,
{
    let (digit, floor) = (curve.medium.digit(), floor(curve));
    area.fill(&WHITE)?;
    let (above, legend) = area.split_vertically(SIZE.1 - LEGEND_HEIGHT);
    let mut chart = ChartBuilder::on(&above)
        .caption(curve.title(), (FONT, 21))
        .margin(12)
        .margin_right(36)
        .x_label_area_size(48)
        .y_label_area_size(66)
        .build_cartesian_2d(axis, (0.9 * floor..1.2).log_scale())?;
    chart
        .configure_mesh()
        .label_style((FONT, 16))
        .x_desc(match curve.medium.kind {
            Kind::Awgn => "Eb/N0 (dB)".to_owned(),
            _ => format!("{digit} error probability of the channel"),
        })
        .y_desc("error rate, with 95% interval")
        .x_labels(8)
        .x_label_formatter(&|&point| point_label(point))
        .y_label_formatter(&|rate| format!("{rate:.0e}"))
        .bold_line_style(BLACK.mix(0.14))
        .light_line_style(BLACK.mix(0.04))
        .max_light_lines(4)
        .draw()?;

    let smooth = |rate: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
        let points = (0..=LINE_STEPS).map(|step| along(f64::from(step) / f64::from(LINE_STEPS)));
        let line = points.map(|point| (point, rate(point)));
        line.filter(|&(_, rate)| rate >= floor).collect()
    };
    for (place, label, colour, line) in [
        (
            (0, 1),
            "words, theory".to_owned(),
            BLUE,
            smooth(&|point| curve.theory(point)),
        ),
        (
            (2, 1),
            format!("{digit}s, uncoded"),
            GREY,
            smooth(&|point| curve.medium.uncoded(point)),
        ),
    ] {
        let style = colour.stroke_width(2);
        chart.draw_series(LineSeries::new(line, style))?;
        let (x, y) = explain(&legend, place, &label)?;
        legend.draw(&PathElement::new([(x - 10, y), (x + 10, y)], style))?;
    }

    // The ring of the word error rate leaves room for a part that coincides with it.
    for (place, label, rate, colour) in [
        ((0, 0), "words".to_owned(), Rate::Word, BLUE),
        ((1, 0), "words, flagged".to_owned(), Rate::Flagged, ORANGE),
        (
            (1, 1),
            "words, silently wrong".to_owned(),
            Rate::Silent,
            VERMILION,
        ),
        ((2, 0), format!("{digit}s, decoded"), Rate::Digit, GREEN),
    ] {
        let all = curve
            .points
            .iter()
            .map(|(point, tally)| (*point, curve.estimate(rate, tally)));
        let seen: Vec<_> = all.filter(|(_, estimate)| estimate.rate > 0.0).collect();
        if rate == Rate::Digit {
            let line = seen.iter().map(|(point, estimate)| (*point, estimate.rate));
            chart.draw_series(LineSeries::new(line, colour))?;
        }
        let (style, size) = match rate {
            Rate::Word => (colour.stroke_width(1), 12),
            _ => (colour.filled(), 7),
        };
        chart.draw_series(seen.iter().map(|&(point, found)| {
            ErrorBar::new_vertical(
                point,
                found.low.max(floor),
                found.rate,
                found.high,
                style,
                size,
            )
        }))?;
        let none = if seen.is_empty() { ": none" } else { "" };
        let mark = explain(&legend, place, &format!("{label}{none}"))?;
        legend.draw(&Circle::new(mark, size / 2, style))?;
    }
    area.present()
}

/// Writes `label` in a column and row of the legend. Returns where its mark belongs.
fn explain(legend: &Area, (column, row): (i32, i32), label: &str) -> Drawn<(i32, i32)> {
    let (x, y) = (110 + 220 * column, 14 + 22 * row);
    legend.draw(&Text::new(label, (x + 18, y - 5), (FONT, 16)))?;
    Ok((x, y))
}

/// The power of ten below every rate that was seen or, where none was, could have been.
fn floor(curve: &Curve) -> f64 {
    let lowest = |(_, tally): &(f64, Tally)| {
        let lows =
            [Rate::Flagged, Rate::Silent, Rate::Digit].map(|rate| curve.estimate(rate, tally).low);
        let seen = lows.into_iter().filter(|&low| low > 0.0).reduce(f64::min);
        seen.unwrap_or(1.0 / tally.words as f64)
    };
    let least = curve.points.iter().map(lowest).fold(0.1, f64::min);
    10f64.powf(least.log10().floor())
}
