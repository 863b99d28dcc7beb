//! Which elements need no end tag. From the HTML standard. All names are lowercase.

/// From "Void elements", with the obsolete `param`.
pub const VOID_ELEMENTS: [&str; 14] =
    ["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track", "wbr"];

pub fn is_void(element: &str) -> bool {
    VOID_ELEMENTS.contains(&element)
}

/// From "Optional tags".
pub fn has_optional_end_tag(element: &str) -> bool {
    matches!(
        element,
        "body"
            | "caption"
            | "colgroup"
            | "dd"
            | "dt"
            | "head"
            | "html"
            | "li"
            | "optgroup"
            | "option"
            | "p"
            | "rp"
            | "rt"
            | "tbody"
            | "td"
            | "tfoot"
            | "th"
            | "thead"
            | "tr"
    )
}

/// Whether an `element` without an end tag ends where `next` opens. From "Optional tags".
pub fn ends_before(element: &str, next: &str) -> bool {
    let starts_row_group = matches!(next, "tbody" | "tfoot" | "thead");
    match element {
        "caption" => starts_row_group || matches!(next, "caption" | "col" | "colgroup" | "tr"),
        "colgroup" => !matches!(next, "col" | "template"),
        "dd" | "dt" => matches!(next, "dd" | "dt"),
        "head" => next == "body",
        "li" => next == "li",
        "optgroup" => matches!(next, "hr" | "optgroup"),
        "option" => matches!(next, "hr" | "optgroup" | "option"),
        "p" => ENDS_PARAGRAPH.contains(&next),
        "rp" | "rt" => matches!(next, "rp" | "rt"),
        "tbody" | "tfoot" | "thead" => starts_row_group,
        "td" | "th" => starts_row_group || matches!(next, "td" | "th" | "tr"),
        "tr" => starts_row_group || next == "tr",
        _ => false,
    }
}

#[rustfmt::skip]
const ENDS_PARAGRAPH: &[&str] = &[
    "address", "article", "aside", "blockquote", "dd", "details", "dialog", "div", "dl", "dt", "fieldset", "figcaption",
    "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hgroup", "hr", "li", "main", "menu", "nav",
    "ol", "p", "pre", "search", "section", "table", "ul",
];
