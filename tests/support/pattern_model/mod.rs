//! Random patterns as plain data, and their matches by brute force.

mod brute_force;
mod naming;

use std::fmt::Write;

use fastrand::Rng;
use inductive_graph::pattern::{Link, Match, Neighbors, NodeView, Pattern, Route};
use inductive_graph::prelude::*;

pub use self::brute_force::{all_differ, product};
pub use self::naming::Numbered;
use crate::support::{Triple, reached, sorted};

/// The nodes, the edges, and each list as `(edge label, id, label)`.
pub type Found = (Vec<Node>, Vec<Triple>, Vec<Vec<(u8, Node, u8)>>);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Label {
    Any,
    Exactly(u8),
    AllBut(u8),
}

impl Label {
    fn random(rng: &mut Rng, count: u8) -> Self {
        let label = rng.u8(..count);
        [Self::Any, Self::Any, Self::Exactly(label), Self::AllBut(label)][rng.usize(..4)]
    }

    fn fits(self, label: u8) -> bool {
        match self {
            Self::Any => true,
            Self::Exactly(wanted) => label == wanted,
            Self::AllBut(barred) => label != barred,
        }
    }

    fn text(self) -> String {
        let fitting = (0..6).filter(|&label| self.fits(label)).map(|label| label.to_string());
        if self == Self::Any { "_".into() } else { Vec::from_iter(fitting).join("|") }
    }
}

#[derive(Clone, Debug)]
struct Place {
    label: Label,
    pin: Option<Node>,
    is_closed: bool,
    /// A guard that looks two edges away: a successor has a predecessor with this label.
    cousin: Option<u8>,
}

#[derive(Clone, Copy, Debug)]
struct Wish {
    from: usize,
    to: usize,
    /// Path, either way, absent, and whether a path may be empty.
    flags: [bool; 4],
    label: Label,
}

#[derive(Clone, Copy, Debug)]
struct Group {
    place: usize,
    follow: Follow,
    labels: [Label; 2],
    all: bool,
    count: (usize, usize),
}

#[derive(Clone, Copy, Debug)]
enum Key {
    /// None for the label 0.
    Label,
    Successors,
    LabelsOfPredecessors,
}

#[derive(Clone, Debug)]
pub struct Model {
    places: Vec<Place>,
    wishes: Vec<Wish>,
    groups: Vec<Group>,
    keys: Vec<(usize, usize, Key)>,
    induced: bool,
    pub coinciding: bool,
}

impl Model {
    pub fn random(rng: &mut Rng, ids: &[Node]) -> Self {
        let count = [0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4][rng.usize(..12)];
        let place = |_| Place {
            label: Label::random(rng, 3),
            pin: rng.choice(ids).copied().filter(|_| rng.u8(..12) == 0),
            is_closed: rng.u8(..10) == 0,
            cousin: Some(rng.u8(..3)).filter(|_| rng.u8(..8) == 0),
        };
        let places = (0..count).map(place).collect();
        let few = |rng: &mut Rng| [0, 0, 0, 1, 1, 2][rng.usize(..6)] * count.min(1);
        // Most patterns are held together by a tree of edges.
        let joined = (1..count).map(|to| (rng.usize(..to), to, rng.u8(..5) > 0));
        let mut ends = Vec::from_iter(joined.filter(|pair| pair.2).map(|pair| (pair.0, pair.1)));
        ends.extend((0..few(rng)).map(|_| (rng.usize(..count), rng.usize(..count))));
        let wish = |(a, b)| {
            let ((from, to), label) =
                (if rng.bool() { (a, b) } else { (b, a) }, Label::random(rng, 6));
            Wish { from, to, flags: [6, 3, 6, 2].map(|odds| rng.u8(..odds) == 0), label }
        };
        let wishes = ends.into_iter().map(wish).collect();
        let groups = (0..few(rng)).map(|_| Group {
            place: rng.usize(..count),
            follow: [Follow::Forward, Follow::Backward, Follow::Either][rng.usize(..3)],
            labels: [Label::random(rng, 6), Label::random(rng, 3)],
            all: rng.u8(..3) == 0,
            count: [(0, 0), (0, usize::MAX), (1, usize::MAX), (1, 1), (2, 3)][rng.usize(..5)],
        });
        let groups = groups.collect();
        let keys = (0..few(rng) * rng.usize(..2)).map(|_| {
            let key = [Key::Label, Key::Successors, Key::LabelsOfPredecessors][rng.usize(..3)];
            (rng.usize(..count), rng.usize(..count), key)
        });
        let keys = keys.collect();
        Self {
            places,
            wishes,
            groups,
            keys,
            induced: rng.u8(..5) == 0,
            coinciding: rng.u8(..3) == 0,
        }
    }

