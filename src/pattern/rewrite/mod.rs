//! Rules, sets of them, and applying them until none matches.

mod agenda;
mod busy;
mod changes;
mod index;
mod net;
mod ranked;
mod rewritable;
mod rewriter;
mod round;
mod rule;
mod rule_set;
mod steps;
mod survey;

pub use rewritable::Rewritable;
pub(super) use rule::MatchIn;
pub use rule::{Rule, RuleFor};
pub use rule_set::{RuleSet, RuleSetFor};
pub use steps::{RewriteError, normalize, rewrite_once, rewrite_steps, rewrites};
