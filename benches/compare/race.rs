//! Timing two ways of doing the same work.
//!
//! The sides take turns, so that a slow spell of the machine slows both. What criterion samples is the
//! ratio of the two times in a turn.

use std::fmt::Debug;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use regex::Regex;

use crate::ratio::Ratio;
use crate::report::{Row, Unit, Work};
use crate::shapes::Twins;

/// Runs the work once and says how long its timed part took.
pub type Lap<'a> = &'a mut dyn FnMut() -> Duration;

/// How long `work` takes, without dropping its result.
pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    answered(work).1
}

fn answered<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

pub struct Track {
    criterion: Criterion<Ratio>,
    /// Picks rows by their work, peer or shape.
    filter: Regex,
    pub rows: Vec<Row>,
}

impl Track {
    pub fn new(filter: Regex) -> Self {
        let criterion = Criterion::default()
            .with_measurement(Ratio)
            .sample_size(10)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(20))
            .measurement_time(Duration::from_millis(300))
            .configure_from_args()
            .with_filter("")
            .output_directory(&estimates_folder());
        Self { criterion, filter, rows: Vec::new() }
    }

    pub fn wants(&self, work: Work, shape: &str) -> bool {
        self.filter.is_match(&format!("{} vs {} on {shape}", work.name, work.peer))
    }

    /// Times two functions that must give the same answer.
    pub fn race<T: PartialEq + Debug>(
        &mut self,
        work: Work,
        shape: &str,
        ours: impl Fn() -> T,
        theirs: impl Fn() -> T,
    ) {
        self.race_fastest(work, shape, &ours, &[&theirs]);
    }

    /// As `race`, against whichever build of the peer is the faster.
    pub fn race_twins<'g, W, N, T: PartialEq + Debug>(
        &mut self,
        work: Work,
        twins: &'g Twins<W, N>,
        ours: impl Fn() -> T,
        theirs: impl Fn(&'g petgraph::Graph<N, W>) -> T,
    ) {
        let [given, sorted] = &twins.peers;
        self.race_fastest(work, &twins.name, &ours, &[&|| theirs(given), &|| theirs(sorted)]);
    }

    /// As `race`, against the rival that is fastest in a first lap.
    pub fn race_fastest<T: PartialEq + Debug>(
        &mut self,
        work: Work,
        shape: &str,
        ours: &dyn Fn() -> T,
        rivals: &[&dyn Fn() -> T],
    ) {
        if !self.wants(work, shape) {
            return;
        }
        let (our_answer, our_time) = answered(ours);
        let first_laps = rivals.iter().map(|rival| {
            let (answer, time) = answered(rival);
            assert_eq!(our_answer, answer, "{} on {shape}", work.name);
            (time, rival)
        });
        let (their_time, fastest) = first_laps.min_by_key(|lap| lap.0).expect("there is a rival");
        drop(our_answer);
        let mut first_turn = Some([our_time, their_time]);
        let mut turn = || first_turn.take().unwrap_or_else(|| [timed(ours), timed(fastest)]);
        self.sample(work, shape, &mut || turn().map(|time| time.as_secs_f64()));
    }

    /// For work that prepares, and checks its answer, outside its timed part.
    pub fn race_laps(&mut self, work: Work, shape: &str, ours: Lap<'_>, theirs: Lap<'_>) {
        self.race_scaled(work, shape, 1, ours, theirs);
    }

    /// As `race_laps`, where one lap of ours does the work `repeats` times.
    pub fn race_scaled(
        &mut self,
        work: Work,
        shape: &str,
        repeats: u32,
        ours: Lap<'_>,
        theirs: Lap<'_>,
    ) {
        if self.wants(work, shape) {
            let mut turn = || [ours().as_secs_f64() / f64::from(repeats), theirs().as_secs_f64()];
            self.sample(work, shape, &mut turn);
        }
    }

    fn sample(&mut self, work: Work, shape: &str, turn: &mut dyn FnMut() -> [f64; 2]) {
        let name = folder_name(&format!("{} {shape} {}", work.name, work.peer));
        let (mut totals, mut turns) = ([0.0; 2], 0.0);
        let mut ratio = |_| {
            let [ours, theirs] = turn();
            (totals, turns) = ([totals[0] + ours, totals[1] + theirs], turns + 1.0);
            ours / theirs
        };
        let mut group = self.criterion.benchmark_group(&name);
        group.sampling_mode(SamplingMode::Flat).bench_function("ratio", |bencher| {
            bencher.iter_custom(|count| (0..count).map(&mut ratio).sum());
        });
        group.finish();
        let (ratio, costs) = (median_of(&name), totals.map(|total| total / turns));
        self.rows.push(Row { work, shape: shape.into(), unit: Unit::Seconds, costs, ratio });
    }

    pub fn record_bytes(&mut self, work: Work, shape: &str, ours: f64, theirs: f64) {
        let (costs, ratio) = ([ours, theirs], ours / theirs);
        self.rows.push(Row { work, shape: shape.into(), unit: Unit::Bytes, costs, ratio });
    }
}

fn estimates_folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("criterion")
}

/// A name that criterion will use unchanged: plain, and at most 64 bytes.
fn folder_name(title: &str) -> String {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    format!("{:.55}-{:08x}", Vec::from_iter(words).join("-"), crc32fast::hash(title.as_bytes()))
}

fn median_of(name: &str) -> f64 {
    let text = std::fs::read(estimates_folder().join(name).join("ratio/new/estimates.json"));
    let estimates: serde_json::Value = serde_json::from_slice(&text.unwrap()).unwrap();
    estimates["median"]["point_estimate"].as_f64().unwrap()
}
