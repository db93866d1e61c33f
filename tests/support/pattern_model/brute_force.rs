//! The matches of a model, by trying every choice of nodes and edges.

use inductive_graph::prelude::*;

use super::{Found, Group, Model};
use crate::support::{Triple, arcs, reached, sorted, triples};

impl Model {
    pub fn brute_force<K: Kind>(&self, g: &GenericGraph<u8, u8, K>) -> Vec<Found> {
        let (edges, arcs, label) = (triples(g), arcs(g), |node| *g.label(node).unwrap());
        let node_choices = self.places.iter().map(|place| {
            let has_cousin = |v, wanted| {
                arcs.iter()
                    .any(|a| a.0 == v && arcs.iter().any(|b| b.1 == a.1 && label(b.0) == wanted))
            };
            Vec::from_iter(g.nodes().filter(|&v| {
                place.label.fits(label(v))
                    && place.pin.is_none_or(|pin| pin == v)
                    && place.cousin.is_none_or(|wanted| has_cousin(v, wanted))
            }))
        });
        let mut matches = Vec::new();
        for nodes in product(node_choices).into_iter().filter(|nodes| self.may_have(nodes)) {
            let keys_agree = self.keys.iter().all(|&(a, b, key)| {
                let of = |v| key.of(label(v), g.successors(v), g.predecessors(v).map(label));
                of(nodes[a]).is_some() && of(nodes[a]) == of(nodes[b])
            });
            let lists = self.groups.iter().map(|group| group.list(g, nodes[group.place]));
            let Some(lists) = lists.collect::<Option<Vec<_>>>().filter(|_| keys_agree) else {
                continue;
            };
            let Some(edge_choices) = self.edge_choices(g, &nodes) else { continue };
            let must_be_taken = |e: &Triple| {
                let is_closed =
                    |v| self.places.iter().zip(&nodes).any(|(place, &w)| place.is_closed && v == w);
                is_closed(e.0)
                    || is_closed(e.1)
                    || (self.induced && nodes.contains(&e.0) && nodes.contains(&e.1))
            };
            for chosen in
                product(edge_choices.into_iter()).into_iter().filter(|chosen| all_differ(chosen))
            {
                if (0..edges.len())
                    .all(|index| chosen.contains(&index) || !must_be_taken(&edges[index]))
                {
                    let chosen = chosen.iter().map(|&index| edges[index]).collect();
                    matches.push((nodes.clone(), chosen, lists.clone()));
                }
            }
        }
        sorted(matches)
    }

    /// Two places may have one node if paths that may be empty join them at that node.
    fn may_have(&self, nodes: &[Node]) -> bool {
        let id = |place| Node::try_from(place).unwrap();
        let stars = self.wishes.iter().filter(|wish| {
            matches!(wish.flags, [true, _, false, true]) && nodes[wish.from] == nodes[wish.to]
        });
        let ties = Vec::from_iter(
            stars.flat_map(|it| [(id(it.from), id(it.to), 0), (id(it.to), id(it.from), 0)]),
        );
        let mut pairs = (0..nodes.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        self.coinciding
            || pairs.all(|(a, b)| nodes[a] != nodes[b] || reached(&ties, id(a)).contains(&id(b)))
    }

    /// For each edge link, the positions of the edges that fit it; `None` if some link fails.
    fn edge_choices<K: Kind>(
        &self,
        g: &GenericGraph<u8, u8, K>,
        nodes: &[Node],
    ) -> Option<Vec<Vec<usize>>> {
        let (edges, mut choices) = (triples(g), Vec::new());
        for wish in &self.wishes {
            let (a, b, [path, either, absent, star]) =
                (nodes[wish.from], nodes[wish.to], wish.flags);
            let fits = |e: &Triple| {
                wish.label.fits(e.2)
                    && ((e.0, e.1) == (a, b) || ((either || !K::DIRECTED) && (e.1, e.0) == (a, b)))
            };
            let fitting = Vec::from_iter((0..edges.len()).filter(|&index| fits(&edges[index])));
            let exists = if path {
                let mut steps =
                    if either { [arcs(g), arcs(&g.reversed())].concat() } else { arcs(g) };
                steps.retain(|step| wish.label.fits(step.2));
                (star && a == b)
                    || steps.iter().any(|s| s.0 == a && reached(&steps, s.1).contains(&b))
            } else {
                !fitting.is_empty()
            };
            (exists != absent).then_some(())?;
            choices.extend((!path && !absent).then_some(fitting));
        }
        Some(choices)
    }
}

impl Group {
    /// `None` if `node` lacks such neighbours.
    fn list<K: Kind>(self, g: &GenericGraph<u8, u8, K>, node: Node) -> Option<Vec<(u8, Node, u8)>> {
        let is_followed = |way| self.follow == way || self.follow == Follow::Either || !K::DIRECTED;
        let far_end = |(from, to, _): Triple| {
            let forward = (from == node && is_followed(Follow::Forward)).then_some(to);
            forward.or((to == node && is_followed(Follow::Backward)).then_some(from))
        };
        let edges = triples(g).into_iter().filter(|edge| self.labels[0].fits(edge.2));
        let entries =
            edges.filter_map(|edge| far_end(edge).map(|w| (edge.2, w, *g.label(w).unwrap())));
        let (fitting, others): (Vec<_>, Vec<_>) = entries.partition(|e| self.labels[1].fits(e.2));
        let holds = (self.count.0..=self.count.1).contains(&fitting.len());
        (holds && (!self.all || others.is_empty())).then(|| sorted(fitting))
    }
}

pub fn product<T: Copy>(choices: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    choices.fold(vec![vec![]], |rows, options| {
        rows.iter().flat_map(|row| options.iter().map(|&x| [&row[..], &[x]].concat())).collect()
    })
}

pub fn all_differ<T: PartialEq>(items: &[T]) -> bool {
    items.iter().enumerate().all(|(index, item)| !items[..index].contains(item))
}
