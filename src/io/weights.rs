//! Which column or attribute is the weight, and what stands in the way of knowing the weights.

use std::collections::BTreeMap;

use super::error::{Outcome, excerpt, fault};
use super::{Attributes, Doubt, Format, GraphFile, Number, Reader, Setting, Value, Weights};

pub(super) const USUAL: &str = "weight weights w value cost distance length capacity";
/// Numbers that identify an edge, or say how to draw it.
const NO_AMOUNTS: &str = "id key index unnamed0 arrowsize color fillcolor fontcolor fontsize \
    headport labelangle labeldistance labelfontsize minlen penwidth samehead sametail tailport";
/// Numbers that few would want for the weight.
const DATES: &str = "year date timestamp";

/// `Source ID`, `#FromNodeId` and `weight (km)` become `source`, `from` and `weight`.
pub(super) fn plain(name: &str) -> String {
    let name = name.split(['(', '[', '（']).next().unwrap_or(name);
    let mut plain = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    for suffix in ["id", "name", "node", "vertex"] {
        let stem = plain.strip_suffix(suffix).filter(|stem| !stem.is_empty());
        plain.truncate(stem.unwrap_or(&plain).len());
    }
    plain
}

/// Whether this is how R, pandas, a database or a spreadsheet writes that there is no value.
pub(super) fn is_missing(text: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "<NA>", "null", "NaN"].iter().any(|it| it.eq_ignore_ascii_case(text))
}

/// Whether half the values look like amounts, or under a usual name, any does.
pub(super) fn holds_amounts(name: &str, values: impl Iterator<Item = impl AsRef<str>>) -> bool {
    let (mut amounts, mut others, mut has_digits) = (0_usize, 0, false);
    for value in values.filter(|value| !is_missing(value.as_ref())) {
        *(if is_amount_with_unit(value.as_ref()) { &mut amounts } else { &mut others }) += 1;
        has_digits = has_digits || value.as_ref().contains(char::is_numeric);
    }
    amounts > 0 && (is_among(USUAL, name) || (has_digits && amounts >= others))
}

fn is_amount_with_unit(text: &str) -> bool {
    let signless = text.trim_start_matches(['$', '€', '£', '¥', '+', '-']);
    let digits = signless.trim_end_matches(|c: char| !c.is_numeric());
    let (unit, ordinals) = (signless[digits.len()..].trim(), ["st", "nd", "rd", "th"]);
    let is_unit = unit.len() < 8 && !unit.contains(' ') && !ordinals.contains(&unit);
    let is_part = |c: char| c.is_numeric() || c.is_whitespace() || ".,'’".contains(c);
    text.parse::<Number>().is_ok() || (!digits.is_empty() && is_unit && digits.chars().all(is_part))
}

/// Whether the plain form of a name is one of these words.
pub(super) fn is_among(words: &str, name: &str) -> bool {
    let name = plain(name);
    words.split([' ', '-']).any(|word| word == name)
}

/// The position of the name as it is spelt, or else in another letter case.
pub(super) fn find_name(names: &[&str], wanted: &str) -> Option<usize> {
    let in_any_case = || names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
    names.iter().position(|name| *name == wanted).or_else(in_any_case)
}

impl GraphFile {
    /// Picks the weight from the names of columns or attributes, and says whether it is a guess.
    pub(super) fn choose_weight(
        &mut self,
        names: &[&str],
        is_numeric: impl Fn(usize) -> bool,
        options: &Reader,
    ) -> Outcome<Option<(usize, bool)>> {
        let find = |wanted: &str| names.iter().position(|name| plain(name) == plain(wanted));
        let usual = match &options.weight {
            Weights::Usual => find("weight").or_else(|| find("weights")),
            Weights::Named(name) if !self.ends.is_empty() => {
                let known = &names[..names.len().min(20)];
                let absent = format!("no column or attribute is called {name:?}, only {known:?}");
                let at = find_name(names, name).ok_or(absent)?;
                let unaided = Self::default().choose_weight(names, is_numeric, &Reader::new())?;
                self.is_weight_chosen = unaided.is_none_or(|found| found.0 != at);
                return Ok(Some((at, false)));
            }
            _ => return Ok(None),
        };
        let notice = |at: usize| format!("{:?} is taken as the weight", names[at]);
        let preferred = options.preferred_weight.as_deref().and_then(find);
        if let Some(at) = preferred.filter(|&at| usual.is_none() || is_numeric(at)).or(usual) {
            self.is_weight_chosen = usual != Some(at);
            self.weight_notice = usual.filter(|&usual| usual != at).map(|_| notice(at));
            return Ok(Some((at, false)));
        }
        let is_amount = |&at: &usize| {
            let is_id = ["_id", " id", "Id", "ID"].iter().any(|end| names[at].ends_with(end));
            !is_id && !is_among(NO_AMOUNTS, names[at]) && is_numeric(at)
        };
        let amounts = Vec::from_iter((0..names.len()).filter(is_amount));
        let likely = Vec::from_iter(amounts.iter().filter(|&&at| is_among(USUAL, names[at])));
        let guess = match (&likely[..], &amounts[..]) {
            ([at], _) => Some(**at),
            (_, &[at]) => Some(at).filter(|_| !is_among(DATES, names[at])),
            _ => None,
        };
        self.weight_notice = guess.map(notice);
        if guess.is_none() && !amounts.is_empty() {
            let choices = amounts.iter().take(20).map(|&at| Setting::Weight(names[at].into()));
            let cause = "the edges have numbers, but it is not clear which is the weight";
            self.doubt(Doubt::Choice, fault(cause, choices.chain([Setting::Unweighted])));
        }
        Ok(guess.map(|at| (at, true)))
    }

