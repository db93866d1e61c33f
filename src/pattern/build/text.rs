//! The grammar of a pattern's text: chains of nodes, and optional parts.

use foldhash::HashSet;

use super::link::{Link, Neighbors};
use super::pattern::Pattern;
use super::reader::{Mention, Reader, Way};
use super::route::Demand;
use super::scanner::Scanner;
use crate::algo::Follow;
use crate::naming::Naming;
use crate::pattern::error::PatternError;
use crate::pattern::spec::{Arrow, NodeView, unique_name};

pub(super) fn whole_pattern<'p, N, E, Names: Naming>(
    reader: &mut Reader<'_, '_, 'p, N, E, Names>,
) -> Result<Pattern<'p, N, E, Names>, PatternError> {
    let pattern = pattern(reader)?;
    if reader.input.is_at_end() { Ok(pattern) } else { Err(reader.input.error("`,` or the end")) }
}

/// Reads up to the end, or up to a `}`.
fn pattern<'p, N, E, Names: Naming>(
    reader: &mut Reader<'_, '_, 'p, N, E, Names>,
) -> Result<Pattern<'p, N, E, Names>, PatternError> {
    let mut parser = Parser { reader, unnamed: Vec::new(), bindings: Vec::new() };
    let mut pattern = parser.options(Pattern::new());
    while !parser.reader.input.is_at_end() && !parser.reader.input.is_at("}") {
        pattern = parser.piece(pattern)?;
        parser.reader.input.eat(",");
    }
    parser.check_unnamed(&pattern)?;
    parser.check_bindings(&pattern)?;
    Ok(pattern)
}

struct Parser<'r, 't, 'm, 'p, N, E, Names> {
    reader: &'r mut Reader<'t, 'm, 'p, N, E, Names>,
    /// The places of the nodes without a name, and where they stand.
    unnamed: Vec<(usize, Scanner<'t>)>,
    /// The names of the groups, paths and optional parts, and where they stand.
    bindings: Vec<(&'t str, Scanner<'t>)>,
}

/// A pattern, and the name of the node at which its last chain ends.
type Chain<'p, N, E, Names> = (Pattern<'p, N, E, Names>, String);

impl<'t, 'p, N, E, Names: Naming> Parser<'_, 't, '_, 'p, N, E, Names> {
    fn options(&mut self, mut pattern: Pattern<'p, N, E, Names>) -> Pattern<'p, N, E, Names> {
        loop {
            let mut ahead = self.reader.input;
            pattern = match ahead.word(&[]) {
                "induced" => pattern.induced(),
                "coinciding" => pattern.coinciding(),
                "distinct" => pattern.distinct(),
                _ => return pattern,
            };
            self.reader.input = ahead;
        }
    }

    /// An optional part or a chain, up to a comma or the end.
    fn piece(
        &mut self,
        pattern: Pattern<'p, N, E, Names>,
    ) -> Result<Pattern<'p, N, E, Names>, PatternError> {
        let (start, name) = (self.reader.input, self.binding());
        if self.reader.input.eat_word("optional") {
            self.reader.input.expect("{", "`{`, and then the optional pattern")?;
            let part = self.reader.nested(self::pattern)?;
            self.reader.input.expect("}", "`}`")?;
            let name = unique_name(name.unwrap_or("_"), pattern.spec.optional_parts.len());
            return Ok(pattern.optional(&name, part));
        } else if name.is_some() {
            return Err(start.error("a node; the name of a path stands just before its arrow"));
        }
        let mut chain = self.next_node(pattern)?;
        while !self.reader.input.is_at_break() {
            chain = if self.reader.input.eat("=") { self.key(chain) } else { self.link(chain) }?;
        }
        Ok(chain.0)
    }

