//! The open documents, and the projects that they lie in.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use herb_index::Index;
use herb_linter::{File, RUBOCOP, RuleId};
use herb_syntax::{Refusal, Span, Text, Tree};
use herb_workspace::{Config, files};
use lsp_types::{Position, Range, TextDocumentContentChangeEvent, TextDocumentItem, Url};

use crate::Host;
use crate::capabilities::Abilities;
use crate::client::Client;
use crate::document::Document;
use crate::project::{Project, Settings};

/// What a buffer that has never been saved is called.
const UNNAMED: &str = "untitled.html.erb";

pub(crate) struct Session<'h> {
    host: Host<'h>,
    pub(crate) abilities: Abilities,
    pub(crate) folders: Vec<PathBuf>,
    /// By their roots. Each has an open document.
    projects: BTreeMap<PathBuf, Project>,
    buffers: BTreeMap<Url, Buffer>,
}

struct Buffer {
    document: Document,
    version: i32,
    root: PathBuf,
    /// From that root.
    path: String,
}

/// An open document with all that an answer about it needs.
#[derive(Clone, Copy)]
pub(crate) struct Opened<'s> {
    pub(crate) uri: &'s Url,
    pub(crate) version: i32,
    pub(crate) document: &'s Document,
    pub(crate) root: &'s Path,
    pub(crate) path: &'s str,
    pub(crate) settings: Option<&'s Settings>,
    pub(crate) index: &'s Index,
    pub(crate) abilities: Abilities,
}

/// The same, parsed.
pub(crate) struct Parsed<'p> {
    pub(crate) opened: Opened<'p>,
    pub(crate) text: &'p Text<'p>,
    pub(crate) tree: &'p Tree<'p>,
}

impl<'h> Session<'h> {
    pub(crate) fn new(host: Host<'h>) -> Self {
        Self {
            host,
            abilities: Abilities::default(),
            folders: Vec::new(),
            projects: BTreeMap::new(),
            buffers: BTreeMap::new(),
        }
    }

