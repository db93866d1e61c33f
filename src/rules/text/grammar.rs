//! The statements of a rule file.

use winnow::ascii::digit1;
use winnow::combinator::{alt, eof, not, opt, peek, preceded, separated, terminated};
use winnow::token::one_of;
use winnow::{ModalResult, Parser};

use super::term::{term, within_limit};
use super::tokens::{bare, expect, keyword, line_breaks, name, sign};
use crate::rules::{Aggregator, Atom, Comparison, Fact, Premise, Rule, Term};

pub enum Statement {
    Nodes(Vec<String>),
    /// The labels that may have no facts.
    Relations(Vec<String>),
    Fact(Fact),
    /// With the variables after `for all`, if it has those words.
    Rule(Rule, Option<Vec<String>>),
}

fn atom(input: &mut &str) -> ModalResult<Atom> {
    let label = name.parse_next(input)?;
    let mut terms = Vec::new();
    if opt(sign("(")).parse_next(input)?.is_some() && opt(sign(")")).parse_next(input)?.is_none() {
        terms = separated(1.., expect("an argument", term), sign(",")).parse_next(input)?;
        expect("`,` or `)`", sign(")")).parse_next(input)?;
    }
    Ok(Atom { label, terms })
}

fn comparison(input: &mut &str) -> ModalResult<Premise> {
    let order = |it: Comparison| sign(it.sign()).value(it);
    let orders = (Comparison::AtMost, Comparison::Less, Comparison::AtLeast, Comparison::Greater);
    let mut other = expect("a variable or a node", term);
    let left = term.parse_next(input)?;
    if opt(sign("=")).parse_next(input)?.is_some() {
        return Ok(Premise::Equal(left, other.parse_next(input)?));
    }
    if opt(sign("!=")).parse_next(input)?.is_some() {
        return Ok(Premise::Differ(left, other.parse_next(input)?));
    }
    let comparison = alt((order(orders.0), order(orders.1), order(orders.2), order(orders.3)))
        .parse_next(input)?;
    Ok(Premise::Compare(left, comparison, other.parse_next(input)?))
}

/// Only the colon tells it from a comparison with a variable named `count` or `sum`.
fn aggregate(input: &mut &str, depth: usize) -> ModalResult<Premise> {
    let result = terminated(term, sign("=")).parse_next(input)?;
    let aggregator = bare.verify_map(Aggregator::named).parse_next(input)?;
    let term = if aggregator == Aggregator::Count { Term::Any } else { term.parse_next(input)? };
    sign(":").parse_next(input)?;
    within_limit(input, depth)?;
    let premises = if opt(sign("{")).parse_next(input)?.is_some() {
        let inner = |input: &mut &str| nested_premises(input, depth + 1);
        let inner = alt((peek(sign("}")).map(|()| Vec::new()), inner));
        terminated(inner, expect("`,` or `}`", sign("}"))).parse_next(input)?
    } else {
        vec![Premise::Holds(expect("`{` or an atom", atom).parse_next(input)?)]
    };
    Ok(Premise::Aggregate { result, aggregator, term, premises })
}

fn premise(input: &mut &str, depth: usize) -> ModalResult<Premise> {
    let negation = preceded(alt((keyword("not"), sign("!"))), expect("an atom to negate", atom));
    let aggregate = |input: &mut &str| aggregate(input, depth);
    alt((negation.map(Premise::Lacks), aggregate, comparison, atom.map(Premise::Holds)))
        .parse_next(input)
}

fn nested_premises(input: &mut &str, depth: usize) -> ModalResult<Vec<Premise>> {
    let premise = expect("a premise", |input: &mut &str| premise(input, depth));
    separated(1.., premise, alt((sign(","), keyword("and")))).parse_next(input)
}

pub fn premises(input: &mut &str) -> ModalResult<Vec<Premise>> {
    nested_premises(input, 0)
}

/// The fact that an atom stands for where bare arguments are nodes.
fn as_fact(atom: Atom) -> Option<Fact> {
    let node =
        |term| if let Term::Variable(name) | Term::Node(name) = term { Some(name) } else { None };
    Some(Fact {
        label: atom.label,
        nodes: atom.terms.into_iter().map(node).collect::<Option<_>>()?,
    })
}

pub fn fact(input: &mut &str) -> ModalResult<Fact> {
    terminated(
        expect("a fact, with a node for each argument", atom.verify_map(as_fact)),
        opt(sign(".")),
    )
    .parse_next(input)
}

