//! Colours a map with as few colours as possible, by backtracking on kept versions.
//!
//! Each node's label is the set of colours still open to it. Trying a colour makes a new version
//! of the graph; when that leads nowhere, the old version is simply still there. Nothing is undone.

use inductive_graph::prelude::*;

/// One bit for each colour.
type Palette = u32;

fn color(map: KeyedUnGraph<&str, Palette, ()>) -> Option<Vec<(&str, u32)>> {
    let hardest =
        map.labeled_nodes().min_by_key(|(_, open)| open.count_ones()).map(|(&name, _)| name);
    let Some((Some(region), rest)) = hardest.map(|name| map.match_node(name)) else {
        return Some(vec![]);
    };
    (0..Palette::BITS).filter(|choice| region.label >> choice & 1 == 1).find_map(|choice| {
        let mut attempt = rest.clone();
        for neighbor in region.neighbors() {
            *attempt.label_mut(neighbor)? &= !(1 << choice);
        }
        let mut colors = color(attempt)?;
        colors.push((region.key, choice));
        Some(colors)
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let borders = [
        ("Luxembourg", "Belgium"),
        ("Luxembourg", "France"),
        ("Luxembourg", "Germany"),
        ("Belgium", "France"),
        ("Belgium", "Germany"),
        ("France", "Germany"),
        ("Netherlands", "Belgium"),
        ("Netherlands", "Germany"),
        ("Switzerland", "France"),
        ("Switzerland", "Germany"),
    ];
    let map = KeyedUnGraph::<_, (), _>::from_edges(borders.map(|(a, b)| (a, b, ())))?;
    for count in 1..Palette::BITS {
        let Some(colors) = color(map.map_nodes(|_, ()| (1 << count) - 1)) else {
            println!("Not with {count}.");
            continue;
        };
        println!("With {count} colours:");
        for (name, choice) in colors {
            println!("  {choice}  {name}");
        }
        break;
    }
    Ok(())
}
