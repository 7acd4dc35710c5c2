//! The few CSS properties that move, paint or hide a shape, from style sheets, `style` and attributes.

use std::cell::Cell;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, Rule, StyleSheet};

use super::{attribute_of, fault};
use crate::level::Fault;

/// These may also be attributes.
const ATTRIBUTES: [&str; 17] = [
    "display",
    "visibility",
    "opacity",
    "color",
    "fill",
    "fill-rule",
    "fill-opacity",
    "stroke",
    "stroke-width",
    "stroke-opacity",
    "stroke-dasharray",
    "marker-start",
    "marker-end",
    "clip-path",
    "mask",
    "transform",
    "transform-origin",
];
const ONLY_IN_CSS: [&str; 4] = ["transform-box", "translate", "rotate", "scale"];
/// CSS may give these too, and then overrides the attribute.
const GEOMETRY: [&str; 9] = ["x", "y", "width", "height", "cx", "cy", "r", "rx", "ry"];
/// A selector can take exponential time to match.
const MOST_STEPS: u32 = 50_000_000;
/// The parser takes quadratic time over its errors, and the matcher recurses over a selector.
const LONGEST_RULE: usize = 16 << 10;

pub(super) struct Styles<'a> {
    /// The weakest first.
    rules: Vec<Rule<'a>>,
    /// There are rules that might apply, but cannot be judged: in `@media`, or with a selector of CSS 3.
    pub has_unread_rules: bool,
    steps: Cell<u32>,
}

/// What applies to one element, the weakest first.
pub(super) struct CssStyle<'a>(Vec<Declaration<'a>>);

fn matters(name: &str) -> bool {
    ATTRIBUTES.contains(&name) || ONLY_IN_CSS.contains(&name) || GEOMETRY.contains(&name)
}

impl<'a> CssStyle<'a> {
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.0.iter().rfind(|declaration| declaration.name == name).map(|declaration| declaration.value.trim())
    }
}

impl<'a> Styles<'a> {
    pub fn of(document: &'a Document<'_>) -> Self {
        let mut styles = Self { rules: Vec::new(), has_unread_rules: false, steps: Cell::new(0) };
        let sheets = document.descendants().filter(|node| node.has_tag_name("style"));
        for text in sheets.flat_map(|sheet| sheet.children()).filter_map(|child| child.text()) {
            for block in blocks(text) {
                styles.add(block);
            }
        }
        styles.rules.sort_by_cached_key(|rule| rule.selector.specificity());
        styles
    }

    fn add(&mut self, block: &'a str) {
        let mut rules = if block.len() <= LONGEST_RULE { StyleSheet::parse(block).rules } else { Vec::new() };
        if let Some((_, body)) = block.strip_suffix('}').and_then(|rule| rule.rsplit_once('{')) {
            for rule in &mut rules {
                rule.declarations = declarations(body).collect();
            }
        }
        let could_hide_or_move = ["display", "visibility", "transform"].iter().any(|name| block.contains(name));
        self.has_unread_rules |= rules.is_empty() && could_hide_or_move && !block.contains("@font-face");
        self.rules.extend(rules.into_iter().filter(|rule| !rule.declarations.is_empty()));
    }

    pub fn of_element(&self, node: Node<'a, '_>) -> Result<CssStyle<'a>, Fault> {
        let attribute = |name| Some(Declaration { name, value: attribute_of(node, name)?, important: false });
        let mut applied: Vec<Declaration<'a>> = ATTRIBUTES.into_iter().filter_map(attribute).collect();
        let element = Element { node, steps: &self.steps };
        for rule in self.rules.iter().filter(|rule| element.step() && rule.selector.matches(&element)) {
            applied.extend(&rule.declarations);
        }
        if !element.step() {
            return Err(fault(
                node,
                format!("the style sheet takes more than the limit of {MOST_STEPS} steps to apply"),
            ));
        }
        applied.extend(declarations(attribute_of(node, "style").unwrap_or_default()));
        applied.sort_by_key(|declaration| declaration.important);
        Ok(CssStyle(applied))
    }
}

/// Those that matter. They are read one at a time, since the tokenizer stops at the first that it cannot read.
fn declarations(body: &str) -> impl Iterator<Item = Declaration<'_>> {
    let read = body.split(';').filter_map(|text| DeclarationTokenizer::from(text).next());
    read.filter(|declaration| matters(declaration.name))
}

/// Each rule of a sheet, up to the brace that closes it.
fn blocks(sheet: &str) -> Vec<&str> {
    let mut blocks = Vec::new();
    let mut depth = 0usize;
    let mut start = 0;
    let mut comment_end = 0;
    for (offset, mark) in sheet.match_indices(['{', '}', '/']) {
        match mark {
            _ if offset < comment_end => {}
            "{" => depth += 1,
            "}" if depth > 1 => depth -= 1,
            "}" => {
                depth = 0;
                blocks.push(&sheet[start..=offset]);
                start = offset + 1;
            }
            _ if sheet[offset..].starts_with("/*") => {
                comment_end = sheet[offset + 2..].find("*/").map_or(sheet.len(), |length| offset + length + 4);
            }
            _ => {}
        }
    }
    blocks
}

#[derive(Clone, Copy)]
struct Element<'a, 'input> {
    node: Node<'a, 'input>,
    steps: &'a Cell<u32>,
}

impl Element<'_, '_> {
    /// False once the steps are spent.
    fn step(&self) -> bool {
        self.steps.set(self.steps.get().saturating_add(1));
        self.steps.get() <= MOST_STEPS
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node.prev_sibling_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        attribute_of(self.node, name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
