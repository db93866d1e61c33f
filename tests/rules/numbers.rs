//! Arithmetic and aggregates against a naive evaluator, on random programs.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use inductive_graph::rules::{
    Aggregator, Atom, Closed, Comparison, Fact, Facts, Limits, Operator, Premise, Program, Query,
    Rule, Rules, Stopped, Term,
};

/// By stratum, two in each. A rule negates and aggregates only those of lower strata.
const RELATIONS: [(&str, usize); 8] =
    [("e", 2), ("u", 1), ("p", 2), ("q", 1), ("r", 2), ("s", 1), ("t", 3), ("v", 2)];

type Binding = BTreeMap<String, i64>;
type Model = BTreeSet<(String, Vec<i64>)>;

/// Writes premises in an order in which each has the values that it needs.
struct Author<'r> {
    rng: &'r mut Rng,
    bound: Vec<String>,
    variables: usize,
    depth: usize,
}

impl Author<'_> {
    fn known(&mut self) -> Term {
        match self.rng.choice(&self.bound).filter(|_| self.rng.u8(..6) > 0) {
            Some(name) => Term::variable(name),
            None => Term::number(self.rng.i64(-1..4)),
        }
    }

    fn fresh(&mut self) -> Term {
        self.variables += 1;
        self.bound.push(format!("x{}", self.variables));
        Term::variable(format!("x{}", self.variables))
    }

    fn expression(&mut self) -> Term {
        use Operator::{Add, Divide, Max, Multiply, Negate, Subtract};
        let operators = [Add, Add, Subtract, Subtract, Multiply, Max, Negate, Divide];
        let operator = operators[self.rng.usize(..if self.depth == 0 { 8 } else { 7 })];
        let first = if self.rng.u8(..4) == 0 { self.expression() } else { self.known() };
        Term::Apply(
            operator,
            if operator == Negate { vec![first] } else { vec![first, self.known()] },
        )
    }

    fn atom(&mut self, relations: usize, may_bind: bool) -> Atom {
        let choices = if self.rng.bool() { 2 } else { relations };
        let (label, arity) = RELATIONS[self.rng.usize(..choices)];
        let term = |_| match self.rng.u8(..10) {
            0 => Term::Any,
            1 => self.expression(),
            2..7 if may_bind => self.fresh(),
            _ => self.known(),
        };
        Atom::new(label, Vec::from_iter((0..arity).map(term)))
    }

    fn result(&mut self) -> Term {
        if self.rng.u8(..5) == 0 { self.known() } else { self.fresh() }
    }

    fn premises(&mut self, readable: usize, lower: usize) -> Vec<Premise> {
        let mut premises = vec![Premise::Holds(self.atom(readable, true))];
        premises.extend((0..self.rng.usize(..3)).map(|_| self.premise(readable, lower)));
        premises
    }

    fn premise(&mut self, readable: usize, lower: usize) -> Premise {
        match self.rng.u8(..12) {
            0 => Premise::Lacks(self.atom(lower, false)),
            1 | 2 => {
                let orders = [
                    Comparison::Less,
                    Comparison::AtMost,
                    Comparison::Greater,
                    Comparison::AtLeast,
                ];
                Premise::Compare(self.expression(), orders[self.rng.usize(..4)], self.known())
            }
            3 => Premise::Differ(self.expression(), self.known()),
            4 => {
                let value = self.expression();
                Premise::Equal(self.result(), value)
            }
            5 => {
                let bounds = (0..self.rng.usize(2..4)).map(|_| small(self.known())).collect();
                Premise::Equal(self.result(), Term::Apply(Operator::Range, bounds))
            }
            6..9 if self.depth < 2 => {
                let all = [Aggregator::Count, Aggregator::Sum, Aggregator::Min, Aggregator::Max];
                let (aggregator, outer) = (all[self.rng.usize(..4)], self.bound.len());
                self.depth += 1;
                let premises = self.premises(lower, lower);
                let term =
                    if aggregator == Aggregator::Count { Term::Any } else { self.expression() };
                self.depth -= 1;
                self.bound.truncate(outer);
                Premise::Aggregate { result: self.result(), aggregator, term, premises }
            }
            _ => Premise::Holds(self.atom(readable, true)),
        }
    }
}

