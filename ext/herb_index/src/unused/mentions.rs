//! What the project's code spells out, wholly or in part.
//!
//! A name may travel through any variable, table or language before it is used, so this goes by the text alone. That
//! also covers Haml, Slim, scripts, Rake tasks and settings.

use herb_semantic::action_view::render::Pattern;
use rustc_hash::FxHashSet;

use crate::files::{FileId, FilePath, Files};

/// What stands before a key that is being translated.
const TRANSLATORS: [&str; 5] = ["t", "t!", "translate", "translate!", "l"];

/// An interpolation that is longer is not followed to its end.
const MAX_INTERPOLATION: usize = 400;

/// How far before its `scope:` a call may start.
const MAX_ARGUMENTS: usize = 400;

#[derive(Default)]
pub(super) struct Mentions {
    /// All but the names after a `def`.
    words: FxHashSet<String>,
    /// What starts a string or a symbol, such as `teas.show.title` and `teas/show`.
    literals: FxHashSet<String>,
    /// The same where it goes on, or starts, with something computed, for which a `*` stands.
    pub(super) patterns: FxHashSet<String>,
    /// The keys, scopes and patterns that are given to `t` as they are.
    pub(super) translated: FxHashSet<String>,
    /// The keys and patterns that start with a dot, each with its file if the catalog has that.
    pub(super) lazy: Vec<(Option<FileId>, String)>,
    /// Whether some key is looked up in a scope that is not spelt out at all.
    pub(super) has_a_computed_scope: bool,
}

impl Mentions {
    pub(super) fn read(files: &Files) -> Self {
        let mut mentions = Self::default();
        for (file, path) in files.catalog().all() {
            mentions.add_file(Some(file), path, files.text(file).unwrap_or_default());
        }
        files.other_code().iter().for_each(|path| mentions.add(None, &files.read(path).unwrap_or_default()));
        mentions
    }

