//! A project on disk and its installed gems, as the index reads them.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Once, OnceLock};

use herb_index::{Companion, FilePath, Gem, GemSource, Index, Project};
use herb_semantic::page::Conventions;
use herb_syntax::Text;
use rustc_hash::FxHashSet;

use crate::cache::{self, CacheFile};
use crate::files::{self, Contents, Folders};

/// Fewer files are read as quickly as what is kept of them.
const WORTH_KEEPING: usize = 8;

/// Bundler names a checkout after this much of its revision.
const SHORT_REVISION: usize = 12;

/// The config's `exclude` has no say here: a partial that is not linted can still be rendered.
pub struct Application {
    root: PathBuf,
    folders: Folders,
    contents: Contents,
    /// Ruby's `Gem.path`.
    gem_path: Vec<PathBuf>,
    gem_homes: OnceLock<Vec<PathBuf>>,
    cache_folder: Option<PathBuf>,
    tidied: Once,
}

impl Application {
    pub fn new(root: &Path, gem_path: &[PathBuf]) -> Self {
        Self {
            root: root.to_owned(),
            folders: Folders::default(),
            contents: Contents::default(),
            gem_path: gem_path.to_owned(),
            gem_homes: OnceLock::new(),
            cache_folder: cache::folder(),
            tidied: Once::new(),
        }
    }

    pub(crate) fn through(self, folders: &Folders, contents: &Contents) -> Self {
        Self { folders: folders.clone(), contents: contents.clone(), ..self }
    }

    /// Nothing is read until it is asked something.
    pub fn index(self, conventions: Conventions) -> Index {
        Index::new(Arc::new(self), conventions)
    }

    fn indexed_files(&self, root: &Path) -> Vec<String> {
        self.files_in(root, |folder| folder.holds_indexed_files(), |path| path.is_indexed())
    }

    /// From `root`. What cannot be listed has nothing in it.
    fn files_in(&self, root: &Path, enters: fn(FilePath) -> bool, takes: fn(FilePath) -> bool) -> Vec<String> {
        let (mut files, mut folders, mut followed) = (Vec::new(), vec![String::new()], FxHashSet::default());
        while let Some(mut path) = folders.pop() {
            let folder_length = path.len();
            for entry in self.folders.list(&root.join(&path)).unwrap_or_default().iter() {
                path.truncate(folder_length);
                path.push_str(&entry.name.to_string_lossy());
                let (kind, on_disk) = (entry.kind, || root.join(&path));
                let is_folder = kind.is_dir() || kind.is_symlink() && on_disk().is_dir();
                if !is_folder {
                    let is_wanted = takes(FilePath(&path)) && (kind.is_file() || on_disk().is_file());
                    files.extend(is_wanted.then(|| path.clone()));
                } else if enters(FilePath(&path)) && (kind.is_dir() || leads_on(&on_disk(), &mut followed)) {
                    folders.push([&path, "/"].concat());
                }
            }
        }
        files
    }

    fn gem_homes(&self) -> &[PathBuf] {
        self.gem_homes.get_or_init(|| {
            let vendored = subfolders(&self.root.join("vendor/bundle")).flat_map(|engine| subfolders(&engine));
            vendored.chain(self.gem_path.iter().filter(|home| home.is_dir()).cloned()).collect()
        })
    }

    fn installed_at(&self, gem: &Gem) -> Option<PathBuf> {
        let in_a_home = |folder: String| self.gem_homes().iter().map(|home| home.join(&folder)).find(|it| it.is_dir());
        let repository = match &gem.source {
            GemSource::Version(version) => return in_a_home(format!("gems/{}-{version}", gem.name)),
            GemSource::Git { remote, revision } => {
                let name = remote.trim_end_matches('/').rsplit(['/', ':']).next()?.trim_end_matches(".git");
                in_a_home(format!("bundler/gems/{name}-{}", revision.get(..SHORT_REVISION)?))?
            }
            GemSource::Folder(folder) => self.root.join(folder),
            GemSource::Unlocked => return None,
        };
        // One repository can hold several gems.
        let has_it = |folder: &PathBuf| folder.join(format!("{}.gemspec", gem.name)).exists();
        [repository.clone()].into_iter().chain(subfolders(&repository)).find(has_it)
    }
}

