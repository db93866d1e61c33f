//! The graph of the strong components, and what each of them reaches.
//!
//! Components are numbered in topological order, and their nodes laid out in that order. Going from
//! the last component to the first, each reaches itself and all that its successors reach. Those sets
//! can be quadratic in all, so a set is freed after its last use, and if too many are still held at
//! once, the targets are taken a block at a time.

use std::ops::Range;

use foldhash::HashSet;
use smallvec::SmallVec;

use crate::algo::strong_components;
use crate::kind::Kind;
use crate::scratch::{BitsUnion, CompressedBits, NodeTable, narrow};
use crate::{GenericGraph, Node};

/// The memory for sets: this much for each component and each edge, and no less than the floor.
const WORK_BYTES_PER_ITEM: usize = 64;
const LEAST_WORK_BYTES: usize = 4 << 20;

type Successors = SmallVec<[u32; 4]>;

#[derive(Clone)]
pub(super) struct Condensed {
    /// Component by component. A node's index here is its *position*.
    nodes: Vec<Node>,
    /// The first position of each component, and then the end.
    starts: Vec<usize>,
    components: NodeTable<u32>,
    /// For each component, ascending.
    successors: Vec<Successors>,
}

impl Condensed {
    /// Without the edges that a longer path implies; and how many nodes each component reaches.
    pub fn reduced<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> (Self, Vec<u64>) {
        let mut condensed = Self::new(graph);
        let counts = condensed.reduce(condensed.work_bytes(), &vec![usize::MAX; condensed.len()]);
        (condensed, counts)
    }

