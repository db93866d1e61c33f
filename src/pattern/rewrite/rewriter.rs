//! The steps towards a normal form.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::agenda::Agenda;
use super::changes::Changes;
use super::index::Index;
use super::ranked::RankedAgenda;
use super::rewritable::Rewritable;
use super::round::Round;
use super::rule::RuleFor;
use crate::pattern::search::Memory;
use crate::pattern::spec::Notes;

pub(super) struct Rewriter<Rules, G: Rewritable> {
    rules: Rules,
    index: Arc<Index<G::NodeLabel, G::EdgeLabel>>,
    memory: Rc<Memory>,
    order: Order,
    /// `None` after the last step.
    latest: Option<G>,
}

enum Order {
    ByNode(Agenda),
    ByRule(RankedAgenda),
}

impl<'p, Rules: Deref<Target = [RuleFor<'p, G>]>, G: Rewritable> Rewriter<Rules, G> {
    pub fn new(
        graph: &G,
        rules: Rules,
        index: Arc<Index<G::NodeLabel, G::EdgeLabel>>,
        has_priority: bool,
    ) -> Self {
        let memory = Rc::new(Memory::with_notes(Notes::default()));
        let round = Round { version: graph, rules: &rules, index: &index, memory: &memory };
        let order = if has_priority {
            Order::ByRule(RankedAgenda::of_all(&round))
        } else {
            Order::ByNode(Agenda::of_all(&round))
        };
        Self { rules, index, memory, order, latest: Some(graph.clone()) }
    }
}

impl<'p, Rules, G> Iterator for Rewriter<Rules, G>
where
    Rules: Deref<Target = [RuleFor<'p, G>]>,
    G: Rewritable<NodeLabel: PartialEq, EdgeLabel: PartialEq>,
{
    type Item = Result<(usize, G), G::Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let graph = &self.latest.take()?;
        let round =
            Round { version: graph, rules: &self.rules, index: &self.index, memory: &self.memory };
        let nearby = match &mut self.order {
            Order::ByNode(agenda) => agenda.step(&round),
            Order::ByRule(agenda) => agenda.step(&round),
        };
        let (rule, outcome) = nearby.or_else(|| round.step_anywhere())?;
        Some(outcome.map(|next| {
            let changes = Changes::between(graph, &next, &self.memory);
            let round = Round { version: &next, ..round };
            match &mut self.order {
                Order::ByNode(agenda) => agenda.note(&round, &changes),
                Order::ByRule(agenda) => agenda.note(&round, &changes),
            }
            (rule, self.latest.insert(next).clone())
        }))
    }
}
