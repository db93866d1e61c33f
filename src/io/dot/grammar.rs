//! The grammar of DOT.

use std::collections::BTreeSet;

use either::Either;
use foldhash::HashMap;

use super::lexer::{Id, Lexer, Token};
use crate::Node;
use crate::io::attributes::{Entry, List};
use crate::io::error::SECOND_GRAPH;
use crate::io::original::{DOMAINS, EDGE, GRAPH, NODE};
use crate::io::{Attributes, GraphFile, Limit, Limits, Outcome, Value};

/// Nodes, each with its port.
type Ports = Vec<(Node, Option<Value>)>;

/// One end of an edge statement. A named subgraph may gain nodes until the statement is over.
type End = Either<Ports, String>;

/// A graph or subgraph. The defaults are those for the nodes and edges that are made from now on.
#[derive(Default)]
struct Scope {
    defaults: [Attributes; 3],
    /// The defaults that the subgraph set itself, for when it is opened again.
    own_defaults: [Attributes; 3],
    members: BTreeSet<Node>,
    subgraphs: HashMap<String, Scope>,
    depth: usize,
}

fn ports(scope: &Scope) -> Ports {
    scope.members.iter().map(|&node| (node, None)).collect()
}

/// `has_keys` says whether the attribute `key` tells which edges are one.
pub fn parse(lexer: &mut Lexer, file: &mut GraphFile, limits: Limits, has_keys: bool) -> Outcome {
    let (token, known) = (Token::End, HashMap::default());
    Parser { lexer, token, file, limits, has_keys, is_strict: false, known }.graph()
}

struct Parser<'p, 't> {
    lexer: &'p mut Lexer<'t>,
    token: Token,
    file: &'p mut GraphFile,
    limits: Limits,
    has_keys: bool,
    is_strict: bool,
    /// The position of the edge with these ends and this key. In a strict graph, the ends suffice.
    known: HashMap<(Node, Node, String), usize>,
}

impl Parser<'_, '_> {
    fn advance(&mut self) -> Outcome<Token> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    fn is_at(&self, text: &str) -> bool {
        matches!(self.token, Token::Fixed(found) if found == text)
    }

