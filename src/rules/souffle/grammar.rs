//! The facts and rules of Soufflé's dialect, multiplied out into clauses.

use super::arguments::{FUNCTORS, INFIX, Measured, PREFIX, Parser};
use super::tokens::{Token, Tokens, invalid, unsupported};
use super::tree::{Aggregate, Argument, Call, Clause, Literal, Relation};
use crate::rules::error::PREMISE_LIMIT;
use crate::rules::{Aggregator, Comparison, Operator, RuleError};

/// The most clauses that one rule may stand for.
const CLAUSE_LIMIT: usize = 4096;

/// Each relation's sign, with what it means and what its negation means.
const RELATIONS: [(&str, Relation, Relation); 6] = [
    ("=", Relation::Equal, Relation::Differ),
    ("!=", Relation::Differ, Relation::Equal),
    ("<", Relation::Order(Comparison::Less), Relation::Order(Comparison::AtLeast)),
    ("<=", Relation::Order(Comparison::AtMost), Relation::Order(Comparison::Greater)),
    (">", Relation::Order(Comparison::Greater), Relation::Order(Comparison::AtMost)),
    (">=", Relation::Order(Comparison::AtLeast), Relation::Order(Comparison::Less)),
];

/// Conjunctions, of which one must hold.
type Alternatives = Vec<Vec<Literal>>;

/// Reads one fact or rule.
pub fn clauses(tokens: &mut Tokens<'_>) -> Result<Vec<Clause>, RuleError> {
    let line = tokens.line();
    let mut parser = Parser {
        tokens,
        line,
        depth: 0,
        taken_out: Vec::new(),
        aggregates: 0,
        aggregate: Parser::aggregate,
    };
    let mut heads = vec![parser.head()?];
    while parser.tokens.accept(",") {
        heads.push(parser.head()?);
    }
    if parser.tokens.spelling() == "<=" {
        return Err(unsupported(line, "subsumption"));
    }
    let bodies =
        if parser.tokens.accept(":-") { parser.disjunction(false)? } else { vec![Vec::new()] };
    parser.tokens.require(".")?;
    parser.check_count(heads.len() * bodies.len())?;
    let pairs = heads.iter().flat_map(|head| bodies.iter().map(move |body| (head, body)));
    let clause = |((head, own), body): (&(Call, Vec<Literal>), &Vec<Literal>)| Clause {
        line,
        head: head.clone(),
        body: [&body[..], own].concat(),
    };
    Ok(pairs.map(clause).collect())
}

impl Parser<'_, '_> {
    fn check_count(&self, clauses: usize) -> Result<(), RuleError> {
        let cause =
            || format!("the rule multiplies out to more than the limit of {CLAUSE_LIMIT} clauses");
        if clauses > CLAUSE_LIMIT { Err(invalid(self.line, cause())) } else { Ok(()) }
    }

    fn head(&mut self) -> Result<(Call, Vec<Literal>), RuleError> {
        Ok((self.call()?, std::mem::take(&mut self.taken_out)))
    }

    fn combine(
        &self,
        mut left: Alternatives,
        right: Alternatives,
        needs_both: bool,
    ) -> Result<Alternatives, RuleError> {
        if !needs_both {
            left.extend(right);
            return self.check_count(left.len()).map(|()| left);
        }
        self.check_count(left.len() * right.len())?;
        let longest = |side: &Alternatives| side.iter().map(Vec::len).max().unwrap_or(0);
        if longest(&left) + longest(&right) > PREMISE_LIMIT {
            return Err(invalid(
                self.line,
                format!("the rule has more than the limit of {PREMISE_LIMIT} premises"),
            ));
        }
        if let [only] = &right[..] {
            left.iter_mut().for_each(|a| a.extend_from_slice(only));
            return Ok(left);
        }
        Ok(left.iter().flat_map(|a| right.iter().map(move |b| [&a[..], b].concat())).collect())
    }

    fn disjunction(&mut self, is_negated: bool) -> Result<Alternatives, RuleError> {
        let mut all = self.conjunction(is_negated)?;
        while self.tokens.accept(";") {
            let next = self.conjunction(is_negated)?;
            all = self.combine(all, next, is_negated)?;
        }
        Ok(all)
    }

    fn conjunction(&mut self, is_negated: bool) -> Result<Alternatives, RuleError> {
        let mut all = self.condition(is_negated)?;
        while self.tokens.accept(",") {
            let next = self.condition(is_negated)?;
            all = self.combine(all, next, !is_negated)?;
        }
        Ok(all)
    }

