//! Where vite_ruby takes its sources from.

use super::{Assets, Listing};

const SOURCES: (&str, &str) = ("sourceCodeDir", "app/frontend");
const ENTRY_POINTS: (&str, &str) = ("entrypointsDir", "entrypoints");

impl<'i> Assets<'i> {
    /// All of its sources, then the entry points among them. None unless the application sets Vite up.
    pub(crate) fn of_vite(self, application: &str) -> Option<[&'i Listing; 2]> {
        let settings = self.files.read(&format!("{application}config/vite.json")).ok()?;
        let settings: serde_json::Value = serde_json::from_str(&settings).ok()?;
        let folder = |(key, default): (&str, &'static str)| {
            settings["all"][key].as_str().unwrap_or(default).trim_start_matches("./").trim_end_matches('/').to_owned()
        };
        let sources = format!("{application}{}", folder(SOURCES));
        let entry_points = format!("{sources}/{}", folder(ENTRY_POINTS));
        Some([self.folder(&sources), self.folder(entry_points.trim_end_matches(['/', '.']))])
    }
}
