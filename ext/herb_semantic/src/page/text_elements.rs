/// Whether the element is laid out as a word of the text around it, rather than on lines of its own.
#[rustfmt::skip]
pub fn sits_in_text(element: &str) -> bool {
    matches!(
        element,
        "a" | "abbr" | "acronym" | "b" | "bdo" | "big" | "br" | "cite" | "code" | "del" | "dfn" | "em" | "hr" | "i"
        | "img" | "ins" | "kbd" | "label" | "map" | "mark" | "object" | "q" | "s" | "samp" | "small" | "span"
        | "strong" | "sub" | "sup" | "time" | "tt" | "u" | "var" | "wbr"
    )
}
