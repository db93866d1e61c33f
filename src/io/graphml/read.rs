//! Reading `GraphML`. No entity is expanded but XML's own five, and nothing external is loaded.

use std::sync::Arc;

use encoding_rs::Encoding;
use foldhash::HashMap;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::io::error::{Fault, excerpt};
use crate::io::limits::{Budget, Limits};
use crate::io::text::{Input, line_at, read_all};
use crate::io::{Attributes, GraphFile, Limit, Value};

type List = Vec<(Arc<str>, Value)>;

/// A declared attribute.
#[derive(Clone)]
struct Key {
    name: Arc<str>,
    value_type: String,
    domain: String,
}

impl Key {
    fn value(&self, text: &str) -> Value {
        let typed = match (&*self.value_type, &*text.trim().to_ascii_lowercase()) {
            ("boolean", "true" | "1") => Some(true.into()),
            ("boolean", "false" | "0") => Some(false.into()),
            ("int" | "integer" | "long" | "float" | "double", number) => {
                number.parse().ok().map(Value::Number)
            }
            _ => None,
        };
        typed.unwrap_or_else(|| text.into())
    }
}

/// An element that is open.
enum Open {
    Key(Key),
    Default(Key),
    Graph {
        is_directed: bool,
        data: List,
    },
    Node(crate::Node, List),
    Edge(usize, List),
    /// `is_markup` says that it holds a drawing program's elements, of which only a label counts.
    Data {
        key: Key,
        is_markup: bool,
    },
    Label,
    Other,
}

struct Document {
    file: GraphFile,
    budget: Budget,
    keys: HashMap<String, Key>,
    /// For the graph, nodes and edges.
    defaults: [Attributes; 3],
    /// They wait, since a node may be declared after its edges.
    edges: Vec<(String, String, Attributes)>,
    directions: Vec<bool>,
    open: Vec<Open>,
    text: String,
    label: Option<String>,
    graphs: usize,
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(bytes).read_event() else {
        return None;
    };
    Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())
}