    fn eat(&mut self, text: &str) -> Outcome<bool> {
        if self.is_at(text) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Outcome<T> {
        Err(format!("expected {wanted}, found {}", self.token).into())
    }

    fn expect(&mut self, text: &str, wanted: &str) -> Outcome {
        if self.eat(text)? { Ok(()) } else { self.unexpected(wanted) }
    }

    fn optional_id(&mut self) -> Outcome<Option<Id>> {
        let taken = matches!(self.token, Token::Id(_)).then(|| self.advance()).transpose()?;
        Ok(if let Some(Token::Id(id)) = taken { Some(id) } else { None })
    }

    fn id(&mut self, wanted: &str) -> Outcome<Id> {
        self.optional_id()?.map_or_else(|| self.unexpected(wanted), Ok)
    }

    fn graph(&mut self) -> Outcome {
        self.advance()?;
        self.is_strict = self.eat("strict")?;
        self.file.is_undirected = self.is_at("graph");
        self.expect(if self.is_at("graph") { "graph" } else { "digraph" }, "`graph` or `digraph`")?;
        self.optional_id()?;
        self.block(&mut Scope::default())?;
        self.eat(";")?;
        // Whatever it was read from, it is UTF-8 now.
        self.file.attributes = self.file.attributes.without("charset");
        match self.token {
            Token::End => Ok(()),
            Token::Fixed("strict" | "graph" | "digraph") => Err(SECOND_GRAPH.into()),
            _ => self.unexpected("the end of the file"),
        }
    }

    fn block(&mut self, scope: &mut Scope) -> Outcome {
        self.limits.check(Limit::Depth, scope.depth)?;
        self.expect("{", "`{`")?;
        while !self.eat("}")? {
            if !self.eat(";")? {
                self.statement(scope)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope) -> Outcome {
        if let Some(of) = DOMAINS.iter().position(|domain| self.is_at(domain)) {
            self.advance()?;
            let list = if self.is_at("[") { self.lists() } else { self.unexpected("`[`") }?;
            if of == GRAPH {
                return self.set_graph_attributes(scope, &list);
            }
            scope.defaults[of] = self.overlay(&scope.defaults[of], &list)?;
            scope.own_defaults[of] = scope.own_defaults[of].overlaid(list);
            return Ok(());
        }
        let first = self.optional_id()?;
        if let Some(name) = first.clone().filter(|_| self.is_at("=")) {
            self.advance()?;
            let value = self.id("a value")?.into_value();
            return self.set_graph_attributes(scope, &[(name.name().into(), value)]);
        }
        let is_node_list = first.is_some();
        let mut ends = vec![self.end(first, scope)?];
        let arrows = [("->", "`->` in a digraph"), ("--", "`--` in a graph")];
        let (arrow, wanted) = arrows[usize::from(self.file.is_undirected)];
        while self.is_at("->") || self.is_at("--") {
            self.expect(arrow, wanted)?;
            let first = self.optional_id()?;
            ends.push(self.end(first, scope)?);
        }
        let list = self.lists()?;
        if ends.len() == 1 && !is_node_list {
            return Ok(());
        }
        let nodes = |end: End| end.left_or_else(|name| ports(&scope.subgraphs[&name]));
        let ends = Vec::from_iter(ends.into_iter().map(nodes));
        if ends.len() > 1 {
            let attributes = self.overlay(&scope.defaults[EDGE], &list)?;
            return ends.windows(2).try_for_each(|pair| self.connect(pair, &attributes, &list));
        }
        for &(node, _) in ends[0].iter().filter(|_| !list.is_empty()) {
            let attributes = self.overlay(&self.file.node_attributes(node), &list)?;
            self.limits.spend_on_copy(&attributes)?;
            self.file.set_node_attributes(node, attributes);
        }
        Ok(())
    }

    fn overlay(&mut self, base: &Attributes, list: &[Entry]) -> Outcome<Attributes> {
        if !list.is_empty() {
            self.limits.spend_on_copy(base)?;
        }
        Ok(base.overlaid(list.iter().cloned()))
    }

    fn set_graph_attributes(&mut self, scope: &Scope, list: &[Entry]) -> Outcome {
        if scope.depth == 0 {
            self.file.attributes = self.overlay(&self.file.attributes.clone(), list)?;
        } else {
            self.file.original.omitted.insert("subgraphs");
        }
        Ok(())
    }

    fn lists(&mut self) -> Outcome<List> {
        let mut list = List::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.id("an attribute or `]`")?.name();
                let value = self.eat("=")?.then(|| self.id("a value")).transpose()?;
                list.push((name.into(), value.map_or_else(|| "true".into(), Id::into_value)));
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(list)
    }

    /// A list of nodes that starts with `first`, or else a subgraph.
    fn end(&mut self, mut first: Option<Id>, scope: &mut Scope) -> Outcome<End> {
        if first.is_none() {
            return self.subgraph(scope);
        }
        let mut nodes = Ports::new();
        while let Some(name) = first {
            let known = self.file.node_count();
            let node = self.file.intern(name.spelling());
            if self.file.node_count() > known {
                self.file.set_node_attributes(node, scope.defaults[NODE].clone());
            }
            scope.members.extend((scope.depth > 0).then_some(node));
            let mut port = Vec::new();
            while port.len() < 2 && self.eat(":")? {
                port.push(self.id("a port")?.name());
            }
            nodes.push((node, (!port.is_empty()).then(|| port.join(":").into())));
            first = if self.eat(",")? { Some(self.id("a node")?) } else { None };
        }
        Ok(Either::Left(nodes))
    }

    fn subgraph(&mut self, outer: &mut Scope) -> Outcome<End> {
        let name = match self.eat("subgraph")? {
            true => self.optional_id()?.map(|id| id.spelling().to_owned()),
            false if self.is_at("{") => None,
            false => return self.unexpected("a node, a subgraph or `}`"),
        };
        let known = name.as_ref().and_then(|name| outer.subgraphs.remove(name));
        let mut scope = known.unwrap_or_default();
        self.limits.spend(scope.members.len())?;
        for of in [NODE, EDGE] {
            let own = scope.own_defaults[of].entries();
            scope.defaults[of] = self.overlay(&outer.defaults[of], own)?;
        }
        scope.depth = outer.depth + 1;
        if name.is_none() || self.is_at("{") {
            self.block(&mut scope)?;
        }
        outer.members.extend(scope.members.iter().filter(|_| outer.depth > 0));
        let Some(name) = name else { return Ok(Either::Left(ports(&scope))) };
        self.file.original.omitted.insert("subgraphs");
        outer.subgraphs.insert(name.clone(), scope);
        Ok(Either::Right(name))
    }

    /// `all` includes the default attributes, and `own` does not.
    fn connect(&mut self, ends: &[Ports], all: &Attributes, own: &List) -> Outcome {
        let (tails, heads) = (&ends[0], &ends[1]);
        let pairs = tails.len().saturating_mul(heads.len());
        self.limits.spend(pairs.saturating_sub(tails.len() + heads.len()))?;
        let key = own.iter().rfind(|it| self.has_keys && &*it.0 == "key").map(|it| &it.1);
        let key = if self.is_strict { Some(String::new()) } else { key.map(Value::to_string) };
        for (tail, head) in tails.iter().flat_map(|tail| std::iter::repeat(tail).zip(heads)) {
            let ports = [("tailport", &tail.1), ("headport", &head.1)].into_iter();
            let ports = List::from_iter(ports.filter_map(|it| Some((it.0.into(), it.1.clone()?))));
            let (a, b, next) = (tail.0, head.0, self.file.ends.len());
            let (a, b) = if self.file.is_undirected { (a.min(b), a.max(b)) } else { (a, b) };
            let first = key.clone().map(|key| *self.known.entry((a, b, key)).or_insert(next));
            if let Some(position) = first.filter(|&position| position < next) {
                let (old, new) = (self.file.other_attributes(position), [own, &ports[..]].concat());
                let attributes = self.overlay(&old, &new)?;
                self.file.set_edge_attributes(position, attributes);
            } else {
                let attributes = self.overlay(all, &ports)?;
                self.file.push_edge([tail.0, head.0], None, attributes);
            }
        }
        Ok(())
    }
}
