//! Answers one query.

mod explain;

use std::sync::OnceLock;
use std::time::Duration;

use super::answer::{Answer, Finding};
use super::interrupt::{CTRL_C, patiently};
use crate::cancel::{Cancel, Progress};
use crate::floor::{Disc, Floor, Method, NoRoute, ObstacleKind, Sensor};
use crate::geometry::{Error, Point};
use crate::level::{Level, Omissions};
use crate::words::counted;

/// Among holes the work can blow up, where the paper's algorithms have a bound.
const USUAL_TIME_LIMIT: Duration = Duration::from_secs(60);

/// A viewpoint is given twice, so that every query has the same shape.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub ends: [Point; 2],
    pub limits: SensorLimits,
}

/// As the flags or the columns give them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct SensorLimits {
    pub range: Option<f64>,
    pub facing: Option<f64>,
    pub cone: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) enum Question {
    Visibility(Option<Method>),
    WeakVisibility { time_limit: Option<Duration> },
    Route { best: BestRoute, radius: Option<f64>, time_limit: Option<Duration> },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BestRoute {
    FewestLinks,
    Shortest,
}

/// Why a query gets no view or no path.
#[derive(Clone, thiserror::Error, Debug)]
pub(super) enum Refusal {
    /// The query was sound, and this is its answer.
    #[error("{0}")]
    NoWay(String),
    #[error("{0}")]
    BadQuery(String),
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self::BadQuery(cause)
    }
}

/// A question and the floor that it is asked of, again and again.
pub(super) struct Inquiry {
    pub question: Question,
    pub floor: Floor,
    omissions: Omissions,
    /// For routes with a radius.
    disc: Option<Disc>,
    /// The floor with every door open, to tell which are in the way.
    unlocked: OnceLock<Floor>,
}

fn stop_after(time_limit: Option<Duration>) -> Cancel {
    CTRL_C.with_time_limit(time_limit.unwrap_or(USUAL_TIME_LIMIT))
}

impl SensorLimits {
    fn sensor(self) -> Result<Sensor, String> {
        let sensor = self.range.map_or(Sensor::default(), |range| Sensor::default().with_range(range));
        match (self.facing, self.cone) {
            (Some(facing), Some(cone)) => Ok(sensor.with_cone(facing, cone)),
            (None, None) => Ok(sensor),
            _ => Err("a cone needs both `facing` and `cone`".into()),
        }
    }
}

impl Question {
    /// How many coordinates a query has.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Visibility(_)) { 2 } else { 4 }
    }

    /// Whether it names one of the paper's algorithms.
    fn is_by_paper(self) -> bool {
        matches!(self, Self::Visibility(Some(method)) if method != Method::Prepared)
    }

    /// The columns that it reads besides the coordinates.
    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Visibility(_) => &["range", "facing", "cone"],
            Self::WeakVisibility { .. } => &["range"],
            Self::Route { .. } => &[],
        }
    }
}

impl Inquiry {
    /// Refuses an algorithm that cannot answer on this floor.
    pub fn new(question: Question, level: &Level) -> Result<Self, String> {
        let floor = level.floor();
        let scans_one_ring = matches!(question, Question::Visibility(Some(Method::InPlace | Method::ReadOnly)));
        if scans_one_ring && !floor.holes().is_empty() {
            return Err(format!(
                "the in-place and read-only algorithms scan one ring, and this floor has {}. \
                 Use --algorithm prepared or constant-space, or --ignore-holes for the outline alone",
                counted(floor.holes().len(), "hole")
            ));
        }
        if question.is_by_paper()
            && floor
                .obstacles()
                .any(|(_, obstacle)| matches!(obstacle.kind(), ObstacleKind::ShutDoor | ObstacleKind::Crate))
        {
            return Err("only the prepared algorithm takes shut doors and crates. Use --algorithm prepared".into());
        }
        let mut disc = None;
        if let Question::Route { radius: Some(radius), time_limit, .. } = question {
            let timed = floor.stopped_by(&stop_after(time_limit));
            let made = patiently(|| "finding where the robot fits".to_owned(), || Disc::new(&timed, radius));
            disc = Some(made.map_err(|error| match error {
                NoRoute::Geometry(Error::RouteStopped { .. }) => {
                    "the work was stopped before it had found where the robot fits".to_owned()
                }
                other => other.to_string(),
            })?);
        }
        Ok(Self {
            question,
            floor: floor.clone(),
            omissions: level.omissions().clone(),
            disc,
            unlocked: OnceLock::new(),
        })
    }

