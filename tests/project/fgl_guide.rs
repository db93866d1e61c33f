//! The guide for users of FGL.

use crate::sources::sources;

/// Each function has a row, and what a row offers in its place exists.
#[test]
fn the_guide_maps_every_function() {
    const FROM_STD: &[&str] = &[
        "any", "chain", "clone", "collect", "count", "filter", "from", "is_some", "iter", "zip",
        "Some",
    ];
    let table =
        include_str!("../../docs/from-fgl.md").lines().filter_map(|line| line.strip_prefix("| "));
    let rows = Vec::from_iter(table.filter_map(|row| row.split_once(" | ")));
    let library = String::from_iter(sources().into_values());
    let call = regex::Regex::new(r"(\w+)\(").unwrap();
    let exports = include_str!("../fixtures/fgl/exports.tsv").lines().skip(1);
    for name in exports.flat_map(|row| row.split('\t').nth(1).unwrap().split(' ')) {
        let row = rows.iter().find(|(theirs, _)| theirs.contains(&format!("`{name}`")));
        let (_, ours) = row.unwrap_or_else(|| panic!("no row has {name}"));
        assert!(ours.contains('`') || ours.contains("singular form"), "{name} has no counterpart");
    }
    for (_, [name]) in rows.iter().flat_map(|row| call.captures_iter(row.1)).map(|c| c.extract()) {
        let heads = ["pub fn", "pub const fn"]
            .map(|head| ['(', '<'].map(|end| format!("{head} {name}{end}")));
        let is_ours = heads.as_flattened().iter().any(|head| library.contains(head));
        assert!(
            is_ours || FROM_STD.contains(&name) || library.contains(&format!("    fn {name}(self")),
            "{name}"
        );
    }
}
