//! Giving each port of an arm an edge of its own, by augmenting paths.

/// An edge for each port, or `None` if there is no such choice. Earlier ports get earlier edges where
/// they can. It recurses as deep as there are ports, which are written out in a program.
pub(super) fn assign(
    ports: usize,
    edges: usize,
    fits: &dyn Fn(usize, usize) -> bool,
) -> Option<Vec<usize>> {
    let mut assignment = Assignment { edges, fits, chosen: vec![None; ports] };
    for port in 0..ports {
        assignment.seat(port, &mut Vec::new())?;
    }
    assignment.chosen.into_iter().collect()
}

struct Assignment<'a> {
    edges: usize,
    fits: &'a dyn Fn(usize, usize) -> bool,
    chosen: Vec<Option<usize>>,
}

impl Assignment<'_> {
    /// Finds `port` a free edge, or one whose port is not yet `asked` and can move to another.
    fn seat(&mut self, port: usize, asked: &mut Vec<usize>) -> Option<()> {
        asked.push(port);
        let fits = self.fits;
        let is_free = |edge| fits(port, edge) && !self.chosen.contains(&Some(edge));
        let edge = (0..self.edges).find(|&edge| is_free(edge)).or_else(|| {
            (0..self.chosen.len()).find_map(|other| {
                let edge = self.chosen[other]
                    .filter(|&edge| fits(port, edge) && !asked.contains(&other))?;
                self.seat(other, asked).map(|()| edge)
            })
        })?;
        self.chosen[port] = Some(edge);
        Some(())
    }
}
