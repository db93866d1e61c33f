//! The steps of a search: choosing a node for a place, and an edge for a link.

use std::rc::Rc;
use std::sync::Arc;

use super::cursor::Cursor;
use super::found::Match;
use super::induced::{edges_back, leaves_no_edge_out};
use super::keys::Outward;
use super::memory::Memory;
use super::path_search::PathSearch;
use super::plan::{BackKey, BackLink, EdgeStep, NodeStep, Origin, Plan};
use super::sketch::Sketches;
use crate::algo::Follow;
use crate::iter::Nodes;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{NodeView, Shape, Spec};
use crate::{Edge, Node};

pub(super) struct Matcher<'g, N, E, K, Names> {
    pub found: Match<'g, N, E, K, Names>,
    /// The node for the plan's first place, if it is given. It is known to suit that place.
    pub anchor: Option<Node>,
    /// For each place.
    frames: Vec<Frame<'g>>,
    /// For each link.
    lanes: Vec<Lane<'g, E>>,
    sketches: Sketches,
    pub memory: Rc<Memory>,
}

#[derive(Default)]
struct Frame<'g> {
    /// The lowest candidate not yet tried.
    bound: Option<Node>,
    all: Option<Nodes<'g>>,
    same_key: Option<Outward>,
    /// How many far ends of a path have been tried.
    path_ends: usize,
}

struct Lane<'g, E> {
    /// Stands at the current candidate of the link's later end.
    neighbors: Cursor<'g, E>,
    /// The parallel edges not yet tried.
    choices: Cursor<'g, E>,
    /// The ends of the chosen edge, and which of the parallel ones it is.
    identity: (Node, Node, usize),
    /// For a path, once it is searched for.
    path: Option<Box<PathSearch<'g, E>>>,
}

impl<'g, N, E, K: Kind, Names: Naming> Matcher<'g, N, E, K, Names> {
    #[inline]
    pub fn new(
        shape: &Arc<Shape>,
        searched: Searched<'g, N, E, K, Names>,
        memory: Rc<Memory>,
        anchor: Option<Node>,
    ) -> Self {
        let lane = |_| Lane {
            neighbors: Cursor::EMPTY,
            choices: Cursor::EMPTY,
            identity: (0, 0, 0),
            path: None,
        };
        Self {
            found: Match::blank(shape, searched),
            anchor,
            frames: shape.places.iter().map(|_| Frame::default()).collect(),
            lanes: shape.links.iter().map(lane).collect(),
            sketches: Sketches::default(),
            memory,
        }
    }