fn for_all(input: &mut &str) -> ModalResult<()> {
    alt(((keyword("for"), keyword("all")).void(), (keyword("forall"), not(sign("("))).void()))
        .parse_next(input)
}

/// `PREMISES implies ATOM`, `implies ATOM`, or `ATOM`.
fn formula(input: &mut &str) -> ModalResult<Rule> {
    let mut premises = if opt(peek(keyword("implies"))).parse_next(input)?.is_some() {
        Vec::new()
    } else {
        premises.parse_next(input)?
    };
    let has_implies = opt(peek(keyword("implies"))).parse_next(input)?.is_some();
    let conclusion = match premises.pop_if(|_| !has_implies) {
        Some(Premise::Holds(atom)) if premises.is_empty() => atom,
        _ => {
            preceded(expect("`and` or `implies`", keyword("implies")), expect("a conclusion", atom))
                .parse_next(input)?
        }
    };
    opt(sign(".")).parse_next(input)?;
    Ok(Rule { conclusion, premises })
}

fn quantified(input: &mut &str) -> ModalResult<Statement> {
    let variable = terminated(bare, not(sign("("))).map(String::from);
    let variables: Vec<String> =
        preceded(for_all, separated(0.., variable, sign(","))).parse_next(input)?;
    if variables.is_empty() {
        opt(sign(".")).parse_next(input)?;
    } else {
        expect("`,` or the `.` that ends the variables", sign(".")).parse_next(input)?;
    }
    Ok(Statement::Rule(formula.parse_next(input)?, Some(variables)))
}

fn clause(input: &mut &str) -> ModalResult<Statement> {
    let conclusion = terminated(atom, sign(":-")).parse_next(input)?;
    let premises = alt((peek(sign(".")).map(|()| Vec::new()), premises)).parse_next(input)?;
    expect("`,` or the `.` that ends the rule", alt((sign("."), eof.void()))).parse_next(input)?;
    Ok(Statement::Rule(Rule { conclusion, premises }, None))
}

fn name_list(input: &mut &str, heading: &'static str) -> ModalResult<Vec<String>> {
    let starts_statement = alt((sign("("), sign(":"), keyword("and"), keyword("implies")));
    let mut item = (not(for_all), name, not(starts_statement), opt(sign(",")))
        .map(|parts| (parts.1, parts.3.is_some()));
    (keyword(heading), sign(":"), not('-')).parse_next(input)?;
    let (mut names, mut may_end) = (Vec::new(), false);
    // A line such as `rain.` is a fact, unless a comma leads to it.
    while !(may_end && opt(peek((name, sign(".")))).parse_next(input)?.is_some())
        && let Some(((next, has_comma), source)) =
            opt(item.by_ref().with_taken()).parse_next(input)?
    {
        names.push(next);
        may_end = !has_comma && line_breaks(source) > 0;
    }
    opt(sign(".")).parse_next(input)?;
    Ok(names)
}

/// An atom that nothing continues. One without brackets needs its `.`, or any stray word would do.
fn lone_fact(input: &mut &str) -> ModalResult<Statement> {
    let operator =
        alt((one_of([',', '=', '<', '>', '+', '*', '/']).void(), ('-', not(digit1)).void()));
    let continuation = alt((operator, sign("!="), keyword("and"), keyword("implies")));
    peek((atom, not(continuation))).parse_next(input)?;
    let start = *input;
    (name, expect("`(`, `.` or `:-` after a label", peek(alt((sign("("), sign("."))))))
        .parse_next(input)?;
    *input = start;
    fact.map(Statement::Fact).parse_next(input)
}

pub fn statement(input: &mut &str) -> ModalResult<Statement> {
    let heading =
        (keyword("hyperedges"), sign(":"), not('-')).map(|_| Statement::Nodes(Vec::new()));
    let unquantified = preceded(peek(|input: &mut &str| premise(input, 0)), formula)
        .map(|rule| Statement::Rule(rule, None));
    let nodes = (|input: &mut &str| name_list(input, "nodes")).map(Statement::Nodes);
    let relations = (|input: &mut &str| name_list(input, "relations")).map(Statement::Relations);
    alt((quantified, nodes, relations, heading, clause, lone_fact, unquantified)).parse_next(input)
}
