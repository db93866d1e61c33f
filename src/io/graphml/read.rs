//! Reading `GraphML`. No entity is expanded but XML's own five, and nothing external is loaded.

use std::collections::BTreeMap;
use std::sync::Arc;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::io::attributes::List;
use crate::io::declared::NamedEdge;
use crate::io::error::SECOND_GRAPH;
use crate::io::original::{DOMAINS, EDGE, GRAPH, NODE, Original, Owner};
use crate::io::{Attributes, GraphFile, Limit, Limits, Outcome, Text, Value, excerpt, line_at};

/// Whether the graph around an element is directed, if there is one.
type Direction = Option<bool>;

const ONLY_OWN: &str = "only XML's own entities are";

fn declared_encoding(head: &str) -> Option<String> {
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1).map(String::from)
}

pub fn graph(input: &mut Text, file: &mut GraphFile) -> Outcome {
    let (source, limits) = (input.read_all(declared_encoding)?, input.options.limits);
    let mut xml = quick_xml::Reader::from_str(&source);
    xml.config_mut().expand_empty_elements = true;
    let (keys, edges, text, offset, depth) = Default::default();
    let mut document = Document { xml, file, limits, keys, edges, text, offset, depth };
    document.content(None).map_err(|it| it.at(line_at(&source, document.offset)))?;
    document.file.name_field.ok_or("there is no <graph> element")?;
    document.file.push_named(document.edges, input.options)
}

struct Document<'t> {
    xml: quick_xml::Reader<&'t [u8]>,
    file: &'t mut GraphFile,
    limits: Limits,
    /// The name and the type of each key.
    keys: foldhash::HashMap<String, (Arc<str>, Arc<str>)>,
    edges: Vec<NamedEdge>,
    /// The text before the last tag, and where that tag starts.
    text: String,
    offset: usize,
    depth: usize,
}

