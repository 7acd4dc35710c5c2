//! Numbers as people and spreadsheets write them.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number {
    pub value: f64,
    /// Its decimal mark, if it has one.
    pub mark: Option<char>,
    /// It reads just as well with a separator of thousands: `1,234`.
    pub could_be_grouped: bool,
}

/// Takes a decimal comma, grouped thousands where they are plain, a Unicode minus, and Fortran's exponent.
pub(super) fn read(field: &str) -> Option<Number> {
    let field = field.trim().trim_start_matches('\'');
    let number = |text: &str, mark| {
        let could_be_grouped = looks_grouped(field);
        text.parse().ok().map(|value| Number { value, mark, could_be_grouped })
    };
    if let Some(plain) = number(field, field.contains('.').then_some('.')) {
        return Some(plain);
    }
    let text = field.replace('\u{2212}', "-").replace(['D', 'd'], "e");
    let is_separator = |character: char| ".,' \u{a0}\u{202f}\u{2019}".contains(character);
    let last = text.rfind(['.', ',']).map(|at| (at, char::from(text.as_bytes()[at])));
    let decimal = last.filter(|&(_, mark)| text.matches(mark).count() == 1);
    let (whole, fraction) = decimal.map_or((&text[..], ""), |(at, _)| (&text[..at], &text[at + 1..]));
    let mut groups = whole.split(is_separator);
    let is_first_short = groups.next()?.trim_start_matches(['-', '+']).len() <= 3 || !whole.contains(is_separator);
    if !is_first_short || groups.any(|group| group.len() != 3) {
        return None;
    }
    let whole = whole.replace(is_separator, "");
    match decimal {
        Some((_, mark)) => number(&format!("{whole}.{fraction}"), Some(mark)),
        None => number(&whole, None),
    }
}

/// One to three digits, a mark, and exactly three more.
fn looks_grouped(field: &str) -> bool {
    let Some((before, after)) = field.split_once(['.', ',']) else { return false };
    let before = before.trim_start_matches(['-', '+']);
    let is_leading_group = (1..=3).contains(&before.len()) && !before.starts_with('0');
    is_leading_group && after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_digit())
}
