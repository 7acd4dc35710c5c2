//! Walks the document, and gives each element that draws something, in the root's coordinates.

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape as _, Size};
use roxmltree::{Document, Node};

use super::figures::{self, NoFigure, Port};
use super::flatten::noise_of;
use super::paint::Looks;
use super::style::{CssStyle, Styles};
use super::{MOST_NODES, attribute_of, fault, transform, view_of};
use crate::formats::drawing::{Doubt, Drawing, LayerId, Listing, Role, Showing};
use crate::formats::limits::{MOST_NESTING, MOST_UNPACKED_BYTES, check_corners};
use crate::level::Fault;
use crate::words::excerpt;

pub(super) const HIDDEN_FAULT: &str = "not all of the hidden groups could be read";
const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// Of one element, with its groups. Each figure has the list.
const MOST_LAYERS: usize = 64;

pub(super) struct Element<'a, 'input> {
    pub node: Node<'a, 'input>,
    pub path: BezPath,
    pub looks: Looks<'a>,
    /// How far rounding may have moved its points.
    pub noise: f64,
    /// How much its transforms enlarge it.
    pub stretch: f64,
    pub layers: Arc<[LayerId]>,
    pub showing: Showing,
    pub listing: Listing,
    /// A rectangle as wide as the view, whatever that is.
    pub is_background: bool,
}

/// What an element has from those round it.
#[derive(Clone)]
struct Setting<'a> {
    looks: Looks<'a>,
    layers: Arc<[LayerId]>,
    showing: Showing,
    listing: Listing,
    view: Option<Size>,
    depth: usize,
}

#[derive(Default)]
struct Spending {
    nodes: u32,
    bytes: u64,
    path_elements: usize,
}

struct Walk<'a, 'input> {
    styles: Styles<'a>,
    by_id: HashMap<&'a str, Node<'a, 'input>>,
    drawing: Drawing,
    elements: Vec<Element<'a, 'input>>,
    /// What is hidden has limits of its own, so that it cannot spoil what is shown.
    spent_on_shown: Spending,
    spent_on_hidden: Spending,
}

pub(super) fn elements<'a, 'input>(
    document: &'a Document<'input>,
    drawing: &mut Drawing,
) -> Result<Vec<Element<'a, 'input>>, Fault> {
    let mut walk = Walk {
        styles: Styles::of(document),
        by_id: document.descendants().rev().filter_map(|node| Some((attribute_of(node, "id")?, node))).collect(),
        drawing: std::mem::take(drawing),
        elements: Vec::new(),
        spent_on_shown: Spending::default(),
        spent_on_hidden: Spending::default(),
    };
    if walk.styles.has_unread_rules {
        walk.drawing
            .note("some style rules that may hide or move shapes could not be read, and were not applied".into());
    }
    let root = document.root_element();
    let setting = Setting {
        looks: Looks::default(),
        layers: Arc::default(),
        showing: Showing::Shown,
        listing: Listing::InOrder,
        view: view_of(root).map(|view| view.size()),
        depth: 0,
    };
    walk.visit(root, &setting, None)?;
    *drawing = walk.drawing;
    Ok(walk.elements)
}

impl<'a, 'input> Walk<'a, 'input> {
    fn spending(&mut self, setting: &Setting<'_>) -> &mut Spending {
        if setting.showing == Showing::Hidden { &mut self.spent_on_hidden } else { &mut self.spent_on_shown }
    }

    /// Adds an element's figures, in the coordinates of its parent. `port` is that of a `<use>` which shows it.
    fn visit(&mut self, node: Node<'a, 'input>, outer: &Setting<'a>, port: Option<&Port>) -> Result<(), Fault> {
        let spent = self.spending(outer);
        // Comments and text are passed over, which takes time too.
        spent.nodes += 1 + node.children().filter(|child| !child.is_element()).count() as u32;
        spent.bytes += node.attributes().map(|attribute| attribute.value().len() as u64).sum::<u64>();
        let is_past_limits =
            spent.nodes > MOST_NODES || (outer.listing != Listing::InOrder && spent.bytes > MOST_UNPACKED_BYTES);
        if is_past_limits || outer.depth > MOST_NESTING {
            let limits = format!("{MOST_NODES} elements, {} MiB or {MOST_NESTING} deep", MOST_UNPACKED_BYTES >> 20);
            return Err(fault(node, format!("<use> expands past the limit of {limits}, or one shows itself")));
        }
        if node.tag_name().namespace().is_some_and(|namespace| namespace != SVG) {
            return Ok(());
        }
        let style = self.styles.of_element(node)?;
        let layers = if outer.depth == 0 { outer.layers.clone() } else { self.layers_of(node, &outer.layers) };
        let mut setting = Setting { looks: outer.looks.under(&style), layers, depth: outer.depth + 1, ..outer.clone() };
        let is_clear = style.get("opacity").is_some_and(|value| value.parse() == Ok(0.0));
        let is_undisplayed = style.get("display").is_some_and(|value| value.eq_ignore_ascii_case("none"));
        let first = self.elements.len();
        if !is_clear && !is_undisplayed {
            self.draw(node, &style, setting, port)?;
            return self.finish(node, &style, outer, first);
        }
        self.drawing.pass_over("a hidden element");
        // A hidden group may be another storey, which can be asked for by name.
        if is_undisplayed && node.has_tag_name("g") && outer.showing == Showing::Shown {
            setting.showing = Showing::Hidden;
            setting.listing = Listing::Unlisted;
            if self.draw(node, &style, setting, None).and_then(|()| self.finish(node, &style, outer, first)).is_err() {
                self.elements.truncate(first);
                self.drawing.note(HIDDEN_FAULT.into());
            }
        }
        Ok(())
    }

