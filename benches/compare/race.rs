//! Timing two ways of doing the same work, and printing the ratios.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

/// Work that takes both sides longer than this gets three laps, to keep the run under ten minutes.
const SLOW_TURN: Duration = Duration::from_millis(300);

/// One line of the speed targets: the most that ours may cost, as a multiple of the peer's.
#[derive(Clone, Copy, PartialEq)]
pub struct Work {
    pub name: &'static str,
    pub peer: &'static str,
    pub target: f64,
}

impl Work {
    pub const fn new(name: &'static str, peer: &'static str, target: f64) -> Self {
        Self { name, peer, target }
    }
}

#[derive(Clone, Copy)]
pub enum Unit {
    Seconds,
    Bytes,
}

struct Row {
    section: &'static str,
    work: Work,
    shape: String,
    unit: Unit,
    ours: f64,
    theirs: f64,
}

/// Runs the work once and says how long its timed part took.
pub type Lap<'a> = &'a mut dyn FnMut() -> Duration;

/// How long `work` takes, without dropping its result.
pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let result = black_box(work());
    let elapsed = start.elapsed();
    drop(result);
    elapsed
}

pub struct Track {
    criterion: Criterion,
    filter: Option<regex::Regex>,
    /// The heading of the table that the next rows go to.
    pub section: &'static str,
    rows: Vec<Row>,
}

impl Track {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .sample_size(10)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(20))
            .measurement_time(Duration::from_millis(200));
        let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
        let filter = filter.map(|text| regex::Regex::new(&text).expect("the filter is a regex"));
        Self { criterion, filter, section: "", rows: Vec::new() }
    }

    pub fn wants(&self, work: Work, shape: &str) -> bool {
        self.filter.as_ref().is_none_or(|filter| {
            filter.is_match(&format!("{}: {} vs {}/{shape}", self.section, work.name, work.peer))
        })
    }

    /// Times two functions that must give the same answer.
    pub fn race<T: PartialEq + Debug>(
        &mut self,
        work: Work,
        shape: &str,
        mut ours: impl FnMut() -> T,
        mut theirs: impl FnMut() -> T,
    ) {
        if !self.wants(work, shape) {
            return;
        }
        let (mut our_answer, mut their_answer) = (None, None);
        let first = [timed(|| our_answer = Some(ours())), timed(|| their_answer = Some(theirs()))];
        assert_eq!(our_answer, their_answer, "{} on {shape}", work.name);
        let (ours, theirs): (Lap<'_>, Lap<'_>) =
            (&mut || timed(&mut ours), &mut || timed(&mut theirs));
        if first[0] + first[1] < SLOW_TURN {
            self.race_laps(work, shape, ours, theirs);
        } else {
            let [ours, theirs] = medians(vec![first, [ours(), theirs()], [ours(), theirs()]]);
            self.record(work, shape, Unit::Seconds, ours, theirs);
        }
    }

    /// Records the median lap of each side.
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
        if !self.wants(work, shape) {
            return;
        }
        let mut group = self
            .criterion
            .benchmark_group(format!("{}: {} vs {}", self.section, work.name, work.peer));
        group.sampling_mode(SamplingMode::Flat);
        // The sides take turns, so that a slow spell of the machine slows both.
        let mut laps = Vec::new();
        group.bench_function(shape, |bencher| {
            bencher.iter_custom(|count| {
                let turns = (0..count).map(|_| [ours(), theirs()]);
                turns.inspect(|&turn| laps.push(turn)).map(|[ours, _]| ours).sum()
            });
        });
        group.finish();
        let [ours, theirs] = medians(laps);
        self.record(work, shape, Unit::Seconds, ours / f64::from(repeats), theirs);
    }

    /// As `race_laps`, for work too slow for criterion's ten samples.
    pub fn race_thrice(&mut self, work: Work, shape: &str, ours: Lap<'_>, theirs: Lap<'_>) {
        if self.wants(work, shape) {
            let [ours, theirs] = medians((0..3).map(|_| [ours(), theirs()]).collect());
            self.record(work, shape, Unit::Seconds, ours, theirs);
        }
    }

    pub fn record(&mut self, work: Work, shape: &str, unit: Unit, ours: f64, theirs: f64) {
        self.rows.push(Row {
            section: self.section,
            work,
            shape: shape.into(),
            unit,
            ours,
            theirs,
        });
    }

    pub fn print_tables(&self) {
        self.rows.chunk_by(|a, b| a.section == b.section).for_each(Self::print_table);
    }

    fn print_table(all: &[Row]) {
        println!("\n### {}\n", all[0].section);
        println!(
            "| Work | Peer | Shape | Ours | Peer's | Ratio | Target |\n|---|---|---|--:|--:|--:|---|"
        );
        let mut works: Vec<Work> = Vec::new();
        for row in all {
            if !works.contains(&row.work) {
                works.push(row.work);
            }
        }
        for work in works {
            let rows: Vec<_> = all.iter().filter(|row| row.work == work).collect();
            let ratios: Vec<_> = rows.iter().map(|row| row.ours / row.theirs).collect();
            let mean =
                (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / float(ratios.len())).exp();
            let met = mean <= work.target && ratios.iter().all(|&ratio| ratio <= 3.0 * work.target);
            let verdict = format!("{}: {}", work.target, if met { "met" } else { "**missed**" });
            for (index, (row, &ratio)) in rows.iter().zip(&ratios).enumerate() {
                let (name, peer) = if index == 0 { (work.name, work.peer) } else { ("", "") };
                let [ours, theirs] = [row.ours, row.theirs].map(|value| row.unit.show(value));
                let verdict = if rows.len() == 1 { &verdict } else { "" };
                println!(
                    "| {name} | {peer} | {} | {ours} | {theirs} | {} | {verdict} |",
                    row.shape,
                    rounded(ratio)
                );
            }
            if rows.len() > 1 {
                println!("| | | **geometric mean** | | | **{}** | {verdict} |", rounded(mean));
            }
        }
    }
}

fn medians(mut laps: Vec<[Duration; 2]>) -> [f64; 2] {
    [0, 1].map(|side| {
        laps.sort_by_key(|turn| turn[side]);
        laps[laps.len() / 2][side].as_secs_f64()
    })
}

impl Unit {
    fn show(self, value: f64) -> String {
        let scales = match self {
            Self::Seconds => [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")],
            Self::Bytes => [(1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1.0, "B")],
        };
        let (scale, name) =
            scales.into_iter().find(|(scale, _)| value >= *scale).unwrap_or(scales[3]);
        format!("{} {name}", rounded(value / scale))
    }
}

/// Three significant digits, or two below 1.
fn rounded(value: f64) -> String {
    let least = if value < 1.0 { 10.0 } else { 100.0 };
    let decimals = (0..9).find(|&decimals| value * 10f64.powi(decimals) >= least).unwrap_or(0);
    format!("{value:.*}", decimals.unsigned_abs() as usize)
}

#[expect(clippy::cast_precision_loss, reason = "counts here are far below 2^52")]
pub fn float(count: impl TryInto<u64>) -> f64 {
    count.try_into().unwrap_or(0) as f64
}
