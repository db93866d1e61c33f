//! Optional parts, `distinct`, and the values of a group.

use std::collections::BTreeSet;

use fastrand::Rng;
use inductive_graph::naming::AsGraph;
use inductive_graph::pattern::{Match, RuleSet};
use inductive_graph::prelude::*;

use crate::looks::Looks;
use crate::support::pattern_model::{Found, Model, Numbered};
use crate::support::{for_all_graphs, keyed, sorted};

/// The part shares its first `shared` places with the whole. With a bit in `unnamed`, a place of either
/// that is not shared has no name.
#[derive(Debug)]
struct Case {
    whole: Model,
    part: Model,
    shared: usize,
    unnamed: u8,
}

impl Case {
    fn random(rng: &mut Rng, ids: &[Node]) -> Self {
        let (whole, mut part) = (Model::random(rng, ids), Model::random(rng, ids));
        let most = whole.pattern().names().len().min(part.pattern().names().len());
        let shared = rng.usize(most.min(1)..=most);
        // Brute force would keep apart the shared nodes that the whole lets coincide.
        part.coinciding |= shared > 1;
        Self { whole, part, shared, unnamed: rng.u8(..) }
    }

    fn is_named(&self, place: usize) -> bool {
        place < self.shared || self.unnamed >> place & 1 == 0
    }

    fn named_nodes(&self, found: &Found) -> Vec<Node> {
        found.0.iter().enumerate().filter(|it| self.is_named(it.0)).map(|it| *it.1).collect()
    }

    fn brute_force<K: Kind>(&self, g: &GenericGraph<u8, u8, K>) -> Vec<(Found, Option<Found>)> {
        let (parts, mut rows) = (self.part.brute_force(g), Vec::new());
        for whole in self.whole.brute_force(g) {
            let fitting =
                parts.iter().filter(|part| part.0[..self.shared] == whole.0[..self.shared]);
            let choices = Vec::from_iter(fitting.cloned().map(Some));
            let choices = if choices.is_empty() { vec![None] } else { choices };
            rows.extend(choices.into_iter().map(|part| (whole.clone(), part)));
        }
        sorted(rows)
    }

    fn check<G: AsGraph<NodeLabel = u8, EdgeLabel = u8, Names: Numbered>>(&self, g: &G) {
        let name = |own: &'static str| {
            move |place: usize| match place {
                _ if place < self.shared => place.to_string(),
                _ if self.is_named(place) => format!("{own}{place}"),
                _ => format!("#{place}"),
            }
        };
        let pattern =
            self.whole.pattern_with(name("w")).optional("part", self.part.pattern_with(name("p")));
        let row = |found: Match<'_, u8, u8, G::Kind, G::Names>| {
            (
                self.whole.as_found(&found),
                found.optional("part").unwrap().map(|it| self.part.as_found(it)),
            )
        };
        let expected = self.brute_force(g.graph());
        assert_eq!(sorted(pattern.find(g).map(row)), expected, "{self:?}");

        let identity = |(whole, part): &(Found, Option<Found>)| {
            (self.named_nodes(whole), part.as_ref().map(|part| self.named_nodes(part)))
        };
        let mut seen = BTreeSet::new();
        let firsts =
            Vec::from_iter(pattern.find(g).map(row).filter(|row| seen.insert(identity(row))));
        assert_eq!(Vec::from_iter(pattern.distinct().find(g).map(row)), firsts, "{self:?}");

        let alone = self.whole.pattern_with(name("w")).distinct();
        let found =
            sorted(alone.find(g).map(|found| self.named_nodes(&self.whole.as_found(&found))));
        let expected = BTreeSet::from_iter(expected.iter().map(|row| self.named_nodes(&row.0)));
        assert_eq!(found, Vec::from_iter(expected), "{self:?}");
    }
}

for_all_graphs! {
    fn optional_parts_and_distinct_agree_with_brute_force(g, sample, size 5) {
        let (mut rng, by_key) = (Rng::with_seed((sample.picks[0] * 1000 + sample.picks[1]) as u64), keyed(g));
        for _ in 0..6 {
            let case = Case::random(&mut rng, &Vec::from_iter(g.nodes()));
            case.check(g);
            case.check(&by_key);
        }
    }
}

