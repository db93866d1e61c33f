//! Rules and facts from text.

mod formula;
mod grammar;
mod term;
mod tokens;
mod whole;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use winnow::Parser;
use winnow::combinator::{opt, repeat, terminated};

pub(super) use formula::{Connective, Postfix, parse_implication};
use grammar::Statement;
use tokens::sign;
pub(super) use tokens::{line_breaks, write_list, write_name, write_quoted};
use whole::parse_all;

use super::slips::Slips;
use super::{Directive, Fact, Facts, Premise, Rule, RuleError, Rules, Term};

/// The content of a rule file. `docs/rules.md` has the syntax, and the [module](super) an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The rules.
    pub rules: Rules,
    /// The facts and nodes that the file lists.
    pub facts: Facts,
    /// What is allowed, but may be a slip.
    pub warnings: Vec<Warning>,
    /// The inputs and outputs of a program in Soufflé's dialect.
    pub directives: Vec<Directive>,
}

/// Something in a rule file that may be a slip. `line` is where its statement starts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum Warning {
    /// The `for all` list lacks a variable. It is one all the same.
    Undeclared { line: usize, variable: String },
    /// A variable occurs once, and its name does not start with `_`.
    UsedOnce { line: usize, variable: String },
    /// A variable occurs only under negation, so one node without the fact is enough. With `_`, no
    /// node may have it.
    OnlyNegated { line: usize, variable: String },
    /// A label has a second arity, and so names two relations.
    TwoArities { line: usize, label: String, arities: [usize; 2] },
    /// A variable of this rule is also the name of a node.
    AlsoNode { variable: String, place: String },
}

impl Rules {
    /// One for each variable that is also the name of a node, and so may be meant as that node.
    #[must_use]
    pub fn warnings(&self, facts: &Facts) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for rule in self.as_slice() {
            let names = BTreeSet::from_iter(rule.variables().filter(|it| facts.contains_node(it)));
            let warn =
                |name: &str| Warning::AlsoNode { variable: name.into(), place: rule.to_string() };
            warnings.extend(names.into_iter().map(warn));
        }
        warnings
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undeclared { line, variable } => write!(
                f,
                "line {line}: `{variable}` is not in the `for all` list, but is taken as a variable"
            ),
            Self::UsedOnce { line, variable } => write!(
                f,
                "line {line}: the variable `{variable}` is used once; write `_`, or quote it if it is a node"
            ),
            Self::OnlyNegated { line, variable } => write!(
                f,
                "line {line}: `{variable}` occurs only under negation, so one node without the fact is enough; to ask that no node has it, write `_`"
            ),
            Self::TwoArities { line, label, arities: [a, b] } => write!(
                f,
                "line {line}: {label:?} has {a} and {b} arguments, and so is two relations"
            ),
            Self::AlsoNode { variable, place } => write!(
                f,
                "`{variable}` is a variable in `{place}`, though a node has that name; for the node, write \"{variable}\""
            ),
        }
    }
}

impl FromStr for Program {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        let statements: Vec<_> =
            parse_all(text, "a fact or a rule", repeat(0.., grammar::statement.with_taken()))?;
        let mut line = 1 + line_breaks(
            &text[..text.len() - statements.iter().map(|(_, source)| source.len()).sum::<usize>()],
        );
        let (mut rules, mut facts, mut warnings) = (Vec::new(), Facts::new(), Vec::new());
        let (mut arities, mut lone) = (BTreeMap::<String, Vec<usize>>::new(), Vec::new());
        for (statement, source) in statements {
            let mut uses = Vec::new();
            match statement {
                Statement::Nodes(names) => {
                    for name in names {
                        facts.insert_node(&name);
                    }
                }
                Statement::Relations(labels) => labels.iter().for_each(|it| facts.declare(it)),
                Statement::Fact(fact) => {
                    uses.push((fact.label.clone(), fact.nodes.len()));
                    facts.extend([fact]);
                }
                Statement::Rule(rule, declared) => {
                    let declared = declared.map(BTreeSet::from_iter);
                    let names = check_variables(&rule, declared.as_ref(), line, &mut warnings)?;
                    lone.extend(names.into_iter().map(|name| (name, rules.len())));
                    let atoms =
                        rule.premises.iter().flat_map(Premise::atoms).chain([&rule.conclusion]);
                    uses.extend(atoms.map(|atom| (atom.label.clone(), atom.terms.len())));
                    rules.push(rule);
                }
            }
            for (label, arity) in uses {
                let known = arities.entry(label.clone()).or_default();
                if !known.contains(&arity) {
                    warnings.extend(known.first().map(|&first| Warning::TwoArities {
                        line,
                        label,
                        arities: [first, arity],
                    }));
                    known.push(arity);
                }
            }
            line += line_breaks(source);
        }
        let rules = Rules::with_slips(rules, |rules| {
            let lone = lone.into_iter().rev();
            let variables = lone.map(|(name, at)| (name, Slips::in_rule(&rules[at]))).collect();
            let mut slips = Slips { variables, ..Slips::of(rules, Slips::in_rule) };
            facts.declared().for_each(|label| slips.declare(label));
            slips
        })?;
        Ok(Self { rules, facts, warnings, directives: Vec::new() })
    }
}

/// Returns the variables that the text has only once.
fn check_variables(
    rule: &Rule,
    declared: Option<&BTreeSet<String>>,
    line: usize,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<String>, RuleError> {
    let starting = |case: fn(char) -> bool| {
        rule.variables().find(|name| name.starts_with(case)).map(String::from)
    };
    if let Some((capitalized, lower)) =
        starting(char::is_uppercase).zip(starting(char::is_lowercase))
    {
        return Err(RuleError::MixedCase { line, capitalized, lower });
    }
    let mut uses = BTreeMap::<_, usize>::new();
    rule.variables().for_each(|name| *uses.entry(name).or_default() += 1);
    let negated = rule.premises.iter().filter(|premise| matches!(premise, Premise::Lacks(_)));
    let mut negated_uses = BTreeMap::<_, usize>::new();
    for name in negated.flat_map(Premise::terms).flat_map(Term::variables) {
        *negated_uses.entry(name).or_default() += 1;
    }
    for (&name, &count) in &uses {
        if declared.is_some_and(|declared| !declared.contains(name)) {
            warnings.push(Warning::Undeclared { line, variable: name.into() });
        }
        if negated_uses.get(name) == Some(&count) {
            warnings.push(Warning::OnlyNegated { line, variable: name.into() });
        } else if count == 1 && !name.starts_with('_') {
            warnings.push(Warning::UsedOnce { line, variable: name.into() });
        }
    }
    uses.retain(|&name, count| *count == 1 && declared.is_none_or(|all| !all.contains(name)));
    Ok(uses.into_keys().map(String::from).collect())
}

impl FromStr for Fact {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        parse_all(text, "the end of the fact", grammar::fact)
    }
}

pub(super) fn parse_premises(text: &str) -> Result<Vec<Premise>, RuleError> {
    let premises = parse_all(text, "`,` or `and`", terminated(grammar::premises, opt(sign("."))))?;
    let as_rule = Rule { conclusion: super::Atom::new("", []), premises };
    check_variables(&as_rule, None, 1, &mut Vec::new()).map(|_| as_rule.premises)
}
