//! A regular expression over edges as an automaton, by Thompson's construction.

use crate::algo::Follow;

/// An expression is a list of these, each after its operands. So nothing recurses on its depth.
#[derive(Clone, Copy)]
pub(crate) enum Term<NodeTest = usize, EdgeTest = usize> {
    Stay,
    Step(Follow, Option<EdgeTest>),
    Through(NodeTest),
    /// Each holds the number of terms in its second operand.
    Then(usize),
    Or(usize),
    /// `most` is `usize::MAX` if there is no bound.
    Repeat {
        least: usize,
        most: usize,
    },
}

/// A move that stays at its node.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pass {
    Free,
    /// Open if the node passes this test.
    Tested(usize),
    /// Adds one to the walk's count, which must be below this.
    Count(u32),
    /// Sets the count to 0.
    Reset,
}

/// A move along an edge.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Step {
    pub follow: Follow,
    pub test: Option<usize>,
}

/// Each move, with the state to which it leads.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub steps: Vec<(Step, usize)>,
    pub passes: Vec<(Pass, usize)>,
    /// Which way its steps lead, taken together.
    pub follow: Option<Follow>,
}

impl State {
    fn add_step(&mut self, step: Step, to: usize) {
        let is_same_way = self.follow.is_none_or(|follow| follow == step.follow);
        self.follow = Some(if is_same_way { step.follow } else { Follow::Either });
        self.steps.push((step, to));
    }
}

/// An upper bound on repetitions is counted, where to write them out would multiply the states. A walk
/// has one count, so only a bound inside another is written out.
#[derive(Clone)]
pub(crate) struct Automaton {
    pub states: Vec<State>,
    pub start: usize,
    pub accept: usize,
    pub has_count: bool,
}

const START: usize = 0;
const ACCEPT: usize = 1;

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Step(Step),
    Pass(Pass),
}

/// A term that is to lead from one state to another.
#[derive(Clone, Copy)]
struct Gap {
    term: usize,
    from: usize,
    to: usize,
    is_counted: bool,
}

struct Builder {
    state_count: usize,
    moves: Vec<(usize, Move, usize)>,
    gaps: Vec<Gap>,
}

impl Automaton {
    /// With `is_mirrored`, it accepts the same walks from their last node to their first.
    pub fn new(terms: &[Term], is_mirrored: bool) -> Self {
        let whole = Gap { term: terms.len() - 1, from: START, to: ACCEPT, is_counted: false };
        let mut builder = Builder { state_count: 2, moves: Vec::new(), gaps: vec![whole] };
        while let Some(gap) = builder.gaps.pop() {
            builder.fill(gap, terms[gap.term], is_mirrored);
        }
        let numbers = builder.merged_states();
        let mut states = vec![State::default(); numbers.iter().max().map_or(0, |last| last + 1)];
        for &(from, what, to) in &builder.moves {
            let (from, to) = (numbers[from], numbers[to]);
            match what {
                Move::Step(step) => states[from].add_step(step, to),
                Move::Pass(Pass::Free) if from == to => {}
                Move::Pass(pass) => states[from].passes.push((pass, to)),
            }
        }
        let has_count = builder.moves.iter().any(|it| it.1 == Move::Pass(Pass::Reset));
        Self { states, start: numbers[START], accept: numbers[ACCEPT], has_count }
    }
}

impl Builder {
    fn new_state(&mut self) -> usize {
        self.state_count += 1;
        self.state_count - 1
    }

    fn pass(&mut self, from: usize, pass: Pass, to: usize) {
        self.moves.push((from, Move::Pass(pass), to));
    }

