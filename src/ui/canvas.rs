//! Writing on the screen: clipped, in a role's style, safe from escapes, and in ASCII if need be.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::theme::Palette;
use super::{Ground, Role};
use crate::editor::{Editor, marked};
use crate::song::words::printable;

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    palette: Palette,
    ascii: bool,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, editor: &Editor) -> Self {
        Self {
            buffer,
            palette: Palette::new(editor.theme(), editor.terminal.colours),
            ascii: editor.terminal.ascii,
        }
    }

    /// Writes `text` at a place in `area`, on the ground that is there, and returns the column
    /// after it.
    pub fn put(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) -> usize {
        let area = area.intersection(self.buffer.area);
        if x >= area.width.into() || y >= area.height.into() {
            return x;
        }
        let mut text = printable(text);
        if self.ascii {
            text = text.chars().map(in_ascii).collect();
        }
        let (end, _) = self.buffer.set_stringn(
            area.x + x as u16,
            area.y + y as u16,
            text,
            usize::from(area.width) - x,
            self.palette.style(role),
        );
        usize::from(end - area.x)
    }

    /// As [`Self::put`], with what stands in backticks drawn as a key.
    pub fn put_marked(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) -> usize {
        marked(text).fold(x, |x, (text, is_key)| {
            self.put(area, x, y, text, if is_key { Role::Key } else { role })
        })
    }

    /// Empties `area`, and gives it a background.
    pub fn ground(&mut self, area: Rect, ground: Ground) {
        let colour = self.palette.ground(ground);
        for at in area.intersection(self.buffer.area).positions() {
            self.buffer[at].reset();
            self.buffer[at].bg = colour;
        }
    }
}

/// What stands for `letter` on a terminal that has only ASCII.
fn in_ascii(letter: char) -> char {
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

/// One character whose height shows `share`, from 0 to 1.
pub fn level(share: f32) -> char {
    ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][((share * 8.0) as usize).min(7)]
}

/// A peak as a share of a meter that spans 60 dB.
pub fn meter_share(peak: f32) -> f32 {
    (1.0 + peak.max(1e-6).log10() / 3.0).clamp(0.0, 1.0)
}

/// `count` lines of `area`, from its line `y`.
pub fn lines_of(area: Rect, y: usize, count: usize) -> Rect {
    let lines = Rect {
        y: area.y + y as u16,
        height: count as u16,
        ..area
    };
    lines.intersection(area)
}

/// `text` in exactly `width` columns.
pub fn fit(text: &str, width: usize) -> String {
    use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};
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
