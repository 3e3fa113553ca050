//! Spelling Verilog: ranges, literals and bit names.
//! Templates pass numbers by reference, which is why some helpers take `impl Borrow<usize>`.

use std::borrow::Borrow;

use askama::Template;

pub const LINE_LIMIT: usize = 100;

pub fn render(template: &impl Template) -> String {
    template
        .render()
        .expect("templates only print values that were computed beforehand")
}

/// The bits needed to hold `value`, at least one.
pub fn bits_for(value: usize) -> usize {
    (usize::BITS - value.leading_zeros()).max(1) as usize
}

/// `[7:0] ` with its space, or nothing for a scalar.
pub fn range(bits: impl Borrow<usize>) -> String {
    let bits = *bits.borrow();
    if bits == 1 {
        String::new()
    } else {
        format!("[{}:0] ", bits - 1)
    }
}

/// Bits `low..low + count` of a signal that was declared with [`range`] and `bits`.
pub fn slice(name: &str, bits: usize, low: usize, count: usize) -> String {
    match count {
        _ if count == bits => name.to_owned(),
        1 => format!("{name}[{low}]"),
        _ => format!("{name}[{}:{low}]", low + count - 1),
    }
}

/// `name[0]`, `name[1]`, ... of a vector.
pub fn vector_bits(name: &str, bits: usize) -> Vec<String> {
    (0..bits).map(|bit| format!("{name}[{bit}]")).collect()
}

/// The bits of a signal that was declared with [`range`], as ports are.
pub fn signal_bits(name: &str, bits: usize) -> Vec<String> {
    (0..bits).map(|bit| slice(name, bits, bit, 1)).collect()
}

pub fn decimal(bits: usize, value: usize) -> String {
    if bits == 1 {
        format!("1'b{value}")
    } else {
        format!("{bits}'d{value}")
    }
}

pub fn zero(bits: impl Borrow<usize>) -> String {
    decimal(*bits.borrow(), 0)
}

/// The constant whose bit `i` is `bit(i)`: binary up to 12 bits, hexadecimal beyond.
pub fn literal(bits: usize, bit: impl Fn(usize) -> bool) -> String {
    let (base, digit_bits) = if bits <= 12 { ('b', 1) } else { ('h', 4) };
    let digit = |index: usize| {
        let set = (0..digit_bits).filter(|offset| {
            index * digit_bits + offset < bits && bit(index * digit_bits + offset)
        });
        format!("{:X}", set.map(|offset| 1u8 << offset).sum::<u8>())
    };
    format!(
        "{bits}'{base}{}",
        (0..bits.div_ceil(digit_bits))
            .rev()
            .map(digit)
            .collect::<String>()
    )
}

/// A concatenation, top part first. Empty parts are left out.
pub fn concat<S: AsRef<str>>(parts: impl IntoIterator<Item = S>) -> String {
    let parts: Vec<S> = parts
        .into_iter()
        .filter(|part| !part.as_ref().is_empty())
        .collect();
    let parts: Vec<&str> = parts.iter().map(AsRef::as_ref).collect();
    if parts.len() == 1 {
        parts[0].to_owned()
    } else {
        format!("{{{}}}", parts.join(", "))
    }
}

/// `bit` repeated `count` times.
pub fn replicate(count: usize, bit: &str) -> String {
    if count == 1 {
        bit.to_owned()
    } else {
        format!("{{{count}{{{bit}}}}}")
    }
}

/// The register `name` of `bits` bits moved up by `step`, with `incoming` entering at the bottom.
pub fn shift_in(name: &str, bits: usize, step: usize, incoming: &str) -> String {
    if step >= bits {
        incoming.to_owned()
    } else {
        concat([&slice(name, bits, 0, bits - step), incoming])
    }
}

/// The vector `name` rotated towards its top.
pub fn rotated(name: &str, bits: usize, by: usize) -> String {
    match by % bits {
        0 => name.to_owned(),
        by => shift_in(name, bits, by, &slice(name, bits, bits - by, by)),
    }
}

/// Joins `terms` two at a time into a balanced tree. Synthesis does not balance a chain of XORs.
pub fn tree(terms: &[String], join: &impl Fn(String, String) -> String) -> String {
    if let [term] = terms {
        return term.clone();
    }
    let (left, right) = terms.split_at(terms.len().next_power_of_two() / 2);
    join(tree(left, join), tree(right, join))
}

/// A one-line comment. Anything but printable ASCII is escaped, so that users' text cannot end it.
pub fn comment(text: &str) -> String {
    let printable = |c: char| {
        if c == ' ' || c.is_ascii_graphic() {
            c.to_string()
        } else {
            c.escape_default().to_string()
        }
    };
    format!("// {}", text.chars().map(printable).collect::<String>())
        .trim_end()
        .to_owned()
}
