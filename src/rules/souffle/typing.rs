//! Telling numbers from symbols, on which `+` and `<` depend, and so making a clause a rule.

use std::collections::HashMap;

use super::declarations::Signature;
use super::tokens::{invalid, unsupported};
use super::tree::{Argument, Call, Clause, Literal, Relation};
use crate::rules::ColumnType::{self, Number, Symbol};
use crate::rules::{Aggregator, Atom, Operator, Premise, Rule, RuleError, Term};

/// The clause's aggregates must have variables of their own.
pub fn rule_of(clause: &Clause, signature: &Signature<'_>) -> Result<Rule, RuleError> {
    let mut typing = Typing { signature, line: clause.line, variables: HashMap::new() };
    // Each pass may learn a type that an earlier premise needed.
    loop {
        let known = typing.variables.len();
        let (conclusion, premises) = (typing.atom(&clause.head)?, typing.premises(&clause.body)?);
        if typing.variables.len() == known {
            return Ok(Rule { conclusion, premises });
        }
    }
}

struct Typing<'c> {
    signature: &'c Signature<'c>,
    line: usize,
    variables: HashMap<&'c str, ColumnType>,
}

impl<'c> Typing<'c> {
    fn premises(&mut self, body: &'c [Literal]) -> Result<Vec<Premise>, RuleError> {
        body.iter().map(|literal| self.premise(literal)).collect()
    }

    fn premise(&mut self, literal: &'c Literal) -> Result<Premise, RuleError> {
        Ok(match literal {
            Literal::Holds(call) => Premise::Holds(self.atom(call)?),
            Literal::Lacks(call) => Premise::Lacks(self.atom(call)?),
            Literal::Compare(a, relation, b) => {
                let shared = self.type_of(a).or_else(|| self.type_of(b));
                let (a, b) = (self.term(a, shared, false)?, self.term(b, shared, false)?);
                match *relation {
                    Relation::Equal => Premise::Equal(a, b),
                    Relation::Differ => Premise::Differ(a, b),
                    Relation::Order(order) if shared == Some(Symbol) => Premise::Compare(
                        Term::Apply(Operator::CompareText, vec![a, b]),
                        order,
                        Term::number(0),
                    ),
                    Relation::Order(order) => Premise::Compare(a, order, b),
                }
            }
            Literal::Aggregate(aggregate) => {
                let (aggregator, premises) =
                    (aggregate.aggregator, self.premises(&aggregate.body)?);
                if aggregator != Aggregator::Sum && self.type_of(&aggregate.target) == Some(Symbol)
                {
                    return Err(unsupported(self.line, "`min` and `max` of symbols"));
                }
                let term = self.term(&aggregate.target, Some(Number), false)?;
                let result = self.term(&aggregate.result, Some(Number), false)?;
                Premise::Aggregate { result, aggregator, term, premises }
            }
        })
    }

    fn atom(&mut self, Call { label, arguments }: &'c Call) -> Result<Atom, RuleError> {
        let columns = self.signature.columns(label, self.line)?;
        if columns.len() != arguments.len() {
            let (declared, found) = (columns.len(), arguments.len());
            return Err(invalid(
                self.line,
                format!("`{label}` takes {declared} arguments, not {found}"),
            ));
        }
        let terms =
            arguments.iter().zip(columns).map(|(it, column)| self.term(it, Some(column.1), false));
        Ok(Atom { label: label.clone(), terms: terms.collect::<Result<_, _>>()? })
    }

    fn type_of(&self, argument: &Argument) -> Option<ColumnType> {
        match argument {
            Argument::Variable(name) => self.variables.get(name.as_str()).copied(),
            Argument::Any => None,
            Argument::Cast(_, name) => self.signature.base_of(name, self.line).ok(),
            Argument::Text(_)
            | Argument::ToString(_)
            | Argument::Apply(Operator::Concatenate | Operator::Substring, _) => Some(Symbol),
            Argument::Apply(Operator::Add | Operator::Min | Operator::Max, arguments) => {
                arguments.iter().find_map(|it| self.type_of(it))
            }
            Argument::Number(_) | Argument::Apply(..) => Some(Number),
        }
    }

    /// `wraps` says whether it stands inside an `int32` already.
    fn term(
        &mut self,
        argument: &'c Argument,
        wanted: Option<ColumnType>,
        wraps: bool,
    ) -> Result<Term, RuleError> {
        let own = self.type_of(argument).or(wanted);
        if let Some((own, wanted)) = own.zip(wanted).filter(|(own, wanted)| own != wanted) {
            let what = argument.variable().map_or("an argument".into(), |name| format!("`{name}`"));
            let cause = format!("{what} is a {}, where a {} is needed", own.name(), wanted.name());
            return Err(invalid(self.line, cause));
        }
        Ok(match argument {
            Argument::Variable(name) => {
                self.variables.extend(own.map(|own| (name.as_str(), own)));
                Term::variable(name)
            }
            Argument::Any => Term::Any,
            Argument::Text(text) => Term::node(text),
            Argument::Number(number) if i32::try_from(*number).is_ok() => Term::number(*number),
            Argument::Number(number) => {
                return Err(invalid(self.line, format!("{number} does not fit in 32 bits")));
            }
            Argument::Cast(inner, name) => {
                let base = self.signature.base_of(name, self.line)?;
                if self.type_of(inner).is_some_and(|inner| inner != base) {
                    return Err(unsupported(self.line, "`as` between numbers and symbols"));
                }
                self.term(inner, Some(base), wraps)?
            }
            Argument::ToString(inner) => {
                Term::Apply(Operator::Concatenate, vec![self.term(inner, None, wraps)?])
            }
            Argument::Apply(Operator::ToNumber, inner)
                if self.type_of(&inner[0]) == Some(Number) =>
            {
                self.term(&inner[0], Some(Number), wraps)?
            }
            Argument::Apply(operator, arguments) => {
                self.operation(*operator, arguments, own, wraps)?
            }
        })
    }

    fn operation(
        &mut self,
        operator: Operator,
        arguments: &'c [Argument],
        own: Option<ColumnType>,
        wraps: bool,
    ) -> Result<Term, RuleError> {
        use Operator::{
            Add, Concatenate, Contains, Int32, Length, Max, Min, Range, Substring, ToNumber,
        };
        let operator = match (operator, own) {
            (Add, Some(Symbol)) => Concatenate,
            (Min | Max, Some(Symbol)) => {
                return Err(unsupported(self.line, "`min` and `max` of symbols"));
            }
            _ => operator,
        };
        let never_wraps = matches!(
            operator,
            Concatenate | Substring | Contains | Length | Min | Max | Range | Int32
        );
        let terms = arguments.iter().enumerate().map(|(position, argument)| {
            let wanted = match (operator, position) {
                (Add | Min | Max, _) => own,
                (ToNumber, _) => None,
                (Concatenate | Contains | Length, _) | (Substring, 0) => Some(Symbol),
                _ => Some(Number),
            };
            self.term(argument, wanted, wraps || !never_wraps)
        });
        let term = Term::Apply(operator, terms.collect::<Result<_, _>>()?);
        Ok(if wraps || never_wraps { term } else { Term::Apply(Int32, vec![term]) })
    }
}
