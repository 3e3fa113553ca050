//! Numbers that are sound polynomials as typed, and probably stand for other ones.

use codes_core::{Code, Crc, Field, Poly};

use super::presets;
use crate::format::word::number::Number;
use crate::format::{crc, text};

/// Up to here the true distance is found in a moment.
const SEARCHED_LENGTH: usize = 128;
const SEARCHED_DEGREE: usize = 32;

/// The ways in which tables list a polynomial in as many bits as its degree.
#[derive(Clone, Copy, PartialEq)]
enum Listing {
    Normal,
    Reflected,
    Koopman,
}

impl Listing {
    const ALL: [Self; 3] = [Self::Normal, Self::Reflected, Self::Koopman];

    fn of(self, g: &Poly) -> Poly {
        let degree = g.degree().unwrap_or(0);
        let bits = match self {
            Self::Normal => g.to_vector(degree + 1).slice(0..degree),
            Self::Reflected => g.reciprocal().to_vector(degree + 1).slice(1..degree + 1),
            Self::Koopman => g.to_vector(degree + 1).slice(1..degree + 1),
        };
        Poly::from_vector(bits)
    }

    fn phrase(self, degree: usize) -> String {
        match self {
            Self::Normal => format!("with its top term x^{degree} left off"),
            Self::Reflected => format!("reflected, and with its top term x^{degree} left off"),
            Self::Koopman => "in Koopman's notation".to_owned(),
        }
    }
}

/// A polynomial of the CRC catalogue or of a preset.
struct Known {
    g: Poly,
    flag: &'static str,
    name: &'static str,
    length: Option<usize>,
}

/// Of several with one polynomial, the best known comes first.
fn known() -> Vec<Known> {
    let crcs = ["crc32", "modbus"]
        .into_iter()
        .filter_map(Crc::by_name)
        .chain(Crc::catalogue());
    let crcs = crcs.filter_map(|crc| {
        Some(Known {
            g: crc.generator(),
            flag: "--crc",
            name: crc.name()?,
            length: None,
        })
    });
    let presets = presets::all().iter().filter_map(|preset| {
        let flags = preset
            .flags
            .as_deref()
            .filter(|flags| !flags.contains("--field"))?;
        let value = |flag| flags.split(' ').skip_while(|word| *word != flag).nth(1);
        let g = Poly::parse(value("--poly")?, &Field::binary()).ok()?;
        let length = value("--length").and_then(|length| length.parse().ok());
        Some(Known {
            g,
            flag: "--code",
            name: &preset.name,
            length,
        })
    });
    crcs.chain(presets).collect()
}

/// A warning about `--poly`, which was read as `g`.
pub fn polynomial(typed: &str, g: &Poly, length: Option<usize>) -> Option<String> {
    let typed = text::plain(typed);
    let typed = typed.trim();
    let stated_bits = Number::split(typed)?.bits("--poly", typed).ok()?.len();
    let degree = g.degree().filter(|_| g.field().is_binary())?;
    let known = known();
    let has_leading_zero = stated_bits > (degree + 1).next_multiple_of(4);
    // Short numbers such as 0x1D are also the textbooks' generators, which have short periods.
    let is_textbook = g
        .period_within(15)
        .is_some_and(|period| length.is_none_or(|length| length <= period || degree < 4));
    if !has_leading_zero && (is_textbook || known.iter().any(|known| known.g == *g)) {
        return None;
    }
    let is_likely = |known: &&Known| {
        known.flag == "--crc"
            || known.g.degree() >= Some(16)
            || (length.is_some() && known.length == length)
    };
    let listed = Listing::ALL.into_iter().find_map(|listing| {
        let found = known
            .iter()
            .filter(is_likely)
            .filter(|known| listing.of(&known.g) == *g);
        let nearest = found.min_by_key(|known| known.g.degree().unwrap_or(0).abs_diff(stated_bits));
        Some((listing, nearest?))
    });
    let Some((
        listing,
        Known {
            g: meant,
            flag,
            name,
            ..
        },
    )) = listed
    else {
        return better_with_top_term(typed, g, stated_bits, length?);
    };
    Some(format!(
        "{typed} looks like the polynomial of {name} {}, but is read as having degree {degree}. \
         For that polynomial write --poly {}; for {name} itself, {flag} {name}",
        listing.phrase(meant.degree()?),
        meant.to_hex(),
    ))
}

/// The distance, or a lower bound where that would take long to find.
fn strength(g: &Poly, length: usize) -> Option<usize> {
    let code = Code::from_polynomial(g.clone(), Some(length)).ok()?;
    Some(if g.period_within(length - 1).is_some() {
        2
    } else if length <= SEARCHED_LENGTH && g.degree()? <= SEARCHED_DEGREE {
        code.distance().value
    } else {
        code.bch_bound()?.max(3 + usize::from(g.evaluate(1) == 0))
    })
}

fn better_with_top_term(
    typed: &str,
    g: &Poly,
    stated_bits: usize,
    length: usize,
) -> Option<String> {
    let (degree, distance) = (g.degree()?, strength(g, length)?);
    let tops = stated_bits.saturating_sub(3).max(degree + 1)..=stated_bits;
    tops.into_iter().find_map(|top| {
        let meant = g + &Poly::monomial(g.field(), top);
        // More check bits buy some distance by themselves.
        let gain = if stated_bits > degree + 4 { 2 } else { (top - degree).max(2) };
        let better = strength(&meant, length).filter(|&better| better >= distance + gain)?;
        Some(format!(
            "{typed} is read with its top term, as a ({length},{}) code. If x^{top} was left off, write \
             --poly {}: that is a far better ({length},{}) code, with a distance of at least {better}",
            length - degree,
            meant.to_hex(),
            length - top,
        ))
    })
}

/// A warning about six parameters whose polynomial is a catalogued one in another notation.
/// It does not need them to be valid, since the other notations often have no constant term.
pub fn parameters(typed: &str) -> Option<String> {
    let mut parts = crc::parts(typed);
    let [width, poly, ..] = &parts[..] else {
        return None;
    };
    let (width, digits) = (
        width.parse::<usize>().ok()?,
        poly.to_lowercase().replace("0x", ""),
    );
    let g = Poly::parse(&format!("0x{digits}"), &Field::binary()).ok()?;
    let candidates = || Crc::catalogue().filter(|crc| crc.width() == width);
    let found = |listing: Listing| {
        Some((
            listing,
            candidates().find(|crc| listing.of(&crc.generator()) == g)?,
        ))
    };
    let (listing, meant) = Listing::ALL.into_iter().find_map(found)?;
    let form = match listing {
        Listing::Normal => return None,
        Listing::Reflected => "reflected",
        // Among so few polynomials a match is mere chance.
        Listing::Koopman if width < 8 && g.coefficient(0) == 1 => return None,
        Listing::Koopman => "in Koopman's notation",
    };
    let normal = crc::hexadecimal(&meant, meant.poly());
    let typed_poly = std::mem::replace(&mut parts[1], normal.clone());
    let corrected = parts.join(":");
    let name = crc::parse(&corrected).ok().and_then(|crc| crc.name());
    Some(format!(
        "{typed_poly} looks like the polynomial {normal} {form}, but is read as it stands. \
         For that polynomial write --crc {corrected}{}",
        name.map_or(String::new(), |name| format!(", which is {name}")),
    ))
}
