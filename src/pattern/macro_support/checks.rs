//! What the compiler works out about a pattern, and the mistakes at which it stops.

/// The position in `Match::nodes` of the name that is mentioned at `mention`.
#[must_use]
pub const fn place_of(names: &[&str], mention: usize) -> usize {
    let (mut index, mut place) = (0, 0);
    while index < first_mention(names, mention) {
        place += (first_mention(names, index) == index) as usize;
        index += 1;
    }
    place
}

const fn first_mention(names: &[&str], mention: usize) -> usize {
    let mut index = 0;
    while index < mention && !is_same_name(names[index].as_bytes(), names[mention].as_bytes()) {
        index += 1;
    }
    index
}

const fn is_same_name(mut a: &[u8], mut b: &[u8]) -> bool {
    if matches!(a, b"_") {
        return false;
    }
    while let ([x, more_a @ ..], [y, more_b @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (more_a, more_b);
    }
    a.is_empty() && b.is_empty()
}

/// Stops the compiler at a `(_)` that only absent arrows touch. A link is `(from, to, is_absent)`.
pub const fn refuse_unnamed_absence(names: &[&str], links: &[(usize, usize, bool)]) {
    let mut mention = 0;
    while mention < names.len() {
        let (mut absent, mut present, mut left) = (false, false, links);
        while let [(from, to, is_absent), more @ ..] = left {
            if *from == mention || *to == mention {
                (absent, present) = (absent || *is_absent, present || !*is_absent);
            }
            left = more;
        }
        assert!(
            !(matches!(names[mention].as_bytes(), b"_") && absent && !present),
            "this would mean that SOME node has no such edge; if you mean that, name the node. To say \
             \"no such neighbour\", end the chain with `(a) !--> (_)` or `(a) !<-- (_)`"
        );
        mention += 1;
    }
}

/// Stops the compiler at a group, a path or an optional part whose name is in use.
pub const fn refuse_reused_names(names: &[&str], mut lists: &[&str]) {
    while let [list, later @ ..] = lists {
        assert!(
            !is_among(list, names) && !is_among(list, later),
            "a group of neighbours, a path or an optional part needs a name of its own"
        );
        lists = later;
    }
}

/// Stops the compiler at `name @` before anything but a path. `path_ends` has the mention at which each link
/// ends, if it is a path that must exist.
pub const fn refuse_misplaced_name(path_ends: &[Option<usize>], link: usize, next_mention: usize) {
    assert!(
        link < path_ends.len() && matches!(path_ends[link], Some(end) if end == next_mention),
        "`name @` binds a path, such as `-->+` or `[ --> <-- ]`; the label of a single edge is bound by \
         `-[name]->`, and an absent path binds nothing"
    );
}

const fn is_among(name: &str, mut names: &[&str]) -> bool {
    while let [other, more @ ..] = names {
        if is_same_name(name.as_bytes(), other.as_bytes()) {
            return true;
        }
        names = more;
    }
    false
}
