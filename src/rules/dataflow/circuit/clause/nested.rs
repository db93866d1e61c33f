//! Blocks and aggregates, which have chains of their own.

use std::rc::Rc;

use super::{Chain, Slots, Source, arrange_left, bind, only};
use crate::rules::dataflow::circuit::numbers::totals;
use crate::rules::dataflow::circuit::operators::{distinct, flatten, keys};
use crate::rules::dataflow::circuit::stage::{Spare, Stage, Step};
use crate::rules::engine::clause::Aggregate;
use crate::rules::engine::plan::{Block, Column, Plan};

impl Chain<'_, '_, '_> {
    /// Solves the block in a chain of its own, once for each key that is asked for, and joins the results.
    pub(super) fn block(&mut self, Block { memo, plan, may_repeat, .. }: &Block, later: &Slots) {
        let (key, mode) = (&memo.keys, self.relations.context.mode);
        // After a step that can fail, a key may be undefined, which only a plain join can deal with.
        if !may_repeat || (self.may_fail && !key.is_empty()) {
            return self.follow(plan, later);
        }
        self.recount_if_due(&later.iter().chain(key).copied().collect());
        self.joins += usize::from(!plan.output.is_empty());
        let (carried, Spare { fault, work: [code, ..] }) =
            (self.carried(later, key), self.stage.registers.spare);
        let asking = self.rows(key, &carried);
        let asked = if key.is_empty() {
            self.relations.unit.clone()
        } else {
            let key_alone = Stage { inputs: only(key), key: key.clone(), ..self.blank.clone() };
            distinct(key_alone.apply_to(asking.clone()), mode)
        };

        let mut inner =
            Chain::new(Source::Rows(asked), bind(key), self.blank.clone(), self.relations);
        let (results, all) =
            ([&plan.output[..], &[fault]].concat(), [key, &plan.output[..], &[fault]].concat());
        inner.follow(plan, &key.iter().chain(&plan.output).copied().collect());
        let (found, may_fail) = (distinct(inner.rows(&all, &[]), mode), inner.may_fail);
        let by_key =
            Stage { inputs: only(&all), key: key.clone(), value: results, ..self.blank.clone() };

        let (grid, mut found) =
            (self.grid(key, &carried, &bind(&plan.output)), by_key.apply_to(found));
        if let Some(grid) = &grid {
            found = grid.right(found);
        }
        let source =
            Source::Join(arrange_left(asking, grid.as_ref()), found.arrange_by_key(), None);
        self.go_on_from(
            source,
            [bind(key), bind(&carried), bind(&[&plan.output[..], &[code]].concat())],
        );
        self.step(Step::Blame(code));
        self.may_fail |= may_fail;
    }

    /// Follows the aggregate's own plan once for each group that is asked for, and joins the totals.
    pub(super) fn aggregate(
        &mut self,
        result: Column,
        aggregate: &Aggregate,
        plan: &Plan,
        mut later: Slots,
    ) {
        let (key, Spare { fault, work: [number, code, _] }) =
            (&aggregate.keys, self.stage.registers.spare);
        later.extend(if let Column::Check(slot) = result { Some(slot) } else { None });
        let carried = self.carried(&later, key);
        let grid = self.grid(key, &carried, &[]);
        let asking = arrange_left(self.rows(key, &carried), grid.as_ref());
        let mut groups = keys(asking.clone());
        if grid.is_some() {
            // The workers' keys all stand for the one group.
            groups = keys(self.blank.clone().apply_to(groups).arrange_by_key());
        }

        let mut inner =
            Chain::new(Source::Rows(groups.clone()), bind(key), self.blank.clone(), self.relations);
        inner.step(Step::Defined(key.clone(), true));
        // With every slot kept, no two solutions become one row.
        inner.follow(plan, &(0..fault).collect());
        inner.step(Step::Compute(Column::Bind(number), aggregate.term.clone()));
        let (terms, context) =
            (inner.rows(key, &[number, fault]), Rc::clone(&self.relations.context));

        let mut totals = totals(groups, terms, (aggregate.aggregator, key.len()), context);
        if let Some(grid) = grid {
            totals = grid.right(flatten(totals)).arrange_by_key();
        }
        self.go_on_from(
            Source::Join(asking, totals, None),
            [bind(key), bind(&carried), bind(&[number, code])],
        );
        self.stage.steps.extend([Step::Blame(code), Step::Fit(result, number)]);
    }
}
