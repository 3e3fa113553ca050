//! `--keep`: a ragged last beat is padded with zeros, and the padding is divided out afterwards.
//!
//! That takes one stage for each bit of the byte count, all of them outside the loop.

use super::datapath::Datapath;
use crate::circuits::circuit::Stage;
use crate::format::options::Optimize;
use crate::format::phrase::counted;
use crate::logic::xor::Basis;
use crate::rtl::spell;

impl Datapath<'_> {
    /// The expression is the remainder of the frame without its padding.
    pub fn divide_and_trim(&mut self) -> String {
        self.count_spare_bytes();
        if self.width > 8 {
            self.register_intake();
        }
        let Some(basis) = self.bytewise_basis() else {
            self.divide(true);
            self.declare_init();
            let whole = format!("{} ? INIT : remainder", self.pipeline.now("empty"));
            return self.trim(whole, &self.spare_weights(), None);
        };
        self.divide_in(&basis, 8, true);
        let (bits, weights) = (self.register.bits, self.spare_weights());
        let init = self.register.constant_in(&basis, self.crc.init());
        self.pipeline
            .constant("INIT", bits, &init, "`state` before a frame");
        let first = self.take_back("state", weights[0], Some(&basis));
        let whole = format!("{} ? INIT : {first}", self.pipeline.now("empty"));
        let value = self.trim(whole, &weights[1..], Some(&basis));
        self.pipeline.cut("trimmed", bits, &value);
        self.leave(&basis, "trimmed");
        "remainder".to_owned()
    }

    /// The basis in which a byte is one shift, where it pays. It makes the loop and every stage
    /// eight times sparser, for one dense network on the way in and one on the way out.
    fn bytewise_basis(&self) -> Option<Basis> {
        let (register, bits, width) = (self.register, self.register.bits, self.width);
        let basis = register.multiplier(bits, 8).shifting_basis();
        let pays = match self.options.optimize {
            Optimize::Area => true,
            Optimize::Latency => false,
            Optimize::Speed => {
                self.closes_quickly(&basis.express(&register.multiplier(bits, width as isize)))
            }
        };
        (pays && width >= 64.max(2 * bits)).then_some(basis)
    }

    fn trim(&mut self, mut value: String, weights: &[usize], basis: Option<&Basis>) -> String {
        for &bytes in weights {
            let long = format!("long{bytes}");
            self.pipeline.cut(&long, self.register.bits, &value);
            value = self.take_back(&long, bytes, basis);
        }
        if let stages @ 1.. = self.spare_weights().len() {
            let detail = format!("{} dividing out the zeros", counted(stages, "stage"));
            self.stages.push(Stage::new("Trim", detail));
        }
        value
    }

    /// The signal `long` without `bytes` of its zeroed bytes, if the count has that bit.
    fn take_back(&mut self, long: &str, bytes: usize, basis: Option<&Basis>) -> String {
        let (bits, goal) = (self.register.bits, self.beside_a_choice());
        let mut division = self.register.multiplier(bits, -8 * bytes as isize);
        if let Some(basis) = basis {
            division = basis.express(&division);
        }
        let (short, pipeline) = (format!("short{bytes}"), &mut self.pipeline);
        let mathematics = format!(
            "{short} = {long} * x^-{} mod g(x), which takes back {}",
            8 * bytes,
            counted(bytes, "zeroed byte")
        );
        pipeline.carry(long, bits, long);
        pipeline.network(
            &short,
            &mathematics,
            spell::signal_bits(long, bits),
            division,
            &goal,
        );
        let spare = pipeline.now(&format!("spare{bytes}"));
        format!("{spare} ? {short} : {}", pipeline.now(long))
    }
}
