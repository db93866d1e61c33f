//! The grammar of DOT.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::lexer::{Id, Lexer, Token};
use crate::Node;
use crate::io::error::Fault;
use crate::io::limits::{Budget, Limits};
use crate::io::text::{Input, line_at, read_all};
use crate::io::{Attributes, GraphFile, Limit, Value};

type List = Vec<(Arc<str>, Value)>;
/// The nodes at one end of an edge statement, each with its port.
type End = Vec<(Node, Option<Value>)>;

pub fn read(input: Input<'_>, limits: Limits) -> Result<GraphFile, Fault> {
    let text = read_all(input, |_| None)?;
    let mut parser = Parser {
        lexer: Lexer::new(&text),
        token: Token::End,
        file: GraphFile::default(),
        limits,
        budget: Budget::new(limits),
        strict: None,
        subgraphs: HashMap::default(),
    };
    match parser.graph() {
        Ok(()) => Ok(parser.file),
        Err(cause) => Err(Fault::at(line_at(&text, text.len() - parser.lexer.token_start), cause)),
    }
}

/// A graph or subgraph. The defaults are those for the nodes and edges that are made from now on.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    /// The defaults that the subgraph set itself, for when it is opened again.
    own_defaults: [Attributes; 2],
    members: BTreeSet<Node>,
    depth: usize,
}

