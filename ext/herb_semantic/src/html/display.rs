/// How an element takes part in a line of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Display {
    /// Its tags end the line, so whitespace next to them does not show.
    Block,
    /// Its content is part of the line around it. That goes for unknown elements too.
    Inline,
    /// One visible thing in the line, with lines of its own inside.
    InlineBlock,
    /// One visible thing in the line, in which whitespace may show from edge to edge.
    Replaced,
    /// The line runs on as if it were not there: it is hidden, floats or is positioned.
    None,
}

impl Display {
    /// From the default style sheet in the HTML standard's "Rendering".
    #[rustfmt::skip]
    pub fn of(element: &str) -> Self {
        match element {
            "address" | "article" | "aside" | "blockquote" | "body" | "br" | "caption" | "center" | "col" | "colgroup"
            | "dd" | "details" | "dialog" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer"
            | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "header" | "hgroup" | "hr" | "html" | "legend"
            | "li" | "main" | "menu" | "nav" | "ol" | "optgroup" | "option" | "p" | "pre" | "search" | "section"
            | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" | "ul" => Self::Block,
            // Among SVG's shapes no text is shown.
            "circle" | "defs" | "ellipse" | "g" | "line" | "path" | "polygon" | "polyline" | "rect" | "stop"
            | "use" => Self::Block,
            "audio" | "button" | "marquee" | "meter" | "progress" | "select" | "svg" | "video" => Self::InlineBlock,
            // A quotation has marks of its own, and the content of a canvas or an object may be shown in its place.
            "canvas" | "embed" | "iframe" | "img" | "input" | "object" | "q" | "textarea" => Self::Replaced,
            // A `<source>` and a `<track>` are inline, but empty.
            "area" | "base" | "datalist" | "link" | "meta" | "param" | "script" | "source" | "style" | "template"
            | "title" | "track" => Self::None,
            _ => Self::Inline,
        }
    }

    /// From a value of CSS's `display`, in lowercase.
    pub(crate) fn of_keyword(value: &str) -> Self {
        match value {
            "none" => Self::None,
            "block" | "flex" | "flow-root" | "grid" | "list-item" | "table" => Self::Block,
            _ if value.starts_with("inline-") => Self::InlineBlock,
            _ if value.starts_with("table-") => Self::Block,
            _ => Self::Inline,
        }
    }
}
