//! The names of nodes, of which each worker holds a share.

use std::hash::BuildHasher;
use std::sync::Arc;

use differential_dataflow::Hashable;
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use serde::{Deserialize, Serialize};

use super::row::Value;
use crate::rules::engine::value::number_named;

/// Strings, end to end.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }
}

/// Distinct strings, numbered as they come.
#[derive(Default)]
struct Dictionary {
    texts: Texts,
    table: HashTable<usize>,
    hasher: RandomState,
}

impl Dictionary {
    fn find(&self, name: &str) -> Option<usize> {
        self.table.find(self.hasher.hash_one(name), |&at| self.texts.get(at) == name).copied()
    }

    fn intern(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            let Self { texts, table, hasher } = self;
            texts.push(name);
            let rehash = |&at: &usize| hasher.hash_one(texts.get(at));
            *table.insert_unique(hasher.hash_one(name), texts.len() - 1, rehash).get()
        })
    }
}

/// The names in the rules, which have the first ids. Every worker knows them.
#[derive(Default)]
pub struct Constants {
    names: Dictionary,
    /// For each of the schema's constants.
    pub nodes: Vec<Value>,
}

impl Constants {
    pub fn add(&mut self, name: &str) -> Value {
        self.value(name).unwrap_or_else(|| Value::of_id(self.names.intern(name) as u64))
    }

    pub fn add_node(&mut self, name: &str) {
        let value = self.add(name);
        self.nodes.push(value);
    }

    /// A number is its own value.
    pub fn value(&self, name: &str) -> Option<Value> {
        let id = || Some(Value::of_id(self.names.find(name)? as u64));
        number_named(name).map(Value::of_number).or_else(id)
    }
}

/// Any other name belongs to the worker that its hash picks, which gives it an id. The workers take
/// the ids in turn.
pub struct Names {
    constants: Arc<Constants>,
    own: Dictionary,
    worker: usize,
    workers: usize,
}

#[expect(clippy::cast_possible_truncation, reason = "remainders, and positions in memory")]
impl Names {
    pub fn new(constants: Arc<Constants>, worker: usize, workers: usize) -> Self {
        Self { constants, own: Dictionary::default(), worker, workers }
    }

    fn first_own_id(&self) -> u64 {
        self.constants.names.texts.len() as u64
    }

    /// The name's value if every worker knows it, and otherwise the worker to ask.
    pub fn value(&self, name: &str) -> Result<Value, usize> {
        self.constants.value(name).ok_or_else(|| (name.hashed() % self.workers as u64) as usize)
    }

    /// The name with this id if every worker knows it, and otherwise the worker to ask.
    pub fn name(&self, id: u64) -> Result<&str, usize> {
        match id.checked_sub(self.first_own_id()) {
            Some(turn) => Err((turn % self.workers as u64) as usize),
            None => Ok(self.constants.names.texts.get(id as usize)),
        }
    }

    pub fn own_id(&mut self, name: &str) -> u64 {
        let position = self.own.intern(name) as u64;
        self.first_own_id() + position * self.workers as u64 + self.worker as u64
    }

    pub fn own_name(&self, id: u64) -> &str {
        self.own.texts.get(((id - self.first_own_id()) / self.workers as u64) as usize)
    }
}
