//! Facts from the HTML standard. All names are lowercase.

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

/// Whether a browser ignores whitespace on both sides of this element's tags, given its default style.
pub fn is_block(element: &str) -> bool {
    super::Display::of(element) == super::Display::Block
}

#[rustfmt::skip]
const ENDS_PARAGRAPH: &[&str] = &[
    "address", "article", "aside", "blockquote", "dd", "details", "dialog", "div", "dl", "dt", "fieldset", "figcaption",
    "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hgroup", "hr", "li", "main", "menu", "nav",
    "ol", "p", "pre", "search", "section", "table", "ul",
];

/// Attributes whose value is a list or a declaration in which any run of whitespace means the same. `data-action` and
/// `data-controller` are Stimulus's.
pub fn ignores_whitespace(attribute: &str) -> bool {
    matches!(
        attribute,
        "class" | "d" | "data-action" | "data-controller" | "points" | "rel" | "sizes" | "srcset" | "style"
    )
}

/// From the index of attributes, with those of HTML 4.
#[rustfmt::skip]
pub const BOOLEAN_ATTRIBUTES: &[&str] = &[
    "allowfullscreen", "async", "autofocus", "autoplay", "checked", "compact", "controls", "declare", "default", "defer",
    "disabled", "formnovalidate", "hidden", "inert", "ismap", "itemscope", "loop", "multiple", "muted", "nohref",
    "nomodule", "noresize", "noshade", "novalidate", "nowrap", "open", "playsinline", "readonly", "required", "reversed",
    "scoped", "seamless", "selected", "sortable", "truespeed", "typemustmatch",
];

/// How SVG spells a name that has capitals there. From the parser's table for adjusting SVG tag names.
pub fn svg_spelling(element: &str) -> Option<&'static str> {
    #[rustfmt::skip]
    const NAMES: &[&str] = &[
        "altGlyph", "altGlyphDef", "altGlyphItem", "animateColor", "animateMotion", "animateTransform", "clipPath",
        "feBlend", "feColorMatrix", "feComponentTransfer", "feComposite", "feConvolveMatrix", "feDiffuseLighting",
        "feDisplacementMap", "feDistantLight", "feDropShadow", "feFlood", "feFuncA", "feFuncB", "feFuncG", "feFuncR",
        "feGaussianBlur", "feImage", "feMerge", "feMergeNode", "feMorphology", "feOffset", "fePointLight",
        "feSpecularLighting", "feSpotLight", "feTile", "feTurbulence", "foreignObject", "glyphRef", "linearGradient",
        "radialGradient", "textPath",
    ];
    const SHORTEST: usize = "feTile".len();
    (element.len() >= SHORTEST).then(|| NAMES.iter().copied().find(|name| name.eq_ignore_ascii_case(element)))?
}

/// Whether a browser reads the element's content as text, in which `<` starts no tag.
pub fn holds_no_markup(element: &str) -> bool {
    matches!(
        element,
        "iframe" | "noembed" | "noframes" | "plaintext" | "script" | "style" | "textarea" | "title" | "xmp"
    )
}