struct Parser<'t> {
    lexer: Lexer<'t>,
    token: Token,
    file: GraphFile,
    limits: Limits,
    budget: Budget,
    /// In a strict graph, the position of the edge between two nodes.
    strict: Option<HashMap<(Node, Node), usize>>,
    subgraphs: HashMap<String, Scope>,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Token, String> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    fn is_at(&self, text: &str) -> bool {
        matches!(self.token, Token::Keyword(found) | Token::Sign(found) if found == text)
    }

    fn eat(&mut self, text: &str) -> Result<bool, String> {
        if self.is_at(text) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T, String> {
        Err(format!("expected {wanted}, found {}", self.token.describe()))
    }

    fn expect(&mut self, sign: &str) -> Result<(), String> {
        if self.eat(sign)? { Ok(()) } else { self.unexpected(&format!("`{sign}`")) }
    }

    fn optional_id(&mut self) -> Result<Option<Id>, String> {
        if !matches!(self.token, Token::Id(_)) {
            return Ok(None);
        }
        Ok(if let Token::Id(id) = self.advance()? { Some(id) } else { None })
    }

    fn id(&mut self, wanted: &str) -> Result<Id, String> {
        self.optional_id()?.map_or_else(|| self.unexpected(wanted), Ok)
    }

    fn graph(&mut self) -> Result<(), String> {
        self.advance()?;
        self.strict = self.eat("strict")?.then(HashMap::default);
        self.file.is_undirected = self.eat("graph")?;
        if !self.file.is_undirected && !self.eat("digraph")? {
            return self.unexpected("`graph` or `digraph`");
        }
        self.optional_id()?;
        self.block(&mut Scope::default())?;
        self.eat(";")?;
        // Whatever it was read from, it is UTF-8 now.
        self.file.attributes = self.file.attributes.without("charset");
        match self.token {
            Token::End => Ok(()),
            Token::Keyword("strict" | "graph" | "digraph") => {
                Err("a second graph starts here; give each a file of its own".into())
            }
            _ => self.unexpected("the end of the file"),
        }
    }

    fn block(&mut self, scope: &mut Scope) -> Result<(), String> {
        self.limits.check(Limit::Depth, scope.depth)?;
        self.expect("{")?;
        while !self.eat("}")? {
            if !self.eat(";")? {
                self.statement(scope)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<(), String> {
        if let Token::Keyword(subject @ ("graph" | "node" | "edge")) = self.token {
            self.advance()?;
            let list = if self.is_at("[") {
                self.attribute_lists()?
            } else {
                return self.unexpected("`[`");
            };
            let (defaults, own) = match subject {
                "node" => (&mut scope.node_defaults, &mut scope.own_defaults[0]),
                "edge" => (&mut scope.edge_defaults, &mut scope.own_defaults[1]),
                _ => return self.set_graph_attributes(scope, list),
            };
            (*defaults, *own) = (self.overlay(defaults, &list)?, own.overlaid(list));
            return Ok(());
        }
        let first = self.optional_id()?;
        if let Some(name) = first.clone().filter(|_| self.is_at("=")) {
            self.advance()?;
            let value = self.id("a value")?.into_value();
            return self.set_graph_attributes(scope, vec![(name.into_name().into(), value)]);
        }
        let is_node_list = first.is_some();
        let mut ends = vec![self.end(first, scope)?];
        while self.is_at("->") || self.is_at("--") {
            if self.is_at("->") == self.file.is_undirected {
                return self.unexpected(if self.file.is_undirected {
                    "`--` in a graph"
                } else {
                    "`->` in a digraph"
                });
            }
            self.advance()?;
            let first = self.optional_id()?;
            ends.push(self.end(first, scope)?);
        }
        let list = self.attribute_lists()?;
        if ends.len() > 1 {
            let attributes = self.overlay(&scope.edge_defaults, &list)?;
            return ends
                .windows(2)
                .try_for_each(|pair| self.connect(&pair[0], &pair[1], &attributes, &list));
        }
        for &(node, _) in ends[0].iter().filter(|_| is_node_list && !list.is_empty()) {
            let attributes = self.overlay(&self.file.node_attributes(node), &list)?;
            self.budget.spend_on_copy(&attributes)?;
            self.file.set_node_attributes(node, attributes);
        }
        Ok(())
    }

    fn overlay(
        &mut self,
        base: &Attributes,
        list: &[(Arc<str>, Value)],
    ) -> Result<Attributes, String> {
        if !list.is_empty() {
            self.budget.spend_on_copy(base)?;
        }
        Ok(base.overlaid(list.iter().cloned()))
    }

    fn set_graph_attributes(&mut self, scope: &Scope, list: List) -> Result<(), String> {
        if scope.depth == 0 {
            self.budget.spend_on_copy(&self.file.attributes)?;
            self.file.attributes = self.file.attributes.overlaid(list);
        } else {
            self.file.omitted.insert("subgraphs");
        }
        Ok(())
    }

    fn attribute_lists(&mut self) -> Result<List, String> {
        let mut list = List::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.id("an attribute or `]`")?.into_name();
                let value =
                    if self.eat("=")? { self.id("a value")?.into_value() } else { "true".into() };
                list.push((name.into(), value));
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(list)
    }

    /// A list of nodes that starts with `first`, or else a subgraph.
    fn end(&mut self, mut first: Option<Id>, scope: &mut Scope) -> Result<End, String> {
        if first.is_none() {
            return self.subgraph(scope);
        }
        let mut nodes = End::new();
        while let Some(name) = first {
            let known = self.file.node_count();
            let node = self.file.intern(&name.into_name());
            if self.file.node_count() > known {
                self.file.set_node_attributes(node, scope.node_defaults.clone());
            }
            scope.members.extend((scope.depth > 0).then_some(node));
            let mut port = Vec::new();
            while port.len() < 2 && self.eat(":")? {
                port.push(self.id("a port")?.into_name());
            }
            nodes.push((node, (!port.is_empty()).then(|| port.join(":").into())));
            first = if self.eat(",")? { Some(self.id("a node")?) } else { None };
        }
        Ok(nodes)
    }

    fn subgraph(&mut self, outer: &mut Scope) -> Result<End, String> {
        let name = match self.eat("subgraph")? {
            true => self.optional_id()?.map(Id::into_name),
            false if self.is_at("{") => None,
            false => return self.unexpected("a node, a subgraph or `}`"),
        };
        let mut scope =
            name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or_default();
        self.budget.spend(scope.members.len())?;
        scope.node_defaults =
            self.overlay(&outer.node_defaults, scope.own_defaults[0].entries())?;
        scope.edge_defaults =
            self.overlay(&outer.edge_defaults, scope.own_defaults[1].entries())?;
        scope.depth = outer.depth + 1;
        if name.is_none() || self.is_at("{") {
            self.block(&mut scope)?;
        }
        outer.members.extend(scope.members.iter().filter(|_| outer.depth > 0));
        let nodes = scope.members.iter().map(|&node| (node, None)).collect();
        if let Some(name) = name {
            self.file.omitted.insert("subgraphs");
            self.subgraphs.insert(name, scope);
        }
        Ok(nodes)
    }

    /// `attributes` includes the defaults, and `own` does not.
    fn connect(
        &mut self,
        tails: &End,
        heads: &End,
        attributes: &Attributes,
        own: &List,
    ) -> Result<(), String> {
        self.budget.spend(
            tails.len().saturating_mul(heads.len()).saturating_sub(tails.len() + heads.len()),
        )?;
        for ((from, tail_port), (to, head_port)) in
            tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head)))
        {
            let ports = [("tailport", tail_port), ("headport", head_port)]
                .into_iter()
                .filter_map(|(name, port)| Some((name.into(), port.clone()?)));
            let (ports, next) = (List::from_iter(ports), self.file.ends.len());
            let place = self.file.place((*from, *to));
            let position =
                self.strict.as_mut().map_or(next, |edges| *edges.entry(place).or_insert(next));
            if position == next {
                let attributes = self.overlay(attributes, &ports)?;
                self.file.push_edge(*from, *to, None, attributes);
            } else {
                let attributes = self
                    .overlay(&self.file.other_attributes(position), &[own, &ports[..]].concat())?;
                self.file.set_edge_attributes(position, attributes);
            }
        }
        Ok(())
    }
}
