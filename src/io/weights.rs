//! Which attribute of the edges is their weight.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::error::excerpt;
use super::output::Output;
use super::reader::Weights;
use super::{Attributes, Format, GraphFile, Reader, Value};

pub(super) const CHOOSE_ANOTHER: &str = "change that with `Reader::weight` or `Reader::unweighted`";
pub(super) const THEY_WEIGH: &str = "such edges weigh 1, or what `Reader::missing_weight` says";

/// Whether this is how R, pandas, a database or a spreadsheet writes that there is no value.
pub(super) fn is_missing(text: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "<NA>", "null"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// NaN may be a fault, so it is no weight only once the caller has said what such an edge weighs.
pub(super) fn is_no_weight(text: &str, options: &Reader) -> bool {
    is_missing(text) || (options.missing_weight.is_some() && text.eq_ignore_ascii_case("NaN"))
}

/// What to do about a weight that is not a number.
pub(super) fn advice_on(text: &str) -> &'static str {
    let is_nan = text.eq_ignore_ascii_case("NaN");
    if is_nan {
        "if it is missing, use `Reader::missing_weight`"
    } else {
        "use `Reader::weight` to choose another, or `Reader::unweighted`"
    }
}

/// The name as it is spelt, or else in another letter case.
pub(super) fn find_name(names: &BTreeSet<&str>, wanted: &str) -> Option<String> {
    let in_any_case = || names.iter().find(|name| name.eq_ignore_ascii_case(wanted));
    names.get(wanted).or_else(in_any_case).map(|&name| name.into())
}

pub(super) fn no_such_weight<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known = Vec::from_iter(known.into_iter().take(20));
    format!("`Reader::weight` asks for {name:?}, but the edges have only {known:?}")
}

pub(super) fn ignored_as_weight(place: &str, names: &[&str]) -> String {
    let advice = format!("choose one of {:?} with `Reader::weight`", &names[..names.len().min(20)]);
    format!("no {place} is named weight, so all edges weigh the same; {advice}")
}

/// Applies the choice of weight, in any format but a table with columns.
pub(super) fn choose(file: &mut GraphFile, format: Format, options: &Reader) -> Result<(), String> {
    let is_numbered = matches!(format, Format::Dimacs | Format::DimacsFlow | Format::MatrixMarket);
    let names = file.other_attribute_names();
    let (find, usual) = (|wanted: &str| find_name(&names, wanted), find_name(&names, "weight"));
    let is_numeric = |name: &String| {
        let mut values = file.edge_attributes.iter().filter_map(|own| own.get(name));
        values.all(|value| value.as_number().is_some() || is_missing(&value.to_string()))
    };
    let chosen = match &options.weight {
        Weights::Named(name) if is_numbered && !name.eq_ignore_ascii_case("weight") => {
            return Err(no_such_weight(name, ["weight"]));
        }
        Weights::Named(name) if !is_numbered && !file.ends.is_empty() => {
            Some(find(name).ok_or_else(|| no_such_weight(name, names.clone()))?)
        }
        Weights::Named(_) | Weights::None => None,
        Weights::Usual => {
            let preferred = options.preferred_weight.as_deref().and_then(find);
            let preferred = preferred.filter(|name| usual.is_none() || is_numeric(name));
            let of_d3 = || find("value").filter(|name| format == Format::Json && is_numeric(name));
            preferred.or(usual.clone()).or_else(of_d3)
        }
    };
    // In DOT it is usual to give only some edges a weight.
    let mut may_be_partial = format == Format::Dot && chosen == usual;
    if let Some(name) = &chosen {
        if options.weight == Weights::Usual && usual.is_some() && usual != chosen {
            file.warnings.push(format!("{name:?} is taken as the weight; {CHOOSE_ANOTHER}"));
        }
        may_be_partial &= !take(file, name, options)?;
    }
    if options.missing_weight.is_none() && file.lacks_some_weights() && !may_be_partial {
        file.warnings.push(format!("some edges have no weight, though others have; {THEY_WEIGH}"));
    }
    if options.weight == Weights::None {
        file.weights = Vec::new();
    } else if let Some(names) = unused_numbers(file) {
        file.warnings.push(ignored_as_weight("attribute", &names));
    }
    Ok(())
}

