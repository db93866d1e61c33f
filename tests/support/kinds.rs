//! The twelve kinds.

/// What two edges must share to clash: nothing can, the ends and label, or the ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Clash {
    Never,
    Label,
    Ends,
}

/// Runs `$check::<K>(clash)` for all twelve kinds.
macro_rules! for_all_kinds {
    ($check:ident) => {
        for_all_kinds!($check: Directed Loops, Directed NoLoops, Undirected Loops, Undirected NoLoops)
    };
    ($check:ident: $($direction:ident $loops:ident),*) => {{
        use inductive_graph::kind;
        $(
            $check::<kind::Of<kind::$direction, kind::$loops, kind::Parallel>>(Clash::Never);
            $check::<kind::Of<kind::$direction, kind::$loops, kind::OnePerLabel>>(Clash::Label);
            $check::<kind::Of<kind::$direction, kind::$loops, kind::OnePerPair>>(Clash::Ends);
        )*
    }};
}
pub(crate) use for_all_kinds;
