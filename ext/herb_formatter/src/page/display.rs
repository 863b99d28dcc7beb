//! How elements take part in a line of text. From the default style sheet in the HTML standard's "Rendering".

use herb_syntax::{Kind, Node, Verbatim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Display {
    /// Its tags end the line, so whitespace next to them does not show.
    Block,
    /// Its content is part of the line around it. That goes for unknown elements too.
    Inline,
    /// One visible thing in the line, with lines of its own inside.
    InlineBlock,
    /// One visible thing in the line.
    Replaced,
    /// The line runs on as if it were not there.
    None,
}

impl Display {
    #[rustfmt::skip]
    pub(crate) fn of(element: &str) -> Self {
        match element {
            "address" | "article" | "aside" | "blockquote" | "body" | "br" | "caption" | "center" | "col" | "colgroup"
            | "dd" | "details" | "dialog" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer"
            | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "header" | "hgroup" | "hr" | "html" | "legend"
            | "li" | "main" | "menu" | "nav" | "ol" | "optgroup" | "option" | "p" | "pre" | "search" | "section"
            | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" | "ul" => Self::Block,
            // Among SVG's shapes and a media element's sources no text is shown.
            "circle" | "defs" | "ellipse" | "g" | "line" | "path" | "polygon" | "polyline" | "rect" | "source" | "stop"
            | "track" | "use" => Self::Block,
            "audio" | "button" | "canvas" | "object" | "select" | "svg" | "video" => Self::InlineBlock,
            "embed" | "iframe" | "img" | "input" | "textarea" => Self::Replaced,
            "base" | "datalist" | "link" | "meta" | "script" | "style" | "template" | "title" => Self::None,
            _ => Self::Inline,
        }
    }
}

/// Whether the element is laid out as a word of the text around it, rather than on lines of its own.
#[rustfmt::skip]
pub(crate) fn sits_in_text(element: &str) -> bool {
    matches!(
        element,
        "a" | "abbr" | "acronym" | "b" | "bdo" | "big" | "br" | "cite" | "code" | "del" | "dfn" | "em" | "hr" | "i"
        | "img" | "ins" | "kbd" | "label" | "map" | "mark" | "object" | "q" | "s" | "samp" | "small" | "span"
        | "strong" | "sub" | "sup" | "time" | "tt" | "u" | "var" | "wbr"
    )
}

/// Why the body of an element or of a helper's block is not laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preserved {
    Exactly,
    /// All but the space at the end of a line, and runs of blank lines.
    LineByLine,
}

impl Preserved {
    pub(super) fn of(node: Node) -> Option<Self> {
        match Verbatim::of(node) {
            Some(Verbatim::Code) => Some(Self::LineByLine),
            Some(_) => Some(Self::Exactly),
            None => (node.kind() == Kind::Element && node.name() == "code").then_some(Self::LineByLine),
        }
    }
}
