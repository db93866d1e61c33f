//! A set of facts as plain data. `docs/rules.md` gives the shape.

use ::serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::rules::{Fact, Facts};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Facts", deny_unknown_fields)]
struct FactsShape<Name> {
    nodes: Vec<Name>,
    /// Each label, with the nodes of each of its facts.
    facts: Vec<(Name, Vec<Vec<Name>>)>,
}

impl Serialize for Facts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut labels = Vec::from_iter(self.relations().map(|relation| relation.0));
        labels.dedup();
        let facts =
            labels.into_iter().map(|label| (label, self.labeled(label).collect())).collect();
        FactsShape { nodes: self.nodes().collect(), facts }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Facts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (shape, mut facts) = (FactsShape::<String>::deserialize(deserializer)?, Self::new());
        shape.nodes.iter().for_each(|name| _ = facts.insert_node(name));
        for (label, rows) in shape.facts {
            facts.extend(rows.into_iter().map(|nodes| Fact { label: label.clone(), nodes }));
        }
        Ok(facts)
    }
}

impl Serialize for Fact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.label, &self.nodes).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Fact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(|(label, nodes)| Self { label, nodes })
    }
}
