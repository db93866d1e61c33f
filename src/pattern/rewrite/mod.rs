//! Rules, sets of them, and applying them until none matches.

mod agenda;
mod changes;
mod index;
mod net;
mod ranked;
mod rewriter;
mod round;
mod rule;
mod rule_set;
mod steps;
mod survey;

pub(super) use index::Index;
pub(super) use rewriter::Rewriter;
pub use rule::Rule;
pub(super) use rule::{RuleParts, define_rule};
pub use rule_set::RuleSet;
pub(super) use rule_set::define_rule_set;
pub(super) use steps::last_version;
pub use steps::{RewriteError, normalize, rewrite_once, rewrite_steps, rewrites};
pub(super) use survey::Survey;
