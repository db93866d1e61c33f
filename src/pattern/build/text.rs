//! The grammar of a pattern's text.

use foldhash::HashSet;

use super::error::PatternError;
use super::scanner::Scanner;
use crate::algo::Follow;
use crate::pattern::spec::{Arrow, Fan, Shape, unique_name};

/// A shape, and what stands for each of its closures.
pub(crate) struct Parsed<A, B> {
    pub shape: Shape,
    /// For each test, its alternatives, of which there is at least one.
    pub node_choices: Vec<Vec<A>>,
    pub edge_choices: Vec<Vec<B>>,
    /// For each key, the neighbours that make it up.
    pub keys: Vec<Follow>,
}

struct Parser<'t, 'm, A, B> {
    input: Scanner<'t>,
    parsed: Parsed<A, B>,
    make_node: &'m mut dyn FnMut(String) -> Option<A>,
    make_edge: &'m mut dyn FnMut(String) -> Option<B>,
    /// The places of the nodes without a name, and where they stand.
    unnamed: Vec<(usize, Scanner<'t>)>,
    lists: Vec<(&'t str, Scanner<'t>)>,
}

/// What stands in a pair of round brackets.
struct Mention<'t> {
    start: Scanner<'t>,
    name: &'t str,
    test: Option<usize>,
    is_closed: bool,
}

impl<A, B> Parsed<A, B> {
    pub fn read(
        text: &str,
        mut make_node: impl FnMut(String) -> Option<A>,
        mut make_edge: impl FnMut(String) -> Option<B>,
    ) -> Result<Self, PatternError> {
        let (shape, node_choices, edge_choices, keys) = Default::default();
        let mut parser = Parser {
            input: Scanner::new(text),
            parsed: Self { shape, node_choices, edge_choices, keys },
            make_node: &mut make_node,
            make_edge: &mut make_edge,
            unnamed: Vec::new(),
            lists: Vec::new(),
        };
        parser.options();
        while !parser.input.is_at_end() {
            parser.chain()?;
            parser.input.eat(",");
        }
        parser.check_unnamed()?;
        parser.check_lists()?;
        Ok(parser.parsed)
    }
}