    fn layers_of(&mut self, node: Node<'a, 'input>, outer: &Arc<[LayerId]>) -> Arc<[LayerId]> {
        let mut ids = outer.to_vec();
        let names = [node.attribute((INKSCAPE, "label")), attribute_of(node, "data-name"), attribute_of(node, "id")];
        // Editors give every element an id, which makes a layer only of a group.
        let is_layer = |name: &&str| node.has_tag_name("g") || Role::of_id(name) != Role::Anonymous;
        for name in names.into_iter().flatten().filter(is_layer) {
            ids.push(self.drawing.layers.with_role(name, Role::of_id));
        }
        for class in attribute_of(node, "class").unwrap_or_default().split_whitespace().take(MOST_LAYERS) {
            ids.push(self.drawing.layers.named(class));
        }
        // Text that an editor has turned into paths keeps its words for screen readers.
        if attribute_of(node, "aria-label").is_some()
            && attribute_of(node, "id").is_some_and(|id| id.starts_with("text"))
        {
            ids.push(self.drawing.layers.with_role("text", |_| Role::Annotation));
        }
        ids.dedup();
        ids.truncate(MOST_LAYERS);
        if ids.len() == outer.len() { outer.clone() } else { ids.into() }
    }

    fn draw(
        &mut self,
        node: Node<'a, 'input>,
        style: &CssStyle<'a>,
        setting: Setting<'a>,
        port: Option<&Port>,
    ) -> Result<(), Fault> {
        let drawn = match node.tag_name().name() {
            "svg" if setting.depth > 1 => self.draw_viewport(node, style, setting, port),
            "symbol" if port.is_some() => self.draw_viewport(node, style, setting, port),
            "svg" | "g" | "a" => self.visit_children(node, &setting).map_err(NoFigure::Broken),
            "switch" => self.draw_switch(node, &setting).map_err(NoFigure::Broken),
            "use" => self.draw_use(node, style, setting),
            _ if setting.looks.is_invisible() => Err(NoFigure::Unusable("a hidden element")),
            _ => self.draw_shape(node, style, setting),
        };
        match drawn {
            Ok(()) => {}
            Err(NoFigure::Unusable(what)) => self.drawing.pass_over(what),
            Err(NoFigure::Broken(fault)) => return Err(fault),
        }
        Ok(())
    }

    fn visit_children(&mut self, node: Node<'a, 'input>, setting: &Setting<'a>) -> Result<(), Fault> {
        node.children().filter(Node::is_element).try_for_each(|child| self.visit(child, setting, None))
    }

    /// It shows its first child whose conditions hold. The others keep their numbers.
    fn draw_switch(&mut self, node: Node<'a, 'input>, setting: &Setting<'a>) -> Result<(), Fault> {
        let holds = |child: &Node| {
            let is_english = |languages: &str| languages.split(',').any(|language| language.trim().starts_with("en"));
            !["title", "desc", "metadata"].contains(&child.tag_name().name())
                && attribute_of(*child, "requiredExtensions").is_none()
                && attribute_of(*child, "systemLanguage").is_none_or(is_english)
        };
        let shown = node.children().filter(Node::is_element).find(holds);
        for child in node.children().filter(Node::is_element) {
            let showing = if Some(child) == shown { setting.showing } else { Showing::Never };
            self.visit(child, &Setting { showing, ..setting.clone() }, None)?;
        }
        Ok(())
    }

