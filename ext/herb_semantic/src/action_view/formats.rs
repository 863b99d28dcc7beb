//! What a file's name says about the template in it.

/// What a template renders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OutputFormat {
    /// Also a bare `show.erb`, and a template that has no name.
    #[default]
    Html,
    Xml,
    /// Plain text, in which Rails escapes nothing.
    Text,
    /// JavaScript, YAML and the like, in which what looks like markup or spare whitespace is neither.
    Other,
    /// It may not even be ERB.
    Unknown,
}

impl OutputFormat {
    pub fn of(path: &str) -> Self {
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        let without_handler = [".erb", ".herb", ".rhtml"].iter().find_map(|handler| name.strip_suffix(handler));
        let is_erb = without_handler.is_some();
        let Some((_, extension)) = without_handler.unwrap_or(name).rsplit_once('.') else {
            // Not a `Dockerfile.erb`.
            let is_view = is_erb && !name.starts_with(|first: char| first.is_ascii_uppercase());
            return if is_view || path.is_empty() { Self::Html } else { Self::Unknown };
        };
        // A variant follows a plus: `show.html+phone.erb`.
        match extension.split('+').next().unwrap_or_default() {
            "htm" | "html" => Self::Html,
            "" | "turbo_stream" if is_erb => Self::Html,
            "atom" | "rss" | "svg" | "xhtml" | "xml" => Self::Xml,
            "text" if is_erb => Self::Text,
            "css" | "csv" | "ics" | "js" | "json" | "md" | "rb" | "scss" | "sql" | "txt" | "yaml" | "yml" if is_erb => {
                Self::Other
            }
            _ => Self::Unknown,
        }
    }

    pub fn is_markup(self) -> bool {
        matches!(self, Self::Html | Self::Xml)
    }
}

/// Whether the file is served as it is, so that no ERB runs in it.
pub fn is_static_page(path: &str) -> bool {
    path.ends_with(".html") || path.ends_with(".htm")
}

/// Whether the template is part of a mail: a mailer's view or layout, wherever Rails and Devise keep them.
pub fn is_mail(path: &str) -> bool {
    let is_mailer = |name: &str| ["mailer", "mailers"].iter().any(|word| name.split(['_', '.']).any(|it| it == *word));
    if !path.contains("mailer") {
        return false;
    }
    let mut outwards = path.rsplit(['/', '\\']);
    let name = outwards.next().unwrap_or_default();
    let mut folders = outwards.take_while(|folder| *folder != "views");
    folders.any(|folder| is_mailer(folder) || folder == "layouts" && is_mailer(name))
}

#[cfg(test)]
mod tests {
    use super::OutputFormat::*;
    use super::*;

    #[test]
    fn goes_by_the_extension_before_erb() {
        for (format, names) in [
            (
                Html,
                &["", "a.js/show.erb", "text.html+phone.erb", "up.turbo_stream.erb", "404.html", "a.en.html.herb"][..],
            ),
            (Xml, &["feed.atom.erb", "logo.svg"]),
            (Text, &["hi.en.text+short.erb"]),
            (Other, &["create.js.erb", "database.yml.erb"]),
            (Unknown, &["Rakefile", "Dockerfile.erb", "show.html.haml", "proxy.conf.erb", "_pin.kml.erb", "app.js"]),
        ] {
            names.iter().for_each(|name| assert_eq!(OutputFormat::of(name), format, "{name}"));
        }
    }

    #[test]
    fn finds_mail_by_its_folder_or_layout() {
        let mail = ["app/views/tea_mailer/a.html.erb", "app/views/devise/mailer/a.erb", "layouts/mailer.html.erb"];
        let pages = ["app/views/admin/_mailer.html.erb", "tea_mailer/app/views/teas/a.html.erb"];

        assert!(mail.into_iter().all(is_mail) && !pages.into_iter().any(is_mail));
    }
}
