//! Whether a node suits a place, whatever the other places hold.

use super::notes::Notes;
use super::parts::Spec;
use super::shape::{Fan, Place};
use super::view::NodeView;
use crate::Node;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;

impl<N, E, Names: Naming> Spec<'_, N, E, Names> {
    /// Whether `node`, which must be present, passes all that `place` asks but a pin.
    #[inline(always)]
    pub fn admits<K: Kind>(
        &self,
        searched: &Searched<'_, N, E, K, Names>,
        notes: Option<&Notes>,
        place: usize,
        node: Node,
    ) -> bool {
        let place = &self.shape.places[place];
        !place.has_conditions()
            || NodeView::new(searched, node, notes).is_some_and(|view| {
                !place.has_two_pins
                    && place.tests.iter().all(|&test| (self.node_tests[test].run)(&view))
                    && (!place.looks_around || self.has_suitable_edges(place, &view))
            })
    }

    /// Whether `node` is the one to which `place` is pinned, if it is pinned.
    #[inline]
    pub fn fits_pin(&self, names: &Names, place: usize, node: Node) -> bool {
        self.shape.places[place].pin.is_none_or(|pin| names.node(&self.pins[pin]) == Some(node))
    }

    #[inline]
    pub fn accepts_edge(&self, test: Option<usize>, label: &E) -> bool {
        test.is_none_or(|test| (self.edge_tests[test].run)(label))
    }

    pub fn accepts_neighbor(&self, fan: &Fan, neighbor: NodeView<'_, N, E, Names>) -> bool {
        fan.neighbor_test.is_none_or(|test| (self.node_tests[test].run)(&neighbor))
    }

    fn has_suitable_edges(&self, place: &Place, view: &NodeView<'_, N, E, Names>) -> bool {
        // Places that coincide bring their edges together, which only a whole match can tell.
        let most_ends = if self.shape.some_may_coincide() {
            2 * self.shape.links.len()
        } else {
            place.edge_ends
        };
        (!place.is_closed || (place.edge_ends..=most_ends).contains(&view.degree()))
            && place.fans.iter().all(|fan| self.fan_holds(fan, *view))
    }

    /// Reads no further than the answer needs, so that few changes can overturn it.
    fn fan_holds(&self, fan: &Fan, view: NodeView<'_, N, E, Names>) -> bool {
        if fan.edge_test.is_none() && fan.neighbor_test.is_none() {
            return fan.count.contains(&view.edge_count(fan.follow));
        }
        let more_are_harmless = !fan.all_must_fit && *fan.count.end() == usize::MAX;
        let fits = |neighbor| {
            fan.neighbor_test.is_none()
                || view.at_id(neighbor).is_some_and(|neighbor| self.accepts_neighbor(fan, neighbor))
        };
        let edges = view.edges(fan.follow).filter(|edge| self.accepts_edge(fan.edge_test, edge.0));
        let (mut verdicts, mut count) = (edges.map(|edge| fits(edge.1)), 0);
        while count <= *fan.count.end() && !(more_are_harmless && count >= *fan.count.start()) {
            match verdicts.next() {
                Some(false) if fan.all_must_fit => return false,
                Some(fits) => count += usize::from(fits),
                None => break,
            }
        }
        fan.count.contains(&count)
    }
}
