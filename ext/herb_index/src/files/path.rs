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
const UNRELATED_FOLDERS: [&str; 10] =
    ["coverage", "generators", "log", "node_modules", "public", "spec", "storage", "test", "tmp", "vendor"];

/// What editors and people put after the name of a copy.
const LEFTOVERS: [&str; 8] = ["bak", "disabled", "old", "orig", "rej", "save", "swp", "tmp"];

/// The languages of rails-i18n that have a code of three letters.
const LONG_LANGUAGES: [&str; 10] = ["ast", "ceb", "ckb", "fil", "fur", "gsw", "haw", "kab", "lld", "scr"];

/// What a template's name says after its own: `_card.de.html+phone.erb`. Where it has none, it serves all.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Details<'p> {
    pub(crate) locale: Option<&'p str>,
    pub(crate) format: Option<&'p str>,
    pub(crate) variant: Option<&'p str>,
}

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
        match FilePath(self.folder()).file_name() {
            "db" if !self.is_under("app") => self.is_schema(),
            _ => {
                self.is_part_of_the_bundle() || matches!(self.extension(), "rb" | "yml" | "yaml") || self.is_template()
            }
        }
    }

    /// Whether a walk from `folder`, with its slash, comes to this file and takes it.
    pub(crate) fn is_reached_from(self, folder: &str) -> bool {
        let Some(rest) = self.0.strip_prefix(folder) else { return false };
        FilePath(rest).is_indexed()
            && rest.match_indices('/').all(|(end, _)| FilePath(&rest[..end]).holds_indexed_files())
    }

    pub(crate) fn is_part_of_the_bundle(self) -> bool {
        matches!(self.file_name(), "Gemfile" | "Gemfile.lock") || self.extension() == "gemspec"
    }

    /// Also those of further databases, such as `cache_schema.rb`.
    pub(crate) fn is_schema(self) -> bool {
        self.folder().ends_with("db") && (self.0.ends_with("schema.rb") || self.0.ends_with("structure.sql"))
    }

    /// Whether it is JavaScript, or compiles to that.
    pub fn is_script(self) -> bool {
        self.file_name()
            .split('.')
            .skip(1)
            .any(|it| matches!(it, "coffee" | "es6" | "js" | "jsx" | "mjs" | "ts" | "tsx"))
    }

    /// Whether a folder or a part of the file's name is this locale.
    pub(crate) fn names_locale(self, locale: &str) -> bool {
        self.0.split(['/', '.']).any(|part| part == locale)
    }

    pub(crate) fn is_ruby(self) -> bool {
        self.0.ends_with(".rb")
    }

    /// Whether its words may be the names of methods: it is a program, a schema, or settings such as `config/shop.yml`.
    pub(crate) fn has_code(self) -> bool {
        let is_settings =
            matches!(self.extension(), "yml" | "yaml") && self.is_under("config") && !self.is_under("locales");
        self.syntax() != Syntax::Other || self.is_schema() || is_settings
    }

    /// Whether an index has any use for what is in this folder.
    pub fn holds_indexed_files(self) -> bool {
        let is_among = |parents: &[&str]| parents.iter().any(|name| self.is_under(name));
        match self.file_name() {
            name if name.starts_with('.') || name == "node_modules" => false,
            _ if FilePath(self.folder()).file_name() == "db" => is_among(&["app", "views", "locales"]),
            "assets" | "javascript" => is_among(&["views", "components", "locales", "controllers", "models"]),
            "log" | "storage" if self.is_under("lib") => true,
            name => !UNRELATED_FOLDERS.contains(&name) || is_among(&["app", "views", "locales"]),
        }
    }

    /// Whether it is copied into an application that is not to be seen.
    pub(crate) fn is_for_a_generator(self) -> bool {
        ["templates/app/", "templates/config/"].iter().any(|it| self.0.contains(it))
    }

    /// Whether it may name a helper or a key.
    pub fn is_code(self) -> bool {
        self.is_script()
            || matches!(self.extension(), "erb" | "liquid" | "rake" | "rb" | "ru" | "svelte" | "thor" | "vue")
    }

    /// Whether the code in this folder is the project's own, and no test.
    pub fn holds_code(self) -> bool {
        let is_built = matches!(self.file_name(), "builds" | "dist");
        matches!(self.file_name(), "assets" | "data" | "javascript" | "migrate" | "seeds")
            || !is_built && self.holds_indexed_files()
    }

    pub fn is_style_sheet(self) -> bool {
        matches!(FilePath(self.0.trim_end_matches(".erb")).extension(), "css" | "less" | "pcss" | "sass" | "scss")
    }

    /// What is built or installed is left out: it differs between machines, and the formatter's result must not.
    pub fn holds_style_sheets(self) -> bool {
        match (FilePath(self.folder()).file_name(), self.file_name()) {
            (_, "builds" | "dist" | "node_modules") => false,
            ("public", name) => !["assets", "packs", "vite"].iter().any(|built| name.starts_with(built)),
            ("vendor", name) if !self.is_under("app") => matches!(name, "assets" | "stylesheets"),
            (_, "assets" | "javascript" | "public" | "vendor") => true,
            _ => self.holds_indexed_files(),
        }
    }

    /// The same for scripts, with the packages that an import map has downloaded.
    pub fn holds_scripts(self) -> bool {
        match (FilePath(self.folder()).file_name(), self.file_name()) {
            ("vendor", "javascript") => true,
            (_, "public") => self.is_under("app"),
            _ => self.holds_style_sheets(),
        }
    }

    pub fn is_template(self) -> bool {
        if self.0.ends_with(USUAL_SUFFIX) {
            return !self.file_name().starts_with('.');
        }
        let is_data = matches!(self.extension(), "rb" | "yml" | "yaml") || self.file_name().starts_with('.');
        let has_a_gems_handler = || self.root().is_some_and(|root| root.ends_with("/views/")) && !self.is_a_leftover();
        !is_data && (self.syntax() != Syntax::Other || has_a_gems_handler())
    }

    fn is_a_leftover(self) -> bool {
        let extension = self.extension();
        let original = FilePath(&self.0[..(self.0.len() - extension.len()).saturating_sub(1)]);
        LEFTOVERS.contains(&extension)
            || !extension.chars().all(char::is_alphanumeric)
            || original.syntax() != Syntax::Other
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

    /// The part of a Ruby file's path that Zeitwerk names its constant after.
    pub(crate) fn constant_name(self) -> Option<&'p str> {
        let below = |folder: &str| {
            let stem = self.0.strip_suffix(".rb")?;
            stem.strip_prefix(folder).or_else(|| Some(stem.split_once(&format!("/{folder}"))?.1))
        };
        let in_app = below("app/").and_then(|rest| Some(rest.split_once('/')?.1));
        in_app.or_else(|| below("lib/")).map(|name| name.trim_start_matches("concerns/"))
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

    pub(crate) fn details(self) -> Details<'p> {
        self.taken_apart().1
    }

    /// The stem and the details, as Action View's `PathParser` reads them from the end.
    fn taken_apart(self) -> (&'p str, Details<'p>) {
        let start = self.name_start();
        let last_part =
            |text: &'p str, sign| text[start..].rfind(sign).map(|at| (&text[..start + at], &text[start + at + 1..]));
        if let Some(stem) = self.0.strip_suffix(USUAL_SUFFIX).filter(|stem| stem[start..].bytes().all(|it| it != b'.'))
        {
            return (stem, Details { format: Some("html"), ..Details::default() });
        }
        let Some((mut stem, handler)) = last_part(self.0, '.') else { return (self.0, Details::default()) };
        let mut details = Details::default();
        if let Some((rest, variant)) = last_part(stem, '+').filter(|(_, variant)| !variant.contains('.')) {
            (stem, details.variant) = (rest, Some(variant));
        }
        // An application may register any format.
        if let Some((rest, format)) = last_part(stem, '.').filter(|(_, part)| !is_a_locale(part)) {
            (stem, details.format) = (rest, Some(format));
        }
        if let Some((rest, locale)) = last_part(stem, '.').filter(|(_, part)| is_a_locale(part) || *part == "md") {
            (stem, details.locale) = (rest, Some(locale));
        }
        details.format = details.format.or((handler == "jbuilder").then_some("json"));
        (stem, details)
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
        self.folder().as_bytes().split(|&byte| byte == b'/').any(|it| it == name.as_bytes())
    }

    /// The path without locale, format, variant and handler. Any other part after a dot belongs to the name.
    pub(crate) fn stem(self) -> &'p str {
        self.taken_apart().0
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
        let last_sign = self.0.bytes().rposition(|it| matches!(it, b'.' | b'/'));
        last_sign.and_then(|at| self.0[at..].strip_prefix('.')).unwrap_or_default()
    }
}

