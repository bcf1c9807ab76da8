//! Messages for people who see the settings' labels, and never their keys.

use super::Spec;

/// `message` with each setting's key replaced by its label, in quotes.
pub fn with_labels(message: &str) -> String {
    let is_in_key = |letter: char| {
        letter.is_ascii_lowercase() || letter.is_ascii_digit() || matches!(letter, '.' | '_')
    };
    let mut labelled = String::new();
    let mut is_quoted = false;
    for piece in message.split_inclusive(|letter: char| !is_in_key(letter)) {
        let word = piece.trim_end_matches(|letter: char| !is_in_key(letter) || letter == '.');
        // A key of one word is a plain word too, and what is in quotes is the user's own text.
        match Spec::find(word).filter(|_| word.contains(['.', '_']) && !is_quoted) {
            Some(spec) => labelled += &format!("“{}”{}", spec.label, &piece[word.len()..]),
            None => labelled += piece,
        }
        is_quoted ^= piece.ends_with('"');
    }
    labelled
}
