//! The user's own columns, which each link and station holds by itself, as the columns of one table.

use skyhop_planner::network::OwnColumns;
use std::collections::BTreeMap;

/// Every title once. Each row has only its filled cells, so a new title goes after the one before it.
pub(crate) fn titles<'a>(rows: impl IntoIterator<Item = &'a OwnColumns>) -> Vec<&'a str> {
    let mut followers: BTreeMap<Option<&str>, Vec<&str>> = BTreeMap::new();
    let mut seen = std::collections::BTreeSet::new();
    for row in rows {
        let mut before = None;
        for (title, _) in row.iter() {
            if seen.insert(title) {
                followers.entry(before).or_default().push(title);
            }
            before = Some(title);
        }
    }
    let mut titles = Vec::new();
    let mut waiting = followers.remove(&None).unwrap_or_default();
    while let Some(title) = waiting.pop() {
        titles.push(title);
        waiting.extend(followers.remove(&Some(title)).unwrap_or_default());
    }
    titles
}
