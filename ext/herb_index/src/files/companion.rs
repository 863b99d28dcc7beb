//! The files besides templates in which views are named, or in which what they use is defined.

use super::path::FilePath;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Companion {
    /// A controller, a mailer, a helper or a component.
    Ruby,
    Locale,
    /// JavaScript or TypeScript.
    Script,
}

impl Companion {
    pub fn of(path: &str) -> Option<Self> {
        const RUBY_FOLDERS: [&str; 5] = ["components", "controllers", "helpers", "mailers", "views"];

        let path = FilePath(path);
        match path.extension() {
            _ if path.is_for_a_generator() => None,
            "rb" if path.is_under("app") && RUBY_FOLDERS.iter().any(|it| path.is_under(it)) => Some(Self::Ruby),
            "yml" if path.0.contains("config/locales/") => Some(Self::Locale),
            _ => (path.is_script() && !path.is_template()).then_some(Self::Script),
        }
    }
}