    /// Takes the weights from an attribute, in any format but a table with columns.
    pub(super) fn take_weights(&mut self, format: Format, options: &Reader) -> Outcome {
        let (edges, mut values) = (self.edge_attributes.clone(), BTreeMap::<_, Vec<_>>::new());
        for (name, value) in edges.iter().flat_map(Attributes::iter) {
            values.entry((name != "weight", name)).or_default().push(value);
        }
        let (names, values): (Vec<_>, Vec<_>) = values.into_iter().map(|it| (it.0.1, it.1)).unzip();
        let count = self.ends.len();
        let is_numeric = |at: usize| {
            // In DOT it is usual that a few edges have a label, say.
            let is_casual = format == Format::Dot && 2 * values[at].len() <= count;
            let texts = values[at].iter().map(ToString::to_string);
            (!is_casual || is_among(USUAL, names[at])) && holds_amounts(names[at], texts)
        };
        let Some((at, is_guess)) = self.choose_weight(&names, is_numeric, options)? else {
            return Ok(());
        };
        let (name, is_d3) = (names[at], (format, names[at]) == (Format::Json, "value"));
        // A guess or a word changes no attribute, so that the file converts as it stands.
        let is_word = |it: &&Value| it.as_number().is_none() && !it.to_string().trim().is_empty();
        let is_doubtful = (is_guess && !is_d3) || values[at].iter().any(is_word);
        let is_kept = is_doubtful && self.missing_weight.is_none() && !self.is_weight_chosen;
        let has_default = format == Format::Dot && name.eq_ignore_ascii_case("weight");
        self.weight_notice.take_if(|_| is_d3);
        self.weight_name = Some(name.into());
        let mut recent = <[Attributes; 2]>::default();
        for position in 0..self.ends.len() {
            let attributes = self.other_attributes(position);
            let value = attributes.get(name);
            match value.and_then(Value::as_number) {
                Some(weight) => self.set_weight(position, Some(weight)),
                None => match value.map(ToString::to_string).unwrap_or_default().trim() {
                    "" if has_default => {}
                    text if is_missing(text) => self.note_gap(position, None),
                    text => self.note_bad_weight(position, None, text),
                },
            }
            // Edges that share their defaults go on sharing them.
            if !std::ptr::eq(recent[0].entries(), attributes.entries()) {
                recent = [attributes.clone(), attributes.without(name)];
            }
            self.set_edge_attributes(position, recent[usize::from(!is_kept)].clone());
        }
        self.doubt.iter_mut().filter(|_| is_kept).for_each(|it| it.0 = it.0.min(Doubt::Gap));
        Ok(())
    }

    /// For a source in which an edge either has a weight or has none.
    pub(super) fn note_gaps(&mut self) {
        self.first_gap().filter(|_| self.has_weights()).inspect(|&at| self.note_gap(at, None));
    }

    pub(super) fn first_gap(&self) -> Option<usize> {
        (0..self.ends.len()).find(|&position| self.weight(position).is_none())
    }

    pub(super) fn note_gap(&mut self, position: usize, line: Option<u64>) {
        if self.missing_weight.is_none() && self.doubt.is_none() {
            let cause = format!("{} is missing", self.weight_of(position));
            let settings = [Setting::MissingWeight, Setting::Unweighted];
            self.doubt(Doubt::Gap, fault(cause, settings).at(line));
        }
    }

    pub(super) fn note_bad_weight(&mut self, position: usize, line: Option<u64>, text: &str) {
        if let (false, Err(error)) = (self.has_doubt(Doubt::Value), text.parse::<Number>()) {
            let cause = format!("{} cannot be read: {error}", self.weight_of(position));
            self.doubt(Doubt::Value, fault(cause, [Setting::Unweighted]).at(line));
        }
    }

    fn weight_of(&self, position: usize) -> String {
        let [from, to] = self.end_names(position).map(excerpt);
        format!("the {} of the edge from {from} to {to}", self.weight_name().escape_debug())
    }
}
