//! Sets of nodes of which no two are joined.

pub(super) mod bipartite;
mod greedy;
mod independent;

pub use bipartite::bipartition;
pub use greedy::greedy_coloring;
pub use independent::maximum_independent_set;
