//! The values that a recursion passes around, against plain vectors.

use std::collections::VecDeque;

use allocation_counter::measure;
use fastrand::Rng;
use inductive_graph::algo::{Forest, Tree};
use inductive_graph::prelude::*;
use inductive_graph::recursion::*;

use crate::support::{for_all_graphs, hash_of};

type Item = (u8, u32);

/// Edits random old versions. `add` does to the model what `with` should do.
fn check<L: WorkList<Item = Item> + Clone + Default>(add: fn(&mut Vec<Item>, Vec<Item>)) {
    let (mut rng, mut versions) = (Rng::with_seed(1), vec![(L::default(), Vec::new())]);
    for _ in 0..2000 {
        let (list, mut model) =
            versions[rng.usize(versions.len().saturating_sub(9)..versions.len())].clone();
        let list = if rng.bool() {
            let items = Vec::from_iter((0..rng.u8(..5)).map(|_| (rng.u8(..9), rng.u32(..))));
            add(&mut model, items.clone());
            list.with(items)
        } else {
            let (first, others) = list.uncons().unzip();
            assert_eq!(first, (!model.is_empty()).then(|| model.remove(0)));
            others.unwrap_or_default()
        };
        versions.push((list, model));
    }
    for (list, model) in versions {
        assert!(unfold(list, L::uncons).eq(model));
    }
}

#[test]
fn each_work_list_gives_its_items_in_its_order() {
    let in_front = |model: &mut Vec<Item>, items| drop(model.splice(..0, items));
    check::<List<Item>>(in_front);
    check::<Vec<Item>>(in_front);
    check::<Queue<Item>>(Vec::extend);
    check::<VecDeque<Item>>(Vec::extend);
    check::<Heap<u8, u32>>(|model, items| {
        model.extend(items);
        model.sort_by_key(|item| item.0);
    });
}

#[test]
fn a_list_is_a_collection_like_a_vector() {
    let (mut rng, mut versions) = (Rng::with_seed(2), vec![(List::new(), Vec::new())]);
    for _ in 0..3000 {
        // A version that is taken out may have the last use of a vector that others have shortened.
        let place = rng.usize(..versions.len());
        let keeps = versions.len() == 1 || (versions.len() < 4 && rng.bool());
        let (mut list, mut model) =
            if keeps { versions[place].clone() } else { versions.swap_remove(place) };
        let item = rng.u8(..3);
        match rng.u8(..5) {
            0 => (list, model) = (cons(item, list), [vec![item], model].concat()),
            1 => {
                list.extend([item, 7]);
                model.extend([item, 7]);
            }
            _ if model.is_empty() => list = List::from(model.clone()),
            _ => (list, _) = (list.uncons().unwrap().1, model.remove(0)),
        }
        assert_eq!((list.len(), list.first()), (model.len(), model.first()));
        assert!((&list).into_iter().eq(&model) && list.clone().into_iter().len() == model.len());
        assert_eq!(hash_of(&list), hash_of(&List::from(model.clone())));
        assert!(versions.iter().all(|other| list.cmp(&other.0) == model.cmp(&other.1)));
        versions.push((list, model));
    }
    assert!(versions.into_iter().all(|(list, model)| list.into_iter().eq(model)));
}

#[test]
fn the_standard_adaptors_fill_our_work_lists_in_order() {
    let cost = measure(|| {
        let (even, odd): (List<u32>, List<u32>) = (0..20_000).partition(|n| n % 2 == 0);
        assert!(even.into_iter().zip(&odd).all(|(even, &odd)| even + 1 == odd));
    });
    assert!(cost.count_total < 50, "{cost:?}");
    let (letters, numbers): (Queue<_>, Queue<_>) = [('a', 1), ('b', 2)].into_iter().unzip();
    assert!(letters.into_iter().eq(['a', 'b']) && numbers < Queue::from(vec![1, 3]));
    assert!(Heap::from(vec![(2, 'b'), (1, 'a')]).into_iter().eq([(1, 'a'), (2, 'b')]));
}

