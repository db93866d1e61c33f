//! The statements of a rule file.

use winnow::combinator::{alt, eof, not, opt, peek, preceded, separated, terminated};
use winnow::{ModalResult, Parser};

use super::tokens::{bare, expect, keyword, line_breaks, name, quoted, sign};
use crate::rules::{Atom, Fact, Premise, Rule, Term};

pub enum Statement {
    Nodes(Vec<String>),
    Fact(Fact),
    /// With the variables after `for all`, if it has those words.
    Rule(Rule, Option<Vec<String>>),
}

fn term(input: &mut &str) -> ModalResult<Term> {
    let from_bare = |word: &str| match word {
        "_" => Term::Any,
        _ if word.starts_with(|c: char| c.is_ascii_digit() || c == '-') => Term::node(word),
        _ => Term::variable(word),
    };
    alt((quoted.map(Term::Node), bare.map(from_bare))).parse_next(input)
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

fn premise(input: &mut &str) -> ModalResult<Premise> {
    let negation = preceded(alt((keyword("not"), sign("!"))), expect("an atom to negate", atom));
    let comparison = (
        term,
        alt((sign("=").value(true), sign("!=").value(false))),
        expect("a variable or a node", term),
    );
    let compare = |(a, equal, b)| if equal { Premise::Equal(a, b) } else { Premise::Differ(a, b) };
    alt((negation.map(Premise::Lacks), comparison.map(compare), atom.map(Premise::Holds)))
        .parse_next(input)
}

pub fn premises(input: &mut &str) -> ModalResult<Vec<Premise>> {
    separated(1.., expect("a premise", premise), alt((sign(","), keyword("and")))).parse_next(input)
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

fn node_list(input: &mut &str) -> ModalResult<Statement> {
    let starts_statement = alt((sign("("), sign(":"), keyword("and"), keyword("implies")));
    let mut node = (not(for_all), name, not(starts_statement), opt(sign(",")))
        .map(|parts| (parts.1, parts.3.is_some()));
    (keyword("nodes"), sign(":"), not('-')).parse_next(input)?;
    let (mut nodes, mut may_end) = (Vec::new(), false);
    // A line such as `rain.` is a fact, unless a comma leads to it.
    while !(may_end && opt(peek((name, sign(".")))).parse_next(input)?.is_some())
        && let Some(((next, has_comma), source)) =
            opt(node.by_ref().with_taken()).parse_next(input)?
    {
        nodes.push(next);
        may_end = !has_comma && line_breaks(source) > 0;
    }
    opt(sign(".")).parse_next(input)?;
    Ok(Statement::Nodes(nodes))
}

/// An atom that nothing continues. One without brackets needs its `.`, or any stray word would do.
fn lone_fact(input: &mut &str) -> ModalResult<Statement> {
    let continuation = alt((sign(","), sign("="), sign("!="), keyword("and"), keyword("implies")));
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
    let unquantified = preceded(peek(premise), formula).map(|rule| Statement::Rule(rule, None));
    alt((quantified, node_list, heading, clause, lone_fact, unquantified)).parse_next(input)
}
