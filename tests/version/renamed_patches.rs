//! Patches in which nodes get new keys.

use fastrand::Rng;
use inductive_graph::acyclic::Acyclic;
use inductive_graph::kind::{Directed, Unconstrained, Undirected};
use inductive_graph::prelude::*;
use inductive_graph::version::{Change, Patch, PatchError, diff, merge};

type Named<K> = KeyedGraph<u32, u8, u8, K>;

fn rename(old: char, new: char) -> Change<u8, (), char> {
    Change::Rename { old, new, directed: true }
}

#[test]
fn a_rename_is_one_change() {
    let old = graph! { 'a': 1, 'b': 2, 'c': 3; 'a' --> 'b', 'b' --> 'c' };
    let new = old.with_key(&'b', 'z').unwrap();
    let patch = diff(&old, &new);
    assert!(patch.iter().eq(&[rename('b', 'z')]));
    assert_eq!(patch.apply(&old.without_edges(&'a', &'b')), Ok(new.without_edges(&'a', &'z')));
    assert_eq!(patch.apply(&new), Err(GraphError::MissingNode('b').into()));
    assert_eq!(
        patch.apply(&old.with_node('z', 0).unwrap()),
        Err(GraphError::DuplicateNode('z').into())
    );

    let applied = patch.apply(&Acyclic::try_from(old.clone()).unwrap()).unwrap();
    assert_eq!(applied.topological_order(), [&'a', &'z', &'c']);
    assert_eq!(merge(&old, &applied, &old.with_label(&'b', 9).unwrap()).unwrap()[&'z'], 9);

    let edited = new
        .with_label(&'z', 7)
        .unwrap()
        .without_edges(&'a', &'z')
        .with_edge(&'z', &'a', ())
        .unwrap();
    assert_eq!(
        diff(&old, &edited).to_string(),
        "- edge ('a', 'b'): ()\n> node 'b' is now 'z'\n~ node 'z': 2 to 7\n+ edge ('z', 'a'): ()\n"
    );
}

#[test]
fn renames_come_in_an_order_in_which_each_fits() {
    let net = |renames: &[(char, char)]| {
        Patch::from_changes(renames.iter().map(|&(old, new)| rename(old, new)))
    };
    let shown = |renames| net(renames).unwrap().to_string();
    assert_eq!(shown(&[('a', 'b'), ('b', 'c')]), "> node 'a' is now 'c'\n");
    assert_eq!(shown(&[('b', 'c'), ('a', 'b')]), "> node 'b' is now 'c'\n> node 'a' is now 'b'\n");
    assert_eq!(shown(&[('a', 't'), ('b', 'a'), ('t', 'b')]), "> nodes 'a' and 'b' trade keys\n");
    assert_eq!(shown(&[('a', 'b'), ('b', 'a'), ('c', 'c')]), "");
    assert_eq!(
        net(&[('a', 'b'), ('a', 'c')]),
        Err(PatchError::Refused(GraphError::MissingNode('a')))
    );
    assert_eq!(
        net(&[('a', 'c'), ('b', 'c')]),
        Err(PatchError::Refused(GraphError::DuplicateNode('c')))
    );
}

#[test]
fn like_nodes_that_trade_keys_change_nothing() {
    let old = graph! { 'a' --> 'c', 'b' --> 'c' };
    let new = [('a', 't'), ('b', 'a'), ('t', 'b')]
        .iter()
        .fold(old.clone(), |g, it| g.with_key(&it.0, it.1).unwrap());
    assert!(old == new && diff(&old, &new).is_empty());
}

fn edited<K: Admits<u8>>(g: &Named<K>, rng: &mut Rng, only_renames_keys: bool) -> Named<K> {
    let mut g = g.clone();
    for _ in 0..rng.u8(..8) {
        let ([a, b], label) = ([(); 2].map(|()| rng.u32(..7)), rng.u8(..2));
        match rng.u8(if only_renames_keys { 2 } else { 0 }..10) {
            0 => drop(g.remove_node(&a)),
            1 => drop(g.insert_node(a, label)),
            2 => drop(g.relabel(&a, label)),
            3 => drop(g.insert_edge(&a, &b, label)),
            4 => drop(g.remove_edges(&a, &b)),
            5 if g.contains_node(&a) && g.contains_node(&b) && a != b => {
                [(a, 99), (b, a), (99, b)]
                    .iter()
                    .for_each(|(old, new)| g.rename(old, *new).unwrap());
            }
            _ => drop(g.rename(&a, b)),
        }
    }
    g
}

fn check_laws<K: Admits<u8>>() {
    let (mut rng, mut swaps) = (Rng::with_seed(1), 0);
    for round in 0..6000 {
        let only_renames_keys = round % 2 == 0;
        let edges = (0..8).map(|_| (rng.u32(..5), rng.u32(..5), rng.u8(..2)));
        let first = Named::<K>::from_parts((0..5).map(|key| (key, 0)), edges).unwrap();
        let a = edited(&first, &mut rng, only_renames_keys);
        let b = edited(&a, &mut rng, only_renames_keys);
        let is_one_line = rng.bool();
        let c = edited(if is_one_line { &b } else { &first }, &mut rng, only_renames_keys);

        let patch = diff(&a, &b);
        assert_eq!(patch.apply(&a).as_ref(), Ok(&b));
        assert_eq!(patch.is_empty(), a == b);
        assert_eq!(patch.inverse(), diff(&b, &a));
        assert_eq!(patch.then(&patch.inverse()), Ok(Patch::default()));
        assert_eq!(Patch::from_changes(patch.clone()).as_ref(), Ok(&patch));
        let singly = |g, change| Patch::from_changes([change]).unwrap().apply(&g);
        assert_eq!(patch.iter().cloned().try_fold(a.clone(), singly).as_ref(), Ok(&b));

        let both = patch.then(&diff(&b, &c)).unwrap();
        assert_eq!(both.apply(&a).as_ref(), Ok(&c));
        assert_eq!(both.inverse().apply(&c).as_ref(), Ok(&a));
        assert_eq!(Patch::from_changes(both.clone()).as_ref(), Ok(&both));
        if only_renames_keys && is_one_line && a != b && b != c && a != c {
            assert_eq!(both, diff(&a, &c));
        }

        let by_id = |g: &Named<K>| {
            let (nodes, edges) = (g.labeled_nodes().map(|(key, label)| (*key, *label)), g.edges());
            GenericGraph::<_, _, K>::from_parts(
                nodes,
                edges.map(|(from, to, label)| (*from, *to, *label)),
            )
            .unwrap()
        };
        assert_eq!(patch.apply(&by_id(&a)), Ok(by_id(&b)));
        swaps += patch.iter().filter(|change| matches!(change, Change::Swap { .. })).count();
    }
    assert!(swaps > 30, "{swaps}");
}

#[test]
fn the_laws_hold_of_directed_graphs() {
    check_laws::<Unconstrained<Directed>>();
}

#[test]
fn the_laws_hold_of_undirected_graphs() {
    check_laws::<Unconstrained<Undirected>>();
}

#[test]
fn renaming_a_hub_costs_none_of_its_edges() {
    let old =
        KeyedDiGraph::<u32, (), ()>::from_edges((1..=50_000).map(|leaf| (0, leaf, ()))).unwrap();
    let new = old.with_key(&0, u32::MAX).unwrap();
    let usage = allocation_counter::measure(|| {
        assert!(diff(&old, &new).apply(&old).unwrap().contains_edge(&u32::MAX, &7));
    });
    assert!(usage.bytes_total < 50_000, "{usage:?}");
}