    /// As `reduced`, and far quicker where edges are short, since no set need be whole.
    pub fn reduced_uncounted<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let mut condensed = Self::new(graph);
        condensed.reduce(condensed.work_bytes(), &condensed.horizons());
        condensed
    }

    /// For each component, the last position to which one of its ancestors has an edge. What it
    /// reaches beyond that can imply no edge.
    fn horizons(&self) -> Vec<usize> {
        let mut horizons = vec![0; self.len()];
        for component in 0..self.len() {
            let farthest = self.successors(component).last().map_or(0, |last| self.starts[last]);
            let horizon = horizons[component].max(farthest);
            self.successors(component)
                .for_each(|next| horizons[next] = horizon.max(horizons[next]));
        }
        horizons
    }

    fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let (mut nodes, mut starts, mut components) = (vec![], vec![0], NodeTable::new(graph, 0));
        for (index, members) in strong_components(graph).into_iter().enumerate() {
            members.iter().for_each(|&node| components[node] = narrow(index));
            nodes.extend(members);
            starts.push(nodes.len());
        }
        let successors_of = |(own, span): (usize, &[usize])| {
            let ends = nodes[span[0]..span[1]].iter().flat_map(|&node| graph.successors(node));
            let mut others: Successors =
                ends.map(|node| components[node]).filter(|&other| other as usize != own).collect();
            others.sort_unstable();
            others.dedup();
            others
        };
        let successors = starts.windows(2).enumerate().map(successors_of).collect();
        Self { nodes, starts, components, successors }
    }

    fn len(&self) -> usize {
        self.successors.len()
    }

    pub fn component_of(&self, node: Node) -> usize {
        self.components[node] as usize
    }

    pub fn positions(&self, component: usize) -> Range<usize> {
        self.starts[component]..self.starts[component + 1]
    }

    pub fn members(&self, component: usize) -> &[Node] {
        &self.nodes[self.positions(component)]
    }

    pub fn successors(&self, component: usize) -> impl Iterator<Item = usize> {
        self.successors[component].iter().map(|&other| other as usize)
    }

    /// An allowance for sets that is in proportion to the graph.
    pub fn work_bytes(&self) -> usize {
        let items = self.len() + self.successors.iter().map(SmallVec::len).sum::<usize>();
        LEAST_WORK_BYTES.max(items.saturating_mul(WORK_BYTES_PER_ITEM))
    }

    /// Halves the block of targets whenever its sets outgrow `bytes`.
    fn reduce(&mut self, bytes: usize, horizons: &[usize]) -> Vec<u64> {
        let (mut counts, mut first, mut width) = (vec![0; self.len()], 0, self.len());
        while first < self.len() {
            let targets = first..self.len().min(first + width);
            match self.reduce_block(&targets, if width > 1 { bytes } else { usize::MAX }, horizons)
            {
                Some(more) => {
                    counts.iter_mut().zip(more).for_each(|(count, more)| *count += more);
                    first = targets.end;
                }
                None => width = targets.len().div_ceil(2),
            }
        }
        counts
    }

    /// Drops the implied edges into `targets`, and counts the nodes there that each component
    /// reaches. It gives up if it holds more than `bytes`, which leaves only implied edges dropped.
    fn reduce_block(
        &mut self,
        targets: &Range<usize>,
        bytes: usize,
        horizons: &[usize],
    ) -> Option<Vec<u64>> {
        let mut readers_left = vec![0_u32; self.len()];
        (0..targets.end).flat_map(|c| self.successors(c)).for_each(|c| readers_left[c] += 1);
        let (mut sets, mut held) = (vec![CompressedBits::default(); self.len()], 0);
        let mut counts = vec![0; targets.end];
        for component in (0..targets.end).rev() {
            let (mut set, needed) = self.reached_among(component, targets, &sets);
            set.forget_beyond(horizons[component]);
            counts[component] = set.len();
            for other in std::mem::replace(&mut self.successors[component], needed) {
                readers_left[other as usize] -= 1;
                if readers_left[other as usize] == 0 {
                    held -= std::mem::take(&mut sets[other as usize]).bytes();
                }
            }
            if readers_left[component] > 0 {
                held += set.bytes();
                sets[component] = set;
            }
            if held > bytes {
                return None;
            }
        }
        Some(counts)
    }

    /// The positions in `targets` that a component reaches, given those of its successors; and its
    /// successors, less those in `targets` that it reaches through another.
    fn reached_among(
        &self,
        component: usize,
        targets: &Range<usize>,
        sets: &[CompressedBits],
    ) -> (CompressedBits, Successors) {
        let (mut union, mut needed) = (BitsUnion::default(), Successors::new());
        if targets.contains(&component) {
            union.add(&CompressedBits::of_range(self.positions(component)));
        }
        // Only an earlier successor can lead to a later one.
        for other in self.successors(component) {
            if !union.contains(self.starts[other]) {
                union.add(&sets[other]);
                needed.push(narrow(other));
            }
        }
        (union.finish(), needed)
    }

    /// The positions that each component reaches, unless they take more than `bytes`.
    pub fn index(&self, bytes: usize) -> Option<Vec<CompressedBits>> {
        let (mut sets, mut left) = (vec![CompressedBits::default(); self.len()], bytes);
        for component in (0..self.len()).rev() {
            sets[component] = self.reached_among(component, &(0..self.len()), &sets).0;
            left = left.checked_sub(sets[component].bytes())?;
        }
        Some(sets)
    }

    /// By a search, which need not look beyond `target` in the order.
    pub fn leads_to(&self, source: usize, target: usize) -> bool {
        let (mut seen, mut todo) = (HashSet::default(), vec![source]);
        while let Some(component) = todo.pop().filter(|_| !seen.contains(&target)) {
            todo.extend(
                self.successors(component).filter(|&next| next <= target && seen.insert(next)),
            );
        }
        seen.contains(&target)
    }

    /// A function from a component to the nodes that it reaches, its own included, in no order. It
    /// reads an index if that is small, and searches otherwise.
    pub fn lister(&self) -> impl FnMut(usize) -> Vec<Node> {
        self.lister_within(self.work_bytes())
    }

    fn lister_within(&self, bytes: usize) -> impl FnMut(usize) -> Vec<Node> {
        let (index, mut is_seen) = (self.index(bytes), vec![false; self.len()]);
        move |source| {
            if let Some(index) = &index {
                return index[source].iter().map(|position| self.nodes[position]).collect();
            }
            let (mut reached, mut done) = (vec![source], 0);
            while let Some(&component) = reached.get(done) {
                let onward = self.successors(component);
                reached.extend(onward.filter(|&next| !std::mem::replace(&mut is_seen[next], true)));
                done += 1;
            }
            reached.iter().for_each(|&component| is_seen[component] = false);
            reached.into_iter().flat_map(|component| self.members(component)).copied().collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;
    use crate::algo::{dfs, generate};

    #[test]
    fn horizons_change_no_edge_of_a_long_band() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = (0..6000).map(|step| (step / 3, step / 3 + 1 + rng.u32(..6).pow(3)));
        let g = Graph::<(), ()>::from_iter(edges);
        let (whole, uncounted) = (Condensed::reduced(&g).0, Condensed::reduced_uncounted(&g));
        assert_eq!(uncounted.successors, whole.successors);
        assert_ne!(whole.successors, Condensed::new(&g).successors);
    }

    #[test]
    fn no_allowance_changes_an_answer() {
        for seed in 0..20 {
            let random: Graph<(), ()> = generate::random(150, 500, seed).unwrap();
            let g = random.filter_edges(|edge| edge.from < edge.to + 12);
            let mut whole = Condensed::new(&g);
            let everywhere = vec![usize::MAX; whole.len()];
            whole.reduce(usize::MAX, &everywhere);
            for bytes in [0, 300, usize::MAX] {
                let mut condensed = Condensed::new(&g);
                let mut uncounted = condensed.clone();
                uncounted.reduce(bytes, &uncounted.horizons());
                assert_eq!(uncounted.successors, whole.successors);
                let counts = condensed.reduce(bytes, &everywhere);
                assert_eq!(condensed.successors, whole.successors);
                let mut reached_from = condensed.lister_within(bytes);
                for node in g.nodes() {
                    let (component, mut expected) =
                        (condensed.component_of(node), Vec::from_iter(dfs(&g, [node])));
                    let mut listed = reached_from(component);
                    listed.sort_unstable();
                    expected.sort_unstable();
                    assert_eq!((counts[component], &listed), (expected.len() as u64, &expected));
                    let far = condensed.component_of(140);
                    assert_eq!(
                        far == component || condensed.leads_to(component, far),
                        expected.contains(&140)
                    );
                }
            }
        }
    }
}