#[test]
fn an_optional_part_binds_an_option() {
    let g = graph! { 1: "ann", 2: "bo", 3: "plan", 4: "memo"; 1 -['r']-> 3, 1 -['r']-> 4, 1 -['o']-> 3, 2 -['o']-> 3 };
    let owners = find!(&g, (u = 1) -['r']-> (d: title), owner @ optional { (d) <-['o']- (o: name) => (*title, *name) } => (d, owner));
    assert!(owners.eq([(3, Some(("plan", "ann"))), (3, Some(("plan", "bo"))), (4, None)]));
    assert!(
        find!(&g, (_) -['r']-> (d), owner @ optional { (d) <-['o']- (_) } if owner.is_none() => d)
            .eq([4])
    );
    let nested = find!(&g, (d = 3),
        by @ optional { (d) <-['o']- (o), more @ optional { (o) p @ -['r']->+ (e = 4) => p.edges().len() } => (o, more) },
        next @ optional { (d) --> (n) => n }
        => (by, next));
    assert!(nested.eq([(Some((1, Some(1))), None), (Some((2, None)), None)]));
}

#[test]
fn an_optional_part_takes_shared_names_that_are_one_node() {
    let g = graph! { 1 --> 2 };
    let found = find!(&g, (a = 1) -->* (b), both @ optional { (a) --> (c), (b) !<-- (_) => c } => (b, both));
    assert!(found.eq([(1, Some(2)), (2, None)]));
}

#[test]
fn distinct_comes_after_the_guard() {
    let g = graph! { 1 -[1]-> 2, 1 -[5]-> 2, 1 -[6]-> 2, 3 -[7]-> 2 };
    assert!(find!(&g, distinct (a) -[w]-> (b) if *w > 3 => (a, *w)).eq([(1, 5), (3, 7)]));
    let rules = [
        rule!(Graph<(), u8>, distinct (_ == ()) -[w]-> (b) if *w > 3 => |g| Ok(_ = g.remove_node(b))),
    ];
    assert_eq!(pattern::rewrites(&g, &rules).count(), 1);
    assert_eq!(RuleSet::new(rules).find(&g).count(), 1);
}

#[test]
fn distinct_tries_no_further_unnamed_nodes() {
    let (looks, g) = (Looks::default(), algo::generate::complete::<kind::Undirected>(30));
    let g: UnGraph<(), ()> = g;
    assert_eq!(find!(&g, distinct (a = 0) -- (b) -- () -- (_: () if looks.look())).count(), 29);
    looks.assert_at_most(29);
}

#[test]
fn a_group_gives_the_values_of_its_patterns() {
    let g = graph! { 1: None, 2: Some(4), 3: Some(5); 2 -[10]-> 1, 3 -[100]-> 1 };
    assert!(
        find!(&g, (v: None) <-- all(terms: Some(n) => *n) => terms.into_iter().sum::<u32>())
            .eq([9])
    );
    assert!(
        find!(&g, (v = 1) <-[w]- count{1}(t: Some(n) if *n > 4 => (t, n * w)) => t)
            .eq([[(3, 500)]])
    );
    assert!(find!(&g, (v = 1) <-[w]- all(ws => *w) => ws).eq([[10, 100]]));
    assert!(find!(&g, (v = 1) <-- all(ws == Some(4) => ws)).next().is_none());
    assert!(find!(&g, (v = 1) <-- count{..}(ws if |w| w.node() > 2 => ws) => ws).eq([[3]]));
}

#[test]
fn an_optional_part_shares_the_names_further_out_and_those_of_earlier_parts() {
    let g = graph! { 1 --> 2, 2 --> 3, 3 --> 4, 4 --> 2 };
    let closing = find!(&g, (a) --> (b), x @ optional { (b) --> (c), y @ optional { (c) --> (a) => c } => y } => (a, x));
    assert!(closing.eq([
        (1, Some(None)),
        (2, Some(Some(4))),
        (3, Some(Some(2))),
        (4, Some(Some(3)))
    ]));
    let before = find!(&g, (d) if d < 4 => d).flat_map(|d| {
        Vec::from_iter(find!(&g, (v = d), x @ optional { (v) <-- (o) => o }, y @ optional { (o) <-- (p) => p } => (x, y)))
    });
    assert!(before.eq([
        (None, None),
        (Some(1), None),
        (Some(4), Some(3)),
        (Some(2), Some(1)),
        (Some(2), Some(4))
    ]));
}

#[test]
fn peeling_sees_every_match_of_a_distinct_pattern() {
    let g = graph! { 1 --> 3, 2 --> 3, 3 --> 4, 4 --> 5, 5 --> 6, 6 --> 4 };
    let mut peel = inductive_graph::peel!(&g, distinct (_) --> (_) --> (b), (b) !--> (_));
    assert!(peel.next().is_none() && peel.force(5).is_some());
    assert!(peel.map(|context| context.node).eq([1, 2]));
}
