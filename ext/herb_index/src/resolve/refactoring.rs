//! Changes to templates that keep every page the same. Each is worked out whole, or refused; none is written.

mod extraction;
mod instance_variables;
mod key;
mod lazy_keys;
mod local;
mod locale_file;
mod partial;

use std::collections::BTreeMap;

use herb_semantic::action_view::render::Name;
use herb_syntax::{Span, Tree};

use super::Resolver;
use crate::Index;
use crate::files::{FileId, Syntax};
use crate::views::Use;

#[derive(Debug, Default)]
pub struct Change {
    /// By the path that a file has before it is moved.
    pub edits: BTreeMap<String, BTreeMap<Span, String>>,
    /// From one path to another.
    pub moves: Vec<(String, String)>,
    /// Each with its text.
    pub new_files: Vec<(String, String)>,
}

/// Why a page might not stay the same. A `String` that is not described is a path.
#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    NotAPartial,
    /// The new name, which Rails or Ruby would not take.
    BadName(String),
    /// The file already has the name, or something of that name.
    NameInUse(String),
    /// It is in a language that is not understood, or does not parse.
    Unreadable(String),
    /// A computed name, a gem or code that is not understood may render the partial.
    HiddenCaller,
    /// It renders the partial by a record or by a computed name.
    ComputedName(String),
    /// The same words in it serve another template too.
    SharedRender(String),
    /// It passes locals that are not written out.
    HiddenLocals(String),
    /// It reaches its locals other than by their names.
    IndirectLocals(String),
    /// A render in it gives the local its name.
    ImpliedLocal(String),
    /// The name of a helper, which stands in wherever the local is not passed.
    AlsoAHelper(String),
    /// It has a lazy key whose scope may be the partial's.
    LazyKey(String),
    /// It may look up the old key or the new one in a way that cannot be rewritten.
    HiddenKey(String),
    /// The key, which Rails or a gem looks up by itself.
    ConventionalKey(String),
    /// The key is a component's own or a gem's.
    KeyElsewhere,
    /// The text would be escaped under one of the keys alone.
    HtmlKey,
    /// In that locale file the key is shared through an alias, given twice, or not on a line of its own.
    TangledKey(String),
    /// The selection cuts through a node, or lies within a tag.
    NotWholeNodes,
    /// The code, which means something else in another template.
    BoundCode(String),
    /// Whitespace would change where it shows.
    Whitespace,
    /// The template does not lie among the views.
    NotAView,
}

impl Change {
    fn replace(&mut self, path: &str, span: Span, text: impl Into<String>) {
        self.edits.entry(path.to_owned()).or_default().insert(span, text.into());
    }
}

/// A partial in all its formats, variants and locales, and all that render it.
struct Partial<'i> {
    index: &'i Index,
    /// What Action View calls it, as `teas/_card`.
    name: &'i str,
    files: Vec<Resolver<'i>>,
    uses: Vec<Use<'i>>,
}

impl<'i> Partial<'i> {
    /// Refuses unless every render of it is seen, names it in a literal, and finds nothing else.
    fn at(index: &'i Index, path: &str) -> Result<Self, Obstacle> {
        let views = index.views();
        let path = index.template(path).map(|file| views.path(file)).ok_or(Obstacle::NotAPartial)?;
        let name = path.virtual_path().filter(|_| path.is_partial()).ok_or(Obstacle::NotAPartial)?;
        let namesakes = views.visible(path, views.directory().named(name));
        let files: Vec<_> = namesakes.into_iter().map(|file| index.resolver(views.path(file).0)).collect();

        let mut uses = Vec::new();
        for file in &files {
            let found = index.uses(file.path.0).filter(|it| !it.may_have_more).ok_or(Obstacle::HiddenCaller)?;
            uses.extend(found.renders.into_iter().filter(|it| !is_for_a_gems_own_partial(index, it, name)));
        }
        let partial = Self { index, name, files, uses };
        partial.uses.iter().try_for_each(|it| partial.check(it))?;
        Ok(partial)
    }

    fn check(&self, &Use { path, render }: &Use) -> Result<(), Obstacle> {
        let Name::Literal(name) = &render.name else { return Err(Obstacle::ComputedName(path.to_owned())) };
        if !self.spells(path, render.name_span, name) {
            return Err(Obstacle::Unreadable(path.to_owned()));
        }
        let views = self.index.views();
        let is_ours = |path: &str| self.files.iter().any(|it| it.path.0 == path);
        let has_no_namesake =
            || views.directory().partials_called(name).iter().all(|&file| is_ours(views.path(file).0));
        let finds_only_ours = || {
            let caller = self.index.resolver(path);
            let is_known = !caller.path.is_template() || caller.knows_all_owners();
            is_known && caller.templates(render).found().is_some_and(|all| all.into_iter().all(is_ours))
        };
        let is_plain = name.contains('/') || has_no_namesake() || finds_only_ours();
        if is_plain { Ok(()) } else { Err(Obstacle::SharedRender(path.to_owned())) }
    }

    fn spells(&self, path: &str, span: Span, word: &str) -> bool {
        self.index.text(path).is_ok_and(|text| text.get(span.range()) == Some(word))
    }

    fn file_of(&self, path: &str) -> Option<FileId> {
        self.index.files.catalog().find(path)
    }
}

/// A gem's controller is not seen, but looks for a bare name in the folder of its page first.
fn is_for_a_gems_own_partial(index: &Index, it: &Use, name: &str) -> bool {
    let (caller, views) = (index.resolver(it.path), index.views());
    let Some((folder, bare_name)) = caller.path.virtual_folder().zip(it.render.name.literal()) else { return false };
    let own = format!("{folder}/_{bare_name}");
    let is_a_page = caller.path.is_template() && !caller.path.is_partial();
    is_a_page && own != name && !views.directory().named(&own).is_empty() && caller.serves_a_gem()
}

impl Index {
    /// A slip in the markup hides none of its Ruby.
    fn sound_tree(&self, path: &str) -> Result<Tree<'_>, Obstacle> {
        let file = self.template(path).filter(|&file| self.files.path(file).syntax() == Syntax::Erb);
        let tree = file.and_then(|file| self.destination(path).parse(self.files.text(file).ok()?).ok());
        tree.filter(Tree::has_sound_ruby).ok_or_else(|| Obstacle::Unreadable(path.to_owned()))
    }
}
