//! Reading `GraphML`. No entity is expanded but XML's own five, and nothing external is loaded.

use std::sync::Arc;

use foldhash::HashMap;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::io::attributes::List;
use crate::io::error::{Fault, excerpt};
use crate::io::file::NamedEdge;
use crate::io::limits::Limits;
use crate::io::text::line_at;
use crate::io::{Attributes, GraphFile, Limit, Value};

const ONLY_OWN: &str = "only XML's own entities are";

/// A declared attribute.
#[derive(Clone, Default)]
struct Key {
    name: Arc<str>,
    value_type: String,
    domain: String,
}

impl Key {
    fn value(&self, text: &str) -> Value {
        let is_numeric = ["int", "integer", "long", "float", "double"].contains(&&*self.value_type);
        let typed = match (&*self.value_type, &*text.trim().to_ascii_lowercase()) {
            ("boolean", "true" | "1") => Some(true.into()),
            ("boolean", "false" | "0") => Some(false.into()),
            (_, number) if is_numeric => number.parse().ok().map(Value::Number),
            _ => None,
        };
        typed.unwrap_or_else(|| text.into())
    }
}

/// An element that is open.
enum Open {
    Key(Key),
    Default(Key),
    /// Whether it is directed, and its data.
    Graph(bool, List),
    Node(crate::Node, List),
    Edge(usize, List),
    /// With whether it holds a drawing program's elements, of which only a label counts.
    Data(Key, bool),
    Label,
    Other,
}

#[derive(Default)]
struct Document {
    file: GraphFile,
    limits: Limits,
    keys: HashMap<String, Key>,
    /// For the graph, nodes and edges.
    defaults: [Attributes; 3],
    edges: Vec<NamedEdge>,
    open: Vec<Open>,
    text: String,
    label: Option<String>,
    graphs: usize,
}

pub fn graph(text: &str, limits: Limits) -> Result<GraphFile, Fault> {
    let mut xml = quick_xml::Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    let mut document = Document { limits, ..Document::default() };
    loop {
        let start = usize::try_from(xml.buffer_position()).unwrap_or(usize::MAX);
        let outcome = match xml.read_event() {
            Ok(Event::Eof) if document.open.is_empty() => break,
            Ok(event) => document.take(&event),
            Err(error) => Err(error.to_string()),
        };
        outcome.map_err(|cause| Fault::at(line_at(text, start), cause))?;
    }
    let Document { mut file, edges, graphs: 1, .. } = document else {
        return Err(Fault::whole("there is no <graph> element"));
    };
    file.name_field = Some("id");
    file.push_named_edges(edges);
    Ok(file)
}

