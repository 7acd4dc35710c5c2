//! Simple players of galleries. They go by sample points, and each win is judged by the real rules.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::posts::{self, Post, Posts};
use super::{Contest, Finish, Grid, Player, cheapest, misjudged};
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::level::{GuardKind, Mission};
use crate::missions::gallery::Gallery;
use crate::missions::{MissionError, cameras};
use crate::plane::angles::{bearing, direction};
use crate::rng::Rng;
use crate::robot::Arena;

/// The most by which a player misjudges what a new guard would light.
const AREA_ERROR: f64 = 0.25;
/// As shares of the level's diagonal: how far a timid player moves a guard in one nudge, and how far a bold one does.
const NUDGES: [f64; 2] = [0.1, 0.4];
/// Cameras whose samples fall short of the share by more than this are not judged.
const SAMPLING_ERROR: f64 = 0.015;

pub(super) struct GalleryContest<'a> {
    arena: &'a Arena,
    gallery: Gallery,
    posts: Posts,
    /// The share of the samples that a team must see to be worth judging.
    share: f64,
    par: usize,
    judged: HashMap<Vec<usize>, bool>,
    cancel: &'a Cancel,
}

/// A mirror or a turn about the middle of the level, as what it makes of an offset.
type Symmetry = fn(Point) -> Point;

const LEFT_AND_RIGHT: Symmetry = |offset| Point::new(-offset.x, offset.y);
const UP_AND_DOWN: Symmetry = |offset| Point::new(offset.x, -offset.y);
const HALF_TURN: Symmetry = |offset| offset * -1.0;
const PATTERNS: [&[Symmetry]; 5] = [
    &[LEFT_AND_RIGHT],
    &[UP_AND_DOWN],
    &[HALF_TURN],
    &[LEFT_AND_RIGHT, UP_AND_DOWN, HALF_TURN],
    &[Point::perp, HALF_TURN, |offset| offset.perp() * -1.0],
];
/// One who places guards in sets thinks of so many for each that he places.
const SETS_TRIED: usize = 12;

impl<'a> GalleryContest<'a> {
    pub fn new(arena: &'a Arena, grid: Grid, cancel: &'a Cancel) -> Result<Self, MissionError> {
        let plan = arena.level.plan();
        let kind = if let Mission::Gallery(kind) = plan.mission { kind } else { GuardKind::Vertex };
        let gallery = Gallery::new(arena, kind, cancel)?;
        // The solution's own posts are among theirs, so that no one misses par for want of them.
        let mut all = Vec::new();
        let mut share = 1.0;
        if plan.mission == Mission::Cameras {
            all.extend(posts::for_cameras(&gallery.floor, plan.wanted));
            all.extend(cameras::stored(&arena.level).into_iter().map(|pose| Post::Camera(pose, plan.wanted)));
            share = plan.wanted.share() - SAMPLING_ERROR;
        } else {
            all.extend(posts::for_guards(&gallery.floor, kind));
            all.extend(gallery.guards_stored_as(&plan.solution).into_iter().map(Post::Guard));
        }
        let posts = Posts::new(&gallery.floor, all, grid, cancel)?;
        Ok(Self { arena, gallery, posts, share, par: plan.solution.len(), judged: HashMap::new(), cancel })
    }

    fn dark_but_for(&self, team: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut dark = FixedBitSet::with_capacity(self.posts.samples);
        dark.insert_range(..);
        for post in team {
            dark.difference_with(&self.posts.sees[post]);
        }
        dark
    }

    fn gain(&self, post: usize, dark: &FixedBitSet) -> f64 {
        self.posts.sees[post].intersection_count(dark) as f64
    }

    /// Where guards leave the floor dark between the samples, that becomes a sample, as a player would notice it.
    fn wins(&mut self, team: &[usize]) -> Result<bool, MissionError> {
        let dark = self.dark_but_for(team.iter().copied()).count_ones(..);
        if dark as f64 > (1.0 - self.share) * self.posts.samples as f64 {
            return Ok(false);
        }
        let mut key = team.to_vec();
        key.sort_unstable();
        if let Some(&known) = self.judged.get(&key) {
            return Ok(known);
        }
        let mut guards = Vec::new();
        let mut poses = Vec::new();
        for &post in team {
            match self.posts.all[post] {
                Post::Guard(guard) => guards.push(guard),
                Post::Camera(pose, _) => poses.push(pose),
            }
        }
        let wins = if poses.is_empty() {
            let judgement = self.gallery.judge(self.arena, &guards, &[], self.cancel)?;
            for &spot in judgement.dark_spots.iter().filter(|&&spot| self.gallery.floor.contains(spot)) {
                self.posts.add_sample(spot);
            }
            judgement.darkness.is_gone()
        } else {
            let wanted = self.arena.level.plan().wanted;
            wanted.assess(self.arena.floor(), &poses)?.covered >= wanted.share()
        };
        self.judged.insert(key, wins);
        Ok(wins)
    }