pub fn read(input: Input<'_>, limits: Limits) -> Result<GraphFile, Fault> {
    let text = read_all(input, declared_encoding)?;
    let mut xml = quick_xml::Reader::from_str(&text);
    xml.config_mut().expand_empty_elements = true;
    let (file, keys, defaults, edges, directions, open) = Default::default();
    let mut document = Document {
        file,
        budget: Budget::new(limits),
        keys,
        defaults,
        edges,
        directions,
        open,
        text: String::new(),
        label: None,
        graphs: 0,
    };
    loop {
        let start = xml.buffer_position();
        let outcome = match xml.read_event() {
            Ok(Event::Eof) if document.open.is_empty() => break,
            Ok(event) => {
                document.take(&event).and_then(|()| limits.check(Limit::Depth, document.open.len()))
            }
            Err(error) => Err(error.to_string()),
        };
        outcome.map_err(|cause| {
            Fault::at(line_at(&text, usize::try_from(start).unwrap_or(usize::MAX)), cause)
        })?;
    }
    let Document { mut file, edges, directions, graphs: 1, .. } = document else {
        return Err(Fault::whole("there is no <graph> element"));
    };
    file.push_named_edges(edges.into_iter());
    file.settle_direction(&directions, None);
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
            }
            Event::End(_) => self.end()?,
            Event::Text(text) => self.text.push_str(&text.xml10_content()),
            Event::CData(text) => self.text.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &**name);
                let resolved = quick_xml::escape::unescape(&reference);
                self.text.push_str(&resolved.map_err(|_| {
                    format!(
                        "the entity {} is not one of XML's own, and is not expanded",
                        excerpt(&reference)
                    )
                })?);
            }
            Event::Eof => return Err("the file ends inside an element".into()),
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, element: &BytesStart<'_>) -> Result<Open, String> {
        self.text.clear();
        let (name, mut own) = (element.local_name(), XmlAttributes::of(element)?);
        if let Some(Open::Data { is_markup, .. }) =
            self.open.iter_mut().rfind(|open| !matches!(open, Open::Other | Open::Label))
        {
            *is_markup = true;
            return Ok(if matches!(name.as_ref(), "NodeLabel" | "EdgeLabel") {
                Open::Label
            } else {
                Open::Other
            });
        }
        let is_directed = self.open.iter().rev().find_map(|open| {
            if let Open::Graph { is_directed, .. } = open { Some(*is_directed) } else { None }
        });
        Ok(match (name.as_ref(), self.open.last(), is_directed) {
            (root, None, _) if root != "graphml" => {
                return Err(format!(
                    "this XML is not GraphML: its root is {}, not \"graphml\"",
                    excerpt(root)
                ));
            }
            ("key", ..) => {
                let id = own.require("key", "id")?;
                let name = own.take("attr.name").unwrap_or_else(|| id.clone()).into();
                let key = Key {
                    name,
                    value_type: own.take("attr.type").unwrap_or_default(),
                    domain: own.take("for").unwrap_or("all".into()),
                };
                self.keys.insert(id, key.clone());
                Open::Key(key)
            }
            ("default", Some(Open::Key(key)), _) => Open::Default(key.clone()),
            ("data", ..) => {
                let id = own.require("data", "key")?;
                let key = self.keys.get(&id).cloned().unwrap_or_else(|| Key {
                    name: id.into(),
                    value_type: String::new(),
                    domain: String::new(),
                });
                Open::Data { key, is_markup: false }
            }
            ("graph", _, outer) => {
                let is_directed =
                    own.take("edgedefault").map_or(outer.unwrap_or(true), |default| {
                        !default.eq_ignore_ascii_case("undirected")
                    });
                match outer {
                    Some(_) => self.file.omitted.extend(["nested graphs"]),
                    None if self.graphs > 0 => {
                        return Err(
                            "a second graph starts here; give each a file of its own".into()
                        );
                    }
                    None => (self.graphs, self.file.is_undirected) = (1, !is_directed),
                }
                Open::Graph { is_directed, data: List::new() }
            }
            ("node", _, Some(_)) => Open::Node(
                self.file.declare(&own.require("node", "id")?, Attributes::new())?,
                own.into_list(),
            ),
            ("edge", _, Some(is_directed)) => {
                self.edges.push((
                    own.require("edge", "source")?,
                    own.require("edge", "target")?,
                    Attributes::new(),
                ));
                self.directions.push(
                    own.take("directed").map_or(is_directed, |said| {
                        said == "1" || said.eq_ignore_ascii_case("true")
                    }),
                );
                Open::Edge(self.edges.len() - 1, own.into_list())
            }
            ("node" | "edge", ..) => {
                return Err("a node or an edge stands outside any graph".into());
            }
            ("hyperedge", ..) => {
                return Err("a hyperedge cannot be read into an ordinary graph".into());
            }
            _ => Open::Other,
        })
    }

    fn end(&mut self) -> Result<(), String> {
        match self.open.pop() {
            Some(Open::Default(key)) => {
                for (defaults, domain) in self.defaults.iter_mut().zip(["graph", "node", "edge"]) {
                    if key.domain == domain || key.domain == "all" {
                        self.budget.spend_on_copy(defaults)?;
                        *defaults = defaults.with(&key.name, key.value(&self.text));
                    }
                }
            }
            Some(Open::Data { key, is_markup }) => {
                self.file.omitted.extend(is_markup.then_some("drawing elements"));
                let entry = if is_markup {
                    self.label.take().map(|label| ("label".into(), label.into()))
                } else {
                    Some((key.name.clone(), key.value(&self.text)))
                };
                if let Some(Open::Graph { data, .. } | Open::Node(_, data) | Open::Edge(_, data)) =
                    self.open.last_mut()
                {
                    data.extend(entry);
                }
            }
            Some(Open::Graph { data, .. })
                if self.open.iter().all(|open| matches!(open, Open::Other)) =>
            {
                self.file.attributes = self.defaults[0].overlaid(data);
            }
            Some(Open::Node(node, data)) => {
                self.budget.spend_on_copy(&self.defaults[1])?;
                self.file.set_node_attributes(node, self.defaults[1].overlaid(data));
            }
            Some(Open::Edge(position, data)) => {
                self.budget.spend_on_copy(&self.defaults[2])?;
                self.edges[position].2 = self.defaults[2].overlaid(data);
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
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| format!("{error}; only XML's own entities are expanded"))?;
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
        self.0
            .into_iter()
            .filter(|pair| !pair.0.contains(':') && pair.0 != "xmlns")
            .map(|(name, value)| (name.into(), value.into()))
            .collect()
    }
}
