//! The module that watches a stream and reports the CRC of each frame.

use askama::Template;

use super::datapath::Datapath;
use crate::circuits::adapter::reversed;
use crate::circuits::circuit::Stage;
use crate::format::options::Optimize;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "crc/report.v", escape = "none")]
struct Report {
    registered: bool,
    value: String,
    ended: String,
    matches: bool,
}

pub fn write(path: &mut Datapath) {
    let (crc, register, options) = (path.crc, path.register, path.options);
    let registered = options.optimize != Optimize::Latency;
    path.is_biased = registered && !options.keep && path.xorout() != 0;
    path.take_in(1);
    let mut value = path.checksum();
    let matched = register.reflect_if(crc.refout(), path.residue(0) ^ path.xorout());

    let pipeline = &mut path.pipeline;
    if crc.refin() != crc.refout() {
        pipeline.define("value", register.bits, &value, false);
        pipeline.add(reversed("reflected", "value", register.bits, 1));
        value = "reflected".to_owned();
    }
    if options.crc_match {
        let meaning = "the CRC of any frame that ends in its own CRC";
        pipeline.constant("MATCH", register.bits, &register.literal(matched), meaning);
    }
    let report = Report {
        registered,
        value,
        ended: pipeline.now("ended"),
        matches: options.crc_match,
    };
    pipeline.add(spell::render(&report));
    if registered {
        pipeline.clock += 1;
        path.stages
            .push(Stage::new("Output register", "crc and crc_valid"));
    }
}
