//! Which templates a render finds in one context, by the steps of Action View's `LookupContext`.

use herb_semantic::action_view::render::{Name, Pattern, Render};

use super::Views;
use super::context::{Context, Host};
use super::directory::last_part;
use super::owner::OwnerId;
use crate::files::{Details, FileId, FilePath};

/// What Action View calls the template that is asked for as `name`: `teas/card` is the partial `teas/_card`.
pub(crate) fn virtual_path(name: &str, is_partial: bool) -> String {
    let path = FilePath(name.trim_start_matches('/'));
    let underscore = if is_partial { "_" } else { "" };
    match path.folder() {
        "" => [underscore, path.file_name()].concat(),
        folder => [folder, "/", underscore, path.file_name()].concat(),
    }
}

/// The other way round.
pub(crate) fn render_name(virtual_path: &str) -> String {
    let name = last_part(virtual_path);
    [&virtual_path[..virtual_path.len() - name.len()], name.strip_prefix('_').unwrap_or(name)].concat()
}

#[derive(Default)]
pub(crate) struct Targets {
    /// One, or one for each variant and locale that a visitor may have.
    pub(crate) files: Vec<FileId>,
    /// Whether they are only those that it may come to.
    pub(crate) is_a_guess: bool,
}

impl<'i> Views<'i> {
    pub(crate) fn find(self, from: FilePath, render: &Render, context: &Context) -> Targets {
        let certain = |files| Targets { files, is_a_guess: false };
        match &render.name {
            Name::Literal(name) if is_relative(render) => {
                self.in_hosts_folders(from, render, self.spelt(name), context)
            }
            Name::Literal(name) => {
                certain(self.pick(from, render, &virtual_path(self.spelt(name), render.is_partial), context))
            }
            Name::Pattern(pattern) => {
                let files = self.in_format(render, context, self.matching(from, pattern, render, context));
                Targets { files, is_a_guess: true }
            }
            // In `teas/_tea`, `render tea` must be something else, or it would never end.
            Name::Computed(Some(word)) if render.is_partial && !(from.is_partial() && word == from.base_name()) => {
                certain(self.of_record(from, render, word, context))
            }
            Name::Computed(_) => Targets::default(),
        }
    }

    /// Before Rails 7.0 a name could have the file's extensions.
    pub(crate) fn spelt(self, name: &str) -> &str {
        let drops_them = name.contains('.') && self.files.bundle().has_rails_before([7, 0]);
        if drops_them { FilePath(name).stem() } else { name }
    }

    fn in_hosts_folders(self, from: FilePath, render: &Render, name: &str, context: &Context) -> Targets {
        let folder = match &context.host {
            Host::Owner(id) => return self.in_owners_folders(*id, from, render, name, context),
            Host::Folder(folder) => Some(&**folder),
            Host::Anyone => self.directory().names_of(from).first().map(|name| FilePath(name).folder()),
        };
        let owners = self.owners();
        let mut likely = match folder.and_then(|folder| owners.of_folder(folder)) {
            Some(id) => {
                let heirs = owners.heirs_of(&owners.get(id).module.name).iter().take(super::graph::MAX_CONTEXTS);
                heirs.flat_map(|&heir| self.in_owners_folders(heir, from, render, name, context).files).collect()
            }
            None => self.in_folders(folder.into_iter().chain(["application"]), from, render, name, context),
        };
        likely.sort_unstable();
        likely.dedup();
        let is_settled =
            matches!(context.host, Host::Folder(_)) || folder.is_some_and(|it| owners.of_folder(it).is_some());
        if is_settled && !likely.is_empty() || !render.is_partial {
            return Targets { files: likely, is_a_guess: false };
        }
        let namesakes = self.in_format(render, context, self.visible(from, self.directory().partials_called(name)));
        Targets { is_a_guess: namesakes != likely, files: namesakes }
    }

    fn in_owners_folders(self, id: OwnerId, from: FilePath, render: &Render, name: &str, context: &Context) -> Targets {
        let owner = self.owners().get(id);
        let (inherited, added) = owner.folders.split_at(owner.inherited_folders);
        let mut files = self.in_folders(inherited.iter().map(String::as_str), from, render, name, context);
        let mut finds = usize::from(!files.is_empty());
        for folder in added {
            let more = self.in_folders([folder.as_str()].into_iter(), from, render, name, context);
            finds += usize::from(!more.is_empty());
            files.extend(more);
        }
        if files.is_empty() && owner.has_computed_folders && render.is_partial {
            let files = self.in_format(render, context, self.visible(from, self.directory().partials_called(name)));
            return Targets { files, is_a_guess: true };
        }
        Targets { files, is_a_guess: finds > 1 }
    }

