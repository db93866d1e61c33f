//! A puzzle on an infinite graph: starting from 4, reach each number using only factorial, square
//! root rounded down, doubling and adding seven.

use std::error::Error;

use inductive_graph::algo::Implicit;
use inductive_graph::prelude::*;

fn moves(&n: &u128) -> impl Iterator<Item = (u128, &'static str)> + use<> {
    let factorial = (1..=n).try_fold(1, u128::checked_mul);
    let results = [
        (factorial, "!"),
        (Some(n.isqrt()), "√"),
        (n.checked_mul(2), "×2"),
        (n.checked_add(7), "+7"),
    ];
    results.into_iter().filter_map(|(result, name)| Some((result?, name)))
}

fn main() -> Result<(), Box<dyn Error>> {
    let numbers = Implicit::new(moves);
    for goal in [1, 26, 100, 2026] {
        let (length, steps) =
            numbers.shortest_path(4, |&n| n == goal, |_| 1)?.ok_or("no way there")?;
        let route: Vec<_> = steps.iter().map(|(n, name)| format!("{name} = {n}")).collect();
        println!("{goal} in {length} moves: 4 {}", route.join(", "));
    }

    // A finite part is an ordinary graph, open to every algorithm.
    let small = numbers.subgraph(1..=50);
    let largest = algo::strong_components(&small).iter().map(Vec::len).max();
    println!("Without passing 50, {} numbers can all reach each other.", largest.unwrap_or(0));
    Ok(())
}
