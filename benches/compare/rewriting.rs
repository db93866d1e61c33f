//! Rules, keys and peeling on graphs with hubs, where a careless matcher is quadratic.

use std::collections::HashMap;
use std::time::Duration;

use inductive_graph::pattern::{Link, NodeView, Pattern, Rule, RuleSet};
use inductive_graph::peel;
use inductive_graph::prelude::*;

use crate::growth::{TENTH, tenfold};
use crate::race::{Track, timed};
use crate::report::Work;

#[path = "../../examples/optimizer/rules.rs"]
#[expect(dead_code, reason = "the example uses the rest")]
mod optimizer;
use optimizer::{Expr, Op, Port};

pub fn run(track: &mut Track) {
    let work = Work::new("normalize a million nodes", TENTH, 12.0);
    tenfold(track, (work, "long sum"), 1_000_000, |nodes| {
        normalizing(optimizer::rules(), long_sum(nodes), 2)
    });
    common_subexpressions(track);

    let work = Work::new("merge equal constants, 100,000 nodes", TENTH, 15.0);
    tenfold(track, (work, "ten of each"), 100_000, |nodes| {
        let g = Expr::from_nodes((0..nodes).map(|v| (v, Op::Const((v % (nodes / 10)).into()))));
        let rule = rule!(Expr, (a: Op::Const(_)) =[|view| Some(*view.label())]= (b) if a < b => |g| g.replace_node(b, a));
        normalizing(RuleSet::new([rule]), g.unwrap(), nodes as usize / 10)
    });

    let work = Work::new("find a node of degree 2, 200,000 nodes", TENTH, 15.0);
    tenfold(track, (work, "star"), 200_000, |nodes| {
        let star: UnGraph<u8, ()> = algo::generate::star(nodes).map_nodes(|_, ()| 0);
        move || timed(|| assert_eq!(find! { &star, (a) -- only(v: 0) -- (b) }.count(), 0))
    });

    let work = Work::new("fold where all operands are constants, 80,000 nodes", TENTH, 15.0);
    tenfold(track, (work, "chain"), 80_000, |nodes| {
        let rules = RuleSet::new([optimizer::fold_constants()]);
        let g = chain_against_ids(nodes);
        let sum = Op::Const(nodes.into());
        move || timed(|| assert_eq!(rules.normalize(&g, usize::MAX).unwrap().label(0), Some(&sum)))
    });

    operands_of_a_hub(track);
    k_cores(track);
    register_allocator(track);
    many_patterns(track);
}

fn normalizing(
    rules: RuleSet<'static, Op, Port>,
    g: Expr,
    left: usize,
) -> impl FnMut() -> Duration {
    move || timed(|| assert_eq!(rules.normalize(&g, usize::MAX).unwrap().node_count(), left))
}

/// `((x + (1 + -1)) + (1 + -1)) + ...`, of about `nodes` nodes.
fn long_sum(nodes: u32) -> Expr {
    let terms = (0..nodes / 4).map(|term| 1 + 4 * term);
    let last = 4 * (nodes / 4);
    let labels =
        terms.clone().flat_map(|v| (v..).zip([Op::Const(1), Op::Const(-1), Op::Add, Op::Add]));
    let edges = terms
        .flat_map(|v| [(v, v + 2, 0), (v + 1, v + 2, 1), (v - 1, v + 3, 0), (v + 2, v + 3, 1)]);
    Expr::from_parts(
        labels.chain([(0, Op::Var('x')), (last + 1, Op::Result(0))]),
        edges.chain([(last, last + 1, 0)]),
    )
    .unwrap()
}

/// `(1 + 1) + 1 ...`, with one shared constant, where the first sum has the highest id.
fn chain_against_ids(nodes: u32) -> Expr {
    let one = nodes - 1;
    let labels = (0..one).map(|v| (v, Op::Add)).chain([(one, Op::Const(1))]);
    Expr::from_parts(labels, (0..one).flat_map(|v| [(v + 1, v, 0), (one, v, 1)])).unwrap()
}

