//! The textbook multiplier and divider.

mod notes;
mod stages;

use askama::Template;
use codes_core::{Poly, Symbol};

pub use self::stages::Stages;
use super::circuit::Circuit;
use super::job::{clock_and_reset, input, output};
use crate::format::error::{Error, Result};
use crate::format::manifest::Port;
use crate::format::options::Options;
use crate::logic::field::{Arithmetic, Expressions, SymbolMap};
use crate::rtl::Module;

#[derive(Template)]
#[template(path = "shift_register/multiplier.v", escape = "none")]
struct Multiplier<'a> {
    gf: &'a Arithmetic,
    degree: usize,
    leading: Symbol,
    admitted: String,
    product: Expressions,
    shift: String,
}

#[derive(Template)]
#[template(path = "shift_register/divider.v", escape = "none")]
struct Divider<'a> {
    gf: &'a Arithmetic,
    leading: Symbol,
    admitted: String,
    quotient: Expressions,
    shift: String,
}

pub fn multiplier(module: &str, g: &Poly, options: &Options) -> Result<Circuit> {
    let gf = &Arithmetic::new(g.field(), options)?;
    let degree = degree_of(g)?;
    let (source, admitted) = gf.admit("din", "coefficient");
    let top_stage = gf.symbols("partial", degree).remove(degree - 1);
    let top_sum = SymbolMap {
        rows: vec![vec![(0, 1), (1, g.coefficient(degree))]],
    };
    let product = gf.express("product", &top_sum, &[top_stage, source.clone()]);
    let stages = Stages {
        register: "partial",
        enable: "en",
        formula: format!("x * partial + din * g(x) - dout * x^{degree}"),
        taps: (0..degree).map(|power| g.coefficient(power)).collect(),
        source,
        entering: None,
        repair: None,
    };
    let body = Multiplier {
        gf,
        degree,
        leading: g.coefficient(degree),
        admitted,
        product,
        shift: stages.print(gf),
    };
    let ports = ports(gf, "product");
    let mut top = Module::new(module, "multiplies a polynomial by g(x)", ports, &body);
    top.notes = notes::multiplier(gf, g, degree);
    Ok(alone(gf.with_functions(top)))
}

pub fn divider(module: &str, g: &Poly, options: &Options) -> Result<Circuit> {
    let field = g.field();
    let gf = &Arithmetic::new(field, options)?;
    let degree = degree_of(g)?;
    let (entering, admitted) = gf.admit("din", "coefficient");
    let top_stage = gf.symbols("remainder", degree).remove(degree - 1);
    let by_leading = SymbolMap::diagonal([field.inv(g.coefficient(degree))]);
    let stages = Stages {
        register: "remainder",
        enable: "en",
        formula: "x * remainder + din - dout * g(x)".to_owned(),
        taps: (0..degree)
            .map(|power| field.neg(g.coefficient(power)))
            .collect(),
        source: gf.symbol("dout"),
        entering: Some(entering),
        repair: None,
    };
    let body = Divider {
        gf,
        leading: g.coefficient(degree),
        admitted,
        quotient: gf.express("quotient", &by_leading, &[top_stage]),
        shift: stages.print(gf),
    };
    let mut ports = ports(gf, "quotient");
    let layout = format!("{} i is the coefficient of x^i", gf.unit());
    ports.push(output("remainder", degree * gf.bits(), layout));
    let mut top = Module::new(module, "divides a polynomial by g(x)", ports, &body);
    top.notes = notes::divider(gf, g, degree);
    Ok(alone(gf.with_functions(top)))
}

fn degree_of(g: &Poly) -> Result<usize> {
    g.degree().filter(|&degree| degree > 0).ok_or_else(|| {
        Error::new(
            format!("g(x) = {g} is a constant, so its register has no stage"),
            "give a g(x) of degree 1 or more",
        )
    })
}

fn ports(gf: &Arithmetic, result: &str) -> Vec<Port> {
    let mut ports = clock_and_reset();
    ports.extend([
        input("en", 1, "shift at this edge"),
        input("din", gf.bits(), "next coefficient, highest power first"),
        output(
            "dout",
            gf.bits(),
            format!("{result} coefficient, valid before the edge"),
        ),
    ]);
    ports
}

fn alone(top: Module) -> Circuit {
    Circuit {
        top,
        submodules: Vec::new(),
        latency: 0,
        stages: Vec::new(),
        decoder: None,
    }
}
