//! The sign of a sum of floats, without rounding.

/// Keeps the sum as parts that ascend and share no binary digit, as in Shewchuk's "Adaptive Precision
/// Floating-Point Arithmetic". The last part then has the sign of the whole.
pub(crate) fn exact_sum_is_negative(terms: impl Iterator<Item = f64>) -> bool {
    let mut parts = Vec::new();
    for mut carry in terms {
        for part in &mut parts {
            (carry, *part) = sum_and_error(carry, *part);
        }
        if !carry.is_finite() {
            return carry < 0.0;
        }
        parts.push(carry);
        parts.retain(|&part| part != 0.0);
    }
    parts.last().is_some_and(|&largest| largest < 0.0)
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
            let floats = terms.iter().map(|&term| term as f64);
            assert_eq!(exact_sum_is_negative(floats), terms.iter().sum::<i128>() < 0);
        }
    }
}
