//! The parts of a class, and the kinds of value in it.

/// The parts between those `separator`s that stand outside brackets.
pub(super) fn segments(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |character| {
        depth += i32::from(matches!(character, '[' | '(')) - i32::from(matches!(character, ']' | ')'));
        character == separator && depth == 0
    })
}

/// Without the `/50` or `/name` at its end, and that.
pub(super) fn without_modifier(text: &str) -> (&str, Option<&str>) {
    let base = segments(text, '/').next().unwrap_or_default();
    (base, text.get(base.len() + 1..))
}

/// Each way to read a utility as a root and a value.
pub(super) fn splits(utility: &str) -> impl Iterator<Item = (&str, &str)> {
    let name = utility.split(['[', '(']).next().unwrap_or_default();
    name.match_indices('-').map(|(at, _)| (&utility[..at], &utility[at + 1..]))
}

/// What stands in the brackets of `[3px]` or `(--gap)`.
pub(super) fn arbitrary(value: &str) -> Option<&str> {
    let between = |opening, closing| value.strip_prefix(opening)?.strip_suffix(closing);
    between('[', ']').or_else(|| between('(', ')')).filter(|_| without_modifier(value).1.is_none())
}

/// Whether `value` is a number of the kind that a table calls `kind`.
pub(super) fn is_bare(kind: &str, value: &str) -> bool {
    let is_integer = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match kind {
        "<integer>" => is_integer(value),
        "<quarter>" => {
            value.split_once('.').is_some_and(|(whole, rest)| is_integer(whole) && matches!(rest, "25" | "5" | "75"))
        }
        "<fraction>" => value.split_once('/').is_some_and(|(above, below)| is_integer(above) && is_integer(below)),
        "<percent>" => value.strip_suffix('%').is_some_and(is_integer),
        _ => false,
    }
}

/// The type of an arbitrary value as a table calls it. One that the class spells out keeps its colon.
pub(super) fn type_of(value: &str) -> &str {
    let name_end = value.find(|it: char| !it.is_ascii_lowercase() && it != '-').unwrap_or(value.len());
    let (name, rest) = value.split_at(name_end);
    if rest.starts_with(':') {
        return &value[..=name_end];
    }
    let parts: Vec<&str> = segments(value, '_').collect();
    match name {
        "url" => "url",
        _ if name.ends_with("gradient") || name == "image-set" => "image",
        "color" | "color-mix" | "hsl" | "hsla" | "lab" | "lch" | "oklab" | "oklch" | "rgb" | "rgba" => "color",
        "bottom" | "center" | "left" | "right" | "top" => "position",
        _ if value.starts_with('#') => "color",
        _ if value.starts_with(['\'', '"']) => "family-name",
        _ if parts.len() > 2 && (name == "inset" || type_of_number(parts[0]).is_some()) => "shadow",
        "calc" | "clamp" | "max" | "min" => "length",
        _ => type_of_number(parts[0]).unwrap_or("any"),
    }
}

fn type_of_number(value: &str) -> Option<&'static str> {
    Some(match measure(value)?.1 {
        "" if value != "0" => "number",
        "%" => "percentage",
        "deg" | "grad" | "rad" | "turn" => "angle",
        _ => "length",
    })
}

/// A number and its unit.
pub(super) fn measure(value: &str) -> Option<(f64, &str)> {
    let (number, unit) = value.split_at(value.find(|it: char| it.is_alphabetic() || it == '%').unwrap_or(value.len()));
    Some((number.parse().ok()?, unit))
}
