//! Writing on the screen: clipped, in a role's style, safe from escapes, and in ASCII if need be.
//! Also the pieces that views are drawn from: titles, rules, bars and scroll bars.

use std::ops::Range;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use super::letters::{fit, in_ascii, is_plain};
use super::palette::Palette;
use super::places::{lines_of, size};
use super::text::{clauses, marked};
use crate::input::Terminal;
use crate::param::{Curve, Param};
use crate::settings::theme::{Ground, Role, Theme};
use crate::song::words::printable;

#[cfg(test)]
thread_local! {
    /// Each text that has run over the edge of its area.
    pub static CLIPPED: std::cell::RefCell<Vec<String>> = const { std::cell::RefCell::new(Vec::new()) };
}

pub struct Painter<'a> {
    buffer: &'a mut Buffer,
    palette: Palette,
    pub is_ascii: bool,
}

/// What a bar shows, each as a position from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Bar {
    pub value: f64,
    /// Where its filled part begins.
    pub origin: f64,
    /// Where moves and routes have taken it.
    pub live: Option<f64>,
    /// Where it was when the song was saved.
    pub saved: Option<f64>,
}

impl Bar {
    pub fn of(param: &Param, value: f64, live: Option<f64>) -> Self {
        let is_signed = param.min < 0.0 && param.curve == Curve::Linear;
        Self {
            value: param.position(value),
            origin: if is_signed { param.position(0.0) } else { 0.0 },
            live: live.map(|live| param.position(live)),
            saved: None,
        }
    }
}