/// Half of all operands are one of four constants and four arguments, and the others are recent values.
fn program(nodes: u32) -> Expr {
    let mut rng = fastrand::Rng::with_seed(18);
    let leaves = [2, 3, 5, 7].map(Op::Const).into_iter().chain(['a', 'b', 'c', 'd'].map(Op::Var));
    let operations = Vec::from_iter((8..nodes).map(|_| [Op::Sub, Op::Div][rng.usize(..2)]));
    let ports = (8..nodes).flat_map(|user| [(user, 0), (user, 1)]);
    let edges = ports.map(|(user, port)| {
        let operand =
            if rng.bool() { rng.u32(..8) } else { rng.u32(user.saturating_sub(50)..user) };
        (operand, user, port)
    });
    Expr::from_parts((0..).zip(leaves.chain(operations)), edges).unwrap()
}

/// One pass, since operands have lower ids than their users.
fn share_by_hand(program: &Expr) -> Expr {
    let (mut g, mut first_with) = (program.clone(), HashMap::new());
    for (node, &op) in program.labeled_nodes() {
        let mut operands = [None; 2];
        g.in_edges(node).for_each(|edge| operands[usize::from(*edge.label)] = Some(edge.from));
        let first = *first_with.entry((op, operands)).or_insert(node);
        if first != node {
            g.redirect_out_edges(node, first).unwrap();
            g.remove_node(node);
        }
    }
    g
}

fn common_subexpressions(track: &mut Track) {
    let (name, shape) = ("common subexpressions, 100,000 nodes", "shared leaves");
    let rules = RuleSet::new([optimizer::share_subexpressions()]);
    tenfold(track, (Work::new(name, TENTH, 15.0), shape), 100_000, |nodes| {
        let g = program(nodes);
        let left = share_by_hand(&g).node_count();
        normalizing(rules.clone(), g, left)
    });
    let (g, size) = (program(100_000), |g: Expr| (g.node_count(), g.edge_count()));
    let by_rule = || size(rules.normalize(&g, usize::MAX).unwrap());
    track.race(Work::new(name, "a hash table by hand", 5.0), shape, by_rule, || {
        size(share_by_hand(&g))
    });
}

/// The manual's rule, on one sum whose operands come in equal groups.
fn operands_of_a_hub(track: &mut Track) {
    type Sum = Graph<u32, u32>;
    let value = |view: NodeView<'_, u32, u32>| {
        let mut operands = Vec::from_iter(view.preds().map(|(&port, operand)| (port, operand)));
        operands.sort_unstable();
        Some((*view.label(), operands))
    };
    let rules = RuleSet::new([rule!(Sum, (a) =[value]= (b) if a < b => |g| {
        g.redirect_out_edges(b, a)?;
        g.remove_node(b);
        Ok(())
    })]);
    let work = Work::new("merge the equal operands of a hub", TENTH, 15.0);
    for (shape, size, copies) in [
        ("10,000 in pairs", 10_000, 2),
        ("500,000 in pairs", 500_000, 2),
        ("10,000 all equal", 10_000, u32::MAX),
    ] {
        tenfold(track, (work, shape), size, |size| {
            let nodes = (0..size).map(|v| (v, v / copies)).chain([(size, u32::MAX)]);
            let g = Sum::from_parts(nodes, (0..size).map(|v| (v, size, v))).unwrap();
            let (rules, left) = (&rules, size.div_ceil(copies) as usize + 1);
            move || {
                timed(|| assert_eq!(rules.normalize(&g, usize::MAX).unwrap().node_count(), left))
            }
        });
    }
}

/// Chaitin's simplification: take a node of low degree, or else spill the next of the most contested.
fn register_allocator(track: &mut Track) {
    let work = Work::new("allocate registers, with spills", TENTH, 15.0);
    for (shape, nodes) in [("100,000 edges", 10_000), ("500,000 edges", 50_000)] {
        tenfold(track, (work, shape), nodes, |nodes| {
            let g: UnGraph<(), ()> = algo::generate::random(nodes, 10 * nodes as usize, 1).unwrap();
            let mut contested = Vec::from_iter(g.nodes());
            contested.sort_by_key(|&node| std::cmp::Reverse(g.degree(node)));
            move || {
                timed(|| {
                    let mut simplify = peel!(&g, (v if |view| view.degree() < 8));
                    let spills = contested.iter().filter(|&&node| {
                        simplify.by_ref().for_each(drop);
                        simplify.force(node).is_some()
                    });
                    assert!(spills.count() > nodes as usize / 10);
                })
            }
        });
    }
}

