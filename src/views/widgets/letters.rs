//! Letters on a terminal: fitting them into columns, and what stands for them in ASCII.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::song::words::printable;

/// `text` in exactly `width` columns.
pub fn fit(text: &str, width: usize) -> String {
    if text.chars().all(is_plain)
        && let Some(spare) = width.checked_sub(text.chars().count())
    {
        let mut padded = String::with_capacity(text.len() + spare);
        padded.push_str(text);
        padded.extend(std::iter::repeat_n(' ', spare));
        return padded;
    }
    let (text, mut used) = (printable(text), 0);
    if text.width() <= width {
        return format!("{text}{}", " ".repeat(width - text.width()));
    }
    let fits = |letter: &char| {
        used += letter.width().unwrap_or(0);
        used < width
    };
    let kept =
        text.chars().take_while(fits).collect::<String>() + if width > 0 { "…" } else { "" };
    format!("{kept}{}", " ".repeat(width.saturating_sub(kept.width())))
}

/// Whether `letter` is known to take one column and to join with no other of its kind. Nearly all
/// that is drawn is made of these, and can do without Unicode's tables.
pub fn is_plain(letter: char) -> bool {
    matches!(letter, ' '..='~' | '·' | '…' | '←'..='↙' | '─'..='◯' | '\u{2800}'..='\u{28ff}')
}

/// What stands for `letter` on a terminal that has only ASCII.
pub fn in_ascii(letter: char) -> char {
    match letter {
        ' '..='~' => letter,
        '\u{2800}' => ' ',
        '│' | '┃' | '┆' | '┊' | '╎' | '║' | '▏' | '▎' | '▕' => '|',
        '─' | '━' | '┄' | '┈' | '╌' | '═' | '▃' | '▔' | '–' | '—' | '−' => {
            '-'
        }
        '·' | '▁' | '░' | '∙' => '.',
        '▶' | '▷' | '▸' | '►' | '→' | '›' | '»' => '>',
        '◀' | '◁' | '◂' | '◄' | '←' | '‹' | '«' => '<',
        '↑' | '▲' | '▴' => '^',
        '↓' | '▼' | '▾' | '✓' => 'v',
        '↗' | '╱' => '/',
        '↘' | '╲' => '\\',
        '●' | '•' | '◆' | '▆' | '★' => '*',
        '○' | '◇' | '□' | '◦' | '°' => 'o',
        '×' | '╳' => 'x',
        '…' | '≈' => '~',
        '▂' => '_',
        '▄' => '=',
        '▒' | '\u{2801}'..='\u{28ff}' => ':',
        '▇' | '▓' => '%',
        '▅' | '±' | '\u{2500}'..='\u{257f}' => '+',
        '■' | '\u{2580}'..='\u{259f}' => '#',
        _ => '?',
    }
}
