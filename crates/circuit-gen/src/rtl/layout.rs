//! Lays out a module body: indentation, blank lines and line length.

use super::spell::LINE_LIMIT;

const INDENT: &str = "    ";

/// The operators before which a line may break, the loosest first.
const OPERATORS: [&str; 8] = [": ", "? ", "|| ", "&& ", "| ", "^ ", "& ", "+ "];

/// Indents a module body, folds runs of blank lines, and breaks long lines.
pub fn tidy(body: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut source = body.trim().lines().map(str::trim_end).peekable();
    while let Some(line) = source.next() {
        let text = line.trim_start();
        let indent = &line[..line.len() - text.len()];
        if line.is_empty() {
            if lines.last().is_some_and(|last| !last.is_empty()) {
                lines.push(String::new());
            }
        } else if INDENT.len() + line.len() <= LINE_LIMIT {
            lines.push(format!("{INDENT}{line}"));
        } else if let Some(words) = text.strip_prefix("// ") {
            // The rest of the comment is refilled too, so that no word is left on a line of its own.
            let lead = format!("{indent}// ");
            let mut paragraph = words.to_owned();
            while let Some(more) = source.next_if(|next| next.starts_with(&lead)) {
                paragraph += &more[lead.len() - 1..];
            }
            let lead = format!("{INDENT}{lead}");
            let options = textwrap::Options::new(LINE_LIMIT)
                .initial_indent(&lead)
                .subsequent_indent(&lead);
            lines.extend(
                textwrap::wrap(&paragraph, options)
                    .into_iter()
                    .map(String::from),
            );
        } else {
            break_code(&format!("{INDENT}{indent}"), text, &mut lines);
        }
    }
    lines.join("\n")
}

fn break_code(indent: &str, mut code: &str, lines: &mut Vec<String>) {
    // A remark that does not fit behind its line goes above it.
    if let Some((statement, remark)) = code.split_once("  // ") {
        lines.push(format!("{indent}// {remark}"));
        code = statement.trim_end();
    }
    let mut lead = indent.to_owned();
    let next_lead = format!("{indent}{INDENT}");
    while let Some(at) = break_point(
        code,
        LINE_LIMIT.saturating_sub(lead.len()),
        LINE_LIMIT.saturating_sub(next_lead.len()),
    ) {
        lines.push(format!("{lead}{}", &code[..at]));
        (code, lead) = (&code[at + 1..], next_lead.clone());
    }
    lines.push(format!("{lead}{code}"));
}

/// The space at which to break code longer than `room`. That is after the assignment if the value then
/// fits in `next_room`, and otherwise where the expression is loosest in the second half of the line.
fn break_point(code: &str, room: usize, next_room: usize) -> Option<usize> {
    if code.len() <= room {
        return None;
    }
    let mut depth = 0i32;
    let mut best = None;
    for (at, c) in code.char_indices().take(room + 1) {
        let (before, after) = (&code[..at], &code[at + c.len_utf8()..]);
        match c {
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            ' ' if (before.ends_with(" =") || before.ends_with(" <="))
                && depth == 0
                && after.len() <= next_room =>
            {
                return Some(at);
            }
            ' ' => {
                let operator = OPERATORS
                    .iter()
                    .position(|operator| after.starts_with(operator));
                if let Some(tightness) = operator.or(before.ends_with(',').then_some(0)) {
                    best = best.max(Some((
                        at >= room / 2,
                        -depth,
                        std::cmp::Reverse(tightness),
                        at,
                    )));
                }
            }
            _ => {}
        }
    }
    best.map(|(.., at)| at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_comment_is_refilled_with_the_lines_after_it() {
        let body = format!("// {}last\n// words", "some ".repeat(18));
        assert_eq!(tidy(&body).lines().nth(1), Some("    // last words"));
    }

    #[test]
    fn a_sum_of_products_breaks_between_the_products() {
        let body = format!("wire y = {};", ["alpha & beta"; 20].join(" | "));
        let text = tidy(&body);
        assert!(text.lines().all(|line| line.len() <= LINE_LIMIT));
        assert!(
            text.lines()
                .skip(1)
                .all(|line| line.starts_with("        | alpha"))
        );
        assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), body);
    }
}
