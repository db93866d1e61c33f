//! The grammar of a node, an arrow and a path in a pattern's text.

use super::route::Route;
use super::scanner::Scanner;
use crate::algo::Follow;
use crate::naming::Naming;
use crate::pattern::error::PatternError;
use crate::pattern::spec::{EdgeTest, NodeTest};

/// The grammar recurses into each pair of brackets.
const MOST_DEPTH: usize = 64;

/// Reads the literals that `|` parts, and gives their test, unless one is `_`.
pub(super) type Literals<'m, Test> =
    &'m mut dyn FnMut(&mut Scanner<'_>) -> Result<Option<Test>, PatternError>;

pub(super) struct Reader<'t, 'm, 'p, N, E, Names> {
    pub input: Scanner<'t>,
    pub node_test: Literals<'m, NodeTest<'p, N, E, Names>>,
    pub edge_test: Literals<'m, EdgeTest<'p, E>>,
    /// How many brackets are open.
    pub depth: usize,
}

/// What stands in a pair of round brackets.
pub(super) struct Mention<'t, 'p, N, E, Names> {
    pub start: Scanner<'t>,
    pub name: &'t str,
    pub test: Option<NodeTest<'p, N, E, Names>>,
    pub is_closed: bool,
}

/// What stands between two nodes.
pub(super) enum Way<'p, N, E, Names> {
    Edge(Follow, Option<EdgeTest<'p, E>>),
    Path(Route<'p, N, E, Names>),
}

impl<'t, 'p, N, E, Names: Naming> Reader<'t, '_, 'p, N, E, Names> {
    /// Runs `read` inside a bracket that has just been opened.
    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, PatternError>,
    ) -> Result<T, PatternError> {
        if self.depth == MOST_DEPTH {
            return Err(self.input.error("brackets that nest at most 64 deep"));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    pub fn mention(&mut self) -> Result<Mention<'t, 'p, N, E, Names>, PatternError> {
        let (start, is_closed) = (self.input, self.input.eat("only"));
        self.input.expect("(", "a node, such as `(a)`")?;
        let name = Some(self.input.word(&[])).filter(|name| !name.is_empty()).unwrap_or("_");
        let has_test = self.input.eat(":") || self.input.eat("=");
        let test = if has_test { (self.node_test)(&mut self.input)? } else { None };
        self.input.expect(")", "`)`")?;
        Ok(Mention { start, name, test, is_closed })
    }

    /// An arrow or a pair of square brackets, and any repetition after it.
    pub fn way(&mut self) -> Result<Way<'p, N, E, Names>, PatternError> {
        let way = if self.input.eat("[") {
            Way::Path(self.nested(Self::alternatives)?)
        } else {
            self.arrow()?
        };
        let times = if self.input.eat("+") {
            1..=usize::MAX
        } else if self.input.eat("*") {
            self.input.length()?
        } else if self.input.is_at("{") {
            return Err(self.input.error(
                "`*{1..=3}` for the length of a path, or `count{1..=3}` for a number of neighbours",
            ));
        } else {
            return Ok(way);
        };
        way.into_route().repeated(times).map(Way::Path)
    }

    fn arrow(&mut self) -> Result<Way<'p, N, E, Names>, PatternError> {
        let points_left = self.input.eat("<");
        self.input.expect("-", "`,` or an arrow: `-->`, `<--` or `--`")?;
        let mut test = None;
        if self.input.eat("[") {
            test = (self.edge_test)(&mut self.input)?;
            self.input.expect("]", "`]`")?;
        }
        self.input.expect("-", "the second `-` of an arrow")?;
        let follow = match points_left {
            true => Follow::Backward,
            false if self.input.eat(">") => Follow::Forward,
            false => Follow::Either,
        };
        Ok(Way::Edge(follow, test))
    }

    /// What follows a `[`, up to its `]`.
    fn alternatives(&mut self) -> Result<Route<'p, N, E, Names>, PatternError> {
        let mut route = self.sequence()?;
        while self.input.eat("|") {
            route = route.or(self.sequence()?);
        }
        self.input.expect("]", "an arrow, a node, `|` or `]`").map(|()| route)
    }

    fn sequence(&mut self) -> Result<Route<'p, N, E, Names>, PatternError> {
        let mut route = Route::at_node(None);
        loop {
            let next = if self.input.is_at("(") {
                let node = self.mention()?;
                if node.name != "_" {
                    return Err(node
                        .start
                        .error("`(_)` or `(:VALUE)`, as a node in a path has no name"));
                }
                Route::at_node(node.test)
            } else if ["-", "<", "["].into_iter().any(|token| self.input.is_at(token)) {
                self.way()?.into_route()
            } else {
                return Ok(route);
            };
            route = route.then(next);
        }
    }
}

impl<'p, N, E, Names: Naming> Way<'p, N, E, Names> {
    fn into_route(self) -> Route<'p, N, E, Names> {
        match self {
            Self::Edge(follow, test) => Route::along(follow, test),
            Self::Path(route) => route,
        }
    }
}
