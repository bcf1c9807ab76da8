//! Indices that cannot be mixed up. The public interface keeps plain `usize`.

macro_rules! id {
    ($($(#[$doc:meta])* $name:ident),+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub usize);

        impl From<usize> for $name {
            #[inline(always)]
            fn from(index: usize) -> Self {
                Self(index)
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(id: $name) -> Self {
                id.0
            }
        }
    )+};
}

id!(
    /// A place in the network's list of links.
    LinkId,
    /// A place in the list of stations that have a dish.
    DishId,
    /// A place in the list of sites.
    SiteId,
    /// What a solver moves as one: a link, or a duplex hop.
    UnitId,
    /// A carrier with its width and polarisation, as a solver numbers them.
    ChannelId
);

/// Whatever can suffer interference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Receiver {
    Link(LinkId),
    Dish(DishId),
}

impl Receiver {
    /// The public interface numbers the links first, and then the dishes.
    pub fn numbered(number: usize, links: usize) -> Self {
        match number.checked_sub(links) {
            Some(dish) => Self::Dish(DishId(dish)),
            None => Self::Link(LinkId(number)),
        }
    }
}

/// The links as the public interface lists them.
pub(crate) fn numbers(links: impl IntoIterator<Item = LinkId>) -> Vec<usize> {
    links.into_iter().map(usize::from).collect()
}
