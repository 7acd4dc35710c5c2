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
        let is_grouping = |(whole, part): (&str, &str)| {
            let whole = whole.trim_start_matches(['-', '+']);
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && part.len() == 3
                && part.bytes().all(|byte| byte.is_ascii_digit())
        };
        let could_be_grouped = field.split_once(['.', ',']).is_some_and(is_grouping);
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
    number(&if decimal.is_some() { format!("{whole}.{fraction}") } else { whole }, decimal.map(|(_, mark)| mark))
}