/// Keeps a closure finite.
fn small(term: Term) -> Term {
    Term::Apply(Operator::Remainder, vec![term, Term::number(4)])
}

/// The rules in an order of strata, and the same with their premises shuffled.
fn random_rules(rng: &mut Rng) -> (Vec<Rule>, Rules) {
    let mut heads = Vec::from_iter((0..rng.usize(1..7)).map(|_| rng.usize(2..8)));
    heads.sort_unstable();
    let rules = Vec::from_iter(heads.into_iter().map(|head| {
        let mut author = Author { rng, bound: Vec::new(), variables: 0, depth: 0 };
        let premises = author.premises(head / 2 * 2 + 2, head / 2 * 2);
        let term = |_| small(if author.rng.bool() { author.known() } else { author.expression() });
        Rule {
            conclusion: Atom::new(RELATIONS[head].0, (0..RELATIONS[head].1).map(term)),
            premises,
        }
    }));
    let mut shuffled = rules.clone();
    shuffled.iter_mut().for_each(|rule| rng.shuffle(&mut rule.premises));
    (rules, Rules::new(shuffled).unwrap())
}

fn random_fact(rng: &mut Rng) -> Fact {
    let choices = if rng.u8(..4) > 0 { 2 } else { 8 };
    let (label, arity) = RELATIONS[rng.usize(..choices)];
    Fact { label: label.into(), nodes: (0..arity).map(|_| rng.i64(-1..4).to_string()).collect() }
}

fn random_facts(rng: &mut Rng, count: usize) -> Facts {
    let mut facts: Facts = (0..count).map(|_| random_fact(rng)).collect();
    RELATIONS.iter().for_each(|relation| facts.declare(relation.0));
    facts
}

fn value(term: &Term, binding: &Binding) -> Option<i64> {
    let (operator, arguments) = match term {
        Term::Variable(name) => return Some(binding[name]),
        Term::Node(name) => return name.parse().ok(),
        Term::Apply(operator, arguments) => (operator, arguments),
        _ => return Some(0),
    };
    let (a, b) = (value(&arguments[0], binding)?, value(arguments.last()?, binding)?);
    match operator {
        Operator::Add => Some(a + b),
        Operator::Subtract => Some(a - b),
        Operator::Multiply => Some(a * b),
        Operator::Max => Some(a.max(b)),
        Operator::Negate => Some(-a),
        Operator::Divide => a.checked_div(b),
        _ => Some(a % b),
    }
}

fn unify(term: &Term, number: i64, mut binding: Binding) -> Option<Binding> {
    match term {
        Term::Any => Some(binding),
        Term::Variable(name) => {
            (*binding.entry(name.clone()).or_insert(number) == number).then_some(binding)
        }
        _ => (value(term, &binding)? == number).then_some(binding),
    }
}

fn matches(atom: &Atom, binding: &Binding, model: &Model) -> Vec<Binding> {
    let fit = |(_, row): &(String, Vec<i64>)| {
        atom.terms
            .iter()
            .zip(row)
            .try_fold(binding.clone(), |so_far, (term, &it)| unify(term, it, so_far))
    };
    model.iter().filter(|fact| fact.0 == atom.label).filter_map(fit).collect()
}

