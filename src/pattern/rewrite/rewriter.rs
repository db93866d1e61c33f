//! The steps towards a normal form.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::agenda::Agenda;
use super::changes::Changes;
use super::index::Index;
use super::ranked::RankedAgenda;
use super::round::Round;
use super::rule::Rule;
use crate::kind::Kind;
use crate::pattern::search::Memory;
use crate::pattern::spec::Notes;
use crate::{GenericGraph, GraphError};

pub(crate) struct Rewriter<Rules, N, E, K> {
    rules: Rules,
    index: Arc<Index<N, E>>,
    memory: Rc<Memory>,
    order: Order,
    /// `None` after the last step.
    latest: Option<GenericGraph<N, E, K>>,
}

enum Order {
    ByNode(Agenda),
    ByRule(RankedAgenda),
}

impl<'p, Rules: Deref<Target = [Rule<'p, N, E, K>]>, N, E, K: Kind> Rewriter<Rules, N, E, K> {
    pub fn new(
        graph: &GenericGraph<N, E, K>,
        rules: Rules,
        index: Arc<Index<N, E>>,
        has_priority: bool,
    ) -> Self {
        let memory = Rc::new(Memory::with_notes(Notes::default()));
        let round = Round { graph, rules: &rules, index: &index, memory: &memory };
        let order = if has_priority {
            Order::ByRule(RankedAgenda::of_all(&round))
        } else {
            Order::ByNode(Agenda::of_all(&round))
        };
        Self { rules, index, memory, order, latest: Some(graph.clone()) }
    }
}

impl<'p, Rules, N: PartialEq, E: PartialEq, K: Kind> Iterator for Rewriter<Rules, N, E, K>
where
    Rules: Deref<Target = [Rule<'p, N, E, K>]>,
{
    type Item = Result<(usize, GenericGraph<N, E, K>), GraphError>;

    fn next(&mut self) -> Option<Self::Item> {
        let graph = &self.latest.take()?;
        let round = Round { graph, rules: &self.rules, index: &self.index, memory: &self.memory };
        let nearby = match &mut self.order {
            Order::ByNode(agenda) => agenda.step(&round),
            Order::ByRule(agenda) => agenda.step(&round),
        };
        let (rule, outcome) = nearby.or_else(|| round.step_anywhere())?;
        Some(outcome.map(|next| {
            let changes = Changes::between(graph, &next, &self.memory);
            let round = Round { graph: &next, ..round };
            match &mut self.order {
                Order::ByNode(agenda) => agenda.note(&round, &changes),
                Order::ByRule(agenda) => agenda.note(&round, &changes),
            }
            (rule, self.latest.insert(next).clone())
        }))
    }
}