    fn draw_use(&mut self, node: Node<'a, 'input>, style: &CssStyle<'a>, setting: Setting<'a>) -> Result<(), NoFigure> {
        let link = attribute_of(node, "href").or(node.attribute((XLINK, "href"))).unwrap_or_default();
        let Some(&target) = link.trim().strip_prefix('#').and_then(|id| self.by_id.get(id)) else {
            return Err(NoFigure::Unusable("a <use> of what is not in the file"));
        };
        if node.ancestors().any(|ancestor| ancestor == target) {
            return Err(NoFigure::Unusable("a <use> that shows itself"));
        }
        let port = figures::port_of(node, style, setting.view)?;
        let first = self.elements.len();
        self.visit(target, &setting.listed_last(), Some(&port))?;
        self.move_elements(first, Affine::translate(port.corner));
        Ok(())
    }

    fn draw_viewport(
        &mut self,
        node: Node<'a, 'input>,
        style: &CssStyle<'a>,
        setting: Setting<'a>,
        port: Option<&Port>,
    ) -> Result<(), NoFigure> {
        let own = figures::port_of(node, style, setting.view)?;
        let view = view_of(node).filter(|_| attribute_of(node, "viewBox").is_some());
        let whole = setting.view.or(view.map(|view| view.size())).unwrap_or_default();
        let size = Size::new(
            port.and_then(|port| port.width).or(own.width).unwrap_or(whole.width),
            port.and_then(|port| port.height).or(own.height).unwrap_or(whole.height),
        );
        let first = self.elements.len();
        self.visit_children(
            node,
            &Setting { view: Some(view.map_or(size, |view| view.size())), ..setting.listed_last() },
        )?;
        let fit = view
            .map_or(Affine::IDENTITY, |view| transform::fitting(view, size, attribute_of(node, "preserveAspectRatio")));
        self.move_elements(first, Affine::translate(own.corner) * fit);
        Ok(())
    }

    fn draw_shape(
        &mut self,
        node: Node<'a, 'input>,
        style: &CssStyle<'a>,
        setting: Setting<'a>,
    ) -> Result<(), NoFigure> {
        let path = figures::path_of_element(node, style, setting.view)?;
        if path.elements().is_empty() {
            return Ok(());
        }
        let spent = self.spending(&setting);
        spent.path_elements += path.elements().len();
        check_corners(spent.path_elements / 2)?;
        let noise = if figures::is_verbatim(node) { 0.0 } else { noise_of(&path) };
        let Setting { looks, layers, mut showing, mut listing, .. } = setting;
        let is_background = node.has_tag_name("rect") && figures::is_background(node);
        if is_background {
            self.drawing.pass_over("a background");
            showing = Showing::Never;
            listing = Listing::Unlisted;
        }
        self.elements.push(Element { node, path, looks, noise, stretch: 1.0, layers, showing, listing, is_background });
        Ok(())
    }

    /// Applies an element's own properties to all that it has drawn.
    fn finish(&mut self, node: Node, style: &CssStyle<'_>, outer: &Setting<'_>, first: usize) -> Result<(), Fault> {
        let drawn = &self.elements[first..];
        if drawn.is_empty() {
            return Ok(());
        }
        let own_box = || {
            drawn
                .iter()
                .map(|element| element.path.bounding_box())
                .reduce(|one, other| one.union(other))
                .unwrap_or(Rect::ZERO)
        };
        for (property, what) in [("clip-path", "a clip"), ("mask", "a mask")] {
            let is_known = self.drawing.doubts.iter().any(|doubt| doubt.guess.starts_with(what));
            if style.get(property).is_some_and(|value| value != "none") && outer.showing == Showing::Shown && !is_known
            {
                let line = node.document().text_pos_at(node.range().start).row;
                let guess = format!(
                    "{what}, as on the <{}> in line {line}, is not applied, so all that it hides was taken",
                    excerpt(node.tag_name().name())
                );
                self.drawing.doubts.push(Doubt::new(guess, "--wall X,Y,X,Y cuts a part off"));
            }
        }
        let transform = transform::of(style, own_box, outer.view).map_err(|cause| fault(node, cause))?;
        self.move_elements(first, transform);
        Ok(())
    }

    fn move_elements(&mut self, first: usize, transform: Affine) {
        if transform == Affine::IDENTITY {
            return;
        }
        let most_stretch = transform.as_coeffs()[..4].iter().fold(0.0, |most, part| part.abs().max(most));
        for element in &mut self.elements[first..] {
            element.path.apply_affine(transform);
            element.noise = (most_stretch * element.noise).max(noise_of(&element.path));
            element.stretch *= transform.determinant().abs().sqrt();
        }
    }
}

impl Setting<'_> {
    fn listed_last(self) -> Self {
        Self { listing: if self.listing == Listing::InOrder { Listing::Last } else { self.listing }, ..self }
    }
}
