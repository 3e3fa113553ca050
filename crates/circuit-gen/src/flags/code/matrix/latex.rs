//! The LaTeX commands that carry no data. Any other one stays in its cell, to be read or refused.

const SPACING: &str = "hline hdashline toprule midrule bottomrule vline quad qquad hfill centering \
    displaystyle small footnotesize nonumber notag mid vert , ; : ! [ ] ( ) |";
const SPACING_WITH_ARGUMENT: &str = "label tag cline hspace vspace noalign rowcolor";
const DELIMITERS: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr";
const STYLES: &str = "mathbf boldsymbol bm mathrm mathtt mathsf mathit text textbf textit texttt \
    textrm mbox underline boxed bf it rm tt";
const STYLES_WITH_ARGUMENT: &str = "color textcolor cellcolor phantom hphantom";

pub enum Command {
    Spacing,
    /// It changes only the looks of what follows.
    Style,
    RowBreak,
    /// Of an environment that holds rows.
    Begin,
    End,
    Other,
}

/// The command at the start of `text`, and its length with the arguments that are no data.
pub fn command(text: &str) -> (Command, usize) {
    let letters = text[1..]
        .bytes()
        .take_while(u8::is_ascii_alphabetic)
        .count();
    let end = if letters > 0 {
        1 + letters
    } else {
        after_character(text, 1)
    };
    let name = &text[1..end];
    let is_in = |names: &str| names.split(' ').any(|known| known == name);
    let argument_end = after_group(text, end);
    match name {
        "\\" | "cr" | "tabularnewline" => (Command::RowBreak, after_option(text, end)),
        "begin" | "end" => {
            let environment = &text[end..argument_end];
            let has_columns = environment.contains("{array") || environment.contains("{tabular");
            match (has_columns || environment.contains("matrix"), name) {
                (false, _) => (Command::Spacing, after_option(text, argument_end)),
                (true, "end") => (Command::End, argument_end),
                _ if has_columns => (
                    Command::Begin,
                    after_group(text, after_option(text, argument_end)),
                ),
                _ => (Command::Begin, after_option(text, argument_end)),
            }
        }
        " " => (Command::Spacing, end),
        _ if is_in(SPACING) => (Command::Spacing, end),
        _ if is_in(SPACING_WITH_ARGUMENT) => (Command::Spacing, argument_end),
        _ if is_in(DELIMITERS) => {
            let rest = text[end..].trim_start_matches(' ');
            let delimiters = [
                "\\{", "\\}", "\\lbrack", "\\rbrack", "[", "]", "(", ")", "|", ".",
            ];
            match delimiters.iter().find_map(|mark| rest.strip_prefix(mark)) {
                Some(rest) => (Command::Spacing, text.len() - rest.len()),
                None => (Command::Other, end),
            }
        }
        _ if is_in(STYLES) => (Command::Style, end),
        _ if is_in(STYLES_WITH_ARGUMENT) => (Command::Style, argument_end),
        _ => (Command::Other, end),
    }
}

fn after_character(text: &str, at: usize) -> usize {
    at + text[at..]
        .chars()
        .next()
        .filter(|&c| c != '\n')
        .map_or(0, char::len_utf8)
}

/// Past the balanced braces at `at`, if there are any on this line.
pub fn after_group(text: &str, at: usize) -> usize {
    if !text[at..].starts_with('{') {
        return at;
    }
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    };
    let mut line = text[at..]
        .bytes()
        .take_while(|&byte| byte != b'\n')
        .take(1000);
    line.position(closes).map_or(at, |close| at + close + 1)
}

/// Past an option such as `[2pt]` or `[r]`.
fn after_option(text: &str, at: usize) -> usize {
    let rest = &text[at..];
    let close = rest.bytes().take(20).position(|byte| byte == b']');
    let is_option =
        |&close: &usize| rest.starts_with('[') && rest[..close].ends_with(char::is_alphabetic);
    close.filter(is_option).map_or(at, |close| at + close + 1)
}

/// A cell without its styles and braces, and without the spaces that only they or a sign brought.
pub fn unstyled(cell: &str) -> String {
    let (mut plain, mut rest) = (String::new(), cell);
    while let Some(at) = rest.find('\\') {
        let (kind, length) = command(&rest[at..]);
        let kept = if matches!(kind, Command::Style) {
            at
        } else {
            at + length
        };
        plain += &rest[..kept];
        rest = &rest[at + length..];
    }
    let plain = (plain + rest).replace(['{', '}', '$'], "");
    let mut joined = String::new();
    for part in plain.split_whitespace() {
        let is_apart =
            joined.ends_with(char::is_alphanumeric) && part.starts_with(char::is_alphanumeric);
        joined += if is_apart { " " } else { "" };
        joined += part;
    }
    joined
}