fn extensions(premise: &Premise, binding: &Binding, model: &Model) -> Option<Vec<Binding>> {
    let of = |term| value(term, binding);
    let test = |holds: bool| Vec::from_iter(holds.then(|| binding.clone()));
    let each = |term, numbers: Vec<i64>| {
        numbers.into_iter().filter_map(|it| unify(term, it, binding.clone())).collect()
    };
    Some(match premise {
        Premise::Holds(atom) => matches(atom, binding, model),
        Premise::Lacks(atom) => test(
            atom.terms.iter().all(|it| of(it).is_some())
                && matches(atom, binding, model).is_empty(),
        ),
        Premise::Differ(a, b) => test(of(a)? != of(b)?),
        Premise::Compare(a, Comparison::Less, b) | Premise::Compare(b, Comparison::Greater, a) => {
            test(of(a)? < of(b)?)
        }
        Premise::Compare(a, Comparison::AtMost, b) | Premise::Compare(b, _, a) => {
            test(of(a)? <= of(b)?)
        }
        Premise::Equal(result, Term::Apply(Operator::Range, bounds)) => {
            let (from, to) = (of(&bounds[0])?, of(&bounds[1])?);
            let step = bounds.get(2).map_or(Some((to - from).signum()), of)?;
            let steps = (0..if step == 0 { 1 } else { 9 }).map(|count| from + count * step);
            let is_short =
                |it: &i64| if step == 0 { *it != to } else { (to - it).signum() == step.signum() };
            each(result, steps.filter(is_short).collect())
        }
        Premise::Equal(result, term) => each(result, vec![of(term)?]),
        Premise::Aggregate { result, aggregator, term, premises } => {
            let found = solutions(premises, binding, model);
            let numbers = found.iter().map(|solution| value(term, solution).unwrap());
            let total = match aggregator {
                Aggregator::Count => numbers.count().try_into().ok(),
                Aggregator::Sum => Some(numbers.sum()),
                Aggregator::Min => numbers.min(),
                _ => numbers.max(),
            };
            each(result, vec![total?])
        }
        _ => unreachable!(),
    })
}

/// With a repeat for each other choice of `_`.
fn solutions(premises: &[Premise], start: &Binding, model: &Model) -> Vec<Binding> {
    premises.iter().fold(vec![start.clone()], |so_far, premise| {
        so_far.iter().filter_map(|binding| extensions(premise, binding, model)).flatten().collect()
    })
}

fn model_of(facts: &Facts) -> Model {
    let numbers = |nodes: &[String]| nodes.iter().map(|name| name.parse().unwrap()).collect();
    facts.iter().map(|fact| (fact.label, numbers(&fact.nodes))).collect()
}

fn naive_closure(rules: &[Rule], mut model: Model) -> Model {
    let stratum =
        |rule: &Rule| RELATIONS.iter().position(|it| it.0 == rule.conclusion.label).unwrap() / 2;
    for rules in rules.chunk_by(|a, b| stratum(a) == stratum(b)) {
        let mut size = usize::MAX;
        while std::mem::replace(&mut size, model.len()) != model.len() {
            for Rule { conclusion, premises } in rules {
                for found in solutions(premises, &Binding::new(), &model) {
                    let row: Option<_> =
                        conclusion.terms.iter().map(|it| value(it, &found)).collect();
                    model.extend(row.map(|row| (conclusion.label.clone(), row)));
                }
            }
        }
    }
    model
}

/// Checks that each step's bindings give its fact and its aggregates, and that none rests on itself.
fn replay(closed: &Closed, fact: &Fact, model: &Model) {
    let proof = closed.explain(fact).unwrap();
    let (steps, mut proved) = (proof.steps(), BTreeSet::new());
    for step in steps {
        let Some(rule) = &step.rule else { continue };
        let binding =
            step.bindings.iter().map(|(name, it)| (name.clone(), it.parse().unwrap())).collect();
        let nodes =
            rule.conclusion.terms.iter().map(|term| value(term, &binding).unwrap().to_string());
        assert!(nodes.eq(step.fact.nodes.iter().cloned()), "{proof}");
        assert!(!solutions(&rule.premises, &binding, model).is_empty(), "{proof}");
        assert_eq!(solutions(&step.aggregates, &Binding::new(), model).len(), 1, "{proof}");
    }
    while let Some(next) = (0..steps.len())
        .find(|it| !proved.contains(it) && steps[*it].premises.iter().all(|it| proved.contains(it)))
    {
        proved.insert(next);
    }
    assert_eq!(proved.len(), steps.len(), "{proof}");
}

