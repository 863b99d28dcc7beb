//! Reading before a question needs it, so that threads share the work and none waits for another.
//!
//! It must read single files only. What rests on several may warn, and a warning must come of a question.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::files::FileId;
use crate::memo::Shared;
use crate::{Companion, Index};

/// Most applications' default. Which one this has is not known before its settings are read.
const USUAL_LOCALE: &str = "en";

#[derive(Default)]
pub(crate) struct Progress {
    idle_steps: AtomicUsize,
    locale_files: Shared<()>,
    code: Shared<()>,
}

impl Index {
    /// Reads what checking all of the application will need. The threads that call it share the files among them.
    pub fn prepare(&self) {
        let count = self.files.catalog().len();
        let kind = |file| Companion::of(self.files.path(file).0);
        let read_locale = |file| {
            let path = self.files.path(file);
            if path.names_locale(USUAL_LOCALE) && kind(file) == Some(Companion::Locale) {
                self.parts().locales.prepare(path);
            }
        };
        let read_code = |file| {
            self.files.words_in(file);
            if kind(file) == Some(Companion::Ruby) {
                self.ruby().sheet(file);
            }
        };
        // The longest jobs come first.
        self.ahead.locale_files.get(count, |number| read_locale(FileId(number)), || ());
        self.ahead.code.get(count, |number| read_code(FileId(number)), || ());
    }

    /// Whether any question has needed the project's files.
    pub fn has_begun(&self) -> bool {
        self.files.listed().is_some()
    }

    /// Lets an idle thread read one file for the questions that others will ask. False once there is none left.
    pub fn read_ahead(&self) -> bool {
        let (count, step) = (self.files.catalog().len(), self.ahead.idle_steps.fetch_add(1, Ordering::Relaxed));
        let Some(round) = step.checked_div(count) else { return false };
        // The others go from the first file on.
        let file = FileId(count - 1 - step % count);
        match round {
            0 => _ = self.files.words_in(file),
            1 => _ = self.views().renders_in(file).count(),
            2 => _ = self.views().stray_names(file),
            _ => return false,
        }
        true
    }
}

#[test]
fn warns_of_nothing_until_a_question_needs_it() {
    let index = Index::of_files(&[("config/locales/en.yml", "en: ["), ("app/helpers/teas_helper.rb", "module (")]);
    index.prepare();
    while index.read_ahead() {}

    assert_eq!(index.warnings(), [""; 0]);
}
