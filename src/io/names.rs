//! Naming nodes by an attribute, and noticing one node under two names.

use super::error::excerpt;
use super::weights::find_name;
use super::{GraphFile, Value};

pub(super) fn take_from_attribute(file: &mut GraphFile, wanted: &str) -> Result<(), String> {
    let known = file.node_attribute_names();
    let Some(attribute) = find_name(&known, wanted) else {
        let known = Vec::from_iter(known.into_iter().take(20));
        let absent = format!("`Reader::names` asks for {wanted:?}, but nodes have only {known:?}");
        match file.name_field {
            Some(field) if field == wanted => {}
            Some(_) => return Err(absent),
            // The nodes of a table have no attributes, but they have names.
            None => file.warnings.push(absent),
        }
        return Ok(());
    };
    // In DOT, `\N` stands for the node's id.
    let value = |file: &GraphFile, node| {
        let name = file.node_attributes(node).get(&attribute).map(Value::to_string);
        name.filter(|name| !name.is_empty() && name != r"\N")
    };
    let unnamed = file.nodes().find(|&(node, _)| value(file, node).is_none());
    if let Some(id) = unnamed.map(|(_, id)| excerpt(id)) {
        file.warnings.push(format!("nodes without {attribute:?}, such as {id}, keep their ids"));
    }
    let clash = |[a, b]: [String; 2]| format!("by {attribute:?}, {a} and {b} have the same name");
    file.rename(value).map_err(clash)
}

/// A warning if `2.0`, as data frames write an id, stands beside `2`, or two names differ in spaces.
pub(super) fn lookalikes(file: &GraphFile) -> Option<String> {
    file.nodes().find_map(|(_, name)| {
        let real = name.contains(['.', '+']).then(|| name.parse::<f64>().ok()).flatten();
        let whole = real.filter(|real| real.fract() == 0.0).map(|real| real.to_string());
        let respaced = || Vec::from_iter(name.split_whitespace()).join(" ");
        let plain = &*whole.or_else(|| name.contains(char::is_whitespace).then(respaced))?;
        (plain != name && file.node(plain).is_some()).then(|| {
            let [plain, name] = [plain, name].map(excerpt);
            format!("{plain} and {name} are read as two nodes; if they are one, write them alike")
        })
    })
}
