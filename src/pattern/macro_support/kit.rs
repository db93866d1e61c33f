//! Building a pattern whose types are known before its closures are checked.

use std::marker::PhantomData;

use derive_where::derive_where;

use super::ranges::Length;
use crate::algo::Follow;
use crate::naming::Naming;
use crate::pattern::build::{Link, Neighbors, Pattern, Route};
use crate::pattern::error::PatternError;
use crate::pattern::rewrite::{MatchIn, Rewritable, Rule, RuleFor};
use crate::pattern::searched::Searchable;
use crate::pattern::spec::{self, NodeTest, NodeView};

/// It holds nothing but the types of a graph.
#[derive_where(Clone, Copy, Debug)]
#[must_use]
pub struct Kit<'p, N, E, Names: Naming>(PhantomData<fn() -> Pattern<'p, N, E, Names>>);

pub fn kit_for<'p, G: Searchable>(_: &G) -> Kit<'p, G::NodeLabel, G::EdgeLabel, G::Names> {
    Kit(PhantomData)
}

impl<'p, N, E, Names: Naming> Kit<'p, N, E, Names> {
    pub fn pattern(self) -> Pattern<'p, N, E, Names> {
        Pattern::new()
    }

    pub fn edge(self) -> Link<'p, E> {
        Link::edge()
    }

    /// `link` gives only the test of the edges.
    pub fn step(self, follow: Follow, link: Link<'p, E>) -> Route<'p, N, E, Names> {
        Route::along(follow, link.test)
    }

    pub fn through(self, test: Option<NodeTest<'p, N, E, Names>>) -> Route<'p, N, E, Names> {
        Route::at_node(test)
    }

    /// # Panics
    ///
    /// If the route is then too long, since a macro has no way to give an error.
    #[track_caller]
    pub fn repeated(
        self,
        route: Route<'p, N, E, Names>,
        times: impl Length,
    ) -> Route<'p, N, E, Names> {
        match route.repeated(times.range()) {
            Ok(route) => route,
            Err(error) => panic!("{error}"),
        }
    }

    /// `link` gives only the test of the edges.
    pub fn neighbors(
        self,
        follow: Follow,
        link: Link<'p, E>,
        test: Option<NodeTest<'p, N, E, Names>>,
    ) -> Neighbors<'p, N, E, Names> {
        Neighbors { edge_test: link.test, test, ..Neighbors::along(follow) }
    }

    pub fn label_test(
        self,
        test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p,
    ) -> NodeTest<'p, N, E, Names> {
        NodeTest::of_label(test)
    }

    pub fn view_test(
        self,
        test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p,
    ) -> NodeTest<'p, N, E, Names> {
        NodeTest::of_view(test)
    }

    pub fn tested(
        self,
        pattern: Pattern<'p, N, E, Names>,
        name: &str,
        test: NodeTest<'p, N, E, Names>,
    ) -> Pattern<'p, N, E, Names> {
        declared(pattern.tested(name, test))
    }

    /// Names the path that is link number `link`.
    pub fn name_path(
        self,
        mut pattern: Pattern<'p, N, E, Names>,
        link: usize,
        name: &str,
    ) -> Pattern<'p, N, E, Names> {
        let shape = pattern.spec_mut().shape_mut();
        if let Some(path) = shape.links[link].1.path {
            shape.paths[path].name = Some(name.into());
        }
        pattern
    }
}

/// The answer of a method that fails only on an unknown name, for a name that the macro itself has given.
pub fn declared<T>(answer: Result<T, PatternError>) -> T {
    answer.unwrap_or_else(|error| unreachable!("{error}"))
}

/// `name`, except that each `_` gets a name of its own.
#[must_use]
pub fn unique_name(name: &str, number: usize) -> String {
    spec::unique_name(name, number)
}

/// `is_made` says whether an edit that gave this answer took the match.
pub fn rule<'p, G: Rewritable, Answer: 'p>(
    _: PhantomData<G>,
    is_made: impl Fn(Answer) -> bool + Send + Sync + 'p,
    build: impl FnOnce(
        Kit<'p, G::NodeLabel, G::EdgeLabel, G::Names>,
    ) -> Pattern<'p, G::NodeLabel, G::EdgeLabel, G::Names>,
    edit: impl Fn(&MatchIn<'_, G>, &mut G) -> Result<Answer, G::Error> + Send + Sync + 'p,
) -> RuleFor<'p, G> {
    Rule::for_graph(build(Kit(PhantomData)), move |found, graph| edit(found, graph).map(&is_made))
}
