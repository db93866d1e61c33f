//! Assuming and retracting facts, where one that can change nothing is a slip.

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
    /// The closure with these facts given too. Under negation, that may take others away.
    ///
    /// ```
    /// use inductive_graph::rules::{Fact, FactsError, Program};
    ///
    /// let program: Program = "relations: banned.  user(ann)  allowed(x) :- user(x), not banned(x).".parse()?;
    /// let closed = program.rules.closure(&program.facts)?;
    /// let slip = closed.try_assume([Fact::of("baned", ["ann"])]);
    /// assert_eq!(slip.unwrap_err(), FactsError::UnknownLabel("baned".into()));
    /// assert!(!closed.try_assume([Fact::of("banned", ["ann"])])?.facts().contains("allowed", &["ann"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No rule has a fact's label and arity, or the run stops as a closure would.
    pub fn try_assume(&self, facts: impl IntoIterator<Item = Fact>) -> Result<Self, FactsError> {
        let facts = Vec::from_iter(facts);
        facts.iter().try_for_each(|fact| self.rules.check(fact))?;
        Ok(self.update([], facts, &Limits::new())?)
    }

    /// The closure with these facts no longer given. One that still follows from the others stays,
    /// and so do the nodes.
    ///
    /// It deletes all that has some derivation through them, and derives again what has another.
    ///
    /// # Errors
    ///
    /// A fact is not among the given ones, or the run stops as a closure would.
    pub fn try_retract(&self, facts: impl IntoIterator<Item = Fact>) -> Result<Self, FactsError> {
        let facts = Vec::from_iter(facts);
        if let Some(fact) = facts.iter().find(|fact| !self.given.has(fact)) {
            self.rules.check(fact)?;
            return Err(FactsError::NotGiven(fact.clone()));
        }
        Ok(self.update(facts, [], &Limits::new())?)
    }
}
