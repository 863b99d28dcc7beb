/// What a template renders, going by its file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputFormat {
    /// Also whatever has no known extension.
    Html,
    Xml,
    /// Plain text, JavaScript and the like, in which what looks like markup or spare whitespace is neither.
    Other,
}

impl OutputFormat {
    pub fn of(path: &str) -> Self {
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        let extension = name.trim_end_matches(".erb").rsplit_once('.').map_or("", |(_, extension)| extension);
        // A variant follows a plus: `show.html+phone.erb`.
        match extension.split('+').next().unwrap_or_default() {
            "atom" | "rss" | "svg" | "xhtml" | "xml" => Self::Xml,
            "css" | "csv" | "ics" | "js" | "json" | "md" | "rb" | "scss" | "sql" | "text" | "txt" | "yaml" | "yml" => {
                Self::Other
            }
            _ => Self::Html,
        }
    }
}

#[test]
fn goes_by_the_extension_before_erb() {
    let formats = ["a.js/show.erb", "text.html+phone.erb", "feed.atom.erb", "logo.svg", "hi.en.text+short.erb"];

    use OutputFormat::*;
    assert_eq!(formats.map(OutputFormat::of), [Html, Html, Xml, Xml, Other]);
}
