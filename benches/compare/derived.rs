//! The finish dates of a plan of 100,000 tasks with `String` keys, each of which waits for three others.

use std::time::Duration;

use inductive_graph::acyclic::{Acyclic, Derived};
use inductive_graph::prelude::*;
use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;

use crate::growth::TENTH;
use crate::heap::retained;
use crate::peer_salsa;
use crate::race::{Track, timed};
use crate::report::Work;

const TASKS: usize = 100_000;
/// So long that it delays all that waits for the task.
const DELAY: u64 = 1 << 40;

const FIRST: Work = Work::new("the first computation", "toposort and a loop on petgraph", 3.0);
const FIRST_BY_LOOP: Work = Work::new(FIRST.name, "that loop alone", 3.0);
const TEN: Work = Work::new("an edit that changes ten values", "computing afresh", 0.002);
const TEN_GROWTH: Work = Work::new(TEN.name, TENTH, 2.0);
const TEN_BY_SALSA: Work = Work::new(TEN.name, "salsa", 1.0);
const ALL: Work = Work::new("an edit that changes every value", "computing afresh", 3.0);
const ALL_BY_SALSA: Work = Work::new(ALL.name, "salsa", 1.0);
const KEPT: Work = Work::new("a kept version that changes ten values", "20 kB", 1.0);

type Plan = Acyclic<KeyedDiGraph<String, u64, ()>>;
type Dates = Derived<Plan, u64>;

fn dates(plan: &Plan) -> Dates {
    Derived::forward(plan, |task| task.label() + task.inputs().max().unwrap_or(&0)).unwrap()
}

/// Tasks are numbered so that each waits only for earlier ones.
struct Project {
    tasks: Vec<(u64, Vec<usize>)>,
    keys: Vec<String>,
    dates: Dates,
}

/// A task to delay, and those whose dates then change, in order.
type Delay = (usize, Vec<usize>);

impl Project {
    /// A task waits for some of the `reach` before it. If `is_shuffled`, the ids do not follow the order.
    fn new(count: usize, (reach, is_shuffled): (usize, bool)) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let tasks = Vec::from_iter((0..count).map(|task| {
            let earlier =
                (0..3).filter_map(|_| rng.choice(task.saturating_sub(reach)..task)).collect();
            (rng.u64(1..30), earlier)
        }));
        let keys = Vec::from_iter((0..count).map(|task| format!("task {task}")));
        let mut nodes = Vec::from_iter(keys.iter().cloned().zip(tasks.iter().map(|task| task.0)));
        if is_shuffled {
            rng.shuffle(&mut nodes);
        }
        let edges =
            tasks.iter().zip(&keys).flat_map(|((_, earlier), key): (&(_, Vec<usize>), _)| {
                earlier.iter().map(|&other| (keys[other].clone(), key.clone(), ()))
            });
        let plan = Acyclic::try_from(KeyedGraph::from_parts(nodes, edges).unwrap()).unwrap();
        Self { dates: dates(&plan), tasks, keys }
    }

    fn delay_of(&self, task: usize) -> Delay {
        let delayed = self.dates.graph().descendants([&self.keys[task]]);
        (task, delayed.iter().map(|key| key["task ".len()..].parse().unwrap()).collect())
    }

    /// Up to a hundred delays, each of which changes ten dates.
    fn small_delays(&self) -> Vec<Delay> {
        let reached =
            |task: &usize| algo::dfs(self.dates.graph(), [&self.keys[*task]]).take(11).count();
        let tasks = (0..self.tasks.len()).filter(|task| reached(task) == 10);
        tasks.take(100).map(|task| self.delay_of(task)).collect()
    }

    /// Edits the plan and follows it.
    fn delayed(&self, task: usize) -> Dates {
        self.dates.follow(&self.dates.graph().with_label(&self.keys[task], DELAY).unwrap()).unwrap()
    }

    /// The mean time of a delay, each in a new version of the first plan. Dropping that version counts.
    fn lap(&self, delays: &[Delay]) -> Duration {
        let time = timed(|| {
            delays.iter().for_each(|delay| drop(self.delayed(delay.0)));
        });
        time / u32::try_from(delays.len()).unwrap()
    }

    /// The same for `salsa`, which is asked only for the dates that change. It has one present, so it goes
    /// back between the delays, outside the timed part.
    fn salsa_lap(&self, peer: &mut peer_salsa::Plan, delays: &[Delay]) -> Duration {
        let mut total = Duration::ZERO;
        for (task, changed) in delays {
            let mut edit = |days| {
                peer.set_days(*task, days);
                changed.iter().map(|&other| peer.finish(other)).max()
            };
            total += timed(|| edit(DELAY));
            edit(self.tasks[*task].0);
        }
        total / u32::try_from(delays.len()).unwrap()
    }

    fn check(&self, peer: &mut peer_salsa::Plan, (task, changed): &Delay) {
        let later = self.delayed(*task);
        assert_eq!(self.dates.changed_values(&later).len(), changed.len());
        peer.set_days(*task, DELAY);
        assert!(changed.iter().all(|&other| peer.finish(other) == later[&self.keys[other]]));
        peer.set_days(*task, self.tasks[*task].0);
    }
}

