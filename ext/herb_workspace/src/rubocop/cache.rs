//! What RuboCop has said of a project, in one file.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};

use herb_linter::Inspection;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::inputs::{Digest, Input};
use crate::cache::CacheFile;

/// How the names of our files start.
const PREFIX: &str = "rubocop-";
/// Enough for a template as it is, and after each pass of a `--diff`.
const RESULTS_PER_TEMPLATE: usize = 4;
const MAX_SIGNATURES: usize = 256;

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
    file: Option<CacheFile>,
    root: PathBuf,
    content: Content,
    is_changed: bool,
}

impl Cache {
    pub(super) fn open(folder: Option<&Path>, root: &Path) -> Self {
        let file = folder.map(|folder| CacheFile::new(folder, PREFIX, root.as_os_str().as_encoded_bytes()));
        let content = file.as_ref().and_then(|file| serde_json::from_slice(&file.read()?).ok()).unwrap_or_default();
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
            let Ok(json) = serde_json::to_vec(&self.content) else { return };
            _ = file.write(&json).and_then(|()| file.remove_stale_files());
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
