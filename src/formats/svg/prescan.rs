//! Bounds the work of the XML parser, which recurses, expands entities, and compares each attribute with the rest.

use crate::formats::limits::{MOST_NESTING, MOST_UNPACKED_BYTES, too_deep};
use crate::level::Fault;

const MOST_ATTRIBUTES: usize = 256;
const MOST_NAMESPACES: usize = 64;
const MOST_ENTITIES: usize = 256;

pub(super) fn check(text: &str) -> Result<(), Fault> {
    // For each open element, the namespaces declared on it and round it.
    let mut open: Vec<usize> = Vec::new();
    let mut entities = 0;
    let mut longest_entity = 0;
    let mut offset = 0;
    while let Some(skipped) = text[offset..].find('<') {
        let start = offset + skipped;
        let rest = &text[start..];
        let fault = |message: String| Err(Fault::at(text, start, message));
        let unread = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((opener, closer)) = unread.into_iter().find(|(opener, _)| rest.starts_with(opener)) {
            let inside = start + opener.len();
            offset = text[inside..].find(closer).map_or(text.len(), |length| inside + length);
            continue;
        }
        let tag = Tag::at(rest);
        offset = start + tag.text.len();
        if rest.starts_with("<!") {
            entities += usize::from(rest.starts_with("<!ENTITY"));
            longest_entity = longest_entity.max(tag.longest_value);
            if tag.has_markup_in_values || entities > MOST_ENTITIES {
                return fault(format!("only {MOST_ENTITIES} entities are allowed, each of plain text"));
            }
        } else if rest.starts_with("</") {
            open.pop();
        } else {
            let namespaces = open.last().unwrap_or(&0) + tag.namespaces;
            if tag.attributes > MOST_ATTRIBUTES || namespaces > MOST_NAMESPACES {
                return fault(format!(
                    "an element may have {MOST_ATTRIBUTES} attributes and {MOST_NAMESPACES} namespaces at most"
                ));
            }
            if !tag.text.ends_with("/>") {
                open.push(namespaces);
            }
            if open.len() > MOST_NESTING {
                return Err(too_deep(text, start));
            }
        }
    }
    if entities > 0 && text.matches('&').count() as u64 * longest_entity as u64 > MOST_UNPACKED_BYTES {
        return Err(Fault::Other(format!(
            "its entities could expand past the limit of {} MiB",
            MOST_UNPACKED_BYTES >> 20
        )));
    }
    Ok(())
}

#[derive(Default)]
struct Tag<'a> {
    text: &'a str,
    attributes: usize,
    namespaces: usize,
    longest_value: usize,
    has_markup_in_values: bool,
}

impl<'a> Tag<'a> {
    /// It runs to its `>`, or to the `[` of a doctype.
    fn at(text: &'a str) -> Self {
        let mut tag = Self { text, ..Self::default() };
        let mut quote: Option<(u8, usize)> = None;
        for (offset, byte) in text.bytes().enumerate().skip(1) {
            match (quote, byte) {
                (Some((mark, start)), _) if byte == mark => {
                    tag.longest_value = tag.longest_value.max(offset - start);
                    quote = None;
                }
                (Some(_), b'<' | b'>') => tag.has_markup_in_values = true,
                (Some(_), b'&') if !text[offset..].starts_with("&#") => tag.has_markup_in_values = true,
                (None, b'"' | b'\'') => quote = Some((byte, offset)),
                (None, b'=') => tag.attributes += 1,
                (None, b'x') if text[offset..].starts_with("xmlns:") => tag.namespaces += 1,
                (None, b'>' | b'[') => return Self { text: &text[..=offset], ..tag },
                _ => {}
            }
        }
        tag
    }
}
