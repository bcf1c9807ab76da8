//! The coupling kernel: an upper bound on the power from many transmitters at one receiver, eight
//! at a time. Only the pairs that it cannot rule out are then worked out in full.
//!
//! It uses only sums, products, quotients and square roots, which round alike in every build.

use super::resolved::Model;
use super::terminal::Terminal;
use crate::ids::{LinkId, Receiver};
use skyhop_propagation::geometry::Ecef;
use wide::f32x8;

const LANES: usize = 8;

/// The terminals' figures, a lane each.
#[derive(Clone, Copy)]
struct Lanes {
    /// Earth-centred coordinates need more digits than one `f32` has, so each is a sum of two.
    coarse: [f32x8; 3],
    fine: [f32x8; 3],
    axis: [f32x8; 3],
    peak: f32x8,
    slope: f32x8,
    back_lobe: f32x8,
}

impl Lanes {
    fn new<'a>(model: &'a Model, lane: impl Fn(usize) -> &'a Terminal) -> Self {
        Self::gathered(model, |figure| {
            f32x8::from_array(std::array::from_fn(|index| figure(lane(index))))
        })
    }

    /// The same terminal in each lane.
    fn of_one(model: &Model, terminal: &Terminal) -> Self {
        Self::gathered(model, |figure| f32x8::splat(figure(terminal)))
    }

    fn gathered(model: &Model, gather: impl Fn(&dyn Fn(&Terminal) -> f32) -> f32x8) -> Self {
        let part = |vector: Ecef, axis: usize| [vector.x, vector.y, vector.z][axis];
        let envelope = |terminal: &Terminal| model.envelopes[terminal.antenna];
        let rest = |value: f64| (value - f64::from(value as f32)) as f32;
        Self {
            coarse: [0, 1, 2].map(|axis| gather(&|terminal| part(terminal.position, axis) as f32)),
            fine: [0, 1, 2].map(|axis| gather(&|terminal| rest(part(terminal.position, axis)))),
            axis: [0, 1, 2].map(|axis| gather(&|terminal| part(terminal.axis, axis) as f32)),
            peak: gather(&|terminal| envelope(terminal).peak),
            slope: gather(&|terminal| envelope(terminal).slope),
            back_lobe: gather(&|terminal| envelope(terminal).back_lobe),
        }
    }

    #[inline(always)]
    fn gain_bound(&self, cosine: f32x8) -> f32x8 {
        // Shortening the chord by more than its rounding error keeps the envelope above the pattern.
        let chord_squared =
            (f32x8::splat(2.0 - 2e-6) - cosine - cosine).fast_max(f32x8::splat(1e-9));
        let side_lobe = self.slope / (chord_squared * chord_squared.sqrt().sqrt());
        side_lobe.fast_max(self.back_lobe).fast_min(self.peak)
    }
}

/// A set of links' transmitters, laid out for the kernel.
pub struct Screen {
    links: Vec<usize>,
    blocks: Vec<(Lanes, f32x8)>,
}

impl Screen {
    /// `links` are indices into the network's.
    pub fn new(model: &Model, links: Vec<usize>) -> Self {
        let block = |links: &[usize]| {
            let lane = |index: usize| &model.links[LinkId(links[index.min(links.len() - 1)])];
            let power_w =
                f32x8::from_array(std::array::from_fn(|index| lane(index).power.watts() as f32));
            (Lanes::new(model, |index| &lane(index).tx), power_w)
        };
        Self { blocks: links.chunks(LANES).map(block).collect(), links }
    }

    /// In the order of their bounds.
    pub fn links(&self) -> &[usize] {
        &self.links
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = LinkId> {
        self.links.iter().copied().map(LinkId)
    }

    /// Appends, for each link, at least `scale` · P·Gt·Gr / d² at `receiver`, with P in W and d in m.
    /// Receivers are numbered links first, then dishes.
    pub fn append_bounds(&self, model: &Model, receiver: usize, scale: f32, bounds: &mut Vec<f32>) {
        let receiver = Receiver::numbered(receiver, model.links.len());
        let victim = Lanes::of_one(model, model.terminal(receiver));
        let one = f32x8::ONE;
        let scale = f32x8::splat(scale);
        let start = bounds.len();
        bounds.resize(start + self.blocks.len() * LANES, 0.0);
        for ((source, power_w), out) in
            self.blocks.iter().zip(bounds[start..].as_chunks_mut::<LANES>().0)
        {
            let x = (victim.coarse[0] - source.coarse[0]) + (victim.fine[0] - source.fine[0]);
            let y = (victim.coarse[1] - source.coarse[1]) + (victim.fine[1] - source.fine[1]);
            let z = (victim.coarse[2] - source.coarse[2]) + (victim.fine[2] - source.fine[2]);
            let per_m2 = one / (x * x + y * y + z * z).fast_max(one);
            let per_m = per_m2.sqrt();
            let tx_gain = source
                .gain_bound((x * source.axis[0] + y * source.axis[1] + z * source.axis[2]) * per_m);
            let rx_gain = victim.gain_bound(
                -(x * victim.axis[0] + y * victim.axis[1] + z * victim.axis[2]) * per_m,
            );
            *out = (*power_w * tx_gain * rx_gain * per_m2 * scale).to_array();
        }
        bounds.truncate(start + self.links.len());
    }
}

#[cfg(test)]
mod tests {
    use super::Screen;
    use crate::ids::LinkId;
    use crate::settings::Preset;
    use crate::{VendorAntenna, fixtures};

    /// With a side lobe and a back lobe that rise again, as no ITU pattern does.
    fn vendor_antenna() -> VendorAntenna {
        let points = [(0.0, 0.0), (2.0, -25.0), (20.0, -50.0), (20.1, -22.0), (20.2, -50.0)];
        let back = [(100.0, -60.0), (170.0, -35.0), (180.0, -60.0)];
        let co_polar = [&points[..], &back].concat().try_into().unwrap();
        VendorAntenna { model: "Lobes".into(), gain_dbi: 38.0, co_polar, cross_polar: None }
    }

    #[test]
    fn the_kernel_is_an_upper_bound_for_every_pattern_and_gain() {
        for pattern in ["f1245", "f699", "vendor", "etsi-2", "etsi-3", "etsi-4"] {
            let mut draft =
                fixtures::draft(301, Preset::Paper, &[("terrestrial.pattern", pattern)]);
            draft.antennas.push(vendor_antenna());
            let mut rng = fastrand::Rng::with_seed(1);
            draft.network.links.extend_from_within(..20);
            for end in draft.network.links.iter_mut().flat_map(|link| [&mut link.tx, &mut link.rx])
            {
                end.gain_dbi = f64::from(rng.u32(10..=65));
                // Antennas on one mast: at one spot, just apart, and well apart.
                end.height_m += rng.choice([0.0, 0.0, 0.4, 1.1, 6.0]).unwrap();
            }
            let model = fixtures::model(draft);
            let screen = Screen::new(&model, (0..model.links.len()).collect());
            for (number, receiver) in model.receivers().enumerate() {
                let mut bounds = Vec::new();
                screen.append_bounds(&model, number, 1.0, &mut bounds);
                assert_eq!(bounds.len(), model.links.len());
                for (link, &bound) in bounds.iter().enumerate() {
                    let coupling = model.coupling(LinkId(link), receiver);
                    let exact = coupling.level.watts() / coupling.path.length_m.powi(2);
                    assert!(
                        f64::from(bound) >= exact,
                        "{pattern}, {link} at {number}: {bound} < {exact}"
                    );
                }
            }
        }
    }
}
