//! Giving every version new label types.

use std::collections::BTreeMap;

use super::{History, HistoryError, Version};
use crate::KeyLabels;
use crate::common::sameness::{is_same, is_surely_same};
use crate::kind::Kind;
use crate::version::change::PatchError;
use crate::version::delta::Outline;
use crate::version::edits::Versioned;
use crate::version::edits::from_parts;

impl<G: Versioned> History<G> {
    /// The same history with new labels, of any type. Its versions share structure as these do, so a
    /// closure sees a label when it appears or changes, and not again for each version that keeps it.
    /// It costs the first version and the changes.
    ///
    /// A label has changed if `==` says so, or, in a history that has been saved or loaded, if it is
    /// stored differently.
    ///
    /// ```
    /// use inductive_graph::prelude::*;
    /// use inductive_graph::version::History;
    ///
    /// let mut old = History::new(graph! { 1: 'a', 2: 'b'; 1 -[5]-> 2 });
    /// old.edit("relabel", |g| g[1] = 'z');
    /// let mut new: History<Graph<String, f64>> = old.map_labels(char::to_string, |&km| km.into())?;
    /// assert_eq!(new.undo(), Some(&graph! { 1: "a".into(), 2: "b".into(); 1 -[5.0]-> 2 }));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A version does not fit the type `H`, as when its kind allows one edge per label and two
    /// parallel edges got the same one.
    pub fn map_labels<H>(
        &self,
        mut node: impl FnMut(&G::NodeLabel) -> H::NodeLabel,
        mut edge: impl FnMut(&G::EdgeLabel) -> H::EdgeLabel,
    ) -> Result<History<H>, HistoryError>
    where
        H: Versioned<Id = G::Id, Kind: Kind<Direction = <G::Kind as Kind>::Direction>>,
    {
        let outline = self.exact_outline.get().copied().unwrap_or(outline_by_equality);
        let mut hides_edits = false;
        let mut values = BTreeMap::<_, Box<H>>::new();
        for (&version, value) in &self.values {
            let (plain, keys) = (value.graph(), KeyLabels::of(&**value));
            let mapped = if let Some(source) = self.source(version, self.parent(version), value) {
                let (outline, old) = (outline(&self[source], value), &*values[&source]);
                let size = outline.size();
                (outline.filled(plain).map(&mut node, &mut edge).applied(old.graph()))
                    .and_then(|plain| from_parts(old, plain, keys))
                    .inspect(|new| hides_edits |= outline_by_equality(old, new).size() < size)
            } else {
                let edges = plain.edges().map(|old| old.map_label(&mut edge));
                (plain.map_nodes(|_, label| node(label)).rewired(edges).map_err(Into::into))
                    .and_then(|plain| from_parts(&H::default(), plain, keys))
            };
            let unmappable =
                |cause: PatchError| HistoryError::Unmappable { version, cause: cause.reason() };
            values.insert(version, Box::new(mapped.map_err(unmappable)?));
        }
        let mapped = History { seen: self.seen.clone(), ..History::of(self.tree.clone(), values) };
        if hides_edits {
            mapped.exact_outline.get_or_init(|| outline_by_sharing);
        }
        Ok(mapped)
    }

    /// The earlier version of which `value` is best taken as an edit: as a rule its parent, but an
    /// edit cannot lower the next fresh id.
    pub(in crate::version) fn source(
        &self,
        version: Version,
        parent: Option<Version>,
        value: &G,
    ) -> Option<Version> {
        let ids_used = |graph: &G| graph.graph().next_id().map_or(u64::MAX, u64::from);
        let earlier = self.values.range(..version).rev().map(|entry| *entry.0);
        parent.into_iter().chain(earlier).find(|&other| ids_used(&self[other]) <= ids_used(value))
    }
}

fn outline_by_equality<G: Versioned>(old: &G, new: &G) -> Outline {
    Outline::between([old.graph(), new.graph()], &is_same, &is_same)
}

/// It misses no edit, but takes the labels that are stored beside one for edited too.
fn outline_by_sharing<G: Versioned>(old: &G, new: &G) -> Outline {
    Outline::between([old.graph(), new.graph()], &is_surely_same, &is_surely_same)
}