    pub(super) fn add_file(&mut self, file: Option<FileId>, path: FilePath, text: &str) {
        if !is_a_locale_file(path) {
            return self.add(file, text);
        }
        // A symbol leads on to another key.
        let links = text.lines().filter_map(|line| line.split_once(": :").or_else(|| line.split_once("- :")));
        self.translated.extend(links.map(|(_, key)| key.trim_matches(['"', '\'', ' ']).to_owned()));
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    pub(super) fn has_literal(&self, literal: &str) -> bool {
        self.literals.contains(literal)
    }

    /// Whether a string is that text, or may come to it.
    pub(super) fn may_spell(&self, text: &str) -> bool {
        self.has_literal(text) || self.patterns.iter().any(|pattern| Pattern::fits(pattern, text))
    }

    pub(super) fn may_call(&self, method: &str) -> bool {
        let name = method.trim_end_matches(['?', '!', '=']);
        !name.chars().all(is_in_a_word) || self.has_word(name) || self.may_spell(name)
    }

    fn add(&mut self, file: Option<FileId>, text: &str) {
        let mut at = 0;
        for line in text.split_inclusive('\n') {
            if !line.trim_start().starts_with("# ") {
                self.add_words(line);
                let openings = line.match_indices(['"', '\'', '`', ':', '[', ' ']).map(|(start, _)| at + start + 1);
                openings.for_each(|start| self.add_literal(file, &text[..start], &text[start..]));
                line.match_indices("scope")
                    .for_each(|(start, word)| self.add_scope(&text[..at + start], &text[at + start + word.len()..]));
            }
            at += line.len();
        }
    }

    fn add_words(&mut self, line: &str) {
        let mut previous = "";
        for word in line.split(|it| !is_in_a_word(it)).filter(|word| !word.is_empty()) {
            if previous != "def" && !self.words.contains(word) {
                self.words.insert(word.to_owned());
            }
            previous = word;
        }
    }

    fn add_literal(&mut self, file: Option<FileId>, before: &str, rest: &str) {
        let is_quoted = !before.ends_with(['[', ' ']);
        let (mut spelt, after) = spelling(rest);
        // Without quotes it is an item of `%w[]`, or a value in YAML.
        if spelt.is_empty() || !is_quoted && !spelt.contains(['.', '/']) {
            return;
        }
        // The rest may be added to it, or it to something else.
        if is_quoted && spelt.ends_with(['.', '_', '/']) && after.starts_with(['"', '\'']) {
            spelt.push('*');
        }
        let lead = before.trim_end_matches(['"', '\'', '`', ':']).trim_end();
        if is_quoted && lead.ends_with('+') && spelt.starts_with(['.', '_']) {
            spelt.insert(0, '*');
        }
        let callee = lead.trim_end_matches(['(', '[']).trim_end();
        let callee = &callee[callee.trim_end_matches(|it| is_in_a_word(it) || it == '!').len()..];
        let is_translated = is_quoted && TRANSLATORS.contains(&callee);
        let is_telling = spelt.chars().filter(|it| it.is_alphabetic()).count() > 2 || !spelt.contains('*');
        match spelt.starts_with('.') {
            true if is_quoted && (is_translated || is_telling) => self.lazy.push((file, spelt)),
            true => {}
            false if !is_telling => self.has_a_computed_scope |= is_translated && spelt.contains('.'),
            false => {
                self.translated.extend(is_translated.then(|| spelt.clone()));
                if spelt.contains('*') { &mut self.patterns } else { &mut self.literals }.insert(spelt);
            }
        }
    }

    /// The word `scope` stands between `before` and `rest`, as in `scope: [:teas, kind]`.
    fn add_scope(&mut self, before: &str, rest: &str) {
        let Some(value) = [":", " =>", " =", " ||="].iter().find_map(|sign| rest.strip_prefix(sign)) else { return };
        let value = value.trim_start();
        let is_of_words = value.starts_with('%');
        let list = value.trim_start_matches("%i").trim_start_matches("%w").strip_prefix(['[', '(']);
        let items = list.map_or(vec![value], |list| {
            let items = list.split([']', ')']).next().unwrap_or_default();
            if is_of_words { items.split_whitespace().collect() } else { items.split(',').map(str::trim).collect() }
        });
        let spell = |item: &str| match item.trim_start_matches([':', '"', '\'']) {
            bare if is_of_words || bare.len() < item.len() => spelling(bare).0,
            _ => "*".to_owned(),
        };
        let scope = items.into_iter().map(spell).collect::<Vec<_>>().join(".");
        if scope.contains(char::is_alphabetic) {
            self.translated.insert(scope);
        } else {
            self.has_a_computed_scope |= ends_among_arguments_of_t(before);
        }
    }
}

/// Whether the innermost call that is open at the end of `code` translates, with parentheses or on that line without.
fn ends_among_arguments_of_t(code: &str) -> bool {
    let code = &code[code.ceil_char_boundary(code.len().saturating_sub(MAX_ARGUMENTS))..];
    let mut depth = 1;
    let parenthesis = code.bytes().rposition(|byte| {
        depth += i32::from(byte == b')') - i32::from(byte == b'(');
        depth == 0
    });
    let ends_in_a_translator = |text: &str| {
        TRANSLATORS.contains(&text.rsplit(|it| !is_in_a_word(it) && it != '!' && it != '|').next().unwrap_or_default())
    };
    let line = code[parenthesis.unwrap_or_default()..].rsplit('\n').next().unwrap_or_default();
    !code.ends_with(is_in_a_word)
        && (parenthesis.is_some_and(|at| ends_in_a_translator(&code[..at]))
            || line.split(' ').any(ends_in_a_translator))
}

/// The key, name or path that `text` starts with, with a `*` for each interpolation, and what follows it.
fn spelling(mut text: &str) -> (String, &str) {
    let mut spelt = String::new();
    loop {
        let rest = text.trim_start_matches(|it| is_in_a_word(it) || matches!(it, '.' | '/' | '-' | '?'));
        spelt += &text[..text.len() - rest.len()];
        let Some(after) = after_interpolation(rest) else { return (spelt, rest) };
        spelt.push('*');
        text = after;
    }
}

/// Of Ruby, of JavaScript, of a format string or of ERB.
fn after_interpolation(text: &str) -> Option<&str> {
    if let Some(code) = text.strip_prefix("<%=") {
        return Some(code.split_once("%>")?.1);
    }
    let Some(code) = ["#{", "${", "%{"].iter().find_map(|opening| text.strip_prefix(opening)) else {
        return text.strip_prefix("%s");
    };
    let mut depth = 1;
    let end = code.bytes().take(MAX_INTERPOLATION).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    Some(end.map_or("", |end| &code[end + 1..]))
}

fn is_in_a_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_a_locale_file(path: FilePath) -> bool {
    matches!(path.extension(), "yml" | "yaml") && (path.is_under("locales") || path.is_under("components"))
}

#[test]
fn tells_whose_scope_is_computed() {
    for (code, expected) in [
        ("t(name(1),\n  scope: kind)", true),
        ("link_to(I18n.t :name, scope: kind)", true),
        ("link_to t('teas.name'), tea_path(scope: kind)", false),
        ("teas.map { |t| sum(t, scope: kind) }", false),
    ] {
        let mut mentions = Mentions::default();
        mentions.add(None, code);
        assert_eq!(mentions.has_a_computed_scope, expected, "{code}");
    }
}