    fn in_folders<'f>(
        self,
        folders: impl Iterator<Item = &'f str>,
        from: FilePath,
        render: &Render,
        name: &str,
        context: &Context,
    ) -> Vec<FileId> {
        let mut found = Vec::new();
        for folder in folders {
            found.extend(self.pick(
                from,
                render,
                &virtual_path(&[folder, "/", name].concat(), render.is_partial),
                context,
            ));
            if self.serve_every_visitor(&found, render, context) {
                break;
            }
        }
        found
    }

    /// Of the files that have one name, those that Action View takes.
    fn pick(self, from: FilePath, render: &Render, virtual_path: &str, context: &Context) -> Vec<FileId> {
        let mut files = self.in_format(render, context, self.visible(from, self.directory().named(virtual_path)));
        let is_specific = |file: &FileId| self.details(*file).variant.is_some() || self.details(*file).locale.is_some();
        if files.iter().any(is_specific) {
            self.narrow(&mut files, &render.locales, context.locale.as_deref(), |details| details.locale);
            self.narrow(&mut files, &render.variants, context.variant.as_deref(), |details| details.variant);
        }
        self.of_first_view_path(from, files, render, context)
    }

    /// To the files for the first variant or locale that is `asked` for and has any, or else to those for none.
    fn narrow(
        self,
        files: &mut Vec<FileId>,
        asked: &Option<Vec<String>>,
        of_context: Option<&str>,
        detail: fn(Details<'i>) -> Option<&'i str>,
    ) {
        let wanted: Vec<_> = match asked {
            Some(asked) => asked.iter().map(String::as_str).collect(),
            None => Vec::from_iter(of_context),
        };
        let detail = |file: &FileId| detail(self.details(*file));
        let mut in_turn = wanted.iter().map(|&it| Some(it)).chain([None]).filter(|_| !wanted.is_empty());
        if let Some(first) = in_turn.find(|&it| files.iter().any(|file| detail(file) == it)) {
            files.retain(|file| detail(file) == first);
        }
    }

    /// If they are all for some other variant or locale, Action View looks on.
    fn serve_every_visitor(self, files: &[FileId], render: &Render, context: &Context) -> bool {
        files.iter().any(|&file| serves(self.details(file), render, context))
    }

    /// Keeps those of `files` that are in a format that the render asks for.
    pub(crate) fn in_format(self, render: &Render, context: &Context, mut files: Vec<FileId>) -> Vec<FileId> {
        if files.is_empty() {
            return files;
        }
        let mut wanted: Vec<&str> = match &render.formats {
            Some(formats) => formats.iter().map(String::as_str).collect(),
            None => Vec::from_iter(context.format.as_deref()),
        };
        if wanted == ["js"] || wanted == ["turbo_stream"] && render.formats.is_none() {
            wanted.push("html");
        }
        let format = |file: &FileId| self.details(*file).format;
        let extensions = render.name.literal().map_or("", |name| &name[self.spelt(name).len()..]);
        wanted.splice(..0, extensions.split('.').filter(|&it| files.iter().any(|file| format(file) == Some(it))));
        let is_mail = || context.owner().is_some_and(|id| self.owners().get(id).is_mailer);
        match wanted.iter().map(|&it| Some(it)).chain([None]).find(|&it| files.iter().any(|file| format(file) == it)) {
            _ if wanted.is_empty() => {}
            Some(first) => files.retain(|file| format(file) == first),
            // A mail or a feed falls back on the formats of the request.
            None if render.formats.is_none() && (wanted != ["html"] || is_mail()) => {}
            None => files.clear(),
        }
        files
    }

    /// The application's views come before an engine's. Among engines only the caller's own is sure to be mounted.
    fn of_first_view_path(self, from: FilePath, files: Vec<FileId>, render: &Render, context: &Context) -> Vec<FileId> {
        let root = |file: &FileId| self.path(*file).root();
        if files.iter().skip(1).all(|file| root(file) == root(&files[0])) {
            return files;
        }
        let main = self.files.catalog().application_of(from).map(|folder| format!("{folder}app/views/"));
        let mut preferred = [main.as_deref(), from.root()].into_iter().flatten();
        let Some(first) = preferred.find(|&it| files.iter().any(|file| root(file) == Some(it))) else { return files };
        let (ours, others): (Vec<_>, _) = files.iter().partition(|file| root(file) == Some(first));
        if self.serve_every_visitor(&ours, render, context) { ours } else { [ours, others].concat() }
    }

    /// The templates that an interpolated name may come to.
    fn matching(self, from: FilePath, pattern: &Pattern, render: &Render, context: &Context) -> Vec<FileId> {
        let directory = self.directory();
        let in_folder = |pattern: &str| -> Vec<FileId> {
            let pattern = virtual_path(pattern, render.is_partial);
            let names = directory.starting_with(pattern.split('*').next().unwrap_or_default());
            let is_a_match =
                |name: &str| FilePath(name).is_partial() == render.is_partial && Pattern::fits(&pattern, name);
            let matches = names.filter(|(name, _)| is_a_match(name));
            matches.flat_map(|(_, files)| self.visible(from, files)).collect()
        };
        // What is computed may hold further folders.
        let deeper = |pattern: &str| pattern.rsplit_once("/*").map(|(folder, rest)| format!("{folder}/*/*{rest}"));
        match (is_relative(render), context.owner()) {
            (true, Some(id)) if !pattern.0.starts_with('*') || !render.is_partial => self
                .owners()
                .get(id)
                .folders
                .iter()
                .flat_map(|folder| in_folder(&format!("{folder}/{}", pattern.0)))
                .collect(),
            (true, _) => in_folder(&format!("*/{}", pattern.0)),
            (false, _) => {
                [Some(pattern.0.clone()), deeper(&pattern.0)].iter().flatten().flat_map(|it| in_folder(it)).collect()
            }
        }
    }

    /// What `to_partial_path` gives for a record or a list that is called `word`, in the controller's namespace first.
    fn of_record(self, from: FilePath, render: &Render, word: &str, context: &Context) -> Vec<FileId> {
        let inflector = self.ruby.inflector();
        let one = inflector.singular(word);
        let has_its_own_path = || {
            let bodies = self.ruby.bodies_called(&inflector.camelize(&one)).values().flatten();
            bodies.into_iter().any(|body| body.member("to_partial_path").is_some())
        };
        if self.directory().partials_called(&one).is_empty() || has_its_own_path() {
            return Vec::new();
        }
        let name = format!("{}/_{one}", inflector.plural(&one));
        let folder = context.owner().map(|id| self.owners().get(id).folders[0].as_str()).or(from.virtual_folder());
        let namespace = folder.map(|it| FilePath(it).folder()).filter(|it| !it.is_empty());
        let names = namespace.map(|it| format!("{it}/{name}")).into_iter().chain([name.clone()]);
        names.map(|name| self.pick(from, render, &name, context)).find(|files| !files.is_empty()).unwrap_or_default()
    }

    pub(crate) fn visible(self, from: FilePath, files: &[FileId]) -> Vec<FileId> {
        files.iter().copied().filter(|&file| self.files.catalog().sees(from, self.path(file))).collect()
    }

    pub(crate) fn details(self, file: FileId) -> Details<'i> {
        self.path(file).details()
    }
}

/// Whether its name is looked for in the controller's folders.
pub(crate) fn is_relative(render: &Render) -> bool {
    match &render.name {
        Name::Literal(name) | Name::Pattern(Pattern(name)) => {
            render.is_action || render.is_partial && !name.contains('/')
        }
        Name::Computed(_) => false,
    }
}

/// Whether a template is for the variant and the locale that are asked for, or for any.
pub(crate) fn serves(details: Details, render: &Render, context: &Context) -> bool {
    let fits = |detail: Option<&str>, asked: &Option<Vec<String>>, of_context: Option<&str>| {
        detail.is_none_or(|detail| {
            asked.as_ref().map_or(of_context == Some(detail), |all| all.iter().any(|it| it == detail))
        })
    };
    fits(details.variant, &render.variants, context.variant.as_deref())
        && fits(details.locale, &render.locales, context.locale.as_deref())
}
