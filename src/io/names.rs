//! Naming nodes by an attribute, and noticing one node under two names.

use unicode_normalization::UnicodeNormalization;

use super::weights::find_name;
use super::{Assumption, GraphFile, Outcome, Reader, Setting, Value, excerpt, fault};

pub(super) fn take_from_attribute(file: &mut GraphFile, wanted: &str) -> Result<(), String> {
    let known = Vec::from_iter(file.node_attribute_names());
    // The nodes of a table have no attributes, and keep their names.
    let found = find_name(&known, wanted).map(|at| known[at].to_owned());
    let Some(attribute) = found.or(file.name_field.is_none().then(|| wanted.into())) else {
        let known = &known[..known.len().min(20)];
        let absent = format!("no attribute is called {wanted:?}; the nodes have only {known:?}");
        return if file.name_field == Some(wanted) { Ok(()) } else { Err(absent) };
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
    file.original.unquoted_ids.clear();
    let clash = |[a, b]: [String; 2]| format!("by {attribute:?}, {a} and {b} have the same name");
    file.rename(value, false).map_err(clash)
}

/// With each accent joined to its letter. Unicode makes that the same text.
fn composed(name: &str) -> Option<String> {
    (!name.is_ascii()).then(|| name.nfc().collect())
}

/// Without what data frames add to a whole number, or else with plain spaces, signs and letters.
pub(super) fn usual(name: &str) -> Option<String> {
    let real = name.contains(['.', '+']).then(|| name.parse::<f64>().ok()).flatten();
    let whole = real.filter(|real| real.fract() == 0.0).map(|real| real.to_string());
    let is_odd = (!name.is_ascii() || name.contains("  ")) && name.trim() == name;
    let respaced = || Vec::from_iter(name.split_whitespace()).join(" ").nfkc().collect::<String>();
    whole.or_else(|| is_odd.then(|| respaced().replace('’', "'").replace('–', "-")))
}

/// Two names of which one is the other in this form.
pub(super) fn twins(file: &GraphFile, form: fn(&str) -> Option<String>) -> Option<String> {
    file.nodes().find_map(|(node, name)| {
        let twin = file.node(&form(name)?).filter(|&twin| twin != node)?;
        Some(format!("{} and {}", excerpt(file.known_name(twin)), excerpt(name)))
    })
}

pub(super) fn settle_lookalikes(file: &mut GraphFile, options: &Reader) -> Outcome {
    let readings = [Assumption::SameNames, Assumption::DistinctNames];
    if let Some(are_same) = options.assumed(readings) {
        are_same.then(|| file.rename(|file, node| usual(file.known_name(node)), true));
        return Ok(());
    }
    if let Some(names) = twins(file, composed) {
        file.warnings.push(format!("{names} are one name, with its accents stored in two ways"));
        _ = file.rename(|file, node| composed(file.known_name(node)), true);
    }
    let doubt = |names| fault(format!("{names} may be one node"), readings.map(Setting::Assume));
    twins(file, usual).map(doubt).map_or(Ok(()), Err)
}
