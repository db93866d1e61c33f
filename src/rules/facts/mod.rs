//! A persistent set of facts.

mod convert;
mod error;
mod fact;
pub(super) mod index;
mod members;
pub(super) mod names;
mod pair_bits;
pub(super) mod relation;
mod row_set;
pub(super) mod segment;
pub(super) mod tuples;
pub(super) mod typed;

use std::fmt;
use std::sync::Arc;

pub use error::FactsError;
pub use fact::Fact;
use names::Names;
use relation::Relation;
use tuples::Symbol;
pub use typed::{FromTuple, ToTuple};

/// A persistent hypergraph of uniquely named nodes, and of labelled, ordered edges of any arity.
///
/// Names are interned, and tuples are packed in segments that versions share.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone` | O(1) |
/// | `contains` | O(log n) |
/// | `insert`, `remove` | O(log n), amortised along one line of versions |
/// | `matching` | the answer; the first call for a choice of columns builds an index |
/// | `difference` | what the two do not share |
///
/// ```
/// use inductive_graph::rules::Facts;
///
/// let mut facts = Facts::new();
/// facts.insert("union", &["Z", "X", "Y"]);
/// let before = facts.clone();
/// facts.insert("union", &["X", "X", "X"]);
/// assert!(facts.matching("union", &[None, Some("X"), Some("Y")]).eq([["Z", "X", "Y"]]));
/// assert_eq!((before.len(), facts.difference(&before).len()), (1, 1));
/// ```
#[derive(Clone)]
pub struct Facts {
    pub(super) names: Names,
    /// Of arity 1.
    pub(super) nodes: Arc<Relation>,
    /// For each label, its relations by ascending arity. None is empty.
    relations: imbl::OrdMap<Arc<str>, Vec<Relation>>,
    /// The relations that are known even if they are empty. No arity stands for any.
    declared: imbl::OrdSet<(Arc<str>, Option<usize>)>,
}

impl Facts {
    /// No nodes and no facts.
    #[must_use]
    pub fn new() -> Self {
        Self {
            names: Names::default(),
            nodes: Arc::new(Relation::new(1)),
            relations: imbl::OrdMap::new(),
            declared: imbl::OrdSet::new(),
        }
    }

    /// The number of facts, in time linear in the number of labels.
    #[must_use]
    pub fn len(&self) -> usize {
        self.relations.values().flatten().map(Relation::len).sum()
    }

