//! Finds the coordinate columns that a header row names.

const X_NAMES: [&str; 12] =
    ["x", "posx", "xpos", "coordx", "rechtswert", "lon", "lng", "long", "longitude", "easting", "east", "xcoord"];
const Y_NAMES: [&str; 10] =
    ["y", "posy", "ypos", "coordy", "hochwert", "lat", "latitude", "northing", "north", "ycoord"];
/// The words that tell a segment's start from its end, earliest first.
const ROLES: [&str; 24] = [
    "from",
    "start",
    "first",
    "source",
    "src",
    "origin",
    "begin",
    "a",
    "s",
    "0",
    "",
    "1",
    "2",
    "b",
    "to",
    "end",
    "goal",
    "target",
    "dest",
    "destination",
    "dst",
    "stop",
    "finish",
    "last",
];

/// Columns of numbers that are plainly no coordinates.
const LABELS: [&str; 13] =
    ["", "id", "fid", "gid", "index", "idx", "no", "nr", "number", "point", "vertex", "time", "area"];

struct Named {
    column: usize,
    is_x: bool,
    role: usize,
}

fn named(column: usize, field: &str) -> Option<Named> {
    let name = field.split(['(', '[']).next()?.to_lowercase();
    let words: Vec<&str> =
        name.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let role_of = |word: &str| ROLES.iter().position(|role| *role == word);
    let axes = X_NAMES.iter().map(|name| (name, true)).chain(Y_NAMES.iter().map(|name| (name, false)));
    axes.flat_map(|axis| words.iter().map(move |word| (axis, word))).find_map(|((axis, is_x), word)| {
        // As in x, x1 or fromx, with perhaps another word for the role.
        let joined_role =
            word.strip_prefix(axis).and_then(role_of).or_else(|| word.strip_suffix(axis).and_then(role_of))?;
        let role = words.iter().find_map(|word| role_of(word)).unwrap_or(joined_role);
        (words.len() <= 3).then_some(Named { column, is_x, role })
    })
}

/// The columns of x and y, and of a second x and y if the arity is 4. `None` if it is no header.
pub(super) fn columns(fields: &[String], arity: usize) -> Option<Result<Vec<usize>, String>> {
    let mut all: Vec<Named> = fields.iter().enumerate().filter_map(|(column, field)| named(column, field)).collect();
    all.sort_by_key(|named| named.role);
    let [mut xs, mut ys] = [true, false]
        .map(|is_x| all.iter().filter(|named| named.is_x == is_x).map(|named| named.column).collect::<Vec<_>>());
    for (columns, plain) in [(&mut xs, "x"), (&mut ys, "y")] {
        let is_plain = |&column: &usize| fields[column].eq_ignore_ascii_case(plain);
        if columns.iter().filter(|column| is_plain(column)).count() == arity / 2 {
            columns.retain(is_plain);
        }
    }
    if xs.is_empty() || ys.is_empty() {
        None
    } else if xs.len() == arity / 2 && ys.len() == arity / 2 {
        Some(Ok(xs.into_iter().zip(ys).flat_map(<[usize; 2]>::from).collect()))
    } else {
        let example = example(arity);
        Some(Err(format!(
            "the header has {} columns of x and {} of y. Name the ones to use {example}",
            xs.len(),
            ys.len()
        )))
    }
}

fn example(arity: usize) -> &'static str {
    if arity == 2 { "x,y" } else { "x1,y1,x2,y2" }
}

/// Whether the columns of numbers under a header that names no x and y could be anything but those, in order.
pub(super) fn leaves_doubt(header: &[String], columns: &[usize], arity: usize) -> bool {
    let is_label = |&column: &usize| LABELS.contains(&header[column].to_lowercase().as_str());
    columns.len() > arity || columns.iter().any(is_label)
}

/// The header that pandas gives to columns with no names: their numbers, after a blank one for its index.
pub(super) fn is_numbered_by_pandas(fields: &[String]) -> bool {
    let [index, rest @ ..] = fields else { return false };
    index.is_empty() && rest.len() > 1 && rest.iter().enumerate().all(|(number, field)| *field == number.to_string())
}

pub(super) fn unknown(header: &[String], arity: usize) -> String {
    let header = crate::words::excerpt(&header.join(","));
    format!("the header `{header}` does not say which columns are the coordinates. Name them {}", example(arity))
}
