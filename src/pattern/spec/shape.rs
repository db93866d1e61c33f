//! A pattern without its closures, to which it refers by number.

use std::fmt;
use std::ops::{Bound, RangeBounds, RangeInclusive};

use foldhash::HashMap;
use smallvec::SmallVec;

use super::automaton::Automaton;
use crate::Node;
use crate::algo::Follow;

/// So many names are searched one by one.
const FEW_NAMES: usize = 32;

#[derive(Clone, Default)]
pub(crate) struct Shape {
    pub names: Vec<String>,
    /// Empty until there are too many names to search.
    index: HashMap<String, usize>,
    pub places: Vec<Place>,
    pub links: Vec<(usize, Arrow, usize)>,
    /// For each key, the two places that must agree on it.
    pub keyed_pairs: Vec<(usize, usize)>,
    pub lists: Vec<List>,
    pub paths: Vec<PathLink>,
    /// Those of the optional parts.
    pub part_names: Vec<String>,
    pub induced: bool,
    /// Whether any two places may have the same node.
    pub coinciding: bool,
    /// The pairs that may, if not all. Places that they join at one node may too.
    pub alike: Vec<(usize, usize)>,
}

/// What a name asks of its node.
#[derive(Clone, Default)]
pub(crate) struct Place {
    pub tests: Vec<usize>,
    /// Places that alike pairs join are of one class.
    pub class: usize,
    pub pin: Option<usize>,
    pub has_two_pins: bool,
    pub fans: Vec<Fan>,
    /// Whether the node may have no edges but the matched ones.
    pub is_closed: bool,
    /// How many ends of edge links lie here.
    pub edge_ends: usize,
    /// Whether it asks about more than the node's id and label.
    pub looks_around: bool,
}

/// What a link asks for between two places.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arrow {
    /// Its number among the paths, unless it is a single edge.
    pub path: Option<usize>,
    pub is_either_way: bool,
    pub is_absent: bool,
    pub test: Option<usize>,
}

/// The walks that may join the two ends of a link.
#[derive(Clone)]
pub(crate) struct PathLink {
    /// For a search from the link's first end, and for one from its second.
    pub automata: [Automaton; 2],
    /// With a name, a match holds one of the walks.
    pub name: Option<String>,
    /// Whether a test of a node on the way may read the graph.
    pub looks_around: bool,
}

/// What a place asks of its node's edges, taken together.
#[derive(Clone, Debug)]
pub(crate) struct Fan {
    pub follow: Follow,
    /// Picks the edges that count.
    pub edge_test: Option<usize>,
    pub neighbor_test: Option<usize>,
    pub all_must_fit: bool,
    /// How many of those edges may lead to a neighbour that fits.
    pub count: RangeInclusive<usize>,
}

/// A fan whose edges a match lists.
#[derive(Clone)]
pub(crate) struct List {
    pub name: String,
    pub place: usize,
    pub fan: Fan,
}

impl Shape {
    pub fn place_of(&self, name: &str) -> Option<usize> {
        if self.index.is_empty() {
            self.names.iter().position(|other| other == name)
        } else {
            self.index.get(name).copied()
        }
    }

    /// The place of `name`, which is added if it is new.
    pub fn declare(&mut self, name: &str) -> usize {
        self.place_of(name).unwrap_or_else(|| {
            let place = self.places.len();
            self.names.push(name.into());
            self.places.push(Place { class: place, ..Place::default() });
            if place >= FEW_NAMES {
                let unindexed = self.names.iter().enumerate().skip(self.index.len());
                self.index.extend(unindexed.map(|(place, name)| (name.clone(), place)));
            }
            place
        })
    }

    #[inline]
    pub fn some_may_coincide(&self) -> bool {
        self.coinciding || !self.alike.is_empty()
    }

    pub fn let_coincide(&mut self, one: usize, other: usize) {
        let (kept, merged) = (self.places[one].class, self.places[other].class);
        self.alike.push((one, other));
        for place in self.places.iter_mut().filter(|place| place.class == merged) {
            place.class = kept;
        }
    }

