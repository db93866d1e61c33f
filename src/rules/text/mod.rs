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
    /// A variable of this rule or query is also the name of a node.
    AlsoNode { variable: String, place: String },
}

impl Warning {
    pub(super) fn of_nodes(rule: &Rule, facts: &Facts, place: impl Fn() -> String) -> Vec<Self> {
        let names = BTreeSet::from_iter(rule.variables().filter(|name| facts.contains_node(name)));
        names
            .into_iter()
            .map(|name| Self::AlsoNode { variable: name.into(), place: place() })
            .collect()
    }
}

impl Rules {
    /// One for each variable that is also the name of a node, and so may be meant as that node.
    #[must_use]
    pub fn warnings(&self, facts: &Facts) -> Vec<Warning> {
        let of_rule = |rule| Warning::of_nodes(rule, facts, || rule.to_string());
        self.as_slice().iter().flat_map(of_rule).collect()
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
        let mut arities = BTreeMap::<String, Vec<usize>>::new();
        for (statement, source) in statements {
            let mut uses = Vec::new();
            match statement {
                Statement::Nodes(names) => {
                    for name in names {
                        facts.insert_node(&name);
                    }
                }
                Statement::Fact(fact) => {
                    uses.push((fact.label.clone(), fact.nodes.len()));
                    facts.extend([fact]);
                }
                Statement::Rule(rule, declared) => {
                    check_variables(
                        &rule,
                        declared.map(BTreeSet::from_iter).as_ref(),
                        line,
                        &mut warnings,
                    )?;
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
        Ok(Self { rules: Rules::new(rules)?, facts, warnings, directives: Vec::new() })
    }
}

fn check_variables(
    rule: &Rule,
    declared: Option<&BTreeSet<String>>,
    line: usize,
    warnings: &mut Vec<Warning>,
) -> Result<(), RuleError> {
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
    for (name, count) in uses {
        if declared.is_some_and(|declared| !declared.contains(name)) {
            warnings.push(Warning::Undeclared { line, variable: name.into() });
        }
        if negated_uses.get(name) == Some(&count) {
            warnings.push(Warning::OnlyNegated { line, variable: name.into() });
        } else if count == 1 && !name.starts_with('_') {
            warnings.push(Warning::UsedOnce { line, variable: name.into() });
        }
    }
    Ok(())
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
    check_variables(&as_rule, None, 1, &mut Vec::new()).map(|()| as_rule.premises)
}