impl Document {
    fn take(&mut self, event: &Event<'_>) -> Result<(), String> {
        // A label's text comes before the elements that place it.
        if matches!((event, self.open.last()), (Event::Start(_) | Event::End(_), Some(Open::Label)))
            && !self.text.trim().is_empty()
        {
            self.label.get_or_insert_with(|| self.text.trim().into());
        }
        match event {
            Event::Start(element) => {
                let open = self.start(element)?;
                self.open.push(open);
                self.limits.check(Limit::Depth, self.open.len())?;
            }
            Event::End(_) => self.end()?,
            Event::Text(text) => self.text.push_str(&text.xml10_content()),
            Event::CData(text) => self.text.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &**name);
                let unknown = |_| format!("{} is not expanded; {ONLY_OWN}", excerpt(&reference));
                self.text.push_str(&quick_xml::escape::unescape(&reference).map_err(unknown)?);
            }
            Event::Eof => return Err("the file ends inside an element".into()),
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, element: &BytesStart<'_>) -> Result<Open, String> {
        self.text.clear();
        let (name, mut own) = (element.local_name(), XmlAttributes::of(element)?);
        let owner = self.open.iter_mut().rfind(|open| !matches!(open, Open::Other | Open::Label));
        if let Some(Open::Data(_, is_markup)) = owner {
            *is_markup = true;
            let is_label = matches!(name.as_ref(), "NodeLabel" | "EdgeLabel");
            return Ok(if is_label { Open::Label } else { Open::Other });
        }
        let is_directed = self.open.iter().rev().find_map(|open| {
            if let Open::Graph(is_directed, _) = open { Some(*is_directed) } else { None }
        });
        Ok(match (name.as_ref(), self.open.last(), is_directed) {
            (root, None, _) if root != "graphml" => {
                return Err(format!("this XML is not GraphML: its root is {}", excerpt(root)));
            }
            ("key", ..) => {
                let id = own.require("key", "id")?;
                let name = own.take("attr.name").unwrap_or_else(|| id.clone()).into();
                let value_type = own.take("attr.type").unwrap_or_default();
                let key = Key { name, value_type, domain: own.take("for").unwrap_or("all".into()) };
                self.keys.insert(id, key.clone());
                Open::Key(key)
            }
            ("default", Some(Open::Key(key)), _) => Open::Default(key.clone()),
            ("data", ..) => {
                let id = own.require("data", "key")?;
                let undeclared = || Key { name: (*id).into(), ..Key::default() };
                Open::Data(self.keys.get(&id).cloned().unwrap_or_else(undeclared), false)
            }
            ("graph", _, None) if self.graphs > 0 => {
                return Err("a second graph starts here; give each a file of its own".into());
            }
            ("graph", _, outer) => {
                let said = own.take("edgedefault").map(|it| !it.eq_ignore_ascii_case("undirected"));
                let is_directed = said.or(outer).unwrap_or(true);
                if outer.is_none() {
                    (self.graphs, self.file.is_undirected) = (1, !is_directed);
                }
                self.file.omitted.extend(outer.map(|_| "nested graphs"));
                Open::Graph(is_directed, List::new())
            }
            ("node", _, Some(_)) => {
                let node = self.file.declare(&own.require("node", "id")?, Attributes::new())?;
                Open::Node(node, own.into_list())
            }
            ("edge", _, Some(by_default)) => {
                let ends = [own.require("edge", "source")?, own.require("edge", "target")?];
                let is_true = |said: String| said == "1" || said.eq_ignore_ascii_case("true");
                let is_directed = own.take("directed").map_or(by_default, is_true);
                self.edges.push(NamedEdge { ends, is_directed, attributes: Attributes::new() });
                Open::Edge(self.edges.len() - 1, own.into_list())
            }
            ("node" | "edge", ..) => return Err("a node or an edge is outside any graph".into()),
            ("hyperedge", ..) => return Err("an ordinary graph cannot hold a hyperedge".into()),
            _ => Open::Other,
        })
    }

    fn end(&mut self) -> Result<(), String> {
        match self.open.pop() {
            Some(Open::Default(key)) => {
                for (defaults, domain) in self.defaults.iter_mut().zip(["graph", "node", "edge"]) {
                    if key.domain == domain || key.domain == "all" {
                        self.limits.spend_on_copy(defaults)?;
                        *defaults = defaults.with(&key.name, key.value(&self.text));
                    }
                }
            }
            Some(Open::Data(key, is_markup)) => {
                self.file.omitted.extend(is_markup.then_some("drawing elements"));
                let label = self.label.take().map(|label| ("label".into(), label.into()));
                let plain = || Some((key.name.clone(), key.value(&self.text)));
                if let Some(Open::Graph(_, data) | Open::Node(_, data) | Open::Edge(_, data)) =
                    self.open.last_mut()
                {
                    data.extend(if is_markup { label } else { plain() });
                }
            }
            Some(Open::Graph(_, data)) if self.open.iter().all(|it| matches!(it, Open::Other)) => {
                self.file.attributes = self.defaults[0].overlaid(data);
            }
            Some(Open::Node(node, data)) => {
                self.limits.spend_on_copy(&self.defaults[1])?;
                self.file.set_node_attributes(node, self.defaults[1].overlaid(data));
            }
            Some(Open::Edge(position, data)) => {
                self.limits.spend_on_copy(&self.defaults[2])?;
                self.edges[position].attributes = self.defaults[2].overlaid(data);
            }
            _ => {}
        }
        Ok(())
    }
}

struct XmlAttributes(Vec<(String, String)>);

impl XmlAttributes {
    fn of(element: &BytesStart<'_>) -> Result<Self, String> {
        let pairs = element.attributes().map(|attribute| {
            let attribute = attribute.map_err(|error| error.to_string())?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|error| format!("{error}; {ONLY_OWN} expanded"))?;
            Ok((attribute.key.0.to_owned(), value.into_owned()))
        });
        pairs.collect::<Result<_, _>>().map(Self)
    }

    fn take(&mut self, name: &str) -> Option<String> {
        Some(self.0.remove(self.0.iter().position(|pair| pair.0 == name)?).1)
    }

    fn require(&mut self, element: &str, name: &str) -> Result<String, String> {
        self.take(name).ok_or_else(|| format!("a <{element}> lacks its {name}"))
    }

    /// Those that are left, such as an edge's id or ports, count as data.
    fn into_list(self) -> List {
        let data = self.0.into_iter().filter(|pair| !pair.0.contains(':') && pair.0 != "xmlns");
        data.map(|(name, value)| (name.into(), value.into())).collect()
    }
}
