//! A measured curve as an SVG plot.

use plotters::coord::Shift;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::*;

use super::channel::Kind;
use super::curve::{Curve, Rate};

/// Ends the first line of every plot, by which a later run knows that it may replace the file.
pub const SIGNATURE: &str = "<!-- sim-verify ber -->";

const SIZE: (u32, u32) = (760, 520);
const FONT: &str = "Helvetica, Arial, sans-serif";
const THEORY_STEPS: u32 = 48;

// Told apart with any colour vision.
const BLUE: RGBColor = RGBColor(0x00, 0x5a, 0xa7);
const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);
const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
const VERMILION: RGBColor = RGBColor(0xd5, 0x4e, 0x00);
const GREY: RGBColor = RGBColor(0x6b, 0x75, 0x80);

type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub fn svg(curve: &Curve) -> String {
    let points = || curve.points.iter().map(|(point, _)| *point);
    let low = points().fold(f64::INFINITY, f64::min);
    let high = points().fold(f64::NEG_INFINITY, f64::max);
    let is_decibels = curve.family.kind == Kind::Awgn;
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
fn draw<X>(
    curve: &Curve,
    area: &DrawingArea<SVGBackend, Shift>,
    axis: X,
    along: impl Fn(f64) -> f64,
) -> Drawn
where
    X: AsRangedCoord<Value = f64>,
    X::CoordDescType: ValueFormatter<f64>,
{
    let digit = curve.family.digit();
    let (x_name, corner) = match curve.family.kind {
        Kind::Awgn => ("Eb/N0 (dB)".to_owned(), SeriesLabelPosition::LowerLeft),
        _ => (
            format!("{digit} error probability of the channel"),
            SeriesLabelPosition::LowerRight,
        ),
    };
    let floor = floor(curve);
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(area)
        .caption(curve.title(), (FONT, 21))
        .margin(16)
        .x_label_area_size(48)
        .y_label_area_size(66)
        .build_cartesian_2d(axis, (floor..1.2).log_scale())?;
    chart
        .configure_mesh()
        .label_style((FONT, 16))
        .x_desc(x_name)
        .y_desc("error rate, with 95% interval")
        .x_labels(8)
        .x_label_formatter(&|&point| axis_label(point))
        .y_label_formatter(&|rate| format!("{rate:.0e}"))
        .bold_line_style(BLACK.mix(0.14))
        .light_line_style(BLACK.mix(0.04))
        .max_light_lines(4)
        .draw()?;

    let smooth = |rate: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
        let points =
            (0..=THEORY_STEPS).map(|step| along(f64::from(step) / f64::from(THEORY_STEPS)));
        let line = points.map(|point| (point, rate(point)));
        line.filter(|&(_, rate)| rate >= floor).collect()
    };
    let stroke = |style: ShapeStyle| move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style);
    for (label, colour, line) in [
        (
            format!("{digit}s, uncoded"),
            GREY,
            smooth(&|point| curve.family.uncoded(point)),
        ),
        (
            "words, theory".to_owned(),
            BLUE,
            smooth(&|point| curve.theory(point)),
        ),
    ] {
        let style = colour.stroke_width(2);
        chart
            .draw_series(LineSeries::new(line, style))?
            .label(label)
            .legend(stroke(style));
    }

    // Smaller marks go on top, so that rates which coincide can all be seen.
    for (label, rate, colour, size) in [
        ("words".to_owned(), Rate::Word, BLUE, 12),
        ("words, flagged".to_owned(), Rate::Flagged, ORANGE, 7),
        (
            "words, silently wrong".to_owned(),
            Rate::Silent,
            VERMILION,
            7,
        ),
        (format!("{digit}s, decoded"), Rate::Digit, GREEN, 7),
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
        let style = ShapeStyle {
            filled: rate != Rate::Word,
            ..colour.stroke_width(1)
        };
        let bars = seen.iter().map(|&(point, found)| {
            ErrorBar::new_vertical(
                point,
                found.low.max(floor),
                found.rate,
                found.high,
                style,
                size,
            )
        });
        let label = if seen.is_empty() {
            format!("{label}: none")
        } else {
            label
        };
        let mark = move |(x, y)| Circle::new((x + 10, y), size / 2, style);
        chart.draw_series(bars)?.label(label).legend(mark);
    }
    chart
        .configure_series_labels()
        .position(corner)
        .label_font((FONT, 16))
        .background_style(WHITE.mix(0.9))
        .border_style(BLACK.mix(0.3))
        .draw()?;
    area.present()
}

/// The power of ten below every rate that was measured.
fn floor(curve: &Curve) -> f64 {
    let rates = curve.points.iter().flat_map(|(_, tally)| {
        let measured =
            [Rate::Flagged, Rate::Silent, Rate::Digit].map(|rate| curve.estimate(rate, tally).low);
        measured.into_iter().chain([1.0 / tally.words as f64])
    });
    let least = rates.filter(|&rate| rate > 0.0).fold(0.1, f64::min);
    10f64.powf(least.log10().floor())
}

/// A tick without the noise of its binary fraction.
fn axis_label(point: f64) -> String {
    let rounded: f64 = format!("{point:.4e}").parse().unwrap_or(point);
    match rounded.abs() {
        0.0..1e-15 => "0".to_owned(),
        1e-15..1e-4 => format!("{rounded:e}"),
        _ => rounded.to_string(),
    }
}