    /// Whether all the places that have one node are joined by alike pairs at that node.
    pub fn explains_coincidences(&self, nodes: &[Node]) -> bool {
        if self.coinciding || self.alike.len() < 2 {
            return true;
        }
        let mut classes = SmallVec::<[usize; 8]>::from_iter(0..nodes.len());
        for &(one, other) in self.alike.iter().filter(|pair| nodes[pair.0] == nodes[pair.1]) {
            let (kept, merged) = (classes[one], classes[other]);
            classes.iter_mut().filter(|class| **class == merged).for_each(|class| *class = kept);
        }
        (0..nodes.len()).all(|a| (0..a).all(|b| nodes[a] != nodes[b] || classes[a] == classes[b]))
    }

    /// False only if the two places cannot have the same node.
    #[inline]
    pub fn are_alike(&self, one: usize, other: usize) -> bool {
        self.coinciding || self.places[one].class == self.places[other].class
    }

    pub fn close(&mut self, place: usize) {
        let place = &mut self.places[place];
        (place.is_closed, place.looks_around) = (true, true);
    }

    pub fn add_link(&mut self, from: usize, arrow: Arrow, to: usize) {
        for end in [from, to] {
            self.places[end].edge_ends += usize::from(arrow.takes_edge());
        }
        self.links.push((from, arrow, to));
    }

    pub fn add_fan(&mut self, place: usize, fan: Fan, list_name: Option<String>) {
        self.lists.extend(list_name.map(|name| List { name, place, fan: fan.clone() }));
        self.places[place].fans.push(fan);
        self.places[place].looks_around = true;
    }

    pub fn add_keyed_pair(&mut self, one: usize, other: usize) {
        self.places[one].looks_around = true;
        self.places[other].looks_around = true;
        self.keyed_pairs.push((one, other));
    }

    /// The links whose path a match holds, each by its number and with its name.
    pub fn named_paths(&self) -> impl Iterator<Item = (usize, &str)> {
        let name = |arrow: Arrow| self.paths[arrow.path?].name.as_deref();
        self.links.iter().enumerate().filter_map(move |(link, it)| Some((link, name(it.1)?)))
    }
}

impl Place {
    /// Whether a node can fail here whatever the other places hold, pins aside.
    #[inline]
    pub fn has_conditions(&self) -> bool {
        !self.tests.is_empty() || self.is_closed || self.has_two_pins || !self.fans.is_empty()
    }
}

impl Arrow {
    /// Whether a match gives this link an edge.
    pub fn takes_edge(self) -> bool {
        self.path.is_none() && !self.is_absent
    }
}

impl Fan {
    pub fn along(follow: Follow) -> Self {
        let count = 0..=usize::MAX;
        Self { follow, edge_test: None, neighbor_test: None, all_must_fit: false, count }
    }
}

impl fmt::Debug for Arrow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = |is_set: bool, mark| if is_set { mark } else { "" };
        let (not, label) = (mark(self.is_absent, "!"), mark(self.test.is_some(), "[..]"));
        write!(
            f,
            "{not}-{label}-{}{}",
            mark(!self.is_either_way, ">"),
            mark(self.path.is_some(), "+")
        )
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pattern")
            .field("names", &self.names)
            .field("links", &self.links)
            .finish_non_exhaustive()
    }
}

/// `name`, except that each `_` gets a name of its own.
pub(crate) fn unique_name(name: &str, number: usize) -> String {
    if name == "_" { format!("#{number}") } else { name.into() }
}

/// Whether a user chose this name.
pub(crate) fn is_named(name: &str) -> bool {
    !name.starts_with('#')
}

/// A range without an end ends at `usize::MAX`.
pub(crate) fn inclusive(range: &impl RangeBounds<usize>) -> RangeInclusive<usize> {
    let least = match range.start_bound() {
        Bound::Included(&least) => least,
        Bound::Excluded(below) => below.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match range.end_bound() {
        Bound::Included(&most) => least..=most,
        Bound::Excluded(0) => least.max(1)..=0,
        Bound::Excluded(above) => least..=above - 1,
        Bound::Unbounded => least..=usize::MAX,
    }
}