/// Makes the attribute `name` the weight, and says whether some edge has a word like `NA` for it.
fn take(file: &mut GraphFile, name: &str, options: &Reader) -> Result<bool, String> {
    let (mut recent, mut has_gap, mut is_rounded) = (<[Attributes; 2]>::default(), false, false);
    for position in 0..file.edge_attributes.len() {
        let attributes = file.other_attributes(position);
        let Some(value) = attributes.get(name) else { continue };
        match value.as_number().ok_or_else(|| value.to_string()) {
            Ok(weight) => file.set_weight(position, Some(weight)),
            // Graphviz writes `weight=""` on the edges that have none.
            Err(text) if is_no_weight(text.trim(), options) => has_gap |= !text.is_empty(),
            Err(text) => {
                let ([from, to], value) = (file.end_names(position).map(excerpt), excerpt(&text));
                let cause = format!("the {name} {value} of the edge from {from} to {to}");
                let rounded = format!("{text}.0").parse().ok().filter(|_| text.len() > 19);
                rounded.ok_or_else(|| format!("{cause} is not a number; {}", advice_on(&text)))?;
                file.set_weight(position, rounded);
                is_rounded = true;
            }
        }
        // Edges that share their defaults go on sharing them.
        if !std::ptr::eq(recent[0].entries(), attributes.entries()) {
            recent = [attributes.clone(), attributes.without(name)];
        }
        file.edge_attributes[position] = recent[1].clone();
    }
    file.warnings.extend(is_rounded.then(|| "weights beyond 64 bits are rounded".into()));
    file.weight_name = Some(name.into());
    Ok(has_gap)
}

/// The first edge's numbers, if there is no weight though every edge has a number.
fn unused_numbers(file: &GraphFile) -> Option<Vec<&str>> {
    let is_id = |name: &str| ["id", "key"].iter().any(|id| id.eq_ignore_ascii_case(name));
    let is_amount = |(name, value): &(&str, &Value)| !is_id(name) && value.as_number().is_some();
    let mut amounts = file.edge_attributes.iter().map(|own| own.iter().filter(is_amount));
    let first = amounts.clone().next()?.map(|(name, _)| name).collect();
    let all_have_one = amounts.len() == file.ends.len() && amounts.all(|it| it.count() > 0);
    (all_have_one && !file.has_weights()).then_some(first)
}

/// The file with its missing weights filled in, and its weight under a name that reads back as one.
pub(super) fn prepare_for_writing<'f>(file: &'f GraphFile, out: &mut Output) -> Cow<'f, GraphFile> {
    let (mut ready, others) = (Cow::Borrowed(file), file.other_attribute_names());
    let is_taken = file.missing_weight.is_some() && others.contains(file.weight_name());
    let name = if is_taken { "missing weight" } else { file.weight_name() };
    if file.missing_weight.is_some() {
        ready.to_mut().weights = file.edges().map(|edge| Some(edge.label)).collect();
        ready.to_mut().weight_name = Some(name.into());
    }
    let is_table = matches!(out.format, Format::Csv | Format::Tsv);
    let has_attributes = matches!(out.format, Format::Dot | Format::GraphMl | Format::Json);
    let is_usual = name.eq_ignore_ascii_case("weight");
    let advice = format!("read the result with `Reader::weight({name:?})`");
    if !ready.has_weights() || name == "weight" {
        return ready;
    } else if (has_attributes || is_table) && find_name(&others, "weight").is_some() {
        out.notices.push(format!("another attribute is named \"weight\"; {advice}"));
    } else if is_table && !is_usual && !others.is_empty() {
        out.notices.push(format!("no column is named \"weight\"; {advice}"));
    } else if has_attributes && !is_usual && (out.format, name) != (Format::Json, "value") {
        out.notices.push(format!("the weight {name:?} is written as \"weight\""));
        ready.to_mut().weight_name = None;
    }
    ready
}