    fn condition(&mut self, is_negated: bool) -> Result<Alternatives, RuleError> {
        if self.tokens.accept("!") {
            return self.nested(|parser| parser.condition(!is_negated));
        }
        if self.tokens.spelling() == "(" && !self.brackets_an_argument() {
            self.tokens.advance();
            let inner = self.nested(|parser| parser.disjunction(is_negated))?;
            return self.tokens.require(")").map(|()| inner);
        }
        let outer = std::mem::take(&mut self.taken_out);
        let literal = self.literal(is_negated)?;
        let mut conjunction = std::mem::replace(&mut self.taken_out, outer);
        conjunction.push(literal);
        Ok(vec![conjunction])
    }

    fn brackets_an_argument(&self) -> bool {
        let after = self.look_past_brackets().1;
        INFIX.iter().any(|it| it.0 == after) || RELATIONS.iter().any(|it| it.0 == after)
    }

    fn literal(&mut self, is_negated: bool) -> Result<Literal, RuleError> {
        let word = self.tokens.spelling();
        let is_true = |flag| {
            let relation = if is_negated { Relation::Differ } else { Relation::Equal };
            Literal::Compare(flag, relation, Argument::Number(1))
        };
        if self.tokens.accept("true") || self.tokens.accept("false") {
            return Ok(is_true(Argument::Number((word == "true").into())));
        }
        if self.tokens.accept("contains") {
            let arguments = self.arguments()?;
            return Ok(is_true(self.apply(Operator::Contains, arguments)?.0));
        }
        self.refuse_qualified_name()?;
        let is_reserved =
            FUNCTORS.contains(&word) || word == "sum" || PREFIX.iter().any(|it| it.0 == word);
        if let (Token::Word(_), Token::Sign("("), false) =
            (self.tokens.peek(0), self.tokens.peek(1), is_reserved)
        {
            return self.call().map(if is_negated { Literal::Lacks } else { Literal::Holds });
        }
        let left = self.operations(1)?.0;
        let found = RELATIONS.iter().find(|it| self.tokens.accept(it.0));
        let &(_, plain, negated) = found.ok_or_else(|| self.tokens.expected("a comparison"))?;
        Ok(Literal::Compare(left, if is_negated { negated } else { plain }, self.operations(1)?.0))
    }

    fn refuse_qualified_name(&self) -> Result<(), RuleError> {
        match [0, 1, 2].map(|ahead| self.tokens.peek(ahead)) {
            [Token::Word(_), Token::Sign("."), Token::Word(_)] => {
                Err(unsupported(self.tokens.line(), "components"))
            }
            _ => Ok(()),
        }
    }

    fn call(&mut self) -> Result<Call, RuleError> {
        self.refuse_qualified_name()?;
        let label = self.tokens.name("a fact, a rule or a declaration")?.into();
        Ok(Call { label, arguments: self.arguments()?.into_iter().map(|it| it.0).collect() })
    }

    fn aggregate(&mut self, aggregator: Aggregator) -> Result<Measured, RuleError> {
        let outer = std::mem::take(&mut self.taken_out);
        let target =
            if aggregator == Aggregator::Count { Argument::Any } else { self.operations(1)?.0 };
        self.tokens.require(":")?;
        let mut body = if self.tokens.accept("{") {
            let alternatives = <[_; 1]>::try_from(self.disjunction(false)?);
            let [body] = alternatives.map_err(|_| unsupported(self.line, "`;` in an aggregate"))?;
            self.tokens.require("}").map(|()| body)?
        } else {
            vec![Literal::Holds(self.call()?)]
        };
        body.extend(std::mem::replace(&mut self.taken_out, outer));
        self.aggregates += 1;
        if self.aggregates > PREMISE_LIMIT {
            return Err(invalid(
                self.line,
                format!("the rule has more than the limit of {PREMISE_LIMIT} aggregates"),
            ));
        }
        let result = Argument::Variable(format!("{}'{}", aggregator.name(), self.aggregates));
        self.taken_out.push(Literal::Aggregate(Aggregate {
            result: result.clone(),
            aggregator,
            target,
            body,
        }));
        if aggregator == Aggregator::Sum {
            self.apply(Operator::Int32, vec![(result, 0)])
        } else {
            Ok((result, 0))
        }
    }
}
