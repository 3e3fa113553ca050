//! The encoder, which appends its CRC to each frame.

use askama::Template;

use super::datapath::Datapath;
use super::trailer::Trailer;
use crate::circuits::adapter::rewired;
use crate::circuits::circuit::Stage;
use crate::format::options::Optimize;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "crc/append.v", escape = "none")]
struct Append {
    width: usize,
    trailer: Trailer,
    wiring: String,
    /// The width and the value of the count of bytes that a beat lacks.
    gap: Option<(usize, String)>,
    stalls: bool,
    valid: String,
    last: String,
    data: String,
}

pub fn write(path: &mut Datapath, trailer: Trailer, stalls: bool) {
    let (bits, options) = (path.register.bits, path.options);
    path.take_in(0);
    let value = path.checksum();
    let weights = path.spare_weights();

    let pipeline = &mut path.pipeline;
    pipeline.add("// ---- The CRC follows the data ----".to_owned());
    let registered = match options.optimize {
        Optimize::Area => !weights.is_empty(),
        other => other == Optimize::Speed,
    };
    pipeline.define("crc", bits, &value, registered);
    let gap = options.keep.then(|| {
        let (bytes, has_bytes) = (trailer.beat_lanes, pipeline.now("has_bytes"));
        let bits = spell::bits_for(bytes);
        let mut spare = vec!["1'b0".to_owned(); bits - weights.len()];
        spare.extend(
            weights
                .iter()
                .map(|weight| pipeline.now(&format!("spare{weight}"))),
        );
        let (spare, all) = (spell::concat(spare), spell::decimal(bits, bytes));
        (bits, format!("{has_bytes} ? {spare} : {all}"))
    });
    let append = Append {
        width: path.width,
        trailer,
        wiring: rewired("crc", bits, &trailer.sources()),
        gap,
        stalls,
        valid: pipeline.now("valid"),
        last: pipeline.now("last"),
        data: pipeline.now("data"),
    };
    pipeline.add(spell::render(&append));
    pipeline.clock += 1;
    path.stages
        .push(Stage::beside("Delay line", "the frame waits for its CRC"));
    path.stages
        .push(Stage::new("Append", "the CRC goes behind the last data"));
}
