//! A pattern without its closures, to which it refers by number.

use std::fmt;
use std::ops::{Bound, RangeBounds, RangeInclusive};

use foldhash::HashMap;

use crate::Node;
use crate::algo::Follow;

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
    pub induced: bool,
    pub coinciding: bool,
}

/// What a name asks of its node.
#[derive(Clone, Default)]
pub(crate) struct Place {
    pub tests: Vec<usize>,
    pub pin: Option<Node>,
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
    pub is_path: bool,
    pub is_either_way: bool,
    pub is_absent: bool,
    pub test: Option<usize>,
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
    /// The place of `name`, which is added if it is new.
    pub fn place(&mut self, name: &str) -> usize {
        let known = if self.names.len() < 32 {
            self.names.iter().position(|other| other == name)
        } else {
            let unindexed = self.names.iter().enumerate().skip(self.index.len());
            self.index.extend(unindexed.map(|(place, name)| (name.clone(), place)));
            self.index.get(name).copied()
        };
        known.unwrap_or_else(|| {
            self.names.push(name.into());
            self.places.push(Place::default());
            self.places.len() - 1
        })
    }

    pub fn place_mut(&mut self, name: &str) -> &mut Place {
        let place = self.place(name);
        &mut self.places[place]
    }

    pub fn pin(&mut self, name: &str, node: Node) {
        let place = self.place_mut(name);
        place.has_two_pins |= place.pin.replace(node).is_some_and(|other| other != node);
    }

    pub fn close(&mut self, name: &str) {
        let place = self.place_mut(name);
        (place.is_closed, place.looks_around) = (true, true);
    }

    pub fn add_link(&mut self, from: &str, arrow: Arrow, to: &str) {
        let (from, to) = (self.place(from), self.place(to));
        for end in [from, to] {
            self.places[end].edge_ends += usize::from(arrow.takes_edge());
        }
        self.links.push((from, arrow, to));
    }

    pub fn add_fan(&mut self, name: &str, fan: Fan, list_name: Option<String>) {
        let place = self.place(name);
        self.lists.extend(list_name.map(|name| List { name, place, fan: fan.clone() }));
        self.places[place].fans.push(fan);
        self.places[place].looks_around = true;
    }

    pub fn add_keyed_pair(&mut self, one: &str, other: &str) {
        let pair = (self.place(one), self.place(other));
        self.places[pair.0].looks_around = true;
        self.places[pair.1].looks_around = true;
        self.keyed_pairs.push(pair);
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
        !self.is_path && !self.is_absent
    }
}

impl Fan {
    pub fn along(follow: Follow) -> Self {
        let count = 0..=usize::MAX;
        Self { follow, edge_test: None, neighbor_test: None, all_must_fit: false, count }
    }

    pub fn set_count(&mut self, range: &impl RangeBounds<usize>) {
        let least = match range.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(below) => below.saturating_add(1),
            Bound::Unbounded => 0,
        };
        self.count = match range.end_bound() {
            Bound::Included(&most) => least..=most,
            Bound::Excluded(0) => least.max(1)..=0,
            Bound::Excluded(above) => least..=above - 1,
            Bound::Unbounded => least..=usize::MAX,
        };
    }
}

impl fmt::Debug for Arrow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = |is_set: bool, mark| if is_set { mark } else { "" };
        let (not, label) = (mark(self.is_absent, "!"), mark(self.test.is_some(), "[..]"));
        write!(f, "{not}-{label}-{}{}", mark(!self.is_either_way, ">"), mark(self.is_path, "+"))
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
