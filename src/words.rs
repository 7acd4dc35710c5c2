//! Small pieces of text that every layer writes.

/// A count with its noun: "1 link", "2 links".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// With a capital and a full stop.
#[cfg(feature = "game")]
pub(crate) fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    match letters.next() {
        Some(first) => format!("{}{}.", first.to_uppercase(), letters.as_str()),
        None => ".".to_owned(),
    }
}

/// The start of a user's text, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let start: String = text.chars().take(MOST_CHARACTERS).collect();
    printable(&start.replace('\n', " "))
}

/// Spells out what a terminal would obey: control characters but the line feed, and changes of direction.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        let turns_text = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if (character.is_control() && character != '\n') || turns_text {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Keeps text as text. XML cannot hold control characters at all, so they become spaces.
#[cfg(feature = "cli")]
pub(crate) fn escape_xml(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\x7f'..='\u{9f}' => escaped += &format!("&#{};", u32::from(character)),
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A length in a level of any size, with three significant figures or all its whole ones.
#[cfg(feature = "cli")]
pub(crate) fn three_figures(length: f64) -> String {
    let decimals = if length > 0.0 { (2.0 - length.log10().floor()).max(0.0) } else { 0.0 };
    format!("{length:.*}", decimals as usize)
}

/// A share from 0 to 1. It is rounded down, so that only the whole is "100%".
#[cfg(feature = "cli")]
pub(crate) fn percent(share: f64) -> String {
    // The product for 0.999 falls just short of 9990.
    let hundredths = (share * 1e4 + 1e-9).floor().min(if share < 1.0 { 9999.0 } else { 1e4 });
    if hundredths == 0.0 && share > 0.0 { "<0.01%".into() } else { format!("{}%", hundredths / 100.0) }
}

/// A measure without the digits that rounding adds.
#[cfg(feature = "cli")]
pub(crate) fn six_figures(measure: f64) -> String {
    crate::geometry::point::Shortest(format!("{measure:.5e}").parse().unwrap_or(measure)).to_string()
}

/// Shortens each number in a pair such as "(0.30000000000000004, 2)", for a message on a screen.
#[cfg(feature = "game")]
pub(crate) fn with_short_places(message: &str) -> String {
    const FEWEST_DECIMALS: f64 = 3.0;
    let short = |text: &str| {
        let number: f64 = text.parse().ok().filter(|number: &f64| number.is_finite())?;
        let decimals = if number == 0.0 { 0.0 } else { (5.0 - number.abs().log10().floor()).max(FEWEST_DECIMALS) };
        format!("{number:.*}", decimals as usize).parse().ok().map(crate::geometry::point::Shortest)
    };
    let shortened = |part: &str| {
        let (pair, after) = part.split_once(')')?;
        let (x, y) = pair.split_once(", ")?;
        Some(format!("{}, {}){after}", short(x)?, short(y)?))
    };
    let parts: Vec<String> =
        message.split('(').map(|part| shortened(part).unwrap_or_else(|| part.to_owned())).collect();
    parts.join("(")
}

#[cfg(all(test, feature = "game"))]
#[test]
fn places_are_shortened_and_other_brackets_are_not() {
    let message = "at (0.30000000000000004, -512345.67891234) and (0, 1.2345678912e-9) (see, there)";
    assert_eq!(with_short_places(message), "at (0.3, -512345.679) and (0, 1.23457e-9) (see, there)");
}
