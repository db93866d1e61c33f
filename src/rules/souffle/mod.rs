//! Soufflé's dialect: a second front end to the same rules.

mod arguments;
mod declarations;
mod grammar;
mod scope;
mod tokens;
mod tree;
mod typing;

use declarations::{Declarations, Signature};
use tokens::{Token, Tokens, invalid, unsupported};

use super::engine::clause::{NODES, Schema, SlotKind};
use super::engine::compile::compile;
use super::slips::Slips;
use super::{Facts, Program, Rule, RuleError, Rules, Term};

impl Program {
    /// Reads a program in Soufflé's dialect, of which `docs/rules.md` lists what is supported.
    /// [`directives`](Self::directives) has its inputs and outputs.
    ///
    /// ```
    /// use inductive_graph::rules::{DirectiveKind, Program};
    ///
    /// let program = Program::from_souffle("
    ///     .decl square(n: number, area: number)
    ///     .output square
    ///     square(n, n ^ 2) :- n = range(1, 4).")?;
    /// assert!(program.rules.closure(&program.facts)?.facts().contains("square", &["3", "9"]));
    /// assert_eq!(program.directives[0].kind, DirectiveKind::Output);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The program is faulty, or uses a feature that is not supported.
    pub fn from_souffle(text: &str) -> Result<Self, RuleError> {
        let (mut tokens, mut declarations) = (Tokens::new(text)?, Declarations::default());
        let mut clauses = Vec::new();
        while *tokens.peek(0) != Token::End {
            if !declarations.read(&mut tokens)? {
                clauses.extend(grammar::clauses(&mut tokens)?);
            }
        }
        let (signature, directives) = declarations.resolve()?;
        let (mut rules, mut facts) = (Vec::new(), Facts::new());
        for mut clause in clauses {
            scope::separate(&mut clause)?;
            let rule = typing::rule_of(&clause, &signature)?;
            if let Some(nodes) = as_fact(&rule) {
                facts.insert(&rule.conclusion.label, &nodes);
            } else {
                check_grounded(&rule, &signature, clause.line)?;
                rules.push(rule);
            }
        }
        // Here every relation is declared, and every symbol is quoted.
        let rules = Rules::with_slips(rules, |_| Slips::default())?;
        Ok(Self { rules, facts, warnings: Vec::new(), directives })
    }
}

fn as_fact(rule: &Rule) -> Option<Vec<&str>> {
    let nodes = rule.conclusion.terms.iter().map(|term| match term {
        Term::Node(name) => Some(name.as_str()),
        _ => None,
    });
    nodes.collect::<Option<_>>().filter(|_| rule.premises.is_empty())
}

/// In this dialect no variable ranges over all nodes.
fn check_grounded(rule: &Rule, signature: &Signature<'_>, line: usize) -> Result<(), RuleError> {
    let variable = match compile(rule, &mut Schema::default()) {
        Ok(clause) => match clause.body.positive.iter().find(|goal| goal.relation == NODES) {
            None => return Ok(()),
            Some(goal) => match &clause.slots[goal.slots[0]] {
                SlotKind::Variable(Some(name)) => name.clone(),
                _ => "_".into(),
            },
        },
        Err(RuleError::Unbound { variable, .. }) => variable,
        Err(other) => return Err(invalid(line, other.to_string())),
    };
    let (label, name) = (&rule.conclusion.label, variable.split('\'').next().unwrap_or_default());
    Err(if signature.inlined.contains(&label.as_str()) {
        unsupported(
            line,
            format!("an `inline` relation that leaves `{name}` to its callers to bind"),
        )
    } else {
        invalid(line, format!("no premise gives `{name}` a value, in the rule for `{label}`"))
    })
}
