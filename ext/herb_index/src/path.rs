//! What a file's path says of it, by the conventions of Rails.

/// The extensions that Action View and well-known gems have a handler for, by how they are written.
const ERB: [&str; 3] = ["erb", "herb", "rhtml"];
const RUBY: [&str; 8] = ["arb", "axlsx", "builder", "jb", "jbuilder", "prawn", "rabl", "ruby"];
const INDENTED: [&str; 2] = ["haml", "slim"];

/// Nearly every template has it, which spares taking it apart.
const USUAL_SUFFIX: &str = ".html.erb";

/// Names are given from these folders.
const ROOTS: [&str; 2] = ["app/views/", "app/components/"];

/// What these hold is no part of the running application, unless they lie under `app`.
const UNRELATED_FOLDERS: [&str; 11] =
    ["coverage", "db", "generators", "log", "node_modules", "public", "spec", "storage", "test", "tmp", "vendor"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Syntax {
    Erb,
    Ruby,
    /// Haml or Slim.
    Indented,
    Other,
}

/// A path from the project's root, with `/`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FilePath<'p>(pub &'p str);

impl<'p> FilePath<'p> {
    /// Whether an index has any use for this file.
    pub fn is_indexed(self) -> bool {
        let is_bundle = matches!(self.file_name(), "Gemfile" | "Gemfile.lock");
        is_bundle || matches!(self.extension(), "rb" | "yml" | "yaml") || self.is_template()
    }

    /// Whether an index has any use for what is in this folder.
    pub fn holds_indexed_files(self) -> bool {
        let is_among = |parents: &[&str]| self.folder().split('/').any(|name| parents.contains(&name));
        match self.file_name() {
            name if name.starts_with('.') || name == "node_modules" => false,
            "assets" | "javascript" => is_among(&["views", "components", "locales"]),
            name => !UNRELATED_FOLDERS.contains(&name) || is_among(&["app", "views", "locales"]),
        }
    }

    pub fn is_template(self) -> bool {
        let is_data = matches!(self.extension(), "rb" | "yml" | "yaml") || self.file_name().starts_with('.');
        !is_data && (self.syntax() != Syntax::Other || self.root().is_some_and(|root| root.ends_with("/views/")))
    }

    pub fn is_partial(self) -> bool {
        self.file_name().starts_with('_')
    }

    /// The name without folder, underscore, locale, format, variant and handler.
    pub fn base_name(self) -> &'p str {
        let name = &self.stem()[self.name_start()..];
        name.strip_prefix('_').unwrap_or(name)
    }

    /// What Action View calls it, such as `teas/_card`, if it lies where Rails expects views.
    pub(crate) fn virtual_path(self) -> Option<&'p str> {
        self.stem().get(self.root()?.len()..)
    }

    /// The folder in that name.
    pub fn virtual_folder(self) -> Option<&'p str> {
        self.virtual_path().map(|name| FilePath(name).folder())
    }

    pub(crate) fn root(self) -> Option<&'p str> {
        let is_a_root = |folder: &&str| {
            let mut above = ROOTS.iter().filter_map(|root| folder.strip_suffix(root));
            above.any(|it| it.is_empty() || it.ends_with('/'))
        };
        memchr::memrchr_iter(b'/', self.0.as_bytes()).map(|slash| &self.0[..=slash]).find(is_a_root)
    }

    /// None if it serves any format.
    pub(crate) fn format(self) -> Option<&'p str> {
        if self.suffix() == USUAL_SUFFIX {
            return Some("html");
        }
        let (details, _handler) = self.suffix().rsplit_once('.')?;
        let last = details.split('+').next()?.rsplit('.').next().filter(|it| !it.is_empty());
        let is_locale = |it: &str| it.len() == 2 && !matches!(it, "js" | "md") || it.as_bytes().get(2) == Some(&b'-');
        last.filter(|it| !is_locale(it)).or((self.extension() == "jbuilder").then_some("json"))
    }

    /// Whether its name has neither a variant nor a locale.
    pub(crate) fn is_for_every_visitor(self) -> bool {
        let suffix = self.suffix();
        suffix == USUAL_SUFFIX
            || !suffix.contains('+') && suffix.matches('.').count() <= 1 + usize::from(self.format().is_some())
    }

    pub(crate) fn syntax(self) -> Syntax {
        match self.extension() {
            it if ERB.contains(&it) => Syntax::Erb,
            it if it == "rb" || RUBY.contains(&it) => Syntax::Ruby,
            it if INDENTED.contains(&it) => Syntax::Indented,
            _ => Syntax::Other,
        }
    }

    /// Whether a folder of this name lies anywhere above it.
    pub(crate) fn is_under(self, name: &str) -> bool {
        self.folder().split('/').any(|it| it == name)
    }

    /// The path up to the first dot or plus in the file's name.
    pub(crate) fn stem(self) -> &'p str {
        let start = self.name_start();
        &self.0[..memchr::memchr2(b'.', b'+', &self.0.as_bytes()[start..]).map_or(self.0.len(), |end| start + end)]
    }

    /// The rest: locale, format, variant and handler.
    fn suffix(self) -> &'p str {
        &self.0[self.stem().len()..]
    }

    /// Each end of the stem that starts with a folder or the file's name, the longest first.
    pub(crate) fn tails(self) -> impl Iterator<Item = &'p str> {
        std::iter::successors(Some(self.stem()), |tail| Some(tail.split_once('/')?.1))
    }

    pub(crate) fn folder(self) -> &'p str {
        &self.0[..self.name_start().saturating_sub(1)]
    }

    pub(crate) fn file_name(self) -> &'p str {
        &self.0[self.name_start()..]
    }

    fn name_start(self) -> usize {
        memchr::memrchr(b'/', self.0.as_bytes()).map_or(0, |slash| slash + 1)
    }

    pub(crate) fn extension(self) -> &'p str {
        let name = self.file_name();
        memchr::memrchr(b'.', name.as_bytes()).map_or("", |dot| &name[dot + 1..])
    }
}

#[test]
fn takes_a_name_apart() {
    let path = FilePath("packs/shop.v2/app/views/teas/_card.pt-BR.html+phone.erb");
    let formats = ["a.js.erb", "a.en.erb", "a+phone.erb", "a.jbuilder", "a.html"].map(|it| FilePath(it).format());

    assert_eq!((path.virtual_path(), path.base_name(), path.format()), (Some("teas/_card"), "card", Some("html")));
    assert_eq!(formats, [Some("js"), None, None, Some("json"), None]);
    assert_eq!(FilePath("webapp/views/a.erb").virtual_path(), None);
}