    /// Runs work that asks some queries. Those that can be slow show their progress, and stop on Ctrl-C.
    pub fn attend<T>(&self, work: impl FnOnce() -> T) -> T {
        let standing = || match CTRL_C.progress() {
            Progress { steps: 0, .. } => "working".to_owned(),
            Progress { steps, least_links: 0 } => format!("{steps} steps"),
            Progress { steps, least_links } => format!("{steps} steps, and {least_links} links are needed"),
        };
        if let Question::Visibility(_) = self.question { work() } else { patiently(standing, work) }
    }

    pub fn ask(&self, query: Query, buffer: &mut Vec<Point>) -> Result<Answer, Refusal> {
        let sensor = query.limits.sensor()?;
        if self.question.is_by_paper() && sensor != Sensor::default() {
            return Err("this algorithm takes no range or cone. Use --algorithm prepared".to_owned().into());
        }
        let finding = match self.find(query, sensor, buffer) {
            Ok(finding) => finding,
            Err(NoRoute::NoWay | NoRoute::Geometry(Error::NoWay)) => {
                return Err(Refusal::NoWay(self.explain_no_way(query.ends)));
            }
            Err(NoRoute::Geometry(error)) => return Err(self.explain(error, query.ends).into()),
            Err(error) => return Err(self.explain_for_disc(error, query.ends).into()),
        };
        Ok(Answer { ends: query.ends, finding })
    }

    fn find(&self, query: Query, sensor: Sensor, buffer: &mut Vec<Point>) -> Result<Finding, NoRoute> {
        let [from, to] = query.ends;
        let usual = self.floor.usual_method();
        Ok(match self.question {
            Question::Visibility(_) if sensor != Sensor::default() => {
                Finding::PointView(self.floor.sense(from, sensor)?.outline)
            }
            Question::Visibility(method) => {
                self.floor.visibility_by(method.unwrap_or(self.floor.usual_method_for_views()), from, buffer)?;
                Finding::PointView(buffer.clone())
            }
            Question::WeakVisibility { time_limit } => Finding::SegmentView(match query.limits.range {
                Some(range) => self.timed(time_limit, Method::Prepared).weak_visibility_within(from, to, range)?,
                None => self.timed(time_limit, usual).weak_visibility_by(usual, from, to)?,
            }),
            Question::Route { best, time_limit, .. } => {
                let timed = |disc: &Disc| disc.stopped_by(&stop_after(time_limit));
                Finding::Route(match (best, &self.disc) {
                    (BestRoute::FewestLinks, None) => self.timed(time_limit, usual).link_route_by(usual, from, to)?,
                    (BestRoute::Shortest, None) => self.timed(time_limit, Method::Prepared).shortest_path(from, to)?,
                    (BestRoute::FewestLinks, Some(disc)) => timed(disc).route(from, to)?,
                    (BestRoute::Shortest, Some(disc)) => timed(disc).shortest_path(from, to)?,
                })
            }
        })
    }

    /// The floor, for one query. Making its triangles is no part of that query's time.
    fn timed(&self, limit: Option<Duration>, method: Method) -> Floor {
        if method == Method::Prepared {
            self.floor.clone().prepared().stopped_by(&stop_after(limit))
        } else {
            self.floor.stopped_by(&CTRL_C.with_time_limit(limit.unwrap_or(Duration::MAX)))
        }
    }
}