#[test]
fn closures_and_queries_equal_the_naive_ones() {
    let (mut rng, mut derived, mut undefined) = (Rng::with_seed(1), 0, 0);
    for _ in 0..1200 {
        let (plain, rules) = random_rules(&mut rng);
        let count = rng.usize(12..30);
        let start = random_facts(&mut rng, count);
        let (closed, expected) = (rules.closure(&start), naive_closure(&plain, model_of(&start)));
        let in_order = Rules::new(plain.clone()).unwrap().closure(&start);
        assert_eq!(closed.is_ok(), in_order.is_ok(), "{rules:?} on {start:?}");
        let rounds = std::iter::successors(Some(Ok(start.clone())), |last: &Result<_, _>| {
            Some(rules.transit(last.as_ref().ok()?)).filter(|next| next != last)
        });
        match (closed, rounds.last().unwrap()) {
            (Ok(closed), last) => {
                let facts = closed.facts();
                assert_eq!(model_of(facts), expected, "{rules:?} on {start:?}");
                assert!(facts.iter().flat_map(|it| it.nodes).all(|it| facts.contains_node(&it)));
                assert_eq!(last.as_ref(), Ok(facts), "{rules:?}");
                derived += expected.len() - start.len();
            }
            (Err(Stopped::Undefined { .. }), Err(Stopped::Undefined { .. })) => undefined += 1,
            other => panic!("{other:?}"),
        }

        let text = Vec::from_iter(rules.as_slice().iter().map(Rule::to_string)).join(" ");
        assert_eq!(text.parse::<Program>().unwrap().rules.as_slice(), rules.as_slice());

        let query = Query::new(rules.as_slice()[0].premises.clone()).unwrap();
        let row = |found: Binding| Vec::from_iter(query.variables().iter().map(|name| found[name]));
        let rows = solutions(&plain[0].premises, &Binding::new(), &expected).into_iter().map(row);
        let mut facts = start;
        facts.extend(expected.iter().map(|(label, row)| Fact {
            label: label.clone(),
            nodes: row.iter().map(i64::to_string).collect(),
        }));
        let answers = crate::support::sorted(facts.answers::<Vec<i64>>(&query).flatten());
        assert_eq!(answers, Vec::from_iter(BTreeSet::from_iter(rows)), "{query:?}");
    }
    assert!(derived > 2000 && undefined > 30, "{derived} {undefined}");
}

#[test]
fn updates_equal_closing_afresh() {
    let (mut rng, mut changed) = (Rng::with_seed(2), 0);
    for _ in 0..800 {
        let (_, rules) = random_rules(&mut rng);
        let Ok(mut closed) = rules.closure(&random_facts(&mut rng, 20)) else { continue };
        for _ in 0..8 {
            let retracted = Vec::from_iter(closed.given().iter().filter(|_| rng.u8(..6) == 0));
            let assumed = Vec::from_iter((0..rng.usize(..4)).map(|_| random_fact(&mut rng)));
            let mut given = closed.given().clone();
            for Fact { label, nodes } in &retracted {
                given.remove(label, &Vec::from_iter(nodes.iter().map(String::as_str)));
            }
            given.extend(assumed.clone());
            let next = closed.update(retracted, assumed, &Limits::new());
            let model = |closed: &Closed| model_of(closed.facts());
            let expected = rules.closure(&given).ok().as_ref().map(model);
            assert_eq!(next.as_ref().ok().map(model), expected, "{rules:?} after {closed:?}");
            let (Ok(next), Some(expected)) = (next, expected) else { continue };
            rng.choose_multiple(next.facts().iter(), 3)
                .iter()
                .for_each(|it| replay(&next, it, &expected));
            changed += next.facts().difference(closed.facts()).len();
            closed = next;
        }
    }
    assert!(changed > 5000, "{changed}");
}
