//! The files besides templates in which views are named, or in which what they use is defined.

use super::path::FilePath;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Companion {
    /// A controller, a mailer, a helper or a component.
    Ruby,
    Locale,
}

impl Companion {
    pub fn of(path: &str) -> Option<Self> {
        const RUBY_FOLDERS: [&str; 5] = ["components", "controllers", "helpers", "mailers", "views"];

        let path = FilePath(path);
        match path.extension() {
            // A generator copies these into an application that is not to be seen.
            _ if ["templates/app/", "templates/config/"].iter().any(|it| path.0.contains(it)) => None,
            "rb" if path.is_under("app") && RUBY_FOLDERS.iter().any(|it| path.is_under(it)) => Some(Self::Ruby),
            "yml" if path.0.contains("config/locales/") => Some(Self::Locale),
            _ => None,
        }
    }
}
