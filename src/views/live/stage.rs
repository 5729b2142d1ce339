//! What the live view shows when there is room, to be read from a step away: the bar and the beat,
//! the tempo, the set, and a tall meter for each track.

use unicode_width::UnicodeWidthStr;

use super::grid::STAGE_LINES;
use super::sheet::LiveScreen;
use crate::sequencer::Quantum;
use crate::song::words::clock_time;
use crate::views::widgets::{Role, fit, level, meter_share, set_mark};

/// Each digit in five lines of three dots, the top line in the highest bits.
const DIGITS: [u16; 10] = [
    0b111_101_101_101_111,
    0b010_110_010_010_111,
    0b111_001_111_100_111,
    0b111_001_111_001_111,
    0b101_101_111_001_001,
    0b111_100_111_001_111,
    0b111_100_111_101_111,
    0b111_001_001_001_001,
    0b111_101_111_101_111,
    0b111_101_111_001_111,
];
const DIGIT_LINES: usize = 5;
const DIGIT_WIDTH: usize = 8;

/// Where the beats, the tempo and the set begin.
const BEATS_X: usize = 3 + 2 * DIGIT_WIDTH;
const BEATS_WIDTH: usize = 32;
const TEMPO_X: usize = BEATS_X + BEATS_WIDTH + 3;
const SET_X: usize = TEMPO_X + 3 * DIGIT_WIDTH + 3;
const NARROWEST_SET: usize = 18;

impl LiveScreen<'_, '_> {
    fn large_number(&mut self, x: usize, number: u32, role: Role) {
        for (digit, place) in number.to_string().bytes().zip(0..) {
            let dots = DIGITS[usize::from(digit - b'0')];
            for line in 0..DIGIT_LINES {
                let is_set = |column: usize| dots >> (14 - 3 * line - column) & 1 == 1;
                let text: String = (0..3)
                    .map(|column| if is_set(column) { "██" } else { "  " })
                    .collect();
                self.put(x + place * DIGIT_WIDTH, 1 + line, &text, role);
            }
        }
    }

    pub(super) fn stage(&mut self) {
        let cx = self.cx;
        let (pattern, row) = cx
            .playhead()
            .map_or((cx.cursor().pattern, 0), |place| (place.pattern, place.row));
        let spans = [Quantum::Beat, Quantum::Bar, Quantum::Pattern];
        let [beat, bar, all] = spans.map(|span| span.rows(cx.song(), pattern));
        let (state, role) = match cx.playhead() {
            Some(_) if cx.deck().is_paused() => ("paused", Role::Value),
            Some(_) => ("playing", Role::Playing),
            None => ("stopped", Role::Dim),
        };
        self.put(2, 0, &format!("bar, of {}", all.div_ceil(bar)), Role::Dim);
        self.large_number(2, (row / bar + 1) % 100, role);
        let played = cx.performance().played.as_secs_f64();
        let time = match cx.is_slow() {
            true if played < 60.0 => "under 1 min".into(),
            true => format!("{:.0} min", (played / 60.0).floor()),
            false => clock_time(played),
        };
        self.put(BEATS_X, 0, &format!("{state}, {time} so far"), Role::Dim);
        self.beats(
            bar.div_ceil(beat) as usize,
            cx.playhead().map(|_| (row % bar / beat) as usize),
            role,
        );
        self.put(TEMPO_X, 0, "bpm", Role::Dim);
        self.large_number(
            TEMPO_X,
            (cx.heard_tempo().round() as u32).min(999),
            Role::Text,
        );
        if usize::from(self.area.width) >= SET_X + NARROWEST_SET {
            self.songs();
        }
        self.pen.rule(self.area, 0, STAGE_LINES - 1);
    }

    /// A block for each beat of the bar, and under them what comes next.
    fn beats(&mut self, count: usize, now: Option<usize>, role: Role) {
        let width = (BEATS_WIDTH / count).max(1);
        // Over a slow link, less of it moves.
        let (lines, block_width) = if self.cx.is_slow() {
            (1, width / 4)
        } else {
            (3, width * 3 / 4)
        };
        for (beat, y) in
            (0..count.min(BEATS_WIDTH)).flat_map(|beat| (1..=lines).map(move |y| (beat, y)))
        {
            let (glyph, role) = match now.is_some_and(|now| beat <= now) {
                true => ("█", role),
                false => ("░", Role::Faint),
            };
            let block = glyph.repeat(block_width.max(1));
            self.put(BEATS_X + beat * width, y, &block, role);
        }
        if let Some(share) = self.cx.deck().status().crossfade {
            let x = self.put(BEATS_X, DIGIT_LINES, "crossfade ", Role::Value);
            self.bar(
                (x, DIGIT_LINES),
                BEATS_WIDTH - 12,
                share.into(),
                ["■", "─"],
                Role::Value,
            );
        }
    }

    /// The set around the song that plays, or with no set the song's order.
    fn songs(&mut self) {
        let (cx, width) = (self.cx, usize::from(self.area.width) - SET_X - 1);
        let (title, from, lines): (_, usize, Vec<_>) = match cx.set_list() {
            Some(set) => {
                let line =
                    |place: usize| (set_mark(cx, place), set.songs[place].entry.song.as_str());
                let title = format!("{}, {} in all", set.name(), clock_time(set.seconds()));
                (
                    if title.width() <= width {
                        title
                    } else {
                        set.name()
                    },
                    set.next.saturating_sub(2),
                    (0..set.songs.len()).map(line).collect(),
                )
            }
            None => {
                let (song, now) = (cx.song(), cx.playhead());
                let line = |(entry, pattern): (usize, &usize)| {
                    let plays =
                        now.is_some_and(|now| (now.entry, now.pattern) == (entry, *pattern));
                    let mark = if plays {
                        ("▶", Role::Playing)
                    } else {
                        (" ", Role::Text)
                    };
                    (mark, song.patterns[*pattern].name.as_str())
                };
                let entry = now.map_or(cx.cursor().entry, |now| now.entry);
                (
                    "order".into(),
                    entry - entry % DIGIT_LINES,
                    song.order.iter().enumerate().map(line).collect(),
                )
            }
        };
        self.put(SET_X, 0, &fit(&title, width), Role::Dim);
        let from = from.min(lines.len().saturating_sub(DIGIT_LINES));
        let shown = lines.iter().zip(1..).skip(from).take(DIGIT_LINES);
        for ((((mark, role), name), number), y) in shown.zip(1..) {
            self.put(
                SET_X,
                y,
                &fit(&format!("{mark}{number:>3} {name}"), width),
                *role,
            );
        }
    }

    /// A meter of `peak` that stands on the foot.
    pub(super) fn tall_meter(&mut self, (x, width): (usize, usize), peak: f32, role: Role) {
        let lines = self.grid.meters.clone();
        let height = meter_share(peak) * lines.len() as f32;
        for (y, line) in lines.rev().zip(0_u16..) {
            let (glyph, role) = match height - f32::from(line) {
                share if share > 0.0 => (level(share), role),
                _ if line == 0 => ('▁', Role::Faint),
                _ => return,
            };
            self.put(x, y, &String::from(glyph).repeat(width), role);
        }
    }
}
