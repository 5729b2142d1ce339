//! Writing on the screen: clipped, in a role's style, safe from escapes, and in ASCII if need be.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::theme::{self, Role};
use crate::editor::Editor;
use crate::song::words::printable;

/// What each glyph becomes on a terminal that has only ASCII.
const GLYPHS: &str = "│─┬┴┼·▶■●↗↘…▁▂▃▄▅▆▇█░▒▓←→↑↓•";
const ASCII: &str = "|-+++.>#*/\\~._-=+*%#.:%<>^v*";

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub editor: &'a Editor,
}

impl Canvas<'_> {
    /// Writes `text` at a place in `area`, and returns the column after it.
    pub fn put(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) -> usize {
        let area = area.intersection(self.buffer.area);
        if x >= area.width.into() || y >= area.height.into() {
            return x;
        }
        let mut text = printable(text);
        if self.editor.terminal.ascii {
            let plain = |letter: char| {
                GLYPHS
                    .chars()
                    .position(|glyph| glyph == letter)
                    .and_then(|index| ASCII.chars().nth(index))
                    .unwrap_or('?')
            };
            text = text
                .chars()
                .map(|letter| {
                    if letter.is_ascii() {
                        letter
                    } else {
                        plain(letter)
                    }
                })
                .collect();
        }
        let style = ratatui::style::Style::reset().patch(theme::style(self.editor, role));
        let (end, _) = self.buffer.set_stringn(
            area.x + x as u16,
            area.y + y as u16,
            text,
            usize::from(area.width) - x,
            style,
        );
        usize::from(end - area.x)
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
