//! What a layer's name says of the things on it, in the languages and abbreviations that plans often use.

/// The likeliest to hold the floor's walls come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Wall,
    Floor,
    /// Lines that can be walked over: doors and the joints of tiles.
    Passable,
    /// One level of a building that has several.
    Storey,
    Unknown,
    /// Lighter than the walls: thin, pale or coloured.
    Fine,
    /// Nearly as light as the paper.
    Faint,
    /// Neither wall nor floor: lettering, furniture and what lies overhead or outside.
    Annotation,
    /// A name that a program made up, which tells a person nothing.
    Anonymous,
}

/// One that ends in a star stands for every word that begins so.
const WALLS: &str = "wall walls wallline* mur murs muro muros muri cloison* wand wände waende wanden mauer* muur muren \
    pared paredes parede parete pareti vägg* vegg* seinä* ścian* sciana sciany стен* перегород* partition* \
    column columns cols pillar* pilar* poteau* stütze* колонн* obstacle* window* glaz* glass fenster fenêtre* \
    fenetre* ventana* janela* finestr* окн*";
const FLOORS: &str = "walkable* walkway room rooms space spaces corridor* hall unit";
const PASSABLE: &str = "door doors doorway* opening* threshold* tür türen tuer tueren porte portes puerta* porta portas \
    deur* dörr* drzwi двер* flooring tile tiles tiling paving pavement";
const ANNOTATIONS: &str = "text texts texte texto textos label* lettering anno annot* note notes dim dims dimension* \
    measure* bemaß* bemass* beschrift* cota cotas cotation* размер* текст* defpoints title titleblock ttlb legend* \
    furn furni* furnish* fixture* mobilier mobiliario möbel* moebel* meubel* arred* мебел* appliance* sanitary \
    grid grids axis axes guide guides centerline* centreline* ceiling* clng roof roofs overhead projection \
    outdoor* garden landscap*";
const FRAMES: [&str; 7] = ["frame", "sheet", "viewport", "rahmen", "cadre", "marco", "рамка"];
const OUTLINES: [&str; 2] = ["outline", "perimeter"];
/// These scripts put no spaces between words.
const UNSPACED: [(Role, &[&str]); 3] = [
    (Role::Annotation, &["文字", "寸法", "标注", "標註", "家具", "轴线"]),
    (Role::Wall, &["壁", "墙", "牆", "벽", "柱", "窓", "窗"]),
    (Role::Passable, &["扉", "门", "門", "ドア"]),
];

impl Role {
    /// "Wall dimensions" are no walls, and "walls and doors" are.
    pub fn of_name(name: &str) -> Self {
        let words = words_of(name);
        let is_among = |list: &str| {
            list.split_whitespace().any(|entry| match entry.strip_suffix('*') {
                Some(stem) => words.iter().any(|word| word.starts_with(stem)),
                None => words.iter().any(|word| word == entry),
            })
        };
        let lists =
            [(Self::Annotation, ANNOTATIONS), (Self::Wall, WALLS), (Self::Passable, PASSABLE), (Self::Floor, FLOORS)];
        if let Some((role, _)) = lists.into_iter().find(|(_, list)| is_among(list)) {
            return role;
        }
        let unspaced = UNSPACED.iter().find(|(_, words)| words.iter().any(|word| name.contains(word)));
        unspaced.map_or(Self::Unknown, |&(role, _)| role)
    }

    /// In CAD, a sheet's frame and a floor's outline have layers of their own. Other editors call any group so.
    pub fn of_cad_layer(name: &str) -> Self {
        let is_among = |list: &[&str]| words_of(name).iter().any(|word| list.contains(&word.as_str()));
        match Self::of_name(name) {
            Self::Unknown if is_among(&FRAMES) => Self::Annotation,
            Self::Unknown if is_among(&OUTLINES) => Self::Floor,
            role => role,
        }
    }

    /// For a name that an editor may have made up, such as `g4510` or a UUID.
    pub fn of_id(id: &str) -> Self {
        let stem = id.trim_end_matches(|letter: char| letter.is_ascii_digit() || "-_".contains(letter));
        let is_counted = stem.len() < id.len()
            && ["", "g", "a", "svg", "use", "path", "rect", "line", "polygon", "polyline", "circle", "ellipse"]
                .contains(&stem);
        let is_hexadecimal = id.len() >= 16 && id.chars().all(|letter| letter.is_ascii_hexdigit() || letter == '-');
        if is_counted || is_hexadecimal { Self::Anonymous } else { Self::of_name(id) }
    }
}

/// In lower case. A capital after a small letter begins a word.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_small_letter = false;
    for letter in name.chars() {
        if !letter.is_alphabetic() || (letter.is_uppercase() && follows_small_letter) {
            spaced.push(' ');
        }
        if letter.is_alphabetic() {
            spaced.extend(letter.to_lowercase());
        }
        follows_small_letter = letter.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
#[test]
fn names_are_read_by_whole_words() {
    for (role, names) in [
        (Role::Wall, ["A-WALL-FULL", "outerWalls", "Walls and doors", "Стены", "外壁"]),
        (Role::Annotation, ["A-ANNO-DIMS", "FixedFurniture", "Wall dimensions", "Möbel", "Text 2"]),
        (Role::Unknown, ["Wallace", "indoor", "texture", "Murphy", "0"]),
    ] {
        assert_eq!(names.map(Role::of_name), [role; 5]);
    }
}
