//! The premises that have no place in a plan yet, and how they hang together.

use super::clause::{Body, Condition, Goal, RelationId, Slot};

#[derive(Clone, Default)]
pub struct Open {
    /// Each with whether it precedes the driver.
    pub atoms: Vec<(Goal, bool)>,
    pub negative: Vec<Goal>,
    pub conditions: Vec<Condition>,
}

fn slots_of(condition: &Condition) -> Vec<Slot> {
    [condition.inputs(), condition.results()].concat()
}

impl Open {
    pub fn of(body: Body) -> Self {
        let atoms = body.positive.into_iter().map(|goal| (goal, false)).collect();
        Self { atoms, negative: body.negative, conditions: body.conditions }
    }

    /// The slots of each premise.
    pub fn premises(&self) -> impl Iterator<Item = Vec<Slot>> {
        let goals = self.atoms.iter().map(|atom| &atom.0).chain(&self.negative);
        goals.map(|goal| goal.slots.clone()).chain(self.conditions.iter().map(slots_of))
    }

    pub fn positive(&self) -> impl Iterator<Item = RelationId> {
        self.atoms.iter().map(|atom| atom.0.relation)
    }

    /// The unbound slots, in the sets that the premises tie together.
    pub fn components(&self, is_bound: &[bool]) -> Vec<Vec<Slot>> {
        let mut components = Vec::<Vec<Slot>>::new();
        for mut slots in self.premises() {
            slots.retain(|&slot| !is_bound[slot]);
            let tied = components.extract_if(.., |it| it.iter().any(|slot| slots.contains(slot)));
            let mut merged = Vec::from_iter(tied.flatten().chain(slots.iter().copied()));
            merged.sort_unstable();
            merged.dedup();
            components.extend((!merged.is_empty()).then_some(merged));
        }
        components
    }

    /// The premises that have one of these slots, and the others.
    pub fn split(&self, component: &[Slot]) -> (Self, Self) {
        let is_in = |slots: &[Slot]| slots.iter().any(|slot| component.contains(slot));
        let mut others = self.clone();
        let atoms = others.atoms.extract_if(.., |atom| is_in(&atom.0.slots)).collect();
        let negative = others.negative.extract_if(.., |goal| is_in(&goal.slots)).collect();
        let conditions = others.conditions.extract_if(.., |it| is_in(&slots_of(it))).collect();
        (Self { atoms, negative, conditions }, others)
    }
}