    /// Whether there is no fact. There may be nodes.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.relations.is_empty()
    }

    /// Adds a node, and says whether it is new.
    pub fn insert_node(&mut self, name: &str) -> bool {
        let symbol = self.names.intern(name);
        !self.nodes.contains(&[symbol]) && Arc::make_mut(&mut self.nodes).insert(&[symbol])
    }

    /// Says that a label is no slip, so that a rule or query may negate it though it has no fact. Nor is
    /// one that has lost its last fact. Comparison and serialisation ignore both.
    pub fn declare(&mut self, label: &str) {
        self.declared.insert((label.into(), None));
    }

    /// The labels that were declared, sorted.
    pub fn declared(&self) -> impl Iterator<Item = &str> {
        self.declared.iter().filter(|it| it.1.is_none()).map(|it| &*it.0)
    }

    pub(super) fn declare_relation(&mut self, label: &str, arity: usize) {
        self.declared.insert((label.into(), Some(arity)));
    }

    pub(super) fn knows(&self, label: &str, arity: usize) -> bool {
        let is_declared = |arity| self.declared.contains(&(label.into(), arity));
        self.relation(label, arity).is_some() || is_declared(None) || is_declared(Some(arity))
    }

    /// Adds a fact and its nodes, and says whether the fact is new.
    pub fn insert(&mut self, label: &str, nodes: &[&str]) -> bool {
        let tuple: Vec<_> = nodes.iter().map(|name| self.names.intern(name)).collect();
        tuple.iter().for_each(|&symbol| self.admit(symbol));
        self.edit(label, tuple.len(), |relation| relation.insert(&tuple))
    }

    /// Removes a fact, and says whether it was there. Its nodes stay.
    pub fn remove(&mut self, label: &str, nodes: &[&str]) -> bool {
        self.names
            .tuple(nodes)
            .is_some_and(|tuple| self.edit(label, tuple.len(), |relation| relation.remove(&tuple)))
    }

    /// Removes a node and every fact on it, and says whether it was there. It reads all the facts.
    pub fn remove_node(&mut self, name: &str) -> bool {
        let Some(symbol) = self.names.symbol(name) else { return false };
        for (label, relation) in self.clone().each_relation() {
            for tuple in relation.iter().filter(|tuple| tuple.contains(&symbol)) {
                self.edit(label, relation.arity, |relation| relation.remove(tuple));
            }
        }
        Arc::make_mut(&mut self.nodes).remove(&[symbol])
    }

    /// Whether there is a node of this name.
    #[must_use]
    pub fn contains_node(&self, name: &str) -> bool {
        self.names.symbol(name).is_some_and(|symbol| self.nodes.contains(&[symbol]))
    }

    /// Whether this is a fact.
    #[must_use]
    pub fn contains(&self, label: &str, nodes: &[&str]) -> bool {
        self.relation(label, nodes.len())
            .zip(self.names.tuple(nodes))
            .is_some_and(|(relation, tuple)| relation.contains(&tuple))
    }

    pub(super) fn has(&self, fact: &Fact) -> bool {
        self.contains(&fact.label, &fact.names())
    }

    /// The names of the nodes, sorted.
    #[must_use]
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &str> {
        let mut names: Vec<_> = self.nodes.iter().map(|tuple| self.names.name(tuple[0])).collect();
        names.sort_unstable();
        names.into_iter()
    }

    /// Each label and arity that has facts, sorted, with their number.
    pub fn relations(&self) -> impl Iterator<Item = (&str, usize, usize)> {
        self.each_relation().map(|(label, relation)| (label, relation.arity, relation.len()))
    }

    /// All facts, sorted.
    pub fn iter(&self) -> impl Iterator<Item = Fact> {
        self.relations
            .keys()
            .flat_map(|label| self.labeled(label).map(|nodes| Fact::new(label, nodes)))
    }

    /// The nodes of each fact with this label, of any arity, sorted. [`rows`](Self::rows) is lazy.
    pub fn labeled<'a>(
        &'a self,
        label: &str,
    ) -> impl ExactSizeIterator<Item = Vec<&'a str>> + use<'a> {
        self.sorted(self.relations.get(label).into_iter().flatten().flat_map(Relation::iter))
    }

    /// The nodes of each fact with this label that fits `pattern`, sorted. `None` fits any node.
    #[must_use]
    pub fn matching<'a>(
        &'a self,
        label: &str,
        pattern: &[Option<&str>],
    ) -> impl ExactSizeIterator<Item = Vec<&'a str>> + use<'a> {
        let columns: Vec<_> =
            (0..pattern.len()).filter(|&column| pattern[column].is_some()).collect();
        let known =
            self.relation(label, pattern.len()).zip(self.names.tuple(pattern.iter().flatten()));
        self.sorted(known.into_iter().flat_map(|(relation, key)| relation.select(&columns, &key)))
    }

    /// The facts that `other` lacks, sorted.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Vec<Fact> {
        let mut facts = Vec::new();
        for (label, relation) in self.each_relation() {
            let lacking = self.lacking(relation, other, other.relation(label, relation.arity));
            facts.extend(lacking.into_iter().map(|nodes| Fact::new(label, nodes)));
        }
        facts.sort_unstable();
        facts
    }

    fn lacking(&self, ours: &Relation, other: &Self, theirs: Option<&Relation>) -> Vec<Vec<&str>> {
        let absent = Relation::new(ours.arity);
        let theirs = theirs.unwrap_or(&absent);
        let suspects = ours.unshared(theirs).map(|tuple| self.names.spell(tuple));
        suspects
            .filter(|nodes| other.names.tuple(nodes).is_none_or(|tuple| !theirs.contains(&tuple)))
            .collect()
    }

    fn sorted<'a>(
        &'a self,
        tuples: impl Iterator<Item = &'a [Symbol]>,
    ) -> std::vec::IntoIter<Vec<&'a str>> {
        let mut rows: Vec<_> = tuples.map(|tuple| self.names.spell(tuple)).collect();
        rows.sort_unstable();
        rows.into_iter()
    }

    fn each_relation(&self) -> impl Iterator<Item = (&str, &Relation)> {
        self.relations.iter().flat_map(|(label, relations)| {
            relations.iter().map(move |relation| (&**label, relation))
        })
    }

    /// Makes a name a node.
    #[inline]
    pub(super) fn admit(&mut self, symbol: Symbol) {
        if !self.nodes.contains(&[symbol]) {
            Arc::make_mut(&mut self.nodes).insert(&[symbol]);
        }
    }

    pub(super) fn relation(&self, label: &str, arity: usize) -> Option<&Relation> {
        self.relations.get(label)?.iter().find(|relation| relation.arity == arity)
    }

    pub(super) fn edit<T>(
        &mut self,
        label: &str,
        arity: usize,
        edit: impl FnOnce(&mut Relation) -> T,
    ) -> T {
        if !self.relations.contains_key(label) {
            self.relations.insert(label.into(), Vec::new());
        }
        let relations = self.relations.get_mut(label).expect("the label was added");
        let index = relations.partition_point(|relation| relation.arity < arity);
        let is_new = relations.get(index).is_none_or(|relation| relation.arity != arity);
        if is_new {
            relations.insert(index, Relation::new(arity));
        }
        let outcome = edit(&mut relations[index]);
        if relations[index].layers.is_empty() {
            relations.remove(index);
            self.declared.extend((!is_new).then(|| (Arc::from(label), Some(arity))));
        }
        if relations.is_empty() {
            self.relations.remove(label);
        }
        outcome
    }
}

impl Default for Facts {
    fn default() -> Self {
        Self::new()
    }
}

/// Compares the nodes and the facts.
impl PartialEq for Facts {
    fn eq(&self, other: &Self) -> bool {
        (self.nodes.len(), self.len()) == (other.nodes.len(), other.len())
            && self.lacking(&self.nodes, other, Some(&other.nodes)).is_empty()
            && self.difference(other).is_empty()
    }
}

impl Eq for Facts {}

impl Extend<Fact> for Facts {
    fn extend<I: IntoIterator<Item = Fact>>(&mut self, facts: I) {
        for fact in facts {
            self.insert(&fact.label, &fact.names());
        }
    }
}

impl FromIterator<Fact> for Facts {
    fn from_iter<I: IntoIterator<Item = Fact>>(facts: I) -> Self {
        let mut set = Self::new();
        set.extend(facts);
        set
    }
}

impl fmt::Debug for Facts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let facts = Vec::from_iter(self.iter().map(|fact| fact.to_string())).join(" ");
        f.debug_struct("Facts")
            .field("nodes", &Vec::from_iter(self.nodes()))
            .field("facts", &format_args!("[{facts}]"))
            .finish()
    }
}
