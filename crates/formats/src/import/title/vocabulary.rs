//! From a title, in any of six languages, to tokens. `vocabulary.txt` has the words.

use crate::import::value::unit::Unit;
use crate::import::value::words::unaccented;
use std::collections::BTreeMap;
use std::sync::LazyLock;

const LONGEST_PHRASE_WORDS: usize = 5;
/// What follows is a note, and no title.
const LONGEST_TITLE_CHARS: usize = 120;

/// The tokens of each phrase.
static PHRASES: LazyLock<BTreeMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("vocabulary.txt").lines().filter(|line| !line.starts_with('#'));
    let entries = lines.filter_map(|line| line.split_once(": "));
    let phrases = entries.flat_map(|(tokens, phrases)| {
        phrases.split(", ").chain([tokens]).map(move |phrase| (phrase, tokens))
    });
    phrases.collect()
});

/// Lower-case words, split at punctuation, between letters and digits, and inside `camelCase`.
pub(crate) fn words(title: &str) -> Vec<String> {
    let title: String = title.chars().take(LONGEST_TITLE_CHARS).collect();
    let mut title =
        unaccented(&title).replace(['°', 'º'], " deg ").replace("D B", "dB").replace('%', " pct ");
    // Units keep their capitals in the middle.
    for unit in ["dBW", "dBm", "dBi", "dBd", "dB", "mW", "kW", "kHz", "MHz", "GHz"] {
        title = title.replace(unit, &format!(" {} ", unit.to_lowercase()));
    }
    let letters: Vec<char> = format!(" {title} ").chars().collect();
    let mut spaced = String::new();
    for around in letters.windows(3) {
        let &[before, letter, after] = around else { continue };
        // XStart has two words, and GHZ and Ghz one.
        let starts_word = before.is_lowercase() || before.is_uppercase() && after.is_lowercase();
        if letter.is_uppercase() && starts_word || before.is_numeric() != letter.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
    }
    spaced.to_lowercase().split_whitespace().map(String::from).collect()
}

/// Units, numbers and unknown words stay as they are.
pub(crate) fn tokens(title: &str) -> Vec<String> {
    let words: Vec<String> = words(title).iter().flat_map(|word| unglued(word)).collect();
    let mut tokens = Vec::new();
    let mut rest = &words[..];
    while let [word, ..] = rest {
        let mut lengths = (1..=rest.len().min(LONGEST_PHRASE_WORDS)).rev();
        let phrase =
            lengths.find_map(|length| Some((length, *PHRASES.get(&*rest[..length].join(" "))?)));
        let (length, known) = phrase.unwrap_or((1, word));
        tokens.extend(known.split_whitespace().map(String::from));
        rest = &rest[length..];
    }
    tokens
}

/// "antennenhohe" and "txlat" are two known words each. A word that is not all known stays whole.
fn unglued(word: &str) -> Vec<String> {
    let is_known = |part: &str| PHRASES.contains_key(part) || Unit::named(part).is_some();
    // Short words would be found in anything.
    let is_part =
        |part: &str| (part.len() > 2 || ["tx", "rx", "ht", "id"].contains(&part)) && is_known(part);
    if is_known(word) || !word.is_ascii() {
        return vec![word.into()];
    }
    // The fewest parts that spell each beginning of the word.
    let mut spellings: Vec<Option<Vec<String>>> = vec![Some(Vec::new())];
    for end in 1..=word.len() {
        let starts =
            (0..end).filter(|&start| spellings[start].is_some() && is_part(&word[start..end]));
        let best = starts.min_by_key(|&start| spellings[start].as_ref().map(Vec::len));
        spellings.push(best.and_then(|start| {
            Some([spellings[start].clone()?, vec![word[start..end].into()]].concat())
        }));
    }
    spellings.pop().flatten().unwrap_or_else(|| vec![word.into()])
}
