//! The finish dates of a plan, on `salsa`.

use salsa::{Database, DatabaseImpl, Setter};

#[salsa::input]
struct Task {
    #[returns(copy)]
    days: u64,
    #[returns(ref)]
    waits_for: Vec<Task>,
}

#[salsa::tracked(returns(copy))]
fn finish(db: &dyn Database, task: Task) -> u64 {
    task.days(db) + task.waits_for(db).iter().map(|&other| finish(db, other)).max().unwrap_or(0)
}

pub struct Plan {
    db: DatabaseImpl,
    tasks: Vec<Task>,
}

impl Plan {
    /// Each task has its days, and waits only for earlier ones. All the dates are computed.
    pub fn new(tasks: &[(u64, Vec<usize>)]) -> Self {
        let mut plan = Self { db: DatabaseImpl::new(), tasks: Vec::new() };
        for (days, earlier) in tasks {
            let task =
                Task::new(&plan.db, *days, earlier.iter().map(|&it| plan.tasks[it]).collect());
            finish(&plan.db, task);
            plan.tasks.push(task);
        }
        plan
    }

    pub fn set_days(&mut self, task: usize, days: u64) {
        self.tasks[task].set_days(&mut self.db).to(days);
    }

    pub fn finish(&self, task: usize) -> u64 {
        finish(&self.db, self.tasks[task])
    }
}