    /// Adds no move into `gap.from` or out of `gap.to`, since other terms share those states.
    fn fill(&mut self, gap: Gap, term: Term, is_mirrored: bool) {
        let Gap { from, to, .. } = gap;
        let operands = |second_len| [gap.term - 1 - second_len, gap.term - 1];
        match term {
            Term::Stay => self.pass(from, Pass::Free, to),
            Term::Through(test) => self.pass(from, Pass::Tested(test), to),
            Term::Step(follow, test) => {
                let follow = match follow {
                    Follow::Forward if is_mirrored => Follow::Backward,
                    Follow::Backward if is_mirrored => Follow::Forward,
                    _ => follow,
                };
                self.moves.push((from, Move::Step(Step { follow, test }), to));
            }
            Term::Then(second_len) => {
                let ([a, b], middle) = (operands(second_len), self.new_state());
                let (first, second) = if is_mirrored { (b, a) } else { (a, b) };
                self.gaps.push(Gap { term: second, from: middle, ..gap });
                self.gaps.push(Gap { term: first, to: middle, ..gap });
            }
            Term::Or(second_len) => {
                let alternatives = operands(second_len).into_iter().rev();
                self.gaps.extend(alternatives.map(|term| Gap { term, ..gap }));
            }
            Term::Repeat { least, most } if least > most => {}
            Term::Repeat { least, most } => {
                self.repeat(Gap { term: gap.term - 1, ..gap }, least, most);
            }
        }
    }

    fn repeat(&mut self, body: Gap, least: usize, most: usize) {
        let mut here = (0..least).fold(body.from, |here, _| self.once_more(body, here));
        if most == usize::MAX {
            let round = self.new_state();
            self.pass(here, Pass::Free, round);
            self.gaps.push(Gap { from: round, to: round, ..body });
            self.pass(round, Pass::Free, body.to);
        } else if most > least && !body.is_counted {
            let (round, entry) = (self.new_state(), self.new_state());
            self.pass(here, Pass::Free, round);
            self.pass(round, Pass::Count(u32::try_from(most - least).unwrap_or(u32::MAX)), entry);
            self.gaps.push(Gap { from: entry, to: round, is_counted: true, ..body });
            self.pass(round, Pass::Reset, body.to);
        } else {
            for _ in least..most {
                self.pass(here, Pass::Free, body.to);
                here = self.once_more(body, here);
            }
            self.pass(here, Pass::Free, body.to);
        }
    }

    /// The state after one more copy of `body`.
    fn once_more(&mut self, body: Gap, from: usize) -> usize {
        let to = self.new_state();
        self.gaps.push(Gap { from, to, ..body });
        to
    }

    /// A new number for each state. The ends of a free pass are one state if it is the only way out of
    /// the first or into the second. Each state saved is a visit less to every node.
    fn merged_states(&self) -> Vec<usize> {
        let (mut ways_in, mut ways_out) = (vec![0; self.state_count], vec![0; self.state_count]);
        (ways_in[START], ways_out[ACCEPT]) = (1, 1);
        for &(from, _, to) in &self.moves {
            ways_out[from] += 1;
            ways_in[to] += 1;
        }
        let mut leaders = Vec::from_iter(0..self.state_count);
        for &(from, _, to) in self.moves.iter().filter(|it| it.1 == Move::Pass(Pass::Free)) {
            let (from, to) = (leader(&mut leaders, from), leader(&mut leaders, to));
            if from != to && (ways_out[from] == 1 || ways_in[to] == 1) {
                leaders[to] = from;
                ways_in[from] += ways_in[to] - 1;
                ways_out[from] = ways_out[from] - 1 + ways_out[to];
            }
        }
        let kept = Vec::from_iter((0..self.state_count).filter(|&state| leaders[state] == state));
        let number = |state| {
            let leader = leader(&mut leaders, state);
            kept.partition_point(|&other| other < leader)
        };
        (0..self.state_count).map(number).collect()
    }
}

/// The find of a union-find, with path halving.
fn leader(leaders: &mut [usize], mut state: usize) -> usize {
    while leaders[state] != state {
        leaders[state] = leaders[leaders[state]];
        state = leaders[state];
    }
    state
}
