//! Text that comes from files and users: matching it, and making it safe to show.

/// Whether a terminal would take `letter` as a command, or it would reorder the text around it.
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

/// A time as `3:07`, or `1:03:07`.
pub fn clock_time(seconds: f64) -> String {
    let (minutes, seconds) = (seconds as u64 / 60, seconds as u64 % 60);
    match minutes / 60 {
        0 => format!("{minutes}:{seconds:02}"),
        hours => format!("{hours}:{:02}:{seconds:02}", minutes % 60),
    }
}

/// A name in lower case, without the spaces, hyphens and underscores that [`same_name`] ignores.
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
        None if (1..=13).contains(&names.len()) => format!("; choose from {}", names.join(", ")),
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
    let is_alike = |known| lower(known).eq(name.chars().flat_map(char::to_lowercase));
    (names.clone().position(|known| known == name))
        .or_else(|| names.clone().position(is_alike))
        .ok_or_else(|| format!("there is no {kind} `{name}`{}", suggestion(name, names)))
}

/// `name`, if it will do as a name beside `taken`.
pub fn new_name<'a>(
    name: &str,
    mut taken: impl Iterator<Item = &'a String>,
) -> Result<String, String> {
    if name.trim().is_empty() || name.chars().count() > 64 || name.contains(is_control) {
        return Err("a name has 1 to 64 printable characters".into());
    }
    if taken.any(|taken| taken.to_lowercase() == name.trim().to_lowercase()) {
        return Err(format!("the name `{name}` is taken"));
    }
    Ok(name.trim().into())
}

/// As [`new_name`], for what is now called `old`, which is among the `taken`.
pub fn other_name<'a>(
    name: &str,
    old: &str,
    taken: impl Iterator<Item = &'a String>,
) -> Result<String, String> {
    if name.trim() == old {
        return Err(format!("it is called `{old}` already"));
    }
    new_name(name, taken.filter(|taken| *taken != old))
}

/// For [`unique_name`]: whether a name would not do beside `taken`.
pub fn taken_among<'a>(taken: impl Iterator<Item = &'a String> + Clone) -> impl Fn(&str) -> bool {
    move |name| new_name(name, taken.clone()).is_err()
}

/// How a number is added to a name that is taken.
#[derive(Clone, Copy, Debug)]
pub enum Numbering {
    /// `verse2` and then `verse3`: it replaces any number that ends the name, as suits a copy.
    Counted,
    /// `TR-808-2`: the name stays whole, as suits one that came from another program.
    Appended,
}

/// `stem`, with a number if that is needed to make it a name that is not taken.
pub fn unique_name(stem: &str, numbering: Numbering, is_taken: impl Fn(&str) -> bool) -> String {
    let (stem, start) = match numbering {
        Numbering::Counted => {
            let letters = printable(
                stem.trim_start()
                    .trim_end_matches(|last: char| last.is_ascii_digit()),
            );
            // This leaves room for the number within the 64 characters of a name.
            (stem.trim(), letters.chars().take(56).collect())
        }
        Numbering::Appended => (stem, format!("{stem}-")),
    };
    let numbered = (2..).map(|number| format!("{start}{number}"));
    let mut names = std::iter::once(stem.to_owned()).chain(numbered);
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// `stem`, counted on if it is among `taken` in any letter case.
pub fn counted_name<'a>(stem: &str, taken: impl Iterator<Item = &'a String> + Clone) -> String {
    unique_name(stem, Numbering::Counted, taken_among(taken))
}

/// Such as "1 note" or "2 notes".
pub fn counted(number: usize, thing: &str) -> String {
    format!("{number} {thing}{}", if number == 1 { "" } else { "s" })
}

/// `1 bar`, or so many `bars`.
pub fn in_bars(count: f64) -> String {
    format!("{count} bar{}", if count == 1.0 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_copy_counts_on_and_a_foreign_name_stays_whole() {
        let taken = ["Verse2", "verse3"].map(String::from);
        let names = [Numbering::Counted, Numbering::Appended]
            .map(|numbering| unique_name("verse2", numbering, taken_among(taken.iter())));
        assert_eq!(names, ["verse4", "verse2-2"]);
    }

    proptest! {
        #![proptest_config(crate::property::cases(64))]

        #[test]
        fn any_stem_gives_new_names(stem in "[a-b0-9 é\\x1b]{0,70}") {
            let mut taken = Vec::new();
            for _ in 0..3 {
                let name = unique_name(&stem, Numbering::Counted, taken_among(taken.iter()));
                prop_assert!(new_name(&name, taken.iter()).is_ok());
                taken.push(name);
            }
        }
    }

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