pub fn run(track: &mut Track) {
    for (shape, layout) in [("random", (TASKS, true)), ("near edges", (10_000, false))] {
        let project = Project::new(TASKS, layout);
        first_computation(track, shape, &project);

        let (small, large) = (project.small_delays(), [project.delay_of(0)]);
        assert_eq!(large[0].1.len(), TASKS);
        let mut peer = peer_salsa::Plan::new(&project.tasks);
        small.iter().chain(&large).for_each(|delay| project.check(&mut peer, delay));
        let mut afresh = || timed(|| dates(project.dates.graph()));
        for (delays, by_afresh, by_salsa) in
            [(&small[..], TEN, TEN_BY_SALSA), (&large, ALL, ALL_BY_SALSA)]
        {
            let mut ours = || project.lap(delays);
            track.race_laps(by_afresh, shape, &mut ours, &mut afresh);
            track.race_laps(by_salsa, shape, &mut ours, &mut || {
                project.salsa_lap(&mut peer, delays)
            });
        }

        let tenth = Project::new(TASKS / 10, (layout.0 / 10, layout.1));
        let in_tenth = tenth.small_delays();
        track.race_laps(TEN_GROWTH, shape, &mut || project.lap(&small), &mut || {
            tenth.lap(&in_tenth)
        });

        if track.wants(KEPT, shape) {
            let size = |delay: &Delay| retained(|| project.delayed(delay.0)).1;
            track.record_bytes(KEPT, shape, small.iter().map(size).fold(0.0, f64::max), 20_000.0);
        }
    }
}

fn first_computation(track: &mut Track, shape: &str, project: &Project) {
    let plan = project.dates.graph();
    let mut peer = petgraph::Graph::<(String, u64), ()>::new();
    plan.labeled_nodes().for_each(|(key, &days)| _ = peer.add_node((key.clone(), days)));
    // A task's edges lie together, which is best for the loop.
    for edge in plan.graph().nodes().flat_map(|task| plan.graph().in_edges(task)) {
        peer.add_edge(edge.from.into(), edge.to.into(), ());
    }
    let sort = || petgraph::algo::toposort(&peer, None).unwrap();
    let by_loop = |order: &[NodeIndex]| {
        let mut finish = vec![0; peer.node_count()];
        for &task in order {
            let waits = peer.neighbors_directed(task, Incoming).map(|it| finish[it.index()]);
            finish[task.index()] = peer[task].1 + waits.max().unwrap_or(0);
        }
        finish
    };
    let (order, mut ours) = (sort(), || timed(|| dates(plan)));
    assert!(project.dates.values().map(|(_, date)| date).eq(&by_loop(&order)));
    track.race_laps(FIRST, shape, &mut ours, &mut || timed(|| by_loop(&sort())));
    track.race_laps(FIRST_BY_LOOP, shape, &mut ours, &mut || timed(|| by_loop(&order)));
}
