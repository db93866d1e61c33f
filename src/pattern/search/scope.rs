//! The names that an optional part can share: those around it, and those of the parts before it.

use super::found::Match;
use crate::Node;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::spec::Spec;

/// A name may stand here several times, and the first counts.
#[derive(Default)]
pub(super) struct Scope {
    pub names: Vec<String>,
    /// `None` for a name in a part that has no match.
    pub nodes: Vec<Option<Node>>,
}

impl Scope {
    /// Adds the names of a pattern, and those in its first `parts` optional parts.
    pub fn add_names<N, E, Names: Naming>(&mut self, spec: &Spec<'_, N, E, Names>, parts: usize) {
        self.names.extend_from_slice(&spec.shape.names);
        for part in &spec.optional_parts[..parts] {
            self.add_names(part, part.optional_parts.len());
        }
    }

    /// Adds the nodes for those names.
    pub fn add_nodes<N, E, K: Kind, Names: Naming>(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        parts: usize,
        found: Option<&Match<'_, N, E, K, Names>>,
    ) {
        self.nodes.extend((0..spec.shape.names.len()).map(|place| Some(found?.ids[place])));
        for (number, part) in spec.optional_parts[..parts].iter().enumerate() {
            let inside = found.and_then(|found| found.optional_parts()[number].as_ref());
            self.add_nodes(part, part.optional_parts.len(), inside);
        }
    }
}