impl Project for Application {
    fn files(&self) -> Vec<String> {
        self.indexed_files(&self.root)
    }

    fn scripts(&self) -> Vec<String> {
        self.files_in(&self.root, |folder| folder.holds_scripts(), |path| path.is_script())
    }

    fn other_code(&self) -> Vec<String> {
        self.files_in(&self.root, |folder| folder.holds_code(), |path| path.is_code())
    }

    fn style_sheets(&self) -> Vec<String> {
        self.files_in(&self.root, |folder| folder.holds_style_sheets(), |path| path.is_style_sheet())
    }

    fn read(&self, path: &str) -> Result<String, String> {
        let on_disk = self.root.join(path);
        let bytes = files::read(&on_disk).map_err(|failure| failure.to_string())?;
        let text = Text::decode(&bytes).map(Text::into_string).map_err(|refusal| refusal.to_string());
        if FilePath(path).is_template() || Companion::of(path).is_some() {
            self.contents.keep(&on_disk, bytes);
        }
        text
    }

    fn salvage(&self, path: &str) -> String {
        let start = fs::File::open(self.root.join(path)).and_then(|file| files::read_to_limit(file, 0));
        Text::salvage(&start.unwrap_or_default())
    }

    fn files_below(&self, folder: &str) -> Vec<String> {
        self.indexed_files(&self.root.join(folder)).into_iter().map(|path| format!("{folder}/{path}")).collect()
    }

    fn all_below(&self, folder: &str) -> Vec<String> {
        let all = self.files_in(
            &self.root.join(folder),
            |folder| folder.0.rsplit('/').next() != Some("node_modules"),
            |_| true,
        );
        all.into_iter().map(|path| format!("{folder}/{path}")).collect()
    }

    fn exists(&self, path: &str) -> bool {
        self.root.join(path).exists()
    }

    fn scripts_below(&self, folder: &str) -> Vec<String> {
        let scripts =
            self.files_in(&self.root.join(folder), |folder| folder.holds_indexed_files(), |path| path.is_script());
        scripts.into_iter().map(|path| format!("{folder}/{path}")).collect()
    }

    fn kept(&self, key: &str, sources: &[String], make: &dyn Fn() -> Vec<u8>) -> Vec<u8> {
        let Some(folder) = self.cache_folder.as_ref().filter(|_| sources.len() >= WORTH_KEEPING) else { return make() };
        let stamp = |path: &String| {
            let metadata = fs::metadata(self.root.join(path)).ok();
            format!("{path} {:?}\n", metadata.map(|it| (it.len(), it.modified().ok())))
        };
        let stamps: String = sources.iter().map(stamp).collect();
        let file = CacheFile::new(folder, "gem-", format!("{key}\n{stamps}").as_bytes());
        file.read().unwrap_or_else(|| {
            let bytes = make();
            _ = file.write(&bytes);
            self.tidied.call_once(|| _ = file.remove_stale_files());
            bytes
        })
    }

    fn gem_folder(&self, gem: &Gem) -> Option<String> {
        self.installed_at(gem).map(|folder| files::with_slashes(&folder).into_owned())
    }
}

/// Whether a link leads to a folder that is not above it, and that no other link has led to.
fn leads_on(link: &Path, followed: &mut FxHashSet<PathBuf>) -> bool {
    let (Ok(target), Some(Ok(here))) = (link.canonicalize(), link.parent().map(Path::canonicalize)) else {
        return false;
    };
    !here.starts_with(&target) && followed.insert(target)
}

fn subfolders(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).filter(|path| path.is_dir())
}

#[test]
fn what_is_kept_is_dropped_once_a_source_changes() {
    let folder = tempfile::tempdir().unwrap();
    let sources: Vec<_> = (0..WORTH_KEEPING).map(|number| format!("{number}.rb")).collect();
    sources.iter().for_each(|path| fs::write(folder.path().join(path), "").unwrap());
    let application =
        Application { cache_folder: Some(folder.path().join("cache")), ..Application::new(folder.path(), &[]) };
    let kept = |fresh: u8| application.kept("words", &sources, &|| vec![fresh]);

    assert_eq!([kept(1), kept(2)], [[1], [1]]);
    fs::write(folder.path().join("0.rb"), "changed").unwrap();
    assert_eq!(kept(3), [3]);
}
