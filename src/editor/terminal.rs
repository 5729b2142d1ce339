//! What the terminal in use can show, as its environment tells.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terminal {
    pub colours: Colours,
    pub ascii: bool,
    /// Pages turn rather than scroll, and meters stand still.
    pub low_bandwidth: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colours {
    None,
    Sixteen,
    Indexed,
    #[default]
    True,
}

impl Terminal {
    /// Judges by the terminal's environment variables.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let get = |name: &str| variable(name).unwrap_or_default().to_lowercase();
        let colours = match (get("TERM"), get("COLORTERM").as_str()) {
            (term, _)
                if !get("NO_COLOR").is_empty() || term == "dumb" || term.starts_with("vt") =>
            {
                Colours::None
            }
            (_, "truecolor" | "24bit") => Colours::True,
            (term, _) if term.contains("256") => Colours::Indexed,
            _ => Colours::Sixteen,
        };
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .map(get)
            .into_iter()
            .find(|locale| !locale.is_empty());
        Self {
            colours,
            ascii: get("TERM") == "linux" || locale.is_some_and(|locale| !locale.contains("utf")),
            low_bandwidth: ["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"]
                .iter()
                .any(|name| !get(name).is_empty()),
        }
    }
}