    /// Moves one guard at a time to where he lights more, until none can be.
    fn nudge(&self, team: &mut [usize], reach: f64) {
        let mut has_moved = true;
        while has_moved {
            has_moved = false;
            for index in 0..team.len() {
                let dark = self.dark_but_for(team[..index].iter().chain(&team[index + 1..]).copied());
                let from = self.posts.all[team[index]].place();
                let near =
                    (0..self.posts.all.len()).filter(|&post| self.posts.all[post].place().distance(from) <= reach);
                let best = cheapest(near, |&post| -self.gain(post, &dark)).unwrap_or(team[index]);
                if self.gain(best, &dark) > self.gain(team[index], &dark) {
                    team[index] = best;
                    has_moved = true;
                }
            }
        }
    }

    fn add_and_nudge(&mut self, rng: &mut Rng) -> Result<Finish, MissionError> {
        let error = AREA_ERROR * rng.share();
        let reach = (NUDGES[0] + (NUDGES[1] - NUDGES[0]) * rng.share()) * self.arena.level.bounds().diagonal();
        let mut team = Vec::new();
        while team.len() <= self.par {
            let dark = self.dark_but_for(team.iter().copied());
            team.extend(cheapest(0..self.posts.all.len(), |&post| -misjudged(self.gain(post, &dark), error, rng)));
            let mut samples = 0;
            while samples != self.posts.samples {
                samples = self.posts.samples;
                self.nudge(&mut team, reach);
                if self.wins(&team)? {
                    return Ok(Finish::of(team.len(), self.par));
                }
            }
        }
        Ok(Finish::Worse)
    }

    /// A post, and those that are most like its images.
    fn set_of(&self, post: usize, pattern: &[Symmetry]) -> Vec<usize> {
        let middle = self.arena.level.bounds().centre();
        let own = self.posts.all[post];
        let mut set = vec![post];
        for symmetry in pattern {
            let place = middle + symmetry(own.place() - middle);
            let unlikeness = |&other: &usize| match (own, self.posts.all[other]) {
                (Post::Camera(pose, _), Post::Camera(image, _))
                    if image.at.distance(place) < middle.distance(place) =>
                {
                    let turn =
                        crate::plane::angles::shorter_turn(bearing(symmetry(direction(pose.facing))), image.facing);
                    image.at.distance(place) + 1e-6 * turn.abs() * self.arena.radius
                }
                (_, image) => image.place().distance(place),
            };
            set.extend(cheapest(0..self.posts.all.len(), unlikeness).filter(|image| !set.contains(image)));
        }
        set
    }

    fn mirror(&mut self, rng: &mut Rng) -> Result<Finish, MissionError> {
        let pattern = PATTERNS[rng.below(PATTERNS.len())];
        let mut team: Vec<usize> = Vec::new();
        while team.len() <= self.par {
            let dark = self.dark_but_for(team.iter().copied());
            let worth = |post: usize| (misjudged(self.gain(post, &dark), AREA_ERROR, rng), post);
            let mut leaders: Vec<(f64, usize)> = (0..self.posts.all.len()).map(worth).collect();
            leaders.sort_by(|one, other| other.0.total_cmp(&one.0));
            // An odd one is left over where a whole set would go past par.
            let pattern = if team.len() + pattern.len() < self.par { pattern } else { &[] };
            let sets = leaders.iter().take(SETS_TRIED).map(|&(_, post)| self.set_of(post, pattern));
            let left_dark = |set: &Vec<usize>| self.dark_but_for(team.iter().chain(set).copied()).count_ones(..) as f64;
            team.extend(cheapest(sets, left_dark).ok_or(MissionError::NoMission)?);
            if self.wins(&team)? {
                return Ok(Finish::of(team.len(), self.par));
            }
        }
        Ok(Finish::Worse)
    }
}

impl Contest for GalleryContest<'_> {
    fn players(&self) -> &'static [Player] {
        &[Player::Nudger, Player::Mirrorer]
    }

    fn play(&mut self, player: Player, rng: &mut Rng) -> Result<Finish, MissionError> {
        if player == Player::Mirrorer { self.mirror(rng) } else { self.add_and_nudge(rng) }
    }
}