impl<'a> Painter<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: &Theme, terminal: Terminal) -> Self {
        Self {
            buffer,
            palette: Palette::new(theme, terminal.colours),
            is_ascii: terminal.ascii,
        }
    }

    /// Writes `text` at a place in `area`, on the ground that is there, and returns the column
    /// after it.
    pub fn put(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) -> usize {
        let area = area.intersection(self.buffer.area);
        if x >= area.width.into() || y >= area.height.into() {
            return x;
        }
        if !self.is_ascii && text.chars().all(is_plain) {
            let style = self.palette.style(role);
            let cells = &mut self.line_mut(area, area.y + y as u16)[x..];
            let mut end = x;
            for (cell, (at, letter)) in cells.iter_mut().zip(text.char_indices()) {
                cell.set_symbol(&text[at..at + letter.len_utf8()])
                    .set_style(style);
                end += 1;
            }
            return end;
        }
        let mut text = printable(text);
        if self.is_ascii {
            text = text.chars().map(in_ascii).collect();
        }
        #[cfg(test)]
        if text.trim_end().width() > usize::from(area.width) - x {
            CLIPPED.with_borrow_mut(|clipped| clipped.push(text.to_string()));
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

    /// The cells of the screen's line `y` that lie in `area`, which is within the screen.
    fn line_mut(&mut self, area: Rect, y: u16) -> &mut [Cell] {
        let first = self.buffer.index_of(area.x, y);
        &mut self.buffer.content[first..][..area.width.into()]
    }

    /// As [`Self::put`], with what stands in backticks drawn as a key.
    pub fn put_marked(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) -> usize {
        marked(text).fold(x, |x, (text, is_key)| {
            self.put(area, x, y, text, if is_key { Role::Key } else { role })
        })
    }

    /// As [`Self::put`], and shows it if the text is cut short.
    pub fn put_short(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) -> usize {
        let text = fit(text, size(area).0.saturating_sub(x).min(text.width()));
        self.put(area, x, y, &text, role)
    }

    /// As [`Self::put`], for a sentence: it leaves out the clauses that there is no room for.
    pub fn put_prose(&mut self, area: Rect, x: usize, y: usize, text: &str, role: Role) {
        let room = size(area).0.saturating_sub(x);
        self.put(area, x, y, clauses(text, room), role);
    }

    /// Writes `text` against the right edge.
    pub fn put_right(&mut self, area: Rect, y: usize, text: &str, role: Role) {
        let x = size(area).0.saturating_sub(text.width());
        self.put(area, x, y, text, role);
    }

    /// As [`Self::put_right`], with what stands in backticks drawn as a key.
    pub fn put_keys_right(&mut self, area: Rect, text: &str) {
        let x = size(area).0.saturating_sub(text.replace('`', "").width());
        self.put_marked(area, x, 0, text, Role::Dim);
    }

    /// The first of two texts, or the second where there is only ASCII.
    pub fn either<'t>(&self, rich: &'t str, plain: &'t str) -> &'t str {
        if self.is_ascii { plain } else { rich }
    }

    pub fn style(&self, role: Role) -> Style {
        self.palette.style(role)
    }

    /// Draws one of ratatui's widgets. It must hold no text of the user's, which is not cleaned here.
    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        let area = area.intersection(self.buffer.area);
        widget.render(area, self.buffer);
        for at in area.positions().filter(|_| self.is_ascii) {
            let letter = self.buffer[at].symbol().chars().next();
            self.buffer[at].set_char(letter.map_or(' ', in_ascii));
        }
    }

    /// A faint rule from a place in `area` to its right edge.
    pub fn rule(&mut self, area: Rect, x: usize, y: usize) {
        self.put(area, x, y, &"─".repeat(area.width.into()), Role::Faint);
    }

    /// `glyph` all the way down the column `x`.
    pub fn upright(&mut self, area: Rect, x: usize, glyph: &str, role: Role) {
        area.rows()
            .for_each(|line| _ = self.put(line, x, 0, glyph, role));
    }

    /// A heading on the first line of `area`, with a rule to its edge. Returns the lines below.
    pub fn title(&mut self, area: Rect, text: &str) -> Rect {
        let end = self.put_short(area, 0, 0, text, Role::Heading);
        self.rule(area, end + 1, 0);
        lines_of(area, 1, area.height.into())
    }

    /// The sign before the chosen line of a list.
    pub fn pointer(&mut self, area: Rect, y: usize) {
        self.put(area, 0, y, "›", Role::Heading);
    }

    /// A bar that fills the first line of `area`.
    pub fn bar(&mut self, area: Rect, bar: Bar) {
        let last = f64::from(area.width.saturating_sub(1));
        let at = |position: f64| (position * last).round() as usize;
        let (value, origin) = (at(bar.value), at(bar.origin));
        self.rule(area, 0, 0);
        let filled = self.either("━", "=").repeat(value.abs_diff(origin));
        let start = if value < origin { value + 1 } else { origin };
        self.put(area, start, 0, &filled, Role::Note);
        if let Some(saved) = bar.saved {
            self.put(area, at(saved), 0, "┼", Role::Articulation);
        }
        self.put(area, value, 0, self.either("●", "o"), Role::Note);
        if let Some(live) = bar.live.filter(|live| at(*live) != value) {
            self.put(area, at(live), 0, "◆", Role::Playing);
        }
    }

    /// Down the last column of `area`, which part of a list is `shown`, unless all of it is.
    /// Ratatui's `Scrollbar` rounds the thumb to the nearest line; this one rounds it outwards.
    pub fn scroll_bar(&mut self, area: Rect, shown: &Range<usize>, count: usize) {
        if shown.len() >= count {
            return;
        }

        let (_, height) = size(area);
        let thumb = shown.start * height / count..(shown.end * height).div_ceil(count);
        for y in 0..height {
            match thumb.contains(&y) {
                true => self.put_right(area, y, self.either("┃", "#"), Role::Text),
                false => self.put_right(area, y, "│", Role::Faint),
            }
        }
    }

    /// Shades the upper and the lower half of one character, each from 0 to 1, behind what stands
    /// there. With few colours, only an empty one can be shaded.
    pub fn shade(&mut self, area: Rect, x: usize, y: usize, halves: [f32; 2]) {
        /// A few steps keep a frame's bytes down, and the last still lets a curve be read on it.
        const STEPS: [f32; 6] = [0.0, 0.1, 0.2, 0.33, 0.48, 0.65];
        const GLYPHS: [&str; 6] = [" ", " ", "░", "░", "▒", "▓"];
        let [upper, lower] =
            halves.map(|half| ((half * STEPS.len() as f32) as usize).min(STEPS.len() - 1));
        let (place, most) = ((area.x + x as u16, area.y + y as u16), upper.max(lower));
        let Some(cell) = self.buffer.cell_mut(place).filter(|_| most > 0) else {
            return;
        };
        let is_empty = cell.symbol() == " ";
        match [upper, lower, most].map(|step| self.palette.shade(STEPS[step])) {
            [Some(upper), Some(lower), _] if is_empty && !self.is_ascii && upper != lower => {
                cell.set_char('▀').set_fg(upper).set_bg(lower);
            }
            [.., Some(most)] => cell.bg = most,
            _ if is_empty => _ = self.put(area, x, y, GLYPHS[most], Role::Dim),
            _ => {}
        }
    }

    /// Empties `area`, and gives it a background.
    pub fn ground(&mut self, area: Rect, ground: Ground) {
        let colour = self.palette.ground(ground);
        let area = area.intersection(self.buffer.area);
        for y in (area.top()..area.bottom()).filter(|_| area.width > 0) {
            for cell in self.line_mut(area, y) {
                cell.reset();
                cell.bg = colour;
            }
        }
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

/// The cursor's role for what is `chosen`.
pub fn cursor_or(chosen: bool, otherwise: Role) -> Role {
    if chosen { Role::Cursor } else { otherwise }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_letters_are_put_as_ratatui_would_put_them() {
        let text = String::from_iter(('\0'..'\u{3000}').filter(|letter| is_plain(*letter)));
        let area = Rect::new(0, 0, 700, 1);
        let [mut ours, mut theirs] = [(); 2].map(|()| Buffer::empty(area));
        let mut pen = Painter::new(
            &mut ours,
            &Theme::default(),
            Terminal {
                ascii: false,
                ..Terminal::default()
            },
        );
        let (end, style) = (pen.put(area, 3, 0, &text, Role::Key), pen.style(Role::Key));
        assert_eq!(
            theirs.set_stringn(3, 0, printable(&text), 700, style).0,
            end as u16
        );
        assert_eq!((ours, end), (theirs, 3 + text.width()));
    }
}