    #[inline(always)]
    pub fn choose_node(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        plan: &Plan,
        step: &NodeStep,
        is_first_try: bool,
    ) -> bool {
        let graph = self.found.searched.graph;
        if is_first_try {
            if step.edges.len() > 1 && !self.sketches.may_meet(&self.found, &step.edges) {
                return false;
            }
            self.frames[step.place] = Frame { bound: Some(0), ..Frame::default() };
            for back in &step.edges {
                self.lanes[back.link].neighbors.open(
                    graph,
                    self.found.ids[back.anchor],
                    back.follow,
                );
            }
        }
        while let Some(node) = self.next_candidate(spec, step) {
            self.frames[step.place].bound = node.checked_add(1);
            self.found.ids[step.place] = node;
            if self.is_acceptable(spec, plan, step, node) {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn next_candidate(&mut self, spec: &Spec<'_, N, E, Names>, step: &NodeStep) -> Option<Node> {
        let (searched, frame) = (&self.found.searched, &mut self.frames[step.place]);
        if let Some(anchor) = self.anchor.filter(|_| step.rank == 0) {
            return self.if_untried(step, anchor);
        }
        match step.origin {
            Origin::Edges => {
                let bound = frame.bound?;
                self.intersect(&step.edges, bound)
            }
            Origin::Anywhere => frame.all.get_or_insert_with(|| searched.graph.nodes()).next(),
            Origin::Key(back) => self.next_by_key(spec, step, back),
            Origin::Path(back) => self.next_path_end(spec, step, back),
            Origin::Pin(pin) => self.if_untried(step, searched.names.node(&spec.pins[pin])?),
            Origin::Given => {
                let node = self.found.ids[step.place];
                spec.fits_pin(searched.names, step.place, node)
                    .then(|| self.if_untried(step, node))?
            }
        }
    }

    /// The one node that a place may have, if it is there and every link leads to it.
    #[inline]
    fn if_untried(&mut self, step: &NodeStep, node: Node) -> Option<Node> {
        let is_open =
            self.frames[step.place].bound? <= node && self.found.searched.graph.contains_node(node);
        let is_joined = |back: &BackLink| self.lanes[back.link].neighbors.seek(node) == Some(node);
        (is_open && step.edges.iter().all(is_joined)).then_some(node)
    }

    #[inline(never)]
    fn next_path_end(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        step: &NodeStep,
        back: BackLink,
    ) -> Option<Node> {
        let (searched, frame) = (&self.found.searched, &mut self.frames[step.place]);
        let start = (back.anchor_end(), self.found.ids[back.anchor]);
        let search = self.lanes[back.link].path_search(spec, searched, back)?;
        search.nth_end(spec, searched, start, frame.path_ends).inspect(|_| frame.path_ends += 1)
    }

    /// The next node that is filed with the key's anchor, and to which every link leads.
    #[inline(never)]
    fn next_by_key(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        step: &NodeStep,
        back: BackKey,
    ) -> Option<Node> {
        let (memory, anchor) = (Rc::clone(&self.memory), self.found.ids[back.anchor]);
        let table = memory.table(&spec.keys[back.key], &self.found.searched);
        let frame = &mut self.frames[step.place];
        if step.edges.is_empty() {
            return frame.same_key.get_or_insert(Outward::from(anchor)).next(&table);
        }
        let mut bound = frame.bound?;
        loop {
            let filed = table.first_from(anchor, bound)?;
            bound = self.intersect(&step.edges, filed)?;
            if bound == filed {
                return Some(filed);
            }
        }
    }

    /// The lowest node from `bound` on that every link leads to. Each list leaps to the highest head.
    #[inline(always)]
    fn intersect(&mut self, back_links: &[BackLink], mut bound: Node) -> Option<Node> {
        let mut agreeing = 0;
        for back in back_links.iter().cycle() {
            let head = self.lanes[back.link].neighbors.seek(bound)?;
            (agreeing, bound) = (if head == bound { agreeing + 1 } else { 1 }, head);
            if agreeing == back_links.len() {
                break;
            }
        }
        Some(bound)
    }

    #[inline(always)]
    fn is_acceptable(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        plan: &Plan,
        step: &NodeStep,
        node: Node,
    ) -> bool {
        let (shape, earlier) = (&*spec.shape, &plan.order[..step.rank]);
        let is_in_use =
            |&place: &usize| self.found.ids[place] == node && !shape.are_alike(place, step.place);
        let is_anchor = step.rank == 0 && self.anchor.is_some();
        (shape.coinciding || !earlier.iter().any(is_in_use))
            && self.found.searched.is_left(node)
            && (is_anchor
                || spec.admits(&self.found.searched, self.memory.notes(), step.place, node))
            && step.keys.iter().all(|&back| self.has_same_key(spec, back, node))
            && step
                .checks
                .iter()
                .all(|&back| self.is_linked(spec, back, node) != shape.links[back.link].1.is_absent)
            && step.induced_check.as_ref().is_none_or(|(ranks, taken)| {
                edges_back(&self.found, &mut self.sketches, &plan.order, ranks.clone()) <= *taken
            })
    }

    fn has_same_key(&self, spec: &Spec<'_, N, E, Names>, back: BackKey, node: Node) -> bool {
        let view = |node| NodeView::new(&self.found.searched, node, self.memory.notes());
        let views = view(self.found.ids[back.anchor]).zip(view(node));
        views.is_some_and(|(one, other)| spec.keys[back.key].agrees(one, other))
    }

    fn is_linked(&mut self, spec: &Spec<'_, N, E, Names>, back: BackLink, node: Node) -> bool {
        let (searched, (from, link, to)) = (&self.found.searched, spec.shape.links[back.link]);
        if let Some(search) = self.lanes[back.link].path_search(spec, searched, back) {
            let ends = [from, to].map(|place| self.found.ids[place]);
            return search.joins(spec, searched, ends, back.anchor_end());
        }
        let (graph, anchor) = (searched.graph, self.found.ids[back.anchor]);
        let leads = |from, to| {
            graph.edges_between(from, to).any(|edge| spec.accepts_edge(link.test, edge.label))
        };
        (back.follow != Follow::Backward && leads(anchor, node))
            || (back.follow != Follow::Forward && leads(node, anchor))
    }

    #[inline(always)]
    pub fn choose_edge(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        plan: &Plan,
        step: &EdgeStep,
        is_first_try: bool,
    ) -> bool {
        let EdgeStep { back, place } = *step;
        let (anchor, node) = (self.found.ids[back.anchor], self.found.ids[place]);
        if is_first_try {
            let lane = &mut self.lanes[back.link];
            if anchor == node {
                // One side only, since a loop is on both.
                lane.choices.open(self.found.searched.graph, node, Follow::Forward);
                lane.choices.seek(node);
            } else {
                lane.choices.copy(&lane.neighbors);
            }
        }
        let (first, link, _) = &spec.shape.links[back.link];
        while let Some(choice) = self.lanes[back.link].choices.pop(node) {
            let is_leaving = if K::DIRECTED { choice.is_leaving } else { *first == back.anchor };
            let (from, to) = if is_leaving { (anchor, node) } else { (node, anchor) };
            let identity = if K::DIRECTED || from <= to {
                (from, to, choice.nth)
            } else {
                (to, from, choice.nth)
            };
            if spec.accepts_edge(link.test, choice.label)
                && plan
                    .earlier_parallels(back.link)
                    .all(|earlier| self.lanes[earlier].identity != identity)
            {
                self.lanes[back.link].identity = identity;
                self.found.edges[back.link] = Some(Edge { from, to, label: choice.label });
                return true;
            }
        }
        false
    }

    /// Makes the checks that need a whole match, and fills in its lists and paths.
    #[inline(never)]
    pub fn complete(&mut self, spec: &Spec<'_, N, E, Names>) -> bool {
        let (shape, found) = (&*spec.shape, &mut self.found);
        let view = |node| NodeView::new(&found.searched, node, self.memory.notes());
        if shape.some_may_coincide() {
            let has_no_other_edge = |node| {
                let ends = found.edges.iter().flatten().flat_map(|edge| [edge.from, edge.to]);
                Some(ends.filter(|&end| end == node).count()) == view(node).map(NodeView::degree)
            };
            let mut closed = shape.places.iter().zip(&found.ids).filter(|(at, _)| at.is_closed);
            if !shape.explains_coincidences(&found.ids)
                || !closed.all(|(_, &node)| has_no_other_edge(node))
                || (shape.induced && !leaves_no_edge_out(found, &mut self.sketches))
            {
                return false;
            }
        }
        found.fill_lists(spec, self.memory.notes());
        for (number, (link, _)) in shape.named_paths().enumerate() {
            let (from, _, to) = shape.links[link];
            let (ends, paths) =
                ([found.ids[from], found.ids[to]], &mut found.collected_mut().paths);
            paths.truncate(number);
            paths.extend(self.lanes[link].path.as_mut().map(|it| it.witness(&shape.paths, ends)));
        }
        true
    }
}

impl<'g, E> Lane<'g, E> {
    /// `None` if the link is no path.
    fn path_search<N, K: Kind, Names: Naming>(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        searched: &Searched<'g, N, E, K, Names>,
        back: BackLink,
    ) -> Option<&mut PathSearch<'g, E>> {
        let path = spec.shape.links[back.link].1.path?;
        Some(self.path.get_or_insert_with(|| Box::new(PathSearch::new(spec, searched, path))))
    }
}
