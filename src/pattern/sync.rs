//! Patterns and rules that are `Send + Sync`, since their closures must be.
//!
//! Each type is built and used like its namesake in [`pattern`](crate::pattern), and converts into
//! it. [`rule!`](crate::rule) makes one of these if its pattern starts with `sync`.
//!
//! ```
//! use std::sync::LazyLock;
//!
//! use inductive_graph::pattern::sync::RuleSet;
//! use inductive_graph::prelude::*;
//!
//! static UNLOOP: LazyLock<RuleSet<(), ()>> = LazyLock::new(|| {
//!     RuleSet::new([rule!(Graph<(), ()>, sync (a) --> (a) => |g| { g.remove_edges(a, a); Ok(()) })])
//! });
//! let worker = std::thread::spawn(|| UNLOOP.normalize(&graph! { 1 --> 1 }, 9));
//! assert_eq!(worker.join().unwrap(), Ok(graph! { 1 }));
//! ```

use std::fmt;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::RangeBounds;
use std::rc::Rc;
use std::sync::Arc;

use super::build::{
    self, Parsed, PatternError, check_names, define_link, define_neighbors, define_parsing,
    define_pattern,
};
use super::rewrite::{
    self, Index, RewriteError, Rewriter, RuleParts, Survey, define_rule, define_rule_set,
    last_version,
};
use super::search::{Match, Matches, Peel};
use super::spec::{Arrow, Exact, Fan, Key, NodeView, Parts, Shape, Spec, Test};
use crate::algo::Follow;
use crate::kind::Kind;
use crate::{GenericGraph, GraphError, Node};

define_link! {
    /// A [`Link`](super::Link) that threads can share.
    Send Sync
}

define_neighbors! {
    /// [`Neighbors`](super::Neighbors) that threads can share.
    Send Sync
}

define_pattern! {
    /// A [`Pattern`](super::Pattern) that threads can share.
    Send Sync
}

define_parsing! {
    /// As [`Pattern::parse`](super::Pattern::parse).
    Send Sync
}

define_rule! {
    /// A [`Rule`](super::Rule) that threads can share.
    Send Sync
}

define_rule_set! {
    /// A [`RuleSet`](super::RuleSet) that threads can share. It is compiled once, but each use copies
    /// the pointers to its closures. For many small graphs, convert it once on each thread.
}

/// The same closures, no longer known to be `Send + Sync`.
fn loosen<'p, N, E>(
    parts: &Parts<
        N,
        E,
        dyn Fn(NodeView<'_, N, E>) -> bool + Send + Sync + 'p,
        dyn Fn(&E) -> bool + Send + Sync + 'p,
        dyn Key<N, E> + Send + Sync + 'p,
    >,
) -> Spec<'p, N, E> {
    let Parts { shape, node_tests, edge_tests, keys } = parts.clone();
    Parts {
        shape,
        node_tests: node_tests
            .into_iter()
            .map(|Test { run, exact }| Test {
                run: run as Arc<dyn Fn(NodeView<'_, N, E>) -> bool>,
                exact,
            })
            .collect(),
        edge_tests: edge_tests
            .into_iter()
            .map(|Test { run, exact }| Test { run: run as Arc<dyn Fn(&E) -> bool>, exact })
            .collect(),
        keys: keys.into_iter().map(|key| key as _).collect(),
    }
}

impl<'p, N, E> Pattern<'p, N, E> {
    pub(super) fn spec(&self) -> Spec<'p, N, E> {
        loosen(&self.parts)
    }
}

impl<'p, N, E, K> RuleSet<'p, N, E, K> {
    fn runnable(rules: &Arc<[Rule<'p, N, E, K>]>) -> Arc<[rewrite::Rule<'p, N, E, K>]> {
        rules.iter().cloned().map(Into::into).collect()
    }
}

impl<'p, N, E> From<Pattern<'p, N, E>> for build::Pattern<'p, N, E> {
    fn from(pattern: Pattern<'p, N, E>) -> Self {
        Self { parts: pattern.spec() }
    }
}

impl<'p, N, E, K> From<Rule<'p, N, E, K>> for rewrite::Rule<'p, N, E, K> {
    fn from(rule: Rule<'p, N, E, K>) -> Self {
        let RuleParts { spec, anchored, guards, edit } = rule.parts;
        let guards = guards.into_iter().map(|guard| guard as _).collect();
        Self { parts: RuleParts { spec: Arc::new(loosen(&spec)), anchored, guards, edit } }
    }
}

impl<'p, N, E, K> From<RuleSet<'p, N, E, K>> for rewrite::RuleSet<'p, N, E, K> {
    fn from(RuleSet { rules, index, has_priority }: RuleSet<'p, N, E, K>) -> Self {
        Self { rules: RuleSet::runnable(&rules), index, has_priority }
    }
}
