//! The textbook encoder's datapath: one symbol a clock, over any field.

use askama::Template;
use codes_core::Poly;

use crate::circuits::job::Job;
use crate::circuits::shift_register::Stages;
use crate::logic::field::Arithmetic;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "encoder/serial.v", escape = "none")]
struct Serial<'a> {
    gf: &'a Arithmetic,
    degree: usize,
    extended: bool,
    feedback: String,
    check: String,
    shift: String,
}

pub fn datapath(job: Job, g: &Poly, gf: &Arithmetic) -> String {
    let (field, degree) = (gf.field(), super::check_symbols(job));
    let top_stage = gf.part("remainder", degree, degree - 1..degree);
    let scale = field.neg(field.inv(g.coefficient(degree)));
    let stages = Stages {
        register: "remainder",
        enable: "step",
        formula: match g.coefficient(degree) {
            1 => "x * remainder - feedback * g(x)".to_owned(),
            leading => format!("x * remainder - feedback * g(x) / {leading}"),
        } + &format!(", below x^{degree}"),
        taps: (0..degree)
            .map(|power| field.mul(scale, g.coefficient(power)))
            .collect(),
        source: gf.symbol("feedback"),
        entering: None,
    };
    spell::render(&Serial {
        gf,
        degree,
        extended: job.code().is_extended(),
        feedback: gf.add("message", &top_stage),
        check: gf.neg(&top_stage),
        shift: stages.print(gf),
    })
}