    fn binding(&mut self) -> Option<&'t str> {
        let start = self.reader.input;
        self.reader.input.binding().inspect(|name| self.bindings.push((name, start)))
    }

    /// An arrow or a path, and the node or the group of neighbours after it.
    fn link(
        &mut self,
        (pattern, previous): Chain<'p, N, E, Names>,
    ) -> Result<Chain<'p, N, E, Names>, PatternError> {
        let (start, name, is_absent) =
            (self.reader.input, self.binding(), self.reader.input.eat("!"));
        let way = self.reader.way()?;
        if name.is_some() && (is_absent || matches!(way, Way::Edge(..))) {
            return Err(start.error("no name, as only a path that exists has one"));
        }
        let (follow, test) = match way {
            Way::Edge(follow, test) => (follow, test),
            Way::Path(route) => {
                let demand = if is_absent {
                    Demand::Absent
                } else {
                    name.map_or(Demand::Exists, Demand::Named)
                };
                let (pattern, next) = self.next_node(pattern)?;
                return Ok((pattern.with_path(demand, &previous, route, &next), next));
            }
        };
        let mut group = Neighbors { edge_test: test, ..Neighbors::along(follow) };
        let is_group = !is_absent && self.quantity(&mut group)?;
        let mention = self.reader.mention()?;
        if is_absent && mention.name == "_" && !mention.is_closed && self.reader.input.is_at_break()
        {
            return self.add_group((pattern, previous), group.count(0..=0), mention);
        } else if is_group {
            return self.add_group((pattern, previous), group, mention);
        }
        let (pattern, next) = self.add_node(pattern, mention)?;
        let arrow =
            Arrow { is_absent, is_either_way: follow == Follow::Either, ..Arrow::default() };
        let link = Link { arrow, test: group.edge_test, is_path: false };
        let (from, to) =
            if follow == Follow::Backward { (&next, &previous) } else { (&previous, &next) };
        Ok((pattern.link(from, link, to), next))
    }

    /// Reads `all`, `all{..}` or `count{..}` into `group`, and says whether there was one.
    fn quantity(&mut self, group: &mut Neighbors<'p, N, E, Names>) -> Result<bool, PatternError> {
        let input = &mut self.reader.input;
        group.fan.all_must_fit = input.eat_word("all");
        let has_count =
            if group.fan.all_must_fit { input.is_at("{") } else { input.eat_word("count") };
        if has_count {
            group.fan.count = input.count()?;
        }
        Ok(group.fan.all_must_fit || has_count)
    }

    /// What follows the first `=` of a key, and the node after it.
    fn key(
        &mut self,
        (pattern, previous): Chain<'p, N, E, Names>,
    ) -> Result<Chain<'p, N, E, Names>, PatternError> {
        let (input, expected) =
            (&mut self.reader.input, "a key: `=[preds]=`, `=[succs]=` or `=[neighbors]=`");
        input.expect("[", expected)?;
        let start = *input;
        let follow = match input.word(&[]) {
            "preds" => Follow::Backward,
            "succs" => Follow::Forward,
            "neighbors" => Follow::Either,
            _ => return Err(start.error(expected)),
        };
        input.expect("]", "`]`")?;
        input.expect("=", "`=`")?;
        let (pattern, next) = self.next_node(pattern)?;
        let key = move |view: NodeView<'_, N, E, Names>| {
            let mut ends = Vec::from_iter(view.edges(follow).map(|edge| edge.1));
            ends.sort_unstable();
            Some(ends)
        };
        Ok((pattern.same_key(&previous, &next, key), next))
    }

    fn next_node(
        &mut self,
        pattern: Pattern<'p, N, E, Names>,
    ) -> Result<Chain<'p, N, E, Names>, PatternError> {
        self.reader.mention().and_then(|mention| self.add_node(pattern, mention))
    }

    fn add_node(
        &mut self,
        pattern: Pattern<'p, N, E, Names>,
        mention: Mention<'t, 'p, N, E, Names>,
    ) -> Result<Chain<'p, N, E, Names>, PatternError> {
        let next_place = pattern.names().len();
        self.unnamed.extend((mention.name == "_").then_some((next_place, mention.start)));
        let name = unique_name(mention.name, next_place);
        let mut pattern = pattern.node(&name);
        if let Some(test) = mention.test {
            pattern = pattern.tested(&name, test)?;
        }
        Ok((if mention.is_closed { pattern.only(&name)? } else { pattern }, name))
    }

    fn add_group(
        &mut self,
        (pattern, center): Chain<'p, N, E, Names>,
        group: Neighbors<'p, N, E, Names>,
        mention: Mention<'t, 'p, N, E, Names>,
    ) -> Result<Chain<'p, N, E, Names>, PatternError> {
        if mention.is_closed {
            return Err(mention.start.error("`(`, as `only` is for a single node"));
        } else if !self.reader.input.is_at_break() {
            return Err(self
                .reader
                .input
                .error("`,`, as no arrow leads on from a group of neighbours"));
        }
        let name = Some(mention.name).filter(|&name| name != "_");
        self.bindings.extend(name.map(|name| (name, mention.start)));
        let group = Neighbors { test: mention.test, name: name.map(Into::into), ..group };
        Ok((pattern.neighbors(&center, group)?, center))
    }

    /// An unnamed node with only absent arrows would read as "no edge at all".
    fn check_unnamed(&self, pattern: &Pattern<'p, N, E, Names>) -> Result<(), PatternError> {
        let shape = &pattern.spec.shape;
        let mut is_only_absent = vec![None; shape.places.len()];
        let links = shape.links.iter().map(|&(from, arrow, to)| ([from, to], arrow.is_absent));
        let keys = shape.keyed_pairs.iter().map(|&pair| (pair.into(), false));
        for (ends, is_absent) in links.chain(keys) {
            for end in ends {
                *is_only_absent[end].get_or_insert(true) &= is_absent;
            }
        }
        let lost = self.unnamed.iter().find(|(place, _)| is_only_absent[*place] == Some(true));
        lost.map_or(Ok(()), |(_, start)| {
            Err(start
                .error("a name; to say \"no such neighbour\", end with `(a)!-->()` or `(a)!<--()`"))
        })
    }

    fn check_bindings(&self, pattern: &Pattern<'p, N, E, Names>) -> Result<(), PatternError> {
        let mut names: HashSet<&str> = pattern.names().iter().map(String::as_str).collect();
        let reused = self.bindings.iter().find(|(name, _)| !names.insert(name));
        reused.map_or(Ok(()), |(_, start)| Err(start.error("a name that nothing else has")))
    }
}
