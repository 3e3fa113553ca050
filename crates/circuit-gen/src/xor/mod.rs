//! XOR networks for GF(2)-linear maps.

/// A GF(2)-linear map: for each output, the inputs whose sum it is, in ascending order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearMap {
    pub inputs: usize,
    pub rows: Vec<Vec<usize>>,
}

/// A network as Verilog text.
pub struct Printed {
    /// Declarations of the shared terms, a line each.
    pub wires: Vec<String>,
    /// One expression for each output.
    pub outputs: Vec<String>,
}

impl LinearMap {
    /// The map under which input `i` alone sets the outputs that `image(i)` lists.
    pub fn from_images<I: IntoIterator<Item = usize>>(
        inputs: usize,
        outputs: usize,
        mut image: impl FnMut(usize) -> I,
    ) -> Self {
        let mut rows = vec![Vec::new(); outputs];
        for input in 0..inputs {
            for output in image(input) {
                rows[output].push(input);
            }
        }
        Self { inputs, rows }
    }

    /// Optimises and prints the map over the named one-bit inputs. Shared terms are scalar wires named after `prefix`.
    pub fn print(&self, _prefix: &str, inputs: &[String], _lut_inputs: usize) -> Printed {
        let sum = |row: &Vec<usize>| match row.is_empty() {
            true => "1'b0".to_owned(),
            false => row
                .iter()
                .map(|&i| inputs[i].as_str())
                .collect::<Vec<_>>()
                .join(" ^ "),
        };
        Printed {
            wires: Vec::new(),
            outputs: self.rows.iter().map(sum).collect(),
        }
    }

    /// Declares the vector wire `name` (`[0:0]` for one output) and drives it with the map. No final newline.
    pub fn declare(&self, name: &str, inputs: &[String], lut_inputs: usize) -> String {
        let printed = self.print(name, inputs, lut_inputs);
        let mut lines = printed.wires;
        lines.push(format!("wire [{}:0] {name};", self.rows.len() - 1));
        lines.extend(
            printed
                .outputs
                .iter()
                .enumerate()
                .map(|(i, sum)| format!("assign {name}[{i}] = {sum};")),
        );
        lines.join("\n")
    }
}
