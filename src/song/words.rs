//! Text that comes from files and users: matching it, and making it safe to show.

/// Whether `letter` could steer a terminal or reorder the text around it.
pub fn is_control(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with nothing that a terminal would obey.
pub fn printable(text: &str) -> String {
    (text.chars())
        .map(|letter| match letter {
            '\n' | '\r' | '\t' => ' ',
            _ if is_control(letter) => '\u{fffd}',
            _ => letter,
        })
        .collect()
}

/// `name` as a part of a file's name, which is visible and cannot leave its folder.
pub fn safe_file_name(name: &str) -> String {
    let unsafe_letter = |letter| is_control(letter) || "/\\:*?\"<>|".contains(letter);
    let safe = name.replace(unsafe_letter, "_");
    let safe = safe[..safe.floor_char_boundary(120)].trim_matches(['.', ' ']);
    if safe.is_empty() { "_" } else { safe }.to_owned()
}

/// The letters of a name that [`same_name`] goes by.
pub fn essence(name: &str) -> impl Iterator<Item = char> {
    (name.chars().filter(|letter| !" -_".contains(*letter))).flat_map(char::to_lowercase)
}

/// Whether two names differ only in letter case, spaces, hyphens and underscores.
pub fn same_name(one: &str, other: &str) -> bool {
    essence(one).eq(essence(other))
}

/// The end of a message about an unknown `word`: the nearest of `names`, all of them if they are
/// few, or nothing.
pub fn suggestion<T: AsRef<str>>(word: &str, names: impl IntoIterator<Item = T>) -> String {
    // The bounds keep a file full of long wrong names quick to refuse.
    let short = |text: &str| text.chars().take(40).collect::<String>().to_lowercase();
    let word = short(word);
    let names: Vec<T> = names.into_iter().take(512).collect();
    let names: Vec<&str> = names.iter().map(T::as_ref).collect();
    let nearest = (names.iter())
        .map(|name| (strsim::osa_distance(&word, &short(name)), name))
        .min_by_key(|(distance, _)| *distance)
        .filter(|(distance, _)| *distance <= word.chars().count().div_ceil(3));
    match nearest {
        Some((_, name)) => format!("; did you mean `{name}`?"),
        None if (1..=12).contains(&names.len()) => format!("; choose from {}", names.join(", ")),
        None => String::new(),
    }
}

/// The index of `name` among `names`. Letter case counts only between names that differ in
/// nothing else.
pub fn look_up<'a>(
    kind: &str,
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, String> {
    let lower = |name: &'a str| name.chars().flat_map(char::to_lowercase);
    (names.clone().position(|known| known == name))
        .or_else(|| {
            names
                .clone()
                .position(|known| lower(known).eq(name.chars().flat_map(char::to_lowercase)))
        })
        .ok_or_else(|| format!("there is no {kind} `{name}`{}", suggestion(name, names)))
}

/// `stem`, with a number if that is needed to make it a name that is not taken.
pub fn unique_name(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{stem}-{number}"));
    let mut names = std::iter::once(stem.to_owned()).chain(numbered);
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_neither_steer_the_terminal_nor_leave_their_folder() {
        assert_eq!(
            printable("a\x1b[2J\u{9b}\n매미"),
            "a\u{fffd}[2J\u{fffd} 매미"
        );
        assert_eq!(
            ["../../x", "..", "매미 1"].map(safe_file_name),
            ["_.._x", "_", "매미 1"]
        );
    }
}
