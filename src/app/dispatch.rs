//! Where input and time go: to a question, an overlay, the view that is shown, or a command.

use std::time::Instant;

use super::pace::{Activity, Tick};
use super::prompt::Prompt;
use super::sequence::commands_in;
use super::{App, Overlay, Runner};
use crate::editor::{Args, Notice, Reply};
use crate::input::{Input, Key, KeyCode, KeyPhase, Mouse};
use crate::settings::{LAYOUTS, by_position};
use crate::views::PROMPT;

impl App {
    /// Runs a command that came from outside, and asks nothing.
    pub fn run(&mut self, line: &str) -> Reply {
        self.editor.set_remote(true);
        let reply = self.run_line(line);
        self.editor.set_remote(false);
        reply
    }

    /// Runs the commands of `line`, up to the first that fails.
    pub(super) fn run_line(&mut self, line: &str) -> Reply {
        let commands = commands_in(&self.display.keymap, line).into_iter();
        let replies = commands.map(|command| self.run_command(command));
        let mut replies = replies.collect::<Result<Vec<_>, _>>()?;
        replies.retain(|reply| !reply.is_empty());
        Ok(replies.join("; "))
    }

    fn run_command(&mut self, line: &str) -> Reply {
        let mut words = Args::new(line.trim().trim_start_matches(':'), "");
        let Some(name) = words.optional() else {
            return Ok(String::new());
        };
        let place = (self.display.keymap.position(name)).map_err(|error| {
            match self.editor.parameter(name) {
                Some(_) => format!("`{name}` is a parameter; say `set {}`", line.trim()),
                None => error,
            }
        })?;
        let args = &mut Args::new(words.peek(), self.display.keymap.commands[place].usage);
        if !args.usage().contains(' ') && !args.is_empty() {
            return Err(args.wrong());
        }
        if self.display.keymap.commands[place].name() == "pad" {
            self.typed_for_pads.push(words.peek().into());
        }
        let name = self.display.keymap.commands[place].name();
        let spelt = format!("{name} {}", words.peek());
        self.editor.set_command_line(Some(spelt.trim_end().into()));
        let reply = match self.runners[place] {
            Runner::Editor(run) => run(&mut self.editor, args),
            Runner::App(run) => run(self, args),
            Runner::View(view, command) => {
                self.views[view].run((&mut self.editor, &mut self.display), command, args)
            }
        };
        self.editor.set_command_line(None);
        self.settle();
        args.account_for(reply)
    }

    pub(super) fn perform(&mut self, line: &str) {
        let reply = self.run_line(line);
        self.editor.say(reply);
    }

    pub fn handle(&mut self, input: Input) {
        // A command that panicked may have left these on.
        self.editor.set_remote(false);
        self.editor.set_command_line(None);
        let is_free = !self.editor.is_asking();
        let takes_mouse = (is_free || self.display.shown == "live") && self.editor.config().mouse;
        match (input, &mut self.overlay) {
            (Input::Resize(width, height), _) => self.size = (width, height),
            (Input::Key(key), _) => self.press_by_position(key.normal(), None),
            (Input::KeyReport(report), _) if report.phase == KeyPhase::Up => {
                self.editor.release_key(report.number)
            }
            (Input::KeyReport(report), _) => {
                self.editor.set_key_report(Some(report));
                self.press_by_position(report.key.normal(), report.base);
            }
            (Input::FocusLost, _) => self.editor.release_keys(),
            (Input::Paste(text), Some(Overlay::Prompt(prompt))) => prompt.insert(&text),
            (Input::Paste(text), None) if is_free => {
                self.editor.set_command_line(Some("paste".into()));
                let (view, parts) = self.shown();
                view.paste(parts, &text);
                self.editor.set_command_line(None);
            }
            (Input::Mouse(mouse), &mut Some(Overlay::Menu(chosen))) if takes_mouse => {
                self.overlay = None;
                self.click_menu(chosen, mouse);
            }
            (Input::Mouse(mouse), None) if takes_mouse => {
                self.point_at(mouse);
            }
            _ => {}
        }
        self.editor.set_key_report(None);
        self.settle();
        self.preview_theme();
        self.follow_tutorial();
    }

    fn point_at(&mut self, mouse: Mouse) {
        if !self.click_tab(mouse) {
            let (view, parts) = self.shown();
            view.mouse(parts, mouse);
        }
    }

