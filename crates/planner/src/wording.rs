//! Small helpers for messages.

const MOST_LISTED: usize = 6;

/// "a", "a and b", "a, b and c", or the first few and how many more.
pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(MOST_LISTED).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// "1 link", "2 links", "3 dishes".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with("sh") => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// "1,058" or "27.5": a width in MHz, to the kilohertz.
pub fn megahertz(width_mhz: f64) -> String {
    let text = format!("{width_mhz:.3}");
    let mut text = text.trim_end_matches('0').trim_end_matches('.').to_owned();
    let whole_digits = text.find('.').unwrap_or(text.len());
    (1..whole_digits)
        .rev()
        .filter(|at| (whole_digits - at) % 3 == 0)
        .for_each(|at| text.insert(at, ','));
    text
}

/// "32.6 %" of a share from 0 to 1. It is rounded down, so that only the whole is 100 %.
pub fn percent(share: f64) -> String {
    format!("{}\u{a0}%", (1e3 * share + 1e-6).floor() / 10.0)
}
