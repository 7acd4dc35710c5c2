//! Light, danger and reach stay apart for colour-blind players, once they are blended as the shader blends them.

use super::{Decor, Gradient, Ink, Pattern, Surface, Theme};

/// In linear light.
type Rgb = [f64; 3];

/// The dichromats' are Machado, Oliveira and Fernandes's, at full severity.
const VISIONS: [(&str, [Rgb; 3]); 4] = [
    ("normal vision", [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]),
    ("protanopia", [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]]),
    ("deuteranopia", [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]]),
    ("tritanopia", [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]]),
];
/// To CIE XYZ, as shares of white.
const TO_XYZ: [Rgb; 3] = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0178, 0.1095, 0.8727]];
const DECORS: [Decor; 8] = [
    Decor::Plain,
    Decor::Workshop,
    Decor::Abbey,
    Decor::Depot,
    Decor::Palace,
    Decor::Shore,
    Decor::Tombs,
    Decor::Observatory,
];

fn linear(ink: Ink) -> Rgb {
    let decoded = |share: f64| if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) };
    ink.rgb(Theme::Night).map(|byte| decoded(f64::from(byte) / 255.0))
}

fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    [0, 1, 2].map(|channel| from[channel] + (to[channel] - from[channel]) * share)
}

/// A gradient over some ground, from its far end to its source.
fn shades(gradient: Gradient, ground: Rgb) -> Vec<Rgb> {
    let least = f64::from(gradient.least);
    let shade = |heat: f64| {
        mix(ground, mix(linear(gradient.far), linear(gradient.near), heat * heat), least + (1.0 - least) * heat)
    };
    (0..=40).map(|step| shade((f64::from(step) / 40.0).powi(2))).collect()
}

/// One kind of eye on one kind of floor. It measures in CIELAB, where a gap of 2 can just be seen.
struct Onlooker {
    name: String,
    vision: [Rgb; 3],
    dark: Rgb,
    lit: Vec<Rgb>,
}

impl Onlooker {
    fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for decor in DECORS {
            let dark = linear(if decor == Decor::Plain { Ink::Floor } else { Ink::Of(decor, Surface::Floor) });
            for (name, vision) in VISIONS {
                all.push(Self { name: format!("{name}, {decor:?}"), vision, dark, lit: shades(Gradient::LIGHT, dark) });
            }
        }
        all
    }

    fn lab(&self, colour: Rgb) -> [f64; 3] {
        let times = |matrix: [Rgb; 3], rgb: Rgb| matrix.map(|row| row[0] * rgb[0] + row[1] * rgb[1] + row[2] * rgb[2]);
        let seen = times(self.vision, colour).map(|channel| channel.clamp(0.0, 1.0));
        let curve = |share: f64| if share > 0.008856 { share.cbrt() } else { 7.787 * share + 16.0 / 116.0 };
        let [x, y, z] = times(TO_XYZ, seen).map(curve);
        [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
    }

    fn lighter_by(&self, one: Rgb, other: Rgb) -> f64 {
        self.lab(one)[0] - self.lab(other)[0]
    }

    fn gap(&self, one: Rgb, other: Rgb) -> f64 {
        self.lab(one).into_iter().zip(self.lab(other)).map(|(one, other)| (one - other).powi(2)).sum::<f64>().sqrt()
    }

    fn grounds(&self) -> impl Iterator<Item = Rgb> {
        self.lit.iter().copied().chain([self.dark])
    }

    #[track_caller]
    fn expect(&self, measure: f64, least: f64) {
        assert!(measure >= least, "{}: {measure:.1} is under {least}", self.name);
    }
}

#[test]
fn the_faintest_light_is_lighter_than_the_dark_and_its_core_outshines_every_overlay() {
    for onlooker in Onlooker::all() {
        onlooker.expect(onlooker.lighter_by(onlooker.lit[0], onlooker.dark), 7.0);
        let core = onlooker.lit[onlooker.lit.len() - 1];
        for overlay in [Ink::ConeNear, Ink::Watch, Ink::Stripe, Ink::Route] {
            onlooker.expect(onlooker.lighter_by(core, linear(overlay)), 10.0);
        }
    }
}

#[test]
fn a_cone_is_unlike_any_floor_and_its_border_is_lighter_than_it() {
    for onlooker in Onlooker::all() {
        for ground in onlooker.grounds() {
            for cone in shades(Gradient::CONE, ground) {
                onlooker.expect(onlooker.gap(cone, ground), 10.0);
                onlooker.expect(onlooker.lighter_by(linear(Ink::Watch), cone), 20.0);
            }
        }
    }
}

#[test]
fn stripes_and_reach_show_by_lightness_alone_on_any_floor() {
    for onlooker in Onlooker::all() {
        for ground in onlooker.grounds() {
            let casing = mix(ground, [0.0; 3], Pattern::CASING.into());
            for line in [Ink::Stripe, Ink::Route].map(linear) {
                onlooker.expect(onlooker.lighter_by(line, ground).abs().max(onlooker.lighter_by(ground, casing)), 15.0);
            }
        }
    }
}

#[test]
fn reach_is_lighter_than_danger() {
    for onlooker in Onlooker::all() {
        for danger in [Ink::Watch, Ink::Stripe, Ink::ConeNear].map(linear) {
            onlooker.expect(onlooker.lighter_by(linear(Ink::Route), danger), 7.0);
            onlooker.expect(onlooker.gap(linear(Ink::Route), danger), 25.0);
        }
    }
}
