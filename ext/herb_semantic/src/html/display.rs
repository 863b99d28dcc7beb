/// How an element takes part in a line of text. From the default style sheet in the HTML standard's "Rendering".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Display {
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
    pub fn of(element: &str) -> Self {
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
