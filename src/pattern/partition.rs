//! The nodes of two graphs in cells, where an isomorphism maps each cell to itself.
//!
//! Nodes are numbered from 0. Each cell has as many nodes of one graph as of the other; a method
//! that would break this returns `false`, and what it did must then be undone.

use std::ops::Range;

/// For each node, `(class, neighbour)` for every edge end. Equal classes are alike in all ways.
pub(super) type Arcs = Vec<Vec<(usize, usize)>>;

/// One graph's part of the cells.
struct Side {
    /// Each cell is a range of this.
    order: Vec<usize>,
    position: Vec<usize>,
    cell: Vec<usize>,
}

struct Cell {
    range: Range<usize>,
    /// The cell from whose end it was cut.
    parent: usize,
    is_waiting: bool,
}

pub(super) struct Partition<'a> {
    arcs: [&'a Arcs; 2],
    sides: [Side; 2],
    cells: Vec<Cell>,
    /// The cells whose neighbours may yet be told apart by them.
    waiting: Vec<usize>,
    /// The first graph's nodes that have come to be alone in their cells.
    pub newly_paired: Vec<usize>,
}

impl<'a> Partition<'a> {
    /// All nodes in one cell. The graphs have the same number of them.
    pub fn new(arcs: [&'a Arcs; 2]) -> Self {
        let count = arcs[0].len();
        let side = |_| Side {
            order: (0..count).collect(),
            position: (0..count).collect(),
            cell: vec![0; count],
        };
        let whole = Cell { range: 0..count, parent: 0, is_waiting: true };
        Self {
            arcs,
            sides: arcs.map(side),
            cells: vec![whole],
            waiting: vec![0],
            newly_paired: Vec::new(),
        }
    }

    /// The second graph's nodes that this node of the first may become.
    pub fn partners(&self, node: usize) -> &[usize] {
        &self.sides[1].order[self.cells[self.sides[0].cell[node]].range.clone()]
    }

    /// Names the present state for [`undo`](Self::undo).
    pub fn mark(&self) -> usize {
        self.cells.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for cell in self.waiting.drain(..) {
            self.cells[cell].is_waiting = false;
        }
        self.newly_paired.clear();
        while self.cells.len() > mark
            && let Some(Cell { range, parent, .. }) = self.cells.pop()
        {
            for side in &mut self.sides {
                side.order[range.clone()].iter().for_each(|&node| side.cell[node] = parent);
            }
            self.cells[parent].range.end = range.end;
        }
    }

    /// Parts the listed `(key, node)`s from the rest of their cells and by their keys, and then all
    /// nodes that differ in their number of arcs of some class into some cell.
    pub fn refine_by(&mut self, keyed: [&[(usize, usize)]; 2]) -> bool {
        if !self.split_by(keyed) {
            return false;
        }
        while let Some(cell) = self.waiting.pop() {
            self.cells[cell].is_waiting = false;
            let [left, right] = [0, 1].map(|side| {
                let members = &self.sides[side].order[self.cells[cell].range.clone()];
                let mut arcs = Vec::from_iter(
                    members.iter().flat_map(|&node| &self.arcs[side][node]).copied(),
                );
                arcs.sort_unstable();
                arcs
            });
            if !left.iter().map(|arc| arc.0).eq(right.iter().map(|arc| arc.0)) {
                return false;
            }
            let [left, right] = [&left, &right].map(|arcs| arcs.chunk_by(|a, b| a.0 == b.0));
            let counted = |arcs: &[(usize, usize)]| {
                Vec::from_iter(arcs.chunk_by(|a, b| a == b).map(|same| (same.len(), same[0].1)))
            };
            if !left
                .zip(right)
                .all(|(left, right)| self.split_by([&counted(left), &counted(right)]))
            {
                return false;
            }
        }
        true
    }

    fn split_by(&mut self, keyed: [&[(usize, usize)]; 2]) -> bool {
        let [left, right] = [0, 1].map(|side| {
            let placed =
                keyed[side].iter().map(|&(key, node)| ((self.sides[side].cell[node], key), node));
            let mut placed = Vec::from_iter(placed);
            placed.sort_unstable();
            placed
        });
        if !left.iter().map(|entry| entry.0).eq(right.iter().map(|entry| entry.0)) {
            return false;
        }
        let [left, right] = [&left, &right].map(|placed| placed.chunk_by(|a, b| a.0 == b.0));
        for (left, right) in left.zip(right) {
            self.cut(left[0].0.0, [left, right].map(|group| group.iter().map(|entry| entry.1)));
        }
        true
    }

    /// Gives some of a cell's nodes a cell of their own, unless they are all that it has.
    fn cut(&mut self, parent: usize, groups: [impl ExactSizeIterator<Item = usize>; 2]) {
        let (Range { start, end }, new) = (self.cells[parent].range.clone(), self.cells.len());
        let middle = end - groups[0].len();
        if middle == start {
            return;
        }
        for (side, group) in self.sides.iter_mut().zip(groups) {
            for (node, place) in group.zip(middle..) {
                let displaced = side.order[place];
                side.order.swap(side.position[node], place);
                side.position.swap(node, displaced);
                side.cell[node] = new;
            }
        }
        self.cells[parent].range.end = middle;
        self.cells.push(Cell { range: middle..end, parent, is_waiting: false });
        // The whole has done its work, so one part says what the other would; the smaller is cheaper.
        let next = if self.cells[parent].is_waiting || end - middle <= middle - start {
            new
        } else {
            parent
        };
        self.cells[next].is_waiting = true;
        self.waiting.push(next);
        let alone = [start..middle, middle..end].into_iter().filter(|part| part.len() == 1);
        self.newly_paired.extend(alone.map(|part| self.sides[0].order[part.start]));
    }
}