/// The search that a user would write without `peel!`.
fn core_by_hand(g: &UnGraph<(), ()>, k: usize) -> UnGraph<(), ()> {
    let (mut rest, mut todo) = (g.clone(), Vec::from_iter(g.nodes()));
    while let Some(node) = todo.pop() {
        if rest.degree(node) < k {
            todo.extend(rest.take(node).iter().flat_map(Context::neighbors));
        }
    }
    rest
}

fn k_cores(track: &mut Track) {
    let random = |nodes| algo::generate::random(nodes, 3 * nodes as usize, 1).unwrap();
    let core = |g: &UnGraph<(), ()>| peel!(g, (v if |view| view.degree() < 5)).finish();
    for (nodes, shape) in [(32_000, "32,000 nodes"), (320_000, "320,000 nodes")] {
        tenfold(track, (Work::new("peel to a k-core", TENTH, 15.0), shape), nodes, |nodes| {
            let g = random(nodes);
            move || timed(|| assert!(core(&g).is_empty()))
        });
        let (g, work) = (random(nodes), Work::new("peel to a k-core", "a work list by hand", 2.0));
        track.race(work, shape, || core(&g).node_count(), || core_by_hand(&g, 5).node_count());
    }
}

fn labeled(nodes: u32, labels: u32) -> Graph<u32, ()> {
    let mut rng = fastrand::Rng::with_seed(18);
    let near = (0..3 * nodes).map(|edge| (edge / 3, (edge / 3 + rng.u32(1..100)) % nodes));
    Graph::<(), ()>::from_edges(near).unwrap().map_nodes(|_, ()| rng.u32(..labels))
}

/// Paths and forks of three nodes, each with random labels.
fn small_patterns(count: u32, labels: u32) -> impl Iterator<Item = Pattern<'static, u32, ()>> {
    let mut rng = fastrand::Rng::with_seed(19);
    (0..count).map(move |index| {
        let (from, to) = [("b", "c"), ("a", "c"), ("c", "b")][index as usize % 3];
        let shape = Pattern::new().link("a", Link::edge(), "b").link(from, Link::edge(), to);
        ["a", "b", "c"]
            .into_iter()
            .fold(shape, |shape, name| shape.node_is(name, rng.u32(..labels)).unwrap())
    })
}

fn many_patterns(track: &mut Track) {
    // A hundred times the patterns match as often among 100^(1/3) times the labels.
    let [few, many] = [(20, 10), (2000, 46)].map(|(count, labels)| {
        let (set, g) = (RuleSet::new(small_patterns(count, labels)), labeled(20_000, labels));
        move || set.find(&g).count()
    });
    assert!(few().abs_diff(many()) < few() / 5, "{} and {} matches", few(), many());
    let work = Work::new("a set of 2,000 patterns", "20, with as many matches", 3.0);
    track.race_laps(work, "20,000 nodes", &mut || timed(&many), &mut || timed(&few));

    let work = Work::new("2,000 patterns on 200,000 nodes", TENTH, 15.0);
    tenfold(track, (work, "found"), 200_000, |nodes| {
        let (set, g) = (RuleSet::new(small_patterns(2000, 46)), labeled(nodes, 46));
        move || timed(|| assert!(set.find(&g).count() > 0))
    });
    tenfold(track, (work, "as rules"), 200_000, |nodes| {
        let cut = |pattern| {
            Rule::new(pattern, |found, g: &mut Graph<u32, ()>| {
                g.remove_edges(found.nodes()[0], found.nodes()[1]);
                Ok(())
            })
        };
        let (set, g) = (RuleSet::new(small_patterns(2000, 46).map(cut)), labeled(nodes, 46));
        move || {
            timed(|| assert!(set.normalize(&g, usize::MAX).unwrap().edge_count() < g.edge_count()))
        }
    });
}
