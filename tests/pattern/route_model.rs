//! Random regular expressions over edges as plain data, and what they mean without an automaton.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use inductive_graph::naming::Naming;
use inductive_graph::pattern::Route;
use inductive_graph::prelude::*;

use crate::support::{Triple, arcs};

#[derive(Debug)]
pub enum Regex {
    /// An edge whose label has this remainder by 2, or any edge.
    Step(Follow, Option<u8>),
    /// A node without this label.
    AllBut(u8),
    Then(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    Repeat(Box<Self>, usize, Option<usize>),
}

/// For each pair of nodes that a fitting walk joins, the length of the shortest.
pub type Lengths = BTreeMap<(Node, Node), usize>;

fn shortest(walks: impl IntoIterator<Item = ((Node, Node), usize)>) -> Lengths {
    let mut lengths = Lengths::new();
    for (ends, length) in walks {
        lengths.entry(ends).and_modify(|best| *best = length.min(*best)).or_insert(length);
    }
    lengths
}

fn joined(first: &Lengths, second: &Lengths) -> Lengths {
    shortest(first.iter().flat_map(|(&(a, b), one)| {
        second.range((b, 0)..=(b, Node::MAX)).map(move |(&(_, c), other)| ((a, c), one + other))
    }))
}

fn fits(parity: Option<u8>, label: u8) -> bool {
    parity.is_none_or(|parity| label % 2 == parity)
}

impl Regex {
    pub fn random(rng: &mut Rng, depth: u8) -> Self {
        let choice = if depth == 0 { rng.u8(..4) } else { rng.u8(2..12) };
        let mut operand = || Box::new(Self::random(rng, depth - 1));
        match choice {
            0..3 => {
                let follow = [Follow::Forward, Follow::Forward, Follow::Backward, Follow::Either]
                    [rng.usize(..4)];
                Self::Step(follow, Some(rng.u8(..3)).filter(|&parity| parity < 2))
            }
            3 => Self::AllBut(rng.u8(..3)),
            4..7 => Self::Then(operand(), operand()),
            7 => Self::Or(operand(), operand()),
            _ => {
                let (body, least) = (operand(), [0, 0, 1, 2][rng.usize(..4)]);
                Self::Repeat(body, least, rng.bool().then(|| least + rng.usize(..4)))
            }
        }
    }

    pub fn route<Names: Naming>(&self) -> Route<'static, u8, u8, Names> {
        match self {
            &Self::Step(follow, parity) => Route::step(follow, move |&label| fits(parity, label)),
            &Self::AllBut(barred) => Route::through(move |view| *view.label() != barred),
            Self::Then(a, b) => a.route().then(b.route()),
            Self::Or(a, b) => a.route().or(b.route()),
            Self::Repeat(a, least, most) => {
                a.route().repeated(*least..=most.unwrap_or(usize::MAX)).unwrap()
            }
        }
    }

    pub fn text(&self) -> String {
        let any_of = |fits: &dyn Fn(u8) -> bool| {
            Vec::from_iter((0..6).filter(|&label| fits(label)).map(|label| label.to_string()))
                .join("|")
        };
        match self {
            &Self::Step(follow, parity) => {
                let labels = any_of(&|label| fits(parity, label));
                let (tail, head) = (
                    if follow == Follow::Backward { "<" } else { "" },
                    if follow == Follow::Forward { ">" } else { "" },
                );
                format!("{tail}-[{labels}]-{head}")
            }
            &Self::AllBut(barred) => format!("(:{})", any_of(&|label| label != barred)),
            Self::Then(a, b) => format!("{} {}", a.text(), b.text()),
            Self::Or(a, b) => format!("[{} | {}]", a.text(), b.text()),
            Self::Repeat(a, least, None) => format!("[{}]*{{{least}..}}", a.text()),
            Self::Repeat(a, least, Some(most)) => format!("[{}]*{{{least}..={most}}}", a.text()),
        }
    }

    pub fn may_be_empty(&self) -> bool {
        match self {
            Self::Step(..) => false,
            Self::AllBut(_) => true,
            Self::Then(a, b) => a.may_be_empty() && b.may_be_empty(),
            Self::Or(a, b) => a.may_be_empty() || b.may_be_empty(),
            Self::Repeat(a, least, _) => *least == 0 || a.may_be_empty(),
        }
    }

    pub fn lengths<K: Kind>(&self, g: &GenericGraph<u8, u8, K>) -> Lengths {
        let steps = |follow, parity| {
            let fitting = arcs(g).into_iter().filter(|arc| fits(parity, arc.2));
            let both_ways = fitting
                .flat_map(|(a, b, _)| [((a, b), Follow::Backward), ((b, a), Follow::Forward)]);
            both_ways.filter(|&(_, barred)| follow != barred).map(|it| it.0).collect()
        };
        self.relation(&Vec::from_iter(g.labeled_nodes().map(|(v, label)| (v, *label))), &steps)
    }

    /// Whether the walk through these nodes and along these edges fits.
    pub fn accepts<K: Kind>(
        &self,
        g: &GenericGraph<u8, u8, K>,
        nodes: &[Node],
        edges: &[Triple],
    ) -> bool {
        let steps = |follow, parity| {
            let fitting =
                (0..).zip(edges.iter().zip(nodes.windows(2))).filter(|(_, (edge, ends))| {
                    let is_forward = (edge.0, edge.1) == (ends[0], ends[1]);
                    let is_backward = (edge.1, edge.0) == (ends[0], ends[1]);
                    let leads = if K::DIRECTED {
                        (is_forward && follow != Follow::Backward)
                            || (is_backward && follow != Follow::Forward)
                    } else {
                        is_forward
                    };
                    leads && fits(parity, edge.2)
                });
            fitting.map(|(position, _)| (position, position + 1)).collect()
        };
        let positions = Vec::from_iter((0..).zip(nodes.iter().map(|&node| g[node])));
        self.relation(&positions, &steps).contains_key(&(0, edges.len().try_into().unwrap()))
    }

    fn relation(
        &self,
        nodes: &[(Node, u8)],
        steps: &dyn Fn(Follow, Option<u8>) -> BTreeSet<(Node, Node)>,
    ) -> Lengths {
        let stay = |barred| {
            shortest(nodes.iter().filter(|it| Some(it.1) != barred).map(|it| ((it.0, it.0), 0)))
        };
        match self {
            &Self::Step(follow, parity) => {
                shortest(steps(follow, parity).into_iter().map(|ends| (ends, 1)))
            }
            &Self::AllBut(barred) => stay(Some(barred)),
            Self::Then(a, b) => joined(&a.relation(nodes, steps), &b.relation(nodes, steps)),
            Self::Or(a, b) => {
                shortest(a.relation(nodes, steps).into_iter().chain(b.relation(nodes, steps)))
            }
            Self::Repeat(a, least, most) => {
                let once = a.relation(nodes, steps);
                let powers =
                    std::iter::successors(Some(stay(None)), |power| Some(joined(power, &once)));
                shortest(
                    powers.take(most.unwrap_or(least + nodes.len()) + 1).skip(*least).flatten(),
                )
            }
        }
    }
}
