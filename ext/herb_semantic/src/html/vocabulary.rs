//! The elements that exist, and the groups that they fall into. All names are lowercase.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::facts;

/// Whether HTML, SVG or MathML has this element.
pub fn is_standard(element: &str) -> bool {
    static ALL: LazyLock<FxHashSet<&str>> = LazyLock::new(|| [HTML, SVG, MATHML].concat().into_iter().collect());
    ALL.contains(element) || facts::svg_spelling(element).is_some()
}

/// From "Metadata content": those that have no place in `<body>`.
pub const HEAD_ONLY: &[&str] = &["base", "link", "meta", "style", "title"];

/// From the table of link types: those with which a `<link>` may stand in `<body>`.
pub const BODY_OK_LINKS: &[&str] =
    &["dns-prefetch", "modulepreload", "pingback", "preconnect", "prefetch", "preload", "prerender", "stylesheet"];

/// From "Non-conforming features": those that old templates still have.
pub const OBSOLETE: &[&str] = &[
    "applet", "basefont", "blink", "center", "dir", "font", "frame", "frameset", "marquee", "nobr", "noframes",
    "strike",
];

pub const HEADINGS: &[&str] = &["h1", "h2", "h3", "h4", "h5", "h6"];

/// From "Focusable area": those that the keyboard reaches without a `tabindex`. An `<a>` needs its `href` for that.
pub const FOCUSABLE: &[&str] = &["a", "button", "input", "select", "summary", "textarea"];

/// From "Disabled elements".
pub const CAN_BE_DISABLED: &[&str] = &["button", "fieldset", "input", "optgroup", "option", "select", "textarea"];

/// From the table of `<input>`'s attributes: the visible types to which `autocomplete` applies.
#[rustfmt::skip]
pub const AUTOCOMPLETED_INPUT_TYPES: &[&str] = &[
    "color", "date", "datetime-local", "email", "month", "number", "password", "range", "search", "tel", "text", "time",
    "url", "week",
];

/// HTML 4's `%inline`, with the later `output` and `time`. Sorted.
#[rustfmt::skip]
pub const INLINE: &[&str] = &[
    "a", "abbr", "acronym", "b", "bdo", "big", "br", "button", "cite", "code", "dfn", "em", "i", "img", "input", "kbd",
    "label", "map", "object", "output", "q", "samp", "script", "select", "small", "span", "strong", "sub", "sup",
    "textarea", "time", "tt", "var",
];

/// From HTML's index of elements, with the obsolete `acronym`, `big`, `param` and `tt`.
#[rustfmt::skip]
const HTML: &[&str] = &[
    "a", "abbr", "acronym", "address", "area", "article", "aside", "audio", "b", "base", "bdi", "bdo", "big",
    "blockquote", "body", "br", "button", "canvas", "caption", "cite", "code", "col", "colgroup", "data", "datalist",
    "dd", "del", "details", "dfn", "dialog", "div", "dl", "dt", "em", "embed", "fieldset", "figcaption", "figure",
    "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "head", "header", "hgroup", "hr", "html", "i", "iframe",
    "img", "input", "ins", "kbd", "label", "legend", "li", "link", "main", "map", "mark", "math", "menu", "meta",
    "meter", "nav", "noscript", "object", "ol", "optgroup", "option", "output", "p", "param", "picture", "pre",
    "progress", "q", "rp", "rt", "ruby", "s", "samp", "script", "search", "section", "select", "selectedcontent",
    "slot", "small", "source", "span", "strong", "style", "sub", "summary", "sup", "svg", "table", "tbody", "td",
    "template", "textarea", "tfoot", "th", "thead", "time", "title", "tr", "track", "tt", "u", "ul", "var", "video",
    "wbr",
];

/// From SVG 2's element index: those that have no capitals and that HTML does not have too.
#[rustfmt::skip]
const SVG: &[&str] = &[
    "animate", "circle", "defs", "desc", "ellipse", "filter", "g", "image", "line", "marker", "mask", "metadata",
    "mpath", "path", "pattern", "polygon", "polyline", "rect", "set", "stop", "switch", "symbol", "text", "tspan",
    "use", "view",
];

/// MathML 3's common presentation and annotation elements.
#[rustfmt::skip]
const MATHML: &[&str] = &[
    "annotation", "annotation-xml", "maction", "menclose", "merror", "mfenced", "mfrac", "mglyph", "mi", "mlabeledtr",
    "mmultiscripts", "mn", "mo", "mover", "mpadded", "mphantom", "mprescripts", "mroot", "mrow", "ms", "mspace",
    "msqrt", "mstyle", "msub", "msubsup", "msup", "mtable", "mtd", "mtext", "mtr", "munder", "munderover", "none",
    "semantics",
];

#[test]
fn the_inline_elements_are_sorted() {
    assert!(INLINE.is_sorted());
}
