//! From bytes to text, in whatever encoding they were saved.

use crate::error::ReadError;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) struct Decoded {
    pub text: String,
    /// Set where the encoding was a guess.
    pub notice: Option<String>,
}

/// `label` names the encoding, and overrules everything but a byte-order mark.
pub(crate) fn decode(bytes: &[u8], label: Option<&str>) -> Result<Decoded, ReadError> {
    let named = label.map(|label| {
        Encoding::for_label(label.as_bytes())
            .ok_or_else(|| ReadError::UnknownEncoding { text: label.into() })
    });
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let certain = marked
        .or(named.transpose()?)
        .or_else(|| unmarked_utf_16(bytes))
        .or_else(|| is_mostly_utf_8(bytes).then_some(UTF_8));
    let encoding = certain.unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        let guess = detector.guess(None, Utf8Detection::Deny);
        // Where degree signs are all that is not ASCII, the detector has nothing to go by.
        let has_degrees =
            bytes.windows(2).any(|pair| pair[0].is_ascii_digit() && matches!(pair[1], 0xB0 | 0xBA));
        if has_degrees && !guess.decode(bytes).0.contains(['°', 'º']) && is_latin(bytes) {
            WINDOWS_1252
        } else {
            guess
        }
    });
    let (text, _, is_damaged) = encoding.decode(bytes);
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(ReadError::NotText);
    }
    let notice = if is_damaged {
        Some(format!("Some bytes are not {} and are shown as \u{fffd}.", encoding.name()))
    } else {
        certain.is_none().then(|| format!("The text is not UTF-8 and was read as {}. Name the encoding if letters look wrong.", encoding.name()))
    };
    Ok(Decoded { text: text.to_owned(), notice })
}

/// Text in a code page seldom forms sound UTF-8 by chance, so one stray byte need not spoil every name.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    sound >= 3 * stray
}

/// Whether few of the bytes that are not ASCII stand side by side, as they do in other scripts.
fn is_latin(bytes: &[u8]) -> bool {
    let pairs = bytes.windows(2).filter(|pair| !pair[0].is_ascii() && !pair[1].is_ascii()).count();
    4 * pairs < bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

/// Digits and commas leave every other byte zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = &bytes[..bytes.len().min(2000)].as_chunks::<2>().0;
    let mostly = |zero: usize| {
        2 * pairs.iter().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs.len()
    };
    mostly(1).then_some(UTF_16LE).or(mostly(0).then_some(UTF_16BE))
}

/// A spreadsheet would run text that starts like this as a formula.
fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// For a cell of a CSV file: an apostrophe keeps the text text. [`unguard`] undoes it.
pub(crate) fn guard(text: &str) -> String {
    if looks_like_formula(text) { format!("'{text}") } else { text.into() }
}

pub(crate) fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| looks_like_formula(text)).unwrap_or(cell)
}

/// For XML and HTML, text and attributes alike. XML cannot hold most control characters at all.
pub(crate) fn escape(text: &str) -> String {
    let is_banned = |letter: char| {
        letter < ' ' && !matches!(letter, '\t' | '\n' | '\r')
            || matches!(letter, '\u{fffe}' | '\u{ffff}')
    };
    quick_xml::escape::escape(text.replace(is_banned, "\u{fffd}")).into_owned()
}
