//! Logarithms and powers for the hot loops, from arithmetic alone so that every build agrees.

/// log2 of a positive, normal number, to within 2e-9.
#[inline(always)]
pub(crate) fn log2(value: f64) -> f64 {
    const SQRT_HALF_BITS: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    const SCALE: f64 = 2.0 * std::f64::consts::LOG2_E;
    // Split into a power of two and a factor between √½ and √2, then sum the series of 2·atanh(t).
    let exponent = (value.to_bits().wrapping_sub(SQRT_HALF_BITS) as i64) >> 52;
    let factor = f64::from_bits(value.to_bits().wrapping_sub((exponent << 52) as u64));
    let t = (factor - 1.0) / (factor + 1.0);
    let (t2, t4) = (t * t, (t * t) * (t * t));
    let series =
        (SCALE + SCALE / 3.0 * t2) + t4 * ((SCALE / 5.0 + SCALE / 7.0 * t2) + SCALE / 9.0 * t4);
    f64::from(exponent as i32) + t * series
}

/// e to a power of at most 0, to within 1 % down to −6, and 0 below −32. It is enough for drawing lots.
#[inline(always)]
pub(crate) fn odds(power: f64) -> f64 {
    let step = power.max(-32.0) / 32.0;
    let base = (1.0 + step + 0.5 * step * step * (1.0 + step / 3.0)) * f64::from(power > -32.0);
    (0..5).fold(base, |value, _| value * value)
}

#[cfg(test)]
mod tests {
    use skyhop_testkit::assert_close;

    #[test]
    fn they_agree_with_the_standard_library() {
        for step in -2000..4000 {
            let value = 1.0137_f64.powi(step);
            assert_close(super::log2(value), value.log2(), 2e-9);
        }
        for step in 0..=60 {
            let power = -0.1 * f64::from(step);
            assert_close(super::odds(power) / power.exp(), 1.0, 0.01);
        }
        assert_eq!(super::odds(-1e9), 0.0);
    }
}