    pub fn pattern(&self) -> Pattern<'static, u8, u8> {
        self.pattern_with(|place| place.to_string())
    }

    pub fn pattern_with<Names: Numbered>(
        &self,
        name: impl Fn(usize) -> String,
    ) -> Pattern<'static, u8, u8, Names> {
        let mut pattern = Pattern::new();
        for (index, &Place { label, pin, is_closed, cousin }) in self.places.iter().enumerate() {
            let name = &name(index);
            pattern = match label {
                Label::Any => pattern.node(name),
                Label::Exactly(wanted) => pattern.node(name).node_is(name, wanted).unwrap(),
                Label::AllBut(_) => {
                    pattern.node(name).node_where(name, move |_, &own| label.fits(own)).unwrap()
                }
            };
            pattern =
                pin.into_iter().fold(pattern, |pattern, node| Names::pin(pattern, name, node));
            pattern = if is_closed { pattern.only(name).unwrap() } else { pattern };
            if let Some(wanted) = cousin {
                pattern = pattern
                    .node_if(name, move |view| {
                        let mut cousins =
                            view.succs().flat_map(|(_, w)| view.at(w).unwrap().preds());
                        cousins.any(|(_, cousin)| *view.at(cousin).unwrap().label() == wanted)
                    })
                    .unwrap();
            }
        }
        for &Wish { from, to, flags: [path, either, absent, star], label } in &self.wishes {
            if path && star {
                let follow = if either { Follow::Either } else { Follow::Forward };
                let route = Route::step(follow, move |&own| label.fits(own)).repeated(..).unwrap();
                let add = if absent { Pattern::absent_path } else { Pattern::path };
                pattern = add(pattern, &name(from), route, &name(to));
                continue;
            }
            let link = if path { Link::path() } else { Link::edge() };
            let link = match label {
                Label::Any => link,
                Label::Exactly(wanted) => link.label_is(wanted),
                Label::AllBut(_) => link.labeled(move |&own| label.fits(own)),
            };
            let link = if either { link.either_way() } else { link };
            let link = if absent { link.absent() } else { link };
            pattern = pattern.link(&name(from), link, &name(to));
        }
        for (index, &Group { place, follow, labels: [edge, node], all, count }) in
            self.groups.iter().enumerate()
        {
            let mut group = Neighbors::along(follow).count(count.0..=count.1);
            if edge != Label::Any {
                group = group.labeled(move |&label| edge.fits(label));
            }
            if node != Label::Any {
                group = group.node_where(move |_, &label| node.fits(label));
            }
            let group = if all { group.all() } else { group }.named(&format!("list{index}"));
            pattern = pattern.neighbors(&name(place), group).unwrap();
        }
        for &(a, b, key) in &self.keys {
            let of_view = move |view: NodeView<'_, u8, u8, Names>| {
                let label_of = |node| *view.at(node).unwrap().label();
                key.of(
                    *view.label(),
                    view.succs().map(|e| Names::number(e.1)),
                    view.preds().map(|e| label_of(e.1)),
                )
            };
            pattern = pattern.same_key(&name(a), &name(b), of_view);
        }
        pattern = if self.induced { pattern.induced() } else { pattern };
        if self.coinciding { pattern.coinciding() } else { pattern }
    }

    /// Whether edges and keys hold it together, and it has no path.
    pub fn is_local(&self) -> bool {
        let edges =
            self.wishes.iter().filter(|wish| !wish.flags[2]).map(|wish| (wish.from, wish.to));
        let pairs = edges.chain(self.keys.iter().map(|key| (key.0, key.1)));
        let id = |place| Node::try_from(place).unwrap();
        let ties = Vec::from_iter(pairs.flat_map(|(a, b)| [(id(a), id(b), 0), (id(b), id(a), 0)]));
        reached(&ties, 0).len() == self.places.len()
            && !self.wishes.iter().any(|wish| wish.flags[0])
    }

    /// `None` if it has a part that text cannot say.
    pub fn text(&self) -> Option<String> {
        let word = |is_set, word| if is_set { word } else { "" };
        let mut text =
            [word(self.induced, "induced "), word(self.coinciding, "coinciding ")].concat();
        for (index, place) in self.places.iter().enumerate() {
            (place.pin.is_none() && place.cousin.is_none()).then_some(())?;
            write!(text, "{}({index}: {}), ", word(place.is_closed, "only"), place.label.text())
                .ok()?;
        }
        for &Wish { from, to, flags: [path, either, absent, star], label } in &self.wishes {
            let (not, head, plus) =
                (word(absent, "!"), word(!either, ">"), word(path, if star { "*" } else { "+" }));
            write!(text, "({from}) {not}-[{}]-{head}{plus} ({to}), ", label.text()).ok()?;
        }
        for (index, &Group { place, follow, labels, all, count }) in self.groups.iter().enumerate()
        {
            let (tail, head) =
                (word(follow == Follow::Backward, "<"), word(follow == Follow::Forward, ">"));
            let ([edge, node], all, (least, most)) =
                (labels.map(Label::text), if all { "all" } else { "count" }, count);
            write!(
                text,
                "({place}) {tail}-[{edge}]-{head} {all}{{{least}..={most}}}(list{index}: {node}), "
            )
            .ok()?;
        }
        for (a, b, key) in &self.keys {
            matches!(key, Key::Successors)
                .then(|| write!(text, "({a}) =[succs]= ({b}), "))?
                .ok()?;
        }
        Some(text)
    }

    pub fn as_found<K: Kind, Names: Numbered>(&self, found: &Match<'_, u8, u8, K, Names>) -> Found {
        let as_listed = |edge: Edge<u8>| if K::DIRECTED { edge } else { edge.normalized() };
        let list = |index| {
            let entries = found.list(&format!("list{index}")).unwrap().into_iter();
            entries.map(|e| (*e.0, Names::number(e.1), *e.2))
        };
        let lists = (0..self.groups.len()).map(|index| sorted(list(index))).collect();
        let edges = found
            .edges()
            .map(|edge| {
                as_listed((Names::number(edge.from), Names::number(edge.to), *edge.label).into())
                    .into()
            })
            .collect();
        (Names::numbers(found), edges, lists)
    }
}

impl Key {
    fn of(
        self,
        label: u8,
        successors: impl Iterator<Item = Node>,
        labels_before: impl Iterator<Item = u8>,
    ) -> Option<Vec<Node>> {
        match self {
            Self::Label => (label > 0).then(|| vec![label.into()]),
            Self::Successors => Some(successors.collect()),
            Self::LabelsOfPredecessors => Some(sorted(labels_before.map(Node::from))),
        }
    }
}
