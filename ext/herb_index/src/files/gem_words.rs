//! The words in an installed gem's Ruby. They are read once, and kept on disk.

use super::path::FilePath;
use super::project::Project;
use super::vocabulary::{Vocabulary, Word};

/// It changes whenever the words or their encoding do, so that what was kept before is not found.
const FORMAT: &str = "gem-words-1";

/// A gem that has none of these cannot reach a view by itself.
const SIGNS_OF_VIEWS: [&str; 5] =
    ["ActionView", "action_view", "helper_method", "ActionController", "action_controller"];

#[derive(Default)]
pub(super) struct GemWords {
    /// From the gem's folder.
    paths: Vec<String>,
    vocabulary: Vocabulary,
    pub(super) touches_views: bool,
}

impl GemWords {
    pub(super) fn of(folder: &str, project: &dyn Project) -> Self {
        let in_folder = |name: &&str| project.files_below(&format!("{folder}/{name}"));
        let mut paths: Vec<_> = ["app", "config", "lib"].iter().flat_map(in_folder).collect();
        paths.retain(|path| FilePath(path).is_ruby());
        paths.sort_unstable();
        let bytes =
            project.kept(&format!("{FORMAT} {folder}"), &paths, &|| Self::read(folder, &paths, project).encode());
        Self::decode(&bytes).unwrap_or_default()
    }

    fn read(folder: &str, paths: &[String], project: &dyn Project) -> Self {
        let words_in = |path: &String| Word::all_in(FilePath(path), &project.read(path).unwrap_or_default());
        let words: Vec<_> = paths.iter().map(words_in).collect();
        let mut vocabulary = Vocabulary::new(words.iter().map(Vec::as_slice));

        let paths: Vec<_> = paths.iter().map(|path| path[folder.len() + 1..].to_owned()).collect();
        let is_an_engine = paths.iter().any(|path| path.starts_with("app/") || path == "config/routes.rb");
        let touches_views =
            is_an_engine || SIGNS_OF_VIEWS.iter().any(|it| vocabulary.files_with(Word::of(it)).next().is_some());
        if !touches_views {
            vocabulary.0.dedup_by_key(|pair| pair.0);
        }
        Self { paths, vocabulary, touches_views }
    }

    pub(super) fn files_with(&self, word: Word) -> impl Iterator<Item = &str> {
        self.vocabulary.files_with(word).filter_map(|file| self.paths.get(file)).map(String::as_str)
    }

    /// A flag, the paths on a line each, a zero, and the pairs.
    fn encode(&self) -> Vec<u8> {
        let mut bytes = vec![b'0' + u8::from(self.touches_views)];
        bytes.extend(self.paths.join("\n").bytes().chain([0]));
        bytes.extend(self.vocabulary.0.iter().flat_map(|&(word, file)| [word.0, file]).flat_map(u32::to_le_bytes));
        bytes
    }

    fn decode(bytes: &[u8]) -> Option<Self> {
        let (flag, rest) = bytes.split_first()?;
        let (paths, pairs) = rest.split_at(memchr::memchr(0, rest)?);
        let numbers = pairs[1..].as_chunks().0.as_chunks().0;
        let pairs = numbers.iter().map(|&[word, file]| (Word(u32::from_le_bytes(word)), u32::from_le_bytes(file)));
        let paths = str::from_utf8(paths).ok()?.lines().map(str::to_owned).collect();
        Some(Self { paths, vocabulary: Vocabulary(pairs.collect()), touches_views: *flag == b'1' })
    }
}

#[test]
fn what_is_kept_gives_the_same_files() {
    let files = [("/g/lib/a.rb", "ActionView; brew"), ("/g/lib/b.rb", "brew; pour"), ("/g/test/c.rb", "brew")];
    let project = std::collections::BTreeMap::from(files.map(|(path, text)| (path.to_owned(), text.to_owned())));
    let words = GemWords::of("/g", &project);

    assert!(words.touches_views && words.files_with(Word::of("brew")).eq(["lib/a.rb", "lib/b.rb"]));
}