impl<'t, A, B> Parser<'t, '_, A, B> {
    fn options(&mut self) {
        loop {
            let mut ahead = self.input;
            match ahead.word(&[]) {
                "induced" => self.parsed.shape.induced = true,
                "coinciding" => self.parsed.shape.coinciding = true,
                _ => return,
            }
            self.input = ahead;
        }
    }

    /// Nodes joined by arrows and keys, up to a comma or the end.
    fn chain(&mut self) -> Result<(), PatternError> {
        let mut previous = self.node()?;
        while !self.input.is_at_break() {
            if self.input.eat("=") {
                let key = self.key()?;
                let next = self.node()?;
                self.parsed.keys.push(key);
                self.parsed.shape.add_keyed_pair(&previous, &next);
                previous = next;
                continue;
            }
            let (arrow, follow) = self.arrow()?;
            let mut fan = Fan { edge_test: arrow.test, ..Fan::along(follow) };
            let is_group = arrow.takes_edge() && self.quantity(&mut fan)?;
            let mention = self.mention()?;
            let is_nobody = arrow.is_absent && !arrow.is_path && mention.name == "_";
            if is_nobody && !mention.is_closed && self.input.is_at_break() {
                return self.add_group(&previous, Fan { count: 0..=0, ..fan }, &mention);
            } else if is_group {
                return self.add_group(&previous, fan, &mention);
            }
            let next = self.add_node(&mention);
            let (from, to) =
                if follow == Follow::Backward { (&next, &previous) } else { (&previous, &next) };
            self.parsed.shape.add_link(from, arrow, to);
            previous = next;
        }
        Ok(())
    }

    fn node(&mut self) -> Result<String, PatternError> {
        self.mention().map(|mention| self.add_node(&mention))
    }

    fn mention(&mut self) -> Result<Mention<'t>, PatternError> {
        let (start, is_closed) = (self.input, self.input.eat("only"));
        self.input.expect("(", "a node, such as `(a)`")?;
        let name = Some(self.input.word(&[])).filter(|name| !name.is_empty()).unwrap_or("_");
        let mut test = None;
        if self.input.eat(":") || self.input.eat("=") {
            let choices =
                self.input.choices(&mut self.make_node, "a value that a node can have")?;
            test = keep(&mut self.parsed.node_choices, choices);
        }
        self.input.expect(")", "`)`")?;
        Ok(Mention { start, name, test, is_closed })
    }

    /// An arrow, and which way it leads from the node before it.
    fn arrow(&mut self) -> Result<(Arrow, Follow), PatternError> {
        let mut arrow = Arrow { is_absent: self.input.eat("!"), ..Arrow::default() };
        let points_left = self.input.eat("<");
        self.input.expect("-", "`,` or an arrow: `-->`, `<--` or `--`")?;
        if self.input.eat("[") {
            let choices =
                self.input.choices(&mut self.make_edge, "a value that an edge can have")?;
            arrow.test = keep(&mut self.parsed.edge_choices, choices);
            self.input.expect("]", "`]`")?;
        }
        self.input.expect("-", "the second `-` of an arrow")?;
        arrow.is_either_way = !points_left && !self.input.eat(">");
        arrow.is_path = self.input.eat("+");
        let along = if points_left { Follow::Backward } else { Follow::Forward };
        Ok((arrow, if arrow.is_either_way { Follow::Either } else { along }))
    }

    /// Reads `all` or a count in braces into `fan`, and says whether there was one.
    fn quantity(&mut self, fan: &mut Fan) -> Result<bool, PatternError> {
        fan.all_must_fit = self.input.eat("all");
        let has_count = self.input.eat("{");
        if has_count {
            fan.set_count(&self.input.range()?);
            self.input.expect("}", "`}`")?;
        }
        Ok(fan.all_must_fit || has_count)
    }

    /// What follows the first `=` of a key.
    fn key(&mut self) -> Result<Follow, PatternError> {
        let expected = "a key: `=[preds]=`, `=[succs]=` or `=[neighbors]=`";
        self.input.expect("[", expected)?;
        let start = self.input;
        let follow = match self.input.word(&[]) {
            "preds" => Follow::Backward,
            "succs" => Follow::Forward,
            "neighbors" => Follow::Either,
            _ => return Err(start.error(expected)),
        };
        self.input.expect("]", "`]`")?;
        self.input.expect("=", "`=`").map(|()| follow)
    }

    fn add_node(&mut self, mention: &Mention<'t>) -> String {
        let shape = &mut self.parsed.shape;
        self.unnamed.extend((mention.name == "_").then_some((shape.places.len(), mention.start)));
        let name = unique_name(mention.name, shape.places.len());
        shape.place_mut(&name).tests.extend(mention.test);
        if mention.is_closed {
            shape.close(&name);
        }
        name
    }

    fn add_group(&mut self, of: &str, fan: Fan, group: &Mention<'t>) -> Result<(), PatternError> {
        if group.is_closed {
            return Err(group.start.error("`(`, as `only` is for a single node"));
        } else if !self.input.is_at_break() {
            return Err(self.input.error("`,`, as no arrow leads on from a group of neighbours"));
        }
        let name = Some(group.name).filter(|&name| name != "_");
        self.lists.extend(name.map(|name| (name, group.start)));
        self.parsed.shape.add_fan(
            of,
            Fan { neighbor_test: group.test, ..fan },
            name.map(Into::into),
        );
        Ok(())
    }

    /// An unnamed node with only absent arrows would read as "no edge at all".
    fn check_unnamed(&self) -> Result<(), PatternError> {
        let shape = &self.parsed.shape;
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

    fn check_lists(&self) -> Result<(), PatternError> {
        let mut names: HashSet<&str> = self.parsed.shape.names.iter().map(String::as_str).collect();
        let reused = self.lists.iter().find(|(name, _)| !names.insert(name));
        reused.map_or(Ok(()), |(_, start)| Err(start.error("a name that only this list has")))
    }
}

/// The number under which a test's alternatives are kept, if there is a test.
fn keep<T>(kept: &mut Vec<Vec<T>>, choices: Option<Vec<T>>) -> Option<usize> {
    kept.push(choices?);
    Some(kept.len() - 1)
}
