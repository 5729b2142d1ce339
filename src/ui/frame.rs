//! What surrounds every view: the top line, the bottom line, and completions above it.

use ratatui::layout::{Position, Rect};
use unicode_width::UnicodeWidthStr;

use super::{Canvas, Role, fit};
use crate::audio::Link;
use crate::editor::{Editor, Line, command};
use crate::song::tables::global;

const COMPLETIONS: usize = 6;

pub fn top(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (song, cursor, status, device) = (
        editor.song(),
        editor.cursor,
        editor.deck.status(),
        editor.deck.device(),
    );
    let playing = editor.deck.is_playing();
    let name = fit(&editor.document.name(), usize::from(area.width) / 4)
        .trim_end()
        .to_owned()
        + if editor.document.is_modified() {
            "*"
        } else {
            ""
        };
    let entry = if song.order[cursor.entry] == cursor.pattern {
        (cursor.entry + 1).to_string()
    } else {
        "-".into()
    };
    let pattern = fit(&song.patterns[cursor.pattern].name, 12);
    let tempo = if playing && status.tempo > 0.0 {
        status.tempo
    } else {
        song.head.values[global::TEMPO]
    };
    let meter = song.meter(cursor.pattern);
    let mut items = vec![
        (name, Role::Heading),
        (
            format!(
                "{} {entry}/{} {}",
                if playing { '▶' } else { '■' },
                song.order.len(),
                pattern.trim_end()
            ),
            if playing { Role::Playing } else { Role::Text },
        ),
    ];
    items.extend(editor.badges().map(|badge| (badge, Role::Error)));
    items.push((
        format!(
            "{} bpm {}/{}",
            (tempo * 10.0).round() / 10.0,
            meter.count,
            meter.unit
        ),
        Role::Text,
    ));
    items.push((
        format!("oct {} step {}", editor.sheet.octave, editor.sheet.step),
        Role::Text,
    ));
    items
        .iter()
        .fold(1, |x, (text, role)| canvas.put(area, x, 0, text, *role) + 3);
    // Over a slow link the load moves in steps, so that it is seldom sent.
    let step = if editor.terminal.low_bandwidth {
        10.0
    } else {
        1.0
    };
    let load = format!("cpu {}%", (status.load * 100.0 / step).round() * step);
    let (sound, role) = match device.link {
        Link::Missing(_) => ("no sound card".into(), Role::Error),
        Link::Lost(_) => ("sound card lost".into(), Role::Error),
        _ if device.xruns > 0 && playing => (format!("{} xruns {load}", device.xruns), Role::Text),
        _ if playing => (load, Role::Text),
        _ => return,
    };
    canvas.put(
        area,
        usize::from(area.width).saturating_sub(sound.len() + 2),
        0,
        &format!(" {sound} "),
        role,
    );
}

/// Returns where the caret is, while something is typed.
pub fn bottom(editor: &Editor, area: Rect, canvas: &mut Canvas) -> Option<Position> {
    let (width, y) = (usize::from(area.width), usize::from(area.height) - 1);
    match (&editor.question, &editor.line, &editor.message) {
        (Some(question), ..) => paragraph(&question.text, Role::Heading, area, canvas),
        (_, Some(line), _) => return Some(typing(editor, line, area, canvas)),
        (.., Some(Ok(text))) => paragraph(text, Role::Text, area, canvas),
        (.., Some(Err(text))) => paragraph(&format!("! {text}"), Role::Error, area, canvas),
        _ => {
            let end = canvas.put(area, 1, y, &editor.hint(), Role::Text);
            let all = format!(
                "Space {}   : command   ? help",
                if editor.deck.is_playing() {
                    "stop"
                } else {
                    "play"
                }
            );
            if let Some(keys) = [&all, "? help"]
                .into_iter()
                .find(|keys| end + keys.len() + 3 <= width)
            {
                canvas.put(area, width - keys.len() - 1, y, keys, Role::Heading);
            }
        }
    }
    None
}

/// Text that ends on the last line, and takes as many above it as it needs.
fn paragraph(text: &str, role: Role, area: Rect, canvas: &mut Canvas) {
    let (width, height, mut lines) = (
        usize::from(area.width),
        usize::from(area.height),
        Vec::<String>::new(),
    );
    for line in text.lines().take(height) {
        lines.push(String::new());
        for letter in line.split_inclusive([' ', '/', ',']).take(width * height) {
            match lines.last_mut() {
                Some(last) if last.width() + letter.trim_end().width() < width - 1 => {
                    last.push_str(letter)
                }
                _ => lines.push(letter.into()),
            }
        }
    }
    lines.truncate(height / 2);
    for (line, y) in lines.iter().zip(height - lines.len()..) {
        canvas.put(area, 0, y, &fit(&format!(" {line}"), width), role);
    }
}

fn typing(editor: &Editor, line: &Line, area: Rect, canvas: &mut Canvas) -> Position {
    let (width, y) = (usize::from(area.width), usize::from(area.height) - 1);
    let (kept, candidates) = editor.completions(line);
    let describe = |command: &command::Command| {
        format!(
            " {} {}  {}",
            fit(command.usage, command.usage.len().max(26)),
            command.help,
            editor.keys_of(command)
        )
    };
    let named = |name: &str| {
        command::find(name)
            .ok()
            .filter(|_| line.is_command())
            .map(describe)
    };
    let mut above: Vec<String> = match kept.split_whitespace().next() {
        None if line.is_command() => {
            let chosen = candidates
                .iter()
                .position(|name| *name == line.text)
                .unwrap_or(0);
            candidates
                .iter()
                .skip(chosen.saturating_sub(COMPLETIONS - 1))
                .take(COMPLETIONS)
                .filter_map(|name| named(name))
                .collect()
        }
        name => name
            .and_then(named)
            .into_iter()
            .chain((!candidates.is_empty()).then(|| format!(" Tab: {}", candidates.join("  "))))
            .collect(),
    };
    above.splice(..0, (!above.is_empty()).then(|| "─".repeat(width)));
    for (text, y) in above.iter().rev().zip((1..y).rev()) {
        canvas.put(
            area,
            0,
            y,
            &fit(text, width),
            if text.starts_with('─') {
                Role::Dim
            } else {
                Role::Text
            },
        );
    }
    let x = canvas.put(area, 0, y, &line.label, Role::Heading);
    let room = width.saturating_sub(x + 1);
    let starts = line.text[..line.caret]
        .char_indices()
        .rev()
        .map(|(at, _)| at);
    let start = starts
        .take(width)
        .take_while(|at| line.text[*at..line.caret].width() <= room)
        .last()
        .unwrap_or(line.caret);
    canvas.put(area, x, y, &line.text[start..], Role::Text);
    Position::new(
        (x + line.text[start..line.caret].width()).min(width - 1) as u16,
        y as u16,
    )
}
