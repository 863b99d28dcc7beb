//! Facts from the HTML standard. All names are lowercase.

pub use herb_syntax::html::end_tags::{VOID_ELEMENTS, ends_before, has_optional_end_tag, is_void};

/// Whether a browser ignores whitespace on both sides of this element's tags, given its default style.
pub fn is_block(element: &str) -> bool {
    super::Display::of(element) == super::Display::Block
}

/// Attributes whose value is a list or a declaration in which any run of whitespace means the same. `data-action` and
/// `data-controller` are Stimulus's.
pub(crate) fn ignores_whitespace(attribute: &str) -> bool {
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
pub(crate) fn holds_no_markup(element: &str) -> bool {
    matches!(
        element,
        "iframe" | "noembed" | "noframes" | "plaintext" | "script" | "style" | "textarea" | "title" | "xmp"
    )
}

/// From the index of event handlers in the HTML standard, and from Pointer Events, Touch Events and CSS Animations.
pub fn is_event_handler(attribute: &str) -> bool {
    #[rustfmt::skip]
    const EVENTS: &[&str] = &[
        "abort", "afterprint", "auxclick", "blur", "cancel", "change", "click", "close", "command", "copy", "cuechange",
        "cut", "dblclick", "drop", "durationchange", "emptied", "ended", "error", "formdata", "hashchange", "input",
        "invalid", "languagechange", "offline", "online", "paste", "pause", "popstate", "progress", "ratechange",
        "rejectionhandled", "reset", "resize", "search", "securitypolicyviolation", "slotchange", "stalled", "storage",
        "submit", "suspend", "timeupdate", "toggle", "unhandledrejection", "unload", "volumechange", "waiting", "wheel",
    ];
    /// Each starts the names of several, as `key` does those of `keydown` and `keyup`.
    #[rustfmt::skip]
    const FAMILIES: &[&str] = &[
        "animation", "before", "canplay", "composition", "context", "drag", "focus", "fullscreen", "key", "load",
        "message", "mouse", "page", "play", "pointer", "scroll", "seek", "select", "touch", "transition",
    ];
    let event = attribute.strip_prefix("on").filter(|event| event.bytes().all(|it| it.is_ascii_lowercase()));
    event.is_some_and(|event| EVENTS.contains(&event) || FAMILIES.iter().any(|family| event.starts_with(family)))
}