impl Document<'_> {
    /// Opens the next child of the open element, or else closes that element.
    fn child(&mut self) -> Outcome<Option<Tag>> {
        self.text.clear();
        loop {
            self.offset = usize::try_from(self.xml.buffer_position()).unwrap_or(usize::MAX);
            match self.xml.read_event().map_err(|error| error.to_string())? {
                Event::Start(element) => {
                    self.depth += 1;
                    self.limits.check(Limit::Depth, self.depth)?;
                    return Ok(Some(Tag::of(&element)?));
                }
                Event::Eof if self.depth > 0 => Err("the file ends inside an element")?,
                Event::End(_) | Event::Eof => break,
                Event::Text(text) => self.text.push_str(&text.xml10_content()),
                Event::CData(text) => self.text.push_str(&text.xml10_content()),
                Event::GeneralRef(name) => {
                    let entity = format!("&{};", &*name);
                    let unknown = |_| format!("{} is not expanded; {ONLY_OWN}", excerpt(&entity));
                    self.text.push_str(&quick_xml::escape::unescape(&entity).map_err(unknown)?);
                }
                _ => {}
            }
        }
        self.depth = self.depth.saturating_sub(1);
        Ok(None)
    }

    /// Reads the rest of the open element, and gives its data.
    fn content(&mut self, direction: Direction) -> Outcome<List> {
        let mut data = List::new();
        while let Some(mut tag) = self.child()? {
            match (&*tag.name, direction) {
                (root, _) if self.depth == 1 && root != "graphml" => {
                    Err(format!("this XML is not GraphML: its root is {}", excerpt(root)))?;
                }
                ("key", _) => self.key(tag)?,
                ("data", _) => data.extend(self.data(&tag.require("key")?)?),
                ("graph", outer) => self.graph(&tag, outer)?,
                ("node", Some(_)) => {
                    let node = self.file.declare(&tag.require("id")?, Attributes::new())?;
                    let attributes = self.gather((NODE, node as usize), tag, direction)?;
                    self.file.set_node_attributes(node, attributes);
                }
                ("edge", Some(is_directed)) => self.edge(tag, is_directed)?,
                ("node" | "edge", None) => Err("a node or an edge is outside any graph")?,
                ("hyperedge", _) => Err("an ordinary graph cannot hold a hyperedge")?,
                _ => drop(self.content(direction)?),
            }
        }
        Ok(data)
    }

    fn key(&mut self, mut tag: Tag) -> Outcome {
        let (id, domain) = (tag.require("id")?, tag.rest.remove("for").unwrap_or("all".into()));
        let name: Arc<str> = tag.rest.remove("attr.name").unwrap_or_else(|| id.clone()).into();
        let of_type = tag.rest.remove("attr.type").unwrap_or_default();
        self.file.original.key_types.insert((domain.clone(), name.clone()), of_type.clone());
        self.keys.insert(id.clone(), (name, of_type.into()));
        while let Some(child) = self.child()? {
            let default = self.data(&id)?.filter(|_| child.name == "default");
            let owners = self.file.original.defaults.iter_mut().zip(DOMAINS);
            for (defaults, _) in owners.filter(|it| domain == it.1 || domain == "all") {
                self.limits.spend_on_copy(defaults)?;
                *defaults = defaults.overlaid(default.clone());
            }
        }
        Ok(())
    }

    fn graph(&mut self, tag: &Tag, outer: Direction) -> Outcome {
        let said = tag.rest.get("edgedefault").map(|it| !it.eq_ignore_ascii_case("undirected"));
        let direction = said.or(outer).or(Some(true));
        if outer.is_some() {
            self.file.original.omitted.insert("nested graphs");
            return self.content(direction).map(drop);
        } else if self.file.name_field.replace("id").is_some() {
            return Err(SECOND_GRAPH.into());
        }
        self.file.is_undirected = direction == Some(false);
        self.gather((GRAPH, 0), Tag::default(), direction).map(|own| self.file.attributes = own)
    }

    fn edge(&mut self, mut tag: Tag, by_default: bool) -> Outcome {
        let ends = [tag.require("source")?, tag.require("target")?];
        let is_true = |said: String| said == "1" || said.eq_ignore_ascii_case("true");
        let is_undirected = !tag.rest.remove("directed").map_or(by_default, is_true);
        let id = tag.rest.get("id").cloned();
        let attributes = self.gather((EDGE, self.edges.len()), tag, Some(by_default))?;
        self.file.original.edge_ids.extend(id.map(|id| (self.edges.len(), id)));
        self.edges.push((ends, is_undirected, attributes));
        Ok(())
    }

    /// The defaults, what is left in the tag, such as an edge's id or ports, and the data.
    fn gather(&mut self, (of, at): Owner, tag: Tag, direction: Direction) -> Outcome<Attributes> {
        let own = tag.rest.into_iter().filter(|it| !it.0.contains(':') && it.0 != "xmlns");
        let mut own = List::from_iter(own.map(|it| (it.0.into(), it.1.into())));
        own.extend(self.content(direction)?);
        let Original { defaults, restated, .. } = &mut self.file.original;
        let repeats = own.iter().filter(|(name, value)| defaults[of].get(name) == Some(value));
        restated.extend(repeats.map(|(name, _)| (of, at, name.clone())));
        self.limits.spend_on_copy(&defaults[of]).map(|()| defaults[of].overlaid(own))
    }

    /// The value in the open element. Of a drawing program's elements, only a label counts.
    fn data(&mut self, key: &str) -> Outcome<Option<(Arc<str>, Value)>> {
        let mut label = None;
        if self.find_label(false, &mut label)? {
            self.file.original.omitted.insert("drawing elements");
            return Ok(label.map(|label| ("label".into(), label)));
        }
        let (name, of_type) = self.keys.get(key).cloned().unwrap_or((key.into(), "".into()));
        let is_number = matches!(&*of_type, "int" | "integer" | "long" | "float" | "double");
        let typed = match (&*of_type, &*self.text.trim().to_ascii_lowercase()) {
            ("boolean", "true" | "1") => Some(true.into()),
            ("boolean", "false" | "0") => Some(false.into()),
            (_, word) => is_number.then(|| word.parse().ok()).flatten().map(Value::Number),
        };
        Ok(Some((name, typed.unwrap_or_else(|| (*self.text).into()))))
    }

    /// Reads the rest of the open element, and says whether it has children.
    fn find_label(&mut self, is_label: bool, label: &mut Option<Value>) -> Outcome<bool> {
        let mut has_children = false;
        loop {
            let (child, text) = (self.child()?, self.text.trim());
            (is_label && !text.is_empty()).then(|| label.get_or_insert_with(|| text.into()));
            let Some(child) = child else { return Ok(has_children) };
            self.find_label(matches!(&*child.name, "NodeLabel" | "EdgeLabel"), label)?;
            has_children = true;
        }
    }
}

#[derive(Default)]
struct Tag {
    name: String,
    /// The attributes that have not been taken.
    rest: BTreeMap<String, String>,
}

impl Tag {
    fn of(element: &BytesStart<'_>) -> Result<Self, String> {
        let mut tag = Self { name: element.local_name().as_ref().into(), ..Self::default() };
        for attribute in element.attributes() {
            let attribute = attribute.map_err(|error| error.to_string())?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|error| format!("{error}; {ONLY_OWN} expanded"))?;
            tag.rest.insert(attribute.key.0.into(), value.into());
        }
        Ok(tag)
    }

    fn require(&mut self, name: &str) -> Result<String, String> {
        self.rest.remove(name).ok_or_else(|| format!("a <{}> lacks its {name}", self.name))
    }
}
