//! One fact, apart from any set.

use std::fmt::{self, Display, Formatter};

use crate::rules::text::{write_list, write_name};

/// A labelled, ordered edge on any number of named nodes. It prints and parses as in a rule file.
///
/// ```
/// use inductive_graph::rules::Fact;
///
/// assert_eq!(r#""is in"(Bonn, "North Rhine")"#.parse(), Ok(Fact::new("is in", ["Bonn", "North Rhine"])));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fact {
    /// With the number of nodes, it names a relation.
    pub label: String,
    /// The names of the nodes.
    pub nodes: Vec<String>,
}

impl Fact {
    /// A fact from its parts.
    pub fn new<'a>(label: &str, nodes: impl IntoIterator<Item = &'a str>) -> Self {
        Self { label: label.into(), nodes: nodes.into_iter().map(String::from).collect() }
    }

    pub(in crate::rules) fn names(&self) -> Vec<&str> {
        self.nodes.iter().map(String::as_str).collect()
    }
}

impl Display for Fact {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_name(f, &self.label)?;
        write_list(f, ["(", ")"], &self.nodes, |f, name| write_name(f, name))
    }
}
