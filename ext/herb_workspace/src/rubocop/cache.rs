//! What RuboCop has said of a project, in one file.
//!
//! The file is replaced whole, and starts with a digest of the rest. So a crash, damage or another run at the same time
//! can lose results, but cannot change one. For the same reason no failure here is worth a word.

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use herb_linter::Inspection;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use xxhash_rust::xxh3::xxh3_128;

use super::inputs::{self, Digest, Input};

/// How the names of our files start.
const PREFIX: &str = "rubocop-";
/// Enough for a template as it is, and after each pass of a `--diff`.
const RESULTS_PER_TEMPLATE: usize = 4;
const MAX_SIGNATURES: usize = 256;
/// The file of a project that has had no new result for so long is removed.
const LIFETIME: Duration = Duration::from_secs(60 * 24 * 60 * 60);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Signature {
    pub(super) digest: Digest,
    pub(super) inputs: Vec<Input>,
}

/// The latest come first.
#[derive(Default, Serialize, Deserialize)]
struct Content {
    signatures: VecDeque<(Digest, Signature)>,
    /// By template. Only those that are asked for are parsed.
    results: BTreeMap<String, VecDeque<(Digest, Box<RawValue>)>>,
}

pub(super) struct Cache {
    /// None if nothing is to outlast the run.
    file: Option<PathBuf>,
    root: PathBuf,
    content: Content,
    is_changed: bool,
}

impl Cache {
    pub(super) fn open(folder: Option<&Path>, root: &Path) -> Self {
        let name = format!("{PREFIX}{:032x}", xxh3_128(root.as_os_str().as_encoded_bytes()));
        let file = folder.map(|folder| folder.join(name));
        let content = file.as_deref().and_then(read).unwrap_or_default();
        Self { file, root: root.to_owned(), content, is_changed: false }
    }

    pub(super) fn signature(&self, key: Digest) -> Option<Signature> {
        find(&self.content.signatures, key).cloned()
    }

    pub(super) fn inspection(&self, path: &str, key: Digest) -> Option<Inspection> {
        serde_json::from_str(find(self.content.results.get(path)?, key)?.get()).ok()
    }

    pub(super) fn keep_signature(&mut self, key: Digest, signature: Signature) {
        add(&mut self.content.signatures, key, signature, MAX_SIGNATURES);
        self.is_changed = true;
    }

    pub(super) fn keep_inspection(&mut self, path: &str, key: Digest, inspection: &Inspection) {
        let Ok(json) = serde_json::value::to_raw_value(inspection) else { return };
        add(self.content.results.entry(path.to_owned()).or_default(), key, json, RESULTS_PER_TEMPLATE);
        self.is_changed = true;
    }

    pub(super) fn save(&mut self) {
        let Some(file) = &self.file else { return };
        if std::mem::take(&mut self.is_changed) {
            self.content.results.retain(|path, _| self.root.join(path).exists());
            _ = write(file, &self.content);
        }
    }
}

fn find<T>(entries: &VecDeque<(Digest, T)>, key: Digest) -> Option<&T> {
    entries.iter().find(|(known, _)| *known == key).map(|(_, value)| value)
}

fn add<T>(entries: &mut VecDeque<(Digest, T)>, key: Digest, value: T, most: usize) {
    entries.retain(|(known, _)| *known != key);
    entries.push_front((key, value));
    entries.truncate(most);
}

fn read(file: &Path) -> Option<Content> {
    let bytes = fs::read(file).ok()?;
    let (digest, json) = bytes.split_first_chunk()?;
    let is_intact = xxh3_128(json).to_le_bytes() == *digest;
    if is_intact { serde_json::from_slice(json).ok() } else { None }
}

fn write(file: &Path, content: &Content) -> io::Result<()> {
    let folder = file.parent().unwrap_or(file);
    fs::create_dir_all(folder)?;
    let json = serde_json::to_vec(content)?;
    let mut draft = tempfile::Builder::new().prefix(PREFIX).tempfile_in(folder)?;
    draft.write_all(&xxh3_128(&json).to_le_bytes())?;
    draft.write_all(&json)?;
    draft.persist(file)?;
    remove_stale_files(folder)
}

fn remove_stale_files(folder: &Path) -> io::Result<()> {
    let limit = SystemTime::now() - LIFETIME;
    for entry in fs::read_dir(folder)?.flatten() {
        if entry.file_name().to_string_lossy().starts_with(PREFIX) && inputs::is_older(&entry.path(), limit) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}