pub(crate) fn is_a_locale(part: &str) -> bool {
    let language = part.split(['-', '_']).next().unwrap_or_default();
    let is_short = language.len() == 2 && language.bytes().all(|it| it.is_ascii_lowercase());
    is_short && !matches!(part, "js" | "md") || LONG_LANGUAGES.contains(&language)
}

#[test]
fn takes_a_name_apart() {
    let path = FilePath("packs/shop.v2/app/views/teas/_card.pt-BR.html+phone.erb");
    let formats =
        ["a.js.erb", "a.en.erb", "a+phone.erb", "a.jbuilder", "a.html"].map(|it| FilePath(it).details().format);

    assert_eq!((path.virtual_path(), path.base_name()), (Some("teas/_card"), "card"));
    assert_eq!(path.details(), Details { locale: Some("pt-BR"), format: Some("html"), variant: Some("phone") });
    assert_eq!(formats, [Some("js"), None, None, Some("json"), None]);
    assert_eq!(FilePath("webapp/views/a.erb").virtual_path(), None);
}

#[test]
fn a_copy_is_not_the_template() {
    assert_eq!(FilePath("app/views/a/_card.old.html.erb").base_name(), "card.old");
    for name in ["_card.html.erb~", "_card.html.erb.1", "_card.html.bak"] {
        assert!(!FilePath(&format!("app/views/a/{name}")).is_template(), "{name}");
    }
    assert!(FilePath("app/views/a/_card.html.mjml").is_template());
}

#[test]
fn a_namespace_may_be_called_as_an_unrelated_folder_is() {
    let is_read = |folder| FilePath(folder).holds_indexed_files();

    assert!(is_read("lib/storage") && is_read("app/models/assets") && !is_read("storage") && !is_read("app/assets"));
}
