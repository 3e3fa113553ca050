//! The decoder, which checks the CRC at the end of each frame and may strip it.
//!
//! It needs no trimming: a good frame leaves a constant for each length of its last beat.

use askama::Template;

use super::datapath::Datapath;
use super::trailer::Trailer;
use crate::circuits::circuit::Stage;
use crate::format::options::Output;
use crate::format::phrase::{self, counted};
use crate::logic::xor::Goal;
use crate::rtl::spell;

/// A number of lanes, as whole beats and the lanes left over.
#[derive(Clone, Copy)]
struct Span {
    beats: usize,
    lanes: usize,
}

#[derive(Template)]
#[template(path = "crc/check.v", escape = "none")]
struct Check {
    bits: usize,
    width: usize,
    /// Lanes a beat.
    lanes: usize,
    trailer: Trailer,
    /// The longest frame that is too short to be good.
    too_short: Span,
    /// What is taken off the end of a frame.
    stripped: Span,
    /// Beats that wait until it is known whether they end the output.
    held: usize,
    /// Where the count of a frame's beats stops.
    most_seen: usize,
    step: String,
    stalls: bool,
    guard: String,
    valid: String,
    last: String,
    data: String,
    present: Option<String>,
}

impl Check {
    fn count(&self, beats: usize) -> String {
        spell::decimal(spell::bits_for(self.most_seen), beats)
    }

    /// The bit of `present` for `lane`.
    fn has(&self, lane: usize) -> String {
        let present = self.present.as_deref().unwrap_or_default();
        spell::slice(present, self.lanes, lane, 1)
    }

    /// Whether a frame that ends with this beat is no longer than `span`.
    fn within(&self, span: &Span) -> String {
        let beats = self.count(span.beats);
        match (span.beats, &self.present) {
            (_, None) => format!("seen < {beats}"),
            (0, Some(_)) => format!("seen == {beats} && !{}", self.has(span.lanes)),
            (_, Some(_)) => format!(
                "seen < {beats} || (seen == {beats} && !{})",
                self.has(span.lanes)
            ),
        }
    }

    /// Whether the last byte of a beat that has any is set where the CRC leaves zeros.
    fn spare_bits_set(&self) -> String {
        let (lanes, mask) = (self.lanes, self.trailer.spare_mask());
        let is_set = |lane: usize| {
            let bits = self.trailer.lane_bits;
            format!(
                "|({} & {mask})",
                spell::slice(&self.data, self.width, lane * bits, bits)
            )
        };
        let arms = (1..lanes)
            .rev()
            .map(|lane| format!("{} ? {} : ", self.has(lane), is_set(lane)));
        arms.collect::<String>() + &is_set(0)
    }

    /// The bytes that stay of a beat when the next one ends the frame within the stripped part.
    fn before_the_end(&self) -> String {
        let (lanes, lost) = (self.lanes, self.stripped.lanes);
        let present = self.present.as_deref().unwrap_or_default();
        spell::shift_in(
            present,
            lanes,
            lanes - lost,
            &spell::replicate(lanes - lost, "1'b1"),
        )
    }

    fn oldest(&self) -> String {
        match self.held {
            0 => self.data.clone(),
            held => spell::slice(
                "held",
                held * self.width,
                (held - 1) * self.width,
                self.width,
            ),
        }
    }
}

/// Returns the beats by which a frame is held back.
pub fn write(path: &mut Datapath, trailer: Trailer, stalls: bool) -> usize {
    let (bits, keep) = (path.register.bits, path.options.keep);
    path.take_in(0);
    if keep {
        path.register_intake();
    }
    path.divide(false);
    let expected = expected(path, trailer);
    let pipeline = &mut path.pipeline;
    pipeline.cut("difference", bits, &format!("remainder ^ {expected}"));

    let strips = path.options.output == Output::Message;
    let span = |lanes: usize| Span {
        beats: lanes / trailer.beat_lanes,
        lanes: lanes % trailer.beat_lanes,
    };
    let too_short = span(trailer.lanes - usize::from(!strips));
    let stripped = span(if strips { trailer.lanes } else { 0 });
    let held = stripped.beats + usize::from(keep);
    let valid = pipeline.now("valid");
    let check = Check {
        bits,
        width: path.width,
        lanes: trailer.beat_lanes,
        trailer,
        too_short,
        stripped,
        held,
        most_seen: too_short.beats + usize::from(keep),
        step: pipeline.when(&valid),
        stalls,
        guard: pipeline.guard(),
        valid,
        last: pipeline.now("last"),
        data: pipeline.now("data"),
        present: keep.then(|| pipeline.now("present")),
    };
    pipeline.add(spell::render(&check));
    pipeline.clock += 1;
    path.stages.push(Stage::beside(
        "Delay line",
        "the frame waits for its verdict",
    ));
    path.stages
        .push(Stage::new("Compare", "with the remainder of a good frame"));
    if strips {
        path.stages.push(Stage::new(
            "Strip",
            format!("{} held back", counted(held, "beat")),
        ));
    }
    held
}

/// The remainder of a good frame whose last beat is at the pipeline's clock.
fn expected(path: &mut Datapath, trailer: Trailer) -> &'static str {
    let (register, lanes) = (path.register, trailer.beat_lanes);
    let residue = path.residue(trailer.spare_bits());
    let padded = |lanes: usize| register.shifted(residue, (lanes * trailer.lane_bits) as isize);
    let pipeline = &mut path.pipeline;
    if !path.options.keep {
        let meaning = "what a frame that ends in its CRC leaves";
        pipeline.constant(
            "RESIDUE",
            register.bits,
            &register.constant(residue),
            meaning,
        );
        return "RESIDUE";
    }
    let meaning = "what a frame that ends in its CRC, and a beat of zeros, leave";
    pipeline.constant(
        "RESIDUE",
        register.bits,
        &register.constant(padded(lanes)),
        meaning,
    );
    let changes = (0..lanes).map(|lane| padded(lanes - lane) ^ padded(lanes - lane - 1));
    let inputs = spell::signal_bits(&pipeline.now("present"), lanes);
    let goal = Goal::quick(pipeline.lut_inputs);
    let network = register
        .map(changes.collect())
        .declare_for("fewer_zeros", &inputs, &goal);
    pipeline.add(format!(
        "// RESIDUE + fewer_zeros = RESIDUE * x^(-8 c) mod g(x), for a last beat of c bytes\n{network}"
    ));
    "fewer_zeros ^ RESIDUE"
}