#[test]
fn no_step_of_a_queue_copies_much_of_an_old_version() {
    let mut queue = Queue::new().with(0..200_000_u32);
    for step in 0..20_000 {
        let (old, mut next) = (queue.clone(), None);
        let cost = measure(|| next = queue.with([step]).uncons());
        assert!(cost.bytes_total < 16_000 && old.iter().next() == Some(&step), "{step}: {cost:?}");
        queue = next.unwrap().1;
    }
    assert!(queue.into_iter().eq((20_000..200_000).chain(0..20_000)));
}

#[test]
fn a_queue_stays_small_however_many_items_pass_through() {
    let mut queue = None;
    let cost = measure(|| {
        let step = |queue: Queue<u32>, item| queue.with([item]).uncons().unwrap().1;
        queue = Some((1000..2_000_000).fold(Queue::from_iter(0..1000), step));
    });
    assert!(cost.bytes_max < 40_000, "{cost:?}");
    assert!(queue.unwrap().into_iter().eq(1_999_000..2_000_000));
}

#[test]
fn a_work_list_of_long_lived_items_is_one_of_shorter_lived_ones() {
    fn shortened<'a>(
        lists: (List<&'static str>, Queue<&'static str>),
    ) -> (List<&'a str>, Queue<&'a str>) {
        lists
    }
    let (list, queue) = shortened((List::from(["a"]), Queue::from(["a"])));
    assert!(list.iter().eq(&queue));
}

#[test]
fn a_nan_comes_out_of_a_heap_last() {
    let heap = Heap::from([(f64::NAN, 'c'), (2.0, 'b'), (f64::NAN, 'd'), (-1.0, 'a')]);
    assert_eq!(String::from_iter(unfold(heap, Heap::uncons).map(|item| item.1)), "abcd");
}

#[test]
fn clones_and_joins_copy_nothing() {
    fn shareable<T: Send + Sync>(value: T) -> T {
        value
    }
    let (list, queue) = (List::from_iter(0..9000), Queue::from_iter(0..9000));
    let heap = Heap::from_iter((0..9000).map(|n| (n, n)));
    let path = (1..9000).fold(RootPath::new(0), |path, node| path.then(node));
    let forest = algo::depth_first_forest(&algo::generate::star::<kind::Directed>(9000), [0]);
    let cost = measure(|| {
        let (list, queue, heap) = shareable((list.clone(), queue.clone(), heap.clone()));
        assert_eq!([cons(1, list).len(), queue.len(), heap.len()], [9001, 9000, 9000]);
        assert_eq!(shareable(path.then(1)).root(), &0);
        let joined = Forest::rooted(1, forest.clone()).followed_by(forest.clone());
        assert_eq!(shareable(joined).preorder().len(), 18_001);
    });
    assert!(cost.bytes_total < 1000, "{cost:?}");
}

fn assert_alike<'f>(ours: impl Iterator<Item = Tree<'f>>, flat: impl Iterator<Item = Tree<'f>>) {
    let (ours, flat) = (Vec::from_iter(ours), Vec::from_iter(flat));
    assert_eq!((&ours, hash_of(&ours)), (&flat, hash_of(&flat)));
    for (ours, flat) in ours.into_iter().zip(flat) {
        assert!(ours.root() == flat.root() && ours.postorder().eq(flat.postorder()));
        assert_alike(ours.children(), flat.children());
    }
}

for_all_graphs! {
    fn a_joined_forest_reads_as_a_flat_one(g, sample, size 30) {
        let nodes = Vec::from_iter(g.nodes());
        let (early, late) = nodes.split_at(sample.picks[0] % (nodes.len() + 1));
        let (joined, rest) = algo::inductive::depth_first_forest(g.clone(), early);
        let joined = joined.followed_by(algo::depth_first_forest(&rest, late.iter().copied()));
        let flat = algo::depth_first_forest(g, g.nodes());
        assert_eq!((hash_of(&joined), format!("{joined:?}")), (hash_of(&flat), format!("{flat:?}")));
        assert_alike(joined.trees(), flat.trees());

        let (mut order, mut rng) = (joined.preorder(), Rng::with_seed(sample.picks[1] as u64));
        let mut expected = VecDeque::from_iter(algo::dfs(g, g.nodes()));
        for _ in 0..=nodes.len() {
            assert_eq!(order.len(), expected.len());
            if rng.bool() {
                assert_eq!(order.next(), expected.pop_front());
            } else {
                assert_eq!(order.next_back(), expected.pop_back());
            }
        }
    }
}
