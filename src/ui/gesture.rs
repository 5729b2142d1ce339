//! Draws the gesture view: pressure and bend against time, with their points.

use ratatui::layout::Rect;

use super::Canvas;
use super::arrangement::marked;
use super::theme::Role;
use crate::editor::{Editor, gesture};
use crate::models::gesture::Point;

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (name, gesture, chosen) = gesture::shown(editor);
    let Point {
        at,
        pressure,
        bend,
        richness,
    } = gesture.points()[chosen];
    let end = if gesture.loops { "loops" } else { "holds" };
    let title = format!(
        "{name} ({end})  time {at:.2}  pressure {pressure:.2}  bend {bend:.1}  richness {richness:.2}"
    );
    canvas.put(area, 1, 0, &title, Role::Heading);
    let width = usize::from(area.width).saturating_sub(12).max(1);
    let rows = (usize::from(area.height) / 2).saturating_sub(2);
    let reach = gesture
        .points()
        .iter()
        .fold(2.0, |reach, point| point.bend.abs().ceil().max(reach));
    for (top, label, is_bend) in [(1, "pressure", false), (rows + 3, "bend", true)] {
        let y = |point: &Point| {
            let share = if is_bend {
                0.5 + 0.5 * point.bend / reach
            } else {
                point.pressure
            };
            top + ((1.0 - share) * rows as f32).round() as usize
        };
        canvas.put(area, 1, top, label, Role::Text);
        for x in 0..width {
            canvas.put(
                area,
                10 + x,
                y(&gesture.at(x as f32 / width as f32)),
                "·",
                Role::Note,
            );
        }
        for (index, point) in gesture.points().iter().enumerate() {
            canvas.put(
                area,
                10 + (point.at * width as f32) as usize,
                y(point),
                "●",
                marked(index == chosen, Role::Value),
            );
        }
    }
}