    pub(crate) fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        self.close(&uri);
        self.place(uri, Document::new(text, self.abilities.encoding), version);
    }

    pub(crate) fn change(&mut self, uri: &Url, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let Some(buffer) = self.buffers.get_mut(uri) else { return };
        buffer.version = version;
        changes.into_iter().for_each(|change| buffer.document.change(change));
        self.tell_index(uri);
    }

    pub(crate) fn close(&mut self, uri: &Url) {
        self.take(uri);
        self.drop_empty_projects();
    }

    pub(crate) fn get(&self, uri: &Url) -> Option<Opened<'_>> {
        let (uri, Buffer { document, version, root, path }) = self.buffers.get_key_value(uri)?;
        let Project { settings, index, .. } = &self.projects[root];
        let (settings, abilities) = (settings.as_ref(), self.abilities);
        Some(Opened { uri, version: *version, document, root, path, settings, index, abilities })
    }

    pub(crate) fn uris(&self) -> impl Iterator<Item = &Url> {
        self.buffers.keys()
    }

    /// Takes in what has changed on disk, and says whether any of it is a project's. A buffer outranks its file.
    pub(crate) fn files_changed(&mut self, changed: &[PathBuf]) -> bool {
        let mut is_concerned = false;
        for (root, project) in &mut self.projects {
            for path in changed.iter().filter(|file| file.starts_with(root)).map(|file| files::relative(file, root)) {
                is_concerned = true;
                if !self.buffers.values().any(|buffer| buffer.root == *root && buffer.path == *path) {
                    project.reread(&path);
                }
            }
        }
        is_concerned
    }

    /// What has changed in the projects that the client does not watch. It watches its workspace folders at most.
    pub(crate) fn unreported_changes(&mut self) -> Vec<PathBuf> {
        let mut changed = Vec::new();
        for (root, project) in &mut self.projects {
            if !self.abilities.watches_files || !self.folders.iter().any(|folder| root.starts_with(folder)) {
                changed.extend(project.look_at_the_disk().into_iter().map(|path| root.join(path)));
            }
        }
        changed
    }

    pub(crate) fn project_of(&mut self, uri: &Url) -> Option<&mut Project> {
        self.projects.get_mut(&self.buffers.get(uri)?.root)
    }

    /// Whether any have changed.
    pub(crate) fn refresh_settings(&mut self, client: &Client) -> bool {
        let mut have_changed = false;
        for project in self.projects.values_mut() {
            have_changed |= project.refresh_settings(self.host, client);
        }
        have_changed
    }

    /// Whether it has just become ready in some project.
    pub(crate) fn prepare_rubocop(&mut self) -> bool {
        let mut has_become_ready = false;
        for Buffer { root, path, .. } in self.buffers.values() {
            let settings = self.projects.get_mut(root).and_then(|project| project.settings.as_mut());
            has_become_ready |= settings.is_some_and(|settings| settings.prepare_rubocop(path));
        }
        has_become_ready
    }

    /// Moves each document to the project that it lies in now, as after a config file was added. Whether any moved.
    pub(crate) fn regroup(&mut self) -> bool {
        let has_moved = |(uri, buffer): &(&Url, &Buffer)| self.locate(uri).0 != buffer.root;
        let moved: Vec<_> = self.buffers.iter().filter(has_moved).map(|(uri, _)| uri.clone()).collect();
        for uri in &moved {
            if let Some(buffer) = self.take(uri) {
                self.place(uri.clone(), buffer.document, buffer.version);
            }
        }
        self.drop_empty_projects();
        !moved.is_empty()
    }

    fn place(&mut self, uri: Url, document: Document, version: i32) {
        let (root, path) = self.locate(&uri);
        self.projects.entry(root.clone()).or_insert_with(|| Project::new(root.clone(), self.host));
        self.buffers.insert(uri.clone(), Buffer { document, version, root, path });
        self.tell_index(&uri);
    }

    fn take(&mut self, uri: &Url) -> Option<Buffer> {
        let buffer = self.buffers.remove(uri)?;
        self.projects.get_mut(&buffer.root)?.index.replace(&buffer.path, None);
        Some(buffer)
    }

    fn tell_index(&mut self, uri: &Url) {
        let Buffer { document, root, path, .. } = &self.buffers[uri];
        let text = document.text().map(|text| text.as_str().to_owned()).unwrap_or_default();
        if let Some(project) = self.projects.get_mut(root) {
            project.index.replace(path, Some(text));
        }
    }

    fn drop_empty_projects(&mut self) {
        self.projects.retain(|root, _| self.buffers.values().any(|buffer| buffer.root == *root));
    }

    /// The root of the project, as the commands would find it in the document's workspace folder, and the path from there.
    fn locate(&self, uri: &Url) -> (PathBuf, String) {
        let first_folder = self.folders.first().map_or(self.host.working_directory, PathBuf::as_path);
        let file = path_of(uri).unwrap_or_else(|| first_folder.join(UNNAMED));
        let around =
            self.folders.iter().filter(|folder| file.starts_with(folder)).max_by_key(|it| it.as_os_str().len());
        let root = Config::root_of(&file, around.map(PathBuf::as_path).or(file.parent()).unwrap_or(first_folder));
        let path = files::relative(&file, &root).into_owned();
        (root, path)
    }
}

impl<'s> Opened<'s> {
    pub(crate) fn parsed<T>(self, work: impl FnOnce(&Parsed) -> T) -> Result<T, Refusal> {
        let text = self.document.text()?;
        let tree = self.index.destination(self.path).parse(text.as_str())?;
        Ok(work(&Parsed { opened: self, text: &text, tree: &tree }))
    }

    /// None if the settings leave the document out.
    pub(crate) fn linted<T>(self, work: impl FnOnce(&'s Settings, &File) -> T) -> Option<T> {
        let settings = self.settings.filter(|settings| settings.lints(self.path))?;
        let mut rules = settings.checker.rules_for(self.path.as_ref());
        if let Some(rubocop) = RuleId::named(RUBOCOP).filter(|_| !settings.is_rubocop_ready()) {
            rules.to_mut().remove(rubocop);
        }
        let bytes = self.document.content().as_bytes();
        Some(work(settings, &File { path: self.path, bytes, rules: &rules, index: Some(self.index) }))
    }
}

impl Parsed<'_> {
    pub(crate) fn range(&self, span: Span) -> Range {
        self.opened.document.range(self.text, span)
    }

    pub(crate) fn offset(&self, position: Position) -> usize {
        self.opened.document.span(self.text, Range::new(position, position)).start()
    }
}

pub(crate) fn path_of(uri: &Url) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|_| uri.scheme() == "file")
}
