//! Updates that refuse a slip, where the plain ones would let it pass.

use super::{Closed, Fact, FactsError, Limits, Rules};

impl Rules {
    /// Refuses a fact that could change nothing.
    fn check(&self, fact: &Fact) -> Result<(), FactsError> {
        let (schema, label, found) = (&self.0.schema, &fact.label, fact.nodes.len());
        if schema.id(label, found).is_some() {
            return Ok(());
        }
        Err(match schema.names().find(|name| name.0 == label) {
            Some((_, expected)) => FactsError::WrongArity { label: label.clone(), expected, found },
            None => FactsError::UnknownLabel(label.clone()),
        })
    }
}

impl Closed {
    /// As [`assume`](Self::assume), for facts that the rules know of.
    ///
    /// ```
    /// use inductive_graph::rules::{Fact, FactsError, Program};
    ///
    /// let program: Program = "user(ann)  allowed(x) :- user(x), not banned(x).".parse()?;
    /// let closed = program.rules.closure(&program.facts);
    /// let slip = closed.try_assume([Fact::of("baned", ["ann"])]);
    /// assert_eq!(slip.unwrap_err(), FactsError::UnknownLabel("baned".into()));
    /// assert!(!closed.try_assume([Fact::of("banned", ["ann"])])?.facts().contains("allowed", &["ann"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No rule has a fact's label and arity, or a term has no value.
    pub fn try_assume(&self, facts: impl IntoIterator<Item = Fact>) -> Result<Self, FactsError> {
        let facts = Vec::from_iter(facts);
        facts.iter().try_for_each(|fact| self.rules.check(fact))?;
        Ok(self.update([], facts, &Limits::new())?)
    }

    /// As [`retract`](Self::retract), for facts that are given.
    ///
    /// # Errors
    ///
    /// A fact is not among the given ones, or a term has no value.
    pub fn try_retract(&self, facts: impl IntoIterator<Item = Fact>) -> Result<Self, FactsError> {
        let facts = Vec::from_iter(facts);
        if let Some(fact) = facts.iter().find(|fact| !self.given.has(fact)) {
            self.rules.check(fact)?;
            return Err(FactsError::NotGiven(fact.clone()));
        }
        Ok(self.update(facts, [], &Limits::new())?)
    }
}
