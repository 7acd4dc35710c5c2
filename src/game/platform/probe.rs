//! `linklight.probe(…)` in the page, by which a test compares this build's answers with the desktop's.

use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use super::page;
use crate::cancel::Cancel;
use crate::formats::write::ron_text;
use crate::geometry::Point;
use crate::missions::endless::Recipe;

#[derive(Deserialize)]
struct ProbeRequest {
    recipe: Recipe,
    from: [f64; 2],
    to: [f64; 2],
}

pub(super) fn offer() {
    let probe =
        |question: String| answer(&question).map(|answer| answer.to_string()).map_err(|cause| cause.to_string());
    page::offer_probe(&Closure::<dyn Fn(String) -> Result<String, String>>::new(probe).into_js_value());
}

fn answer(question: &str) -> Result<Value, Box<dyn std::error::Error>> {
    let ProbeRequest { recipe, from, to } = serde_json::from_str(question)?;
    let draft = recipe.draft(&Cancel::new())?;
    let text = ron_text(&draft);
    let level = draft.check()?;
    let floor = level.floor();
    let mut corners = Vec::new();
    floor.visibility_by(floor.usual_method(), from.into(), &mut corners)?;
    let view: Vec<[f64; 2]> = corners.into_iter().map(Point::into).collect();
    let links = floor.link_route_by(floor.usual_method(), from.into(), to.into())?.links();
    Ok(json!({ "level": text, "view": view, "links": links }))
}