    /// Where no text is being typed, a letter of another script is the key in its place.
    fn press_by_position(&mut self, key: Key, base: Option<char>) {
        let is_text = self.prompt().is_some() || self.shown().0.info().takes_text;
        let letter = key
            .letter()
            .filter(|_| !is_text && self.display.binding(key).is_none());
        match letter.and_then(|letter| by_position(letter, base, self.editor.config().layout)) {
            Some(letters) => letters
                .chars()
                .for_each(|letter| self.press(Key::plain(KeyCode::Char(letter)))),
            None => self.press(key),
        }
    }

    fn press(&mut self, key: Key) {
        self.editor.clear_message();
        if self.run_if_urgent(key) {
            return;
        }
        let binding = match self.prompt() {
            Some(_) => self.display.keymap.binding(PROMPT, key).cloned(),
            None => self.display.binding(key).cloned(),
        };
        if key.alt && binding.is_none() {
            // Over a slow link, Esc and the next key can arrive as one.
            self.press(Key::plain(KeyCode::Esc));
            self.settle();
            return self.press(Key { alt: false, ..key });
        }
        if self.question_takes(key) {
            return;
        }
        match self.overlay.take() {
            Some(Overlay::Prompt(prompt)) => return self.type_into(prompt, key),
            Some(Overlay::Menu(chosen)) if self.menu_key(chosen, key) => return,
            _ => {}
        }
        // What the musician bound in this view comes before what the view would type.
        let is_claimed = (binding.as_ref()).is_some_and(|binding| {
            binding.view.is_some() && self.display.keymap.own().contains(binding)
        });
        let is_asking = self.editor.is_asking();
        let (view, parts) = self.shown();
        if is_claimed || is_asking || !view.key(parts, key) {
            match binding.map(|binding| binding.line) {
                Some(line) if line.ends_with(' ') => self.editor.prompt(":", "", &line),
                Some(line) => self.perform(&line),
                None => {}
            }
        }
    }

    /// Passes the editor's news on, and returns whether there was any.
    fn take_notices(&mut self) -> bool {
        let mut has_news = false;
        while let Some(notice) = self.editor.next_notice() {
            for view in &mut self.views {
                view.notice((&mut self.editor, &mut self.display), &notice);
            }
            match notice {
                Notice::TextWanted(wanted) => {
                    self.overlay = Some(Overlay::Prompt(Prompt::new(wanted)))
                }
                Notice::SongReplaced => self.restart_tutorial(),
                _ => {}
            }
            has_news = true;
        }
        has_news
    }

    /// Brings all that depends on the editor, the settings or the size up to date.
    pub(super) fn settle(&mut self) {
        self.pace.stir();
        self.editor.settle_cursor();
        self.take_notices();
        self.display.piano = LAYOUTS[self.editor.config().layout].1;
        self.display.area = self.view_area();
        self.editor.set_undo_key(self.display.key_for("undo"));
        for view in &mut self.views {
            view.settle((&mut self.editor, &mut self.display));
        }
        if let Some(line) = self.display.wanted.take() {
            self.perform(&line);
        }
    }

    pub fn tick(&mut self, now: Instant) -> Tick {
        self.editor.poll();
        while let Some(asked) = self.editor.next_control_command() {
            let reply = self.run(&asked.line);
            (self.editor).say(reply.map_err(|cause| format!("{}: {cause}", asked.control)));
        }
        let mut busy = self.editor.tick(now);
        while let Some((pad, line)) = self.editor.next_pad_command() {
            self.editor.keep_tweaks_out(true);
            let reply = self.run_for_pad(&line);
            self.editor.keep_tweaks_out(false);
            (self.editor).say(reply.map_err(|cause| format!("pad {}: {cause}", pad + 1)));
            busy = true;
        }
        if self.take_notices() {
            self.settle();
        }
        self.editor.follow_playhead(self.prompt().is_some());
        for view in &mut self.views {
            busy |= view.tick((&mut self.editor, &mut self.display), now);
        }
        // The last lesson is a save, which ends in the background.
        busy |= self.follow_tutorial();
        let is_sounding = self.editor.is_sounding();
        let activity = Activity {
            is_moving: busy || is_sounding && !self.shown().0.info().moves_by_rows,
            is_sounding,
            playhead: self.editor.playhead(),
            is_listening: self.editor.hears_pads(),
            device: self.editor.deck().device(),
        };
        self.pace.tick(activity, self.editor.deck().row_left(), now)
    }
}
