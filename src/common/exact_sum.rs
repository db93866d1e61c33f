//! Sums of floats, without rounding.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// Parts that ascend and share no binary digit, as in Shewchuk's "Adaptive Precision Floating-Point
/// Arithmetic". The last part so has the sign of the whole.
#[derive(Clone, Default)]
pub(crate) struct ExactSum(SmallVec<[f64; 3]>);

impl ExactSum {
    /// An infinite term counts as the largest float of its sign.
    pub fn of(term: f64) -> Self {
        Self(SmallVec::from_iter((term != 0.0).then_some(term.clamp(f64::MIN, f64::MAX))))
    }

    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        self.plus(other.0.iter().copied()).ok()
    }

    /// The sum, or the infinity to which it overflows.
    fn plus(&self, terms: impl Iterator<Item = f64>) -> Result<Self, f64> {
        let mut parts = self.0.clone();
        for mut carry in terms {
            for part in &mut parts {
                (carry, *part) = sum_and_error(carry, *part);
            }
            if !carry.is_finite() {
                return Err(carry);
            }
            parts.push(carry);
            parts.retain(|part| *part != 0.0);
        }
        Ok(Self(parts))
    }
}

impl PartialOrd for ExactSum {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let difference = self.plus(other.0.iter().map(|part| -part));
        let largest = |sum: Self| sum.0.last().copied().unwrap_or(0.0);
        difference.map_or_else(|infinity| infinity, largest).partial_cmp(&0.0)
    }
}

impl PartialEq for ExactSum {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// The rounded sum, and exactly what it lacks.
fn sum_and_error(a: f64, b: f64) -> (f64, f64) {
    let (large, small) = if a.abs() < b.abs() { (b, a) } else { (a, b) };
    let sum = large + small;
    (sum, small - (sum - large))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[expect(clippy::cast_precision_loss, reason = "each term has few digits")]
    fn the_sign_is_that_of_the_sum_in_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut terms = Vec::from_iter((0..4).map(|_| rng.i128(-999..999) << rng.u32(..100)));
            terms.extend(terms.clone().iter().map(|term| -term).chain([rng.i128(-1..=1)]));
            rng.shuffle(&mut terms);
            let add = |sum: ExactSum, &term| sum.checked_add(&ExactSum::of(term as f64)).unwrap();
            let sign = terms.iter().fold(ExactSum::default(), add).partial_cmp(&ExactSum::of(0.0));
            assert_eq!(sign, terms.iter().sum::<i128>().partial_cmp(&0));
        }
    }
}
