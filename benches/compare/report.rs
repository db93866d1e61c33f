//! The tables that a run prints.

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

pub struct Row {
    pub work: Work,
    pub shape: String,
    pub unit: Unit,
    /// Ours and the peer's. A time is a mean, so their quotient need not be `ratio`.
    pub costs: [f64; 2],
    pub ratio: f64,
}

pub fn print_rows(section: &str, rows: &[Row]) {
    println!("\n### {section}\n");
    println!("| Work | Peer | Shape | Ours | Peer's | Ratio |\n|---|---|---|--:|--:|--:|");
    for Row { work, shape, unit, costs, ratio } in by_work(rows).into_iter().flatten() {
        let ([ours, theirs], ratio) = (costs.map(|cost| unit.show(cost)), rounded(*ratio));
        println!("| {} | {} | {shape} | {ours} | {theirs} | {ratio} |", work.name, work.peer);
    }
}

/// A target is met if the geometric mean is within it, and no shape is over three times it.
pub fn print_summary(sections: &[(&str, Vec<Row>)]) {
    println!("\n| Work | Peer | Mean | Worst | Target |\n|---|---|--:|---|---|");
    for (section, rows) in sections {
        println!("| **{section}** | | | | |");
        for rows in by_work(rows) {
            let Work { name, peer, target } = rows[0].work;
            let mean =
                (rows.iter().map(|row| row.ratio.ln()).sum::<f64>() / float(rows.len())).exp();
            let worst = rows.iter().max_by(|a, b| a.ratio.total_cmp(&b.ratio)).unwrap();
            let verdict =
                if mean <= target && worst.ratio <= 3.0 * target { "" } else { ", missed" };
            let worst =
                (rows.len() > 1).then(|| format!("{}, {}", rounded(worst.ratio), worst.shape));
            let (mean, worst) = (rounded(mean), worst.unwrap_or_default());
            println!("| {name} | {peer} | {mean} | {worst} | {target}{verdict} |");
        }
    }
}

fn by_work(rows: &[Row]) -> Vec<Vec<&Row>> {
    let mut groups: Vec<Vec<&Row>> = Vec::new();
    for row in rows {
        match groups.iter_mut().find(|group| group[0].work == row.work) {
            Some(group) => group.push(row),
            None => groups.push(vec![row]),
        }
    }
    groups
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
