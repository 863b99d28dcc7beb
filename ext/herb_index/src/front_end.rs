//! What an application sets up in the browser: whether it loads rails-ujs, and whether its policy makes nonces.
//!
//! It must not know any template's markup.

use crate::files::{FileId, FilePath, Files, Word};
use crate::memo::Memo;
use crate::ruby::{Code, Ruby};

/// Where Sprockets, import maps, Webpacker, Shakapacker and Vite take an application's own scripts from.
const SCRIPT_FOLDERS: [&str; 5] =
    ["app/assets/javascripts", "app/frontend", "app/javascript", "app/packs", "app/webpacker"];

/// The libraries that act on `data-method` and `data-confirm`, as they are loaded.
const UJS: [&str; 6] = ["@rails/ujs", "jquery-ujs", "jquery_ujs", "mrujs", "rails-ujs", "rails_ujs"];

/// Which scripts have a nonce to be given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nonces {
    /// No policy makes any.
    None,
    /// Each script has to ask for it. So too in an engine, which any application may mount.
    OnRequest,
    /// Rails' helpers add it unasked.
    Automatic,
}

/// By the folder of the application.
#[derive(Default)]
pub(crate) struct Cache {
    ujs: Memo<String, bool>,
    nonces: Memo<String, Nonces>,
}

#[derive(Clone, Copy)]
pub(crate) struct FrontEnd<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl FrontEnd<'_> {
    pub(crate) fn loads_ujs(self, path: FilePath) -> bool {
        let root = self.files.catalog().application_of(path).unwrap_or_default();
        *self.cache.ujs.get(root, || self.has_script_that_imports_ujs(root) || self.has_tag_that_includes_ujs(root))
    }

    pub(crate) fn nonces(self, path: FilePath) -> Nonces {
        let Some(root) = self.files.catalog().application_of(path) else { return Nonces::OnRequest };
        *self.cache.nonces.get(root, || {
            // secure_headers makes one when a page first asks for it.
            let asks_a_gem = |name| self.with_word(root, name).next().is_some();
            if self.turns_on(root, "content_security_policy_nonce_generator") {
                if self.turns_on(root, "content_security_policy_nonce_auto") {
                    Nonces::Automatic
                } else {
                    Nonces::OnRequest
                }
            } else if ["content_security_policy_script_nonce", "nonced_javascript_tag"].into_iter().any(asks_a_gem) {
                Nonces::OnRequest
            } else {
                Nonces::None
            }
        })
    }

    fn has_script_that_imports_ujs(self, root: &str) -> bool {
        let mut scripts = SCRIPT_FOLDERS.iter().flat_map(|folder| self.files.scripts_below(&format!("{root}{folder}")));
        scripts.any(|path| self.files.read(&path).is_ok_and(|text| text.lines().any(imports_ujs)))
    }

    /// As `javascript_include_tag "rails-ujs"` does. To pin or precompile it is not yet to load it.
    fn has_tag_that_includes_ujs(self, root: &str) -> bool {
        let files = ["ujs", "jquery_ujs", "rails_ujs", "mrujs"].into_iter().flat_map(|word| self.with_word(root, word));
        let mut texts = files
            .filter(|&file| !self.files.path(file).is_under("config"))
            .filter_map(|file| self.files.text(file).ok());
        texts.any(|text| text.contains("javascript_") && names_ujs(text))
    }

    fn turns_on(self, root: &str, setting: &str) -> bool {
        let mut calls = self.ruby.settings_with(setting).filter(|(sheet, _)| sheet.path.starts_with(root));
        let is_on = |value: &Code| !matches!(value, Code::Nil | Code::Boolean(false));
        calls.any(|(_, call)| call.name.strip_suffix('=') == Some(setting) && call.arguments.iter().any(is_on))
    }

    fn with_word(self, root: &str, word: &str) -> impl Iterator<Item = FileId> {
        self.files.with_word(Word::of(word)).filter(move |&file| self.files.path(file).0.starts_with(root))
    }
}

fn imports_ujs(line: &str) -> bool {
    let line = line.trim_ascii_start();
    let is_directive = ["//=", "#=", "*="].iter().any(|mark| line.starts_with(mark));
    let is_comment = !is_directive && line.starts_with(['/', '#', '*']);
    !is_comment && (line.contains("import") || line.contains("require")) && names_ujs(line)
}

fn names_ujs(text: &str) -> bool {
    UJS.iter().any(|name| text.contains(name))
}

#[cfg(test)]
mod tests {
    use super::Nonces;
    use crate::Index;

    const VIEW: &str = "app/views/kites/show.html.erb";

    fn application(path: &str, text: &str) -> Index {
        Index::of_files(&[("config/application.rb", ""), (path, text)])
    }

    #[test]
    fn finds_each_way_to_load_ujs() {
        let loads = |path, text| application(path, text).loads_ujs(VIEW);

        assert!(loads("app/javascript/application.js", "import Rails from \"@rails/ujs\""));
        assert!(loads("app/javascript/packs/admin/setup.ts", "require('@rails/ujs').start()"));
        assert!(loads("app/assets/javascripts/lib/all.js.coffee", "#= require jquery_ujs"));
        assert!(loads("app/helpers/head_helper.rb", "javascript_include_tag('jquery', 'rails-ujs')"));
        assert!(!loads("app/javascript/application.js", "// import Rails from \"@rails/ujs\""));
        assert!(!loads("config/importmap.rb", "pin \"@rails/ujs\""));
    }

    #[test]
    fn reads_the_policy() {
        let nonces = |text: &str| application("config/initializers/policy.rb", text).nonces(VIEW);
        let generator = "config.content_security_policy_nonce_generator = ->(_) { SecureRandom.hex }\n";

        assert_eq!(nonces(generator), Nonces::OnRequest);
        assert_eq!(nonces(&format!("{generator}config.content_security_policy_nonce_auto = true")), Nonces::Automatic);
        assert_eq!(nonces(&format!("#{generator}")), Nonces::None);
        assert_eq!(nonces("config.content_security_policy_nonce_generator = nil"), Nonces::None);
        assert_eq!(Index::of_files(&[]).nonces(VIEW), Nonces::OnRequest);
    }
}
