//! The rules of style sheets that make whitespace matter: those that set `white-space`, and those that ask for `:empty`.

use herb_syntax::scan::dashed_words;
use herb_syntax::{Kind, Node, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::marks::Marked;
use super::selector::{self, Compound, MAX_SELECTORS, Name, Selector};
use super::style::{class_keeps_whitespace, declaration_keeps_whitespace};
use super::verbatim;
use crate::action_view::erubi;
use crate::css::{self, Statement};

/// A selector that nesting has made longer than this is dropped.
const MAX_SELECTOR_LENGTH: usize = 1000;

#[derive(Debug, Default)]
pub struct StyleRules {
    /// By the last of the names that the element needs.
    rules: FxHashMap<Name, Vec<Rule>>,
    /// Those that the names in the rules are made of.
    words: FxHashSet<String>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Rule {
    pub(super) effect: Effect,
    names: Vec<Name>,
    /// What the most telling of the elements around it must have.
    within: Vec<Name>,
}

impl Rule {
    /// A template that is no whole page may be rendered inside anything. There a class or an id is reason enough, but
    /// the name of an element is not.
    pub(super) fn may_hold_at(&self, node: Node) -> bool {
        let holders = || node.ancestors().filter(|it| matches!(it.kind(), Kind::Element | Kind::Block));
        let is_the_one = |holder: Node| {
            let names = Marked::of(holder).names();
            self.within.iter().all(|name| names.contains(name))
        };
        self.within.is_empty()
            || self.names.iter().any(Name::is_own) && !holders().any(|holder| holder.name() == "body")
            || holders().any(is_the_one)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effect {
    KeepsWhitespace,
    AsksIfEmpty,
}

impl StyleRules {
    /// Whether a style sheet needs to be parsed.
    pub fn may_be_in(css: &str) -> bool {
        let bytes = css.as_bytes();
        let has = |word: &str| memchr::memmem::find(bytes, word.as_bytes()).is_some();
        ["white-space", "whitespace-", "empty", "@include", "@extend"].into_iter().any(has)
    }

    /// Each of the `sheets` is as [`css::from_source`] gives it.
    pub fn of(sheets: &[impl AsRef<str>]) -> Self {
        let sheets = sheets.iter().map(AsRef::as_ref).filter(|css| Self::may_be_in(css));
        let statements: Vec<Statement> = sheets.flat_map(css::parse).collect();
        let mut reader = Reader { rules: Self::default(), sources: FxHashSet::default() };
        // A mixin may be defined in a later file than the one that includes it, and may include another.
        for _ in 0..3 {
            let known = reader.sources.len();
            reader.read(&statements, &Scope::default());
            if reader.sources.len() == known {
                break;
            }
        }
        reader.rules
    }

    /// Those in a template's own `<style>` elements.
    pub(super) fn in_template<'t>(tree: &'t Tree) -> &'t Self {
        tree.remembered(|tree| Self::of(&Self::sheets_in(tree)))
    }

    /// The content of each `<style>`, with its ERB blanked out.
    pub fn sheets_in(tree: &Tree) -> Vec<String> {
        let without_erb = |element| {
            let content = verbatim::content_of(element);
            let mut css = tree.source()[content].to_owned();
            for tag in erubi::tags_within(tree, content) {
                let start = tag.span().start() - content.start();
                css.replace_range(start..start + tag.span().len(), &" ".repeat(tag.span().len()));
            }
            css
        };
        tree.nodes().filter(|node| node.kind() == Kind::Element && node.name() == "style").map(without_erb).collect()
    }

    /// False if no rule can select anything in a template with this text.
    pub fn may_apply_to(&self, source: &str) -> bool {
        if self.is_empty() {
            return false;
        }
        let words: FxHashSet<&str> = dashed_words(source).filter(|word| self.words.contains(*word)).collect();
        let is_written = |name: &Name| match name {
            Name::Element(element) if may_come_from_a_helper(element) && source.contains("<%") => true,
            _ => dashed_words(name.text()).all(|it| words.contains(it)),
        };
        let is_within_reach = |rule: &Rule| rule.names.iter().any(Name::is_own) || rule.within.iter().all(is_written);
        self.rules.values().flatten().any(|rule| rule.names.iter().all(is_written) && is_within_reach(rule))
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// Those that select an element with these names, wherever it stands.
    pub(super) fn matching<'r>(&'r self, names: &'r FxHashSet<Name>) -> impl Iterator<Item = &'r Rule> {
        let candidates = names.iter().filter_map(|name| self.rules.get(name)).flatten();
        candidates.filter(|rule| rule.names.iter().all(|name| names.contains(name)))
    }

    /// `selector` ends in the element that is meant.
    fn add(&mut self, effect: Effect, selector: &[Compound]) {
        let Some((subject, outer)) = selector.split_last() else { return };
        // These keep their content anyway.
        let is_redundant = |key: &&Name| matches!(key, Name::Element(name) if matches!(&**name, "pre" | "textarea"));
        let Some(key) = subject.names.last().filter(|key| !is_redundant(key)) else { return };
        let within = outer.iter().rfind(|compound| compound.names.iter().any(Name::is_own)).or(outer.last());
        let within = within.map(|compound| compound.names.clone()).unwrap_or_default();
        let rule = Rule { effect, names: subject.names.clone(), within };
        self.words
            .extend(rule.names.iter().chain(&rule.within).map(Name::text).flat_map(dashed_words).map(str::to_owned));
        let alike = self.rules.entry(key.clone()).or_default();
        if !alike.contains(&rule) {
            alike.push(rule);
        }
    }
}

/// Whether a helper renders it without spelling its name, as `link_to` and `tag.turbo_frame` do.
fn may_come_from_a_helper(element: &str) -> bool {
    element.contains('-') || matches!(element, "a" | "button" | "fieldset" | "form" | "label" | "time")
}

struct Reader {
    rules: StyleRules,
    /// The mixins, placeholders and selectors that keep whitespace, and so pass that on through `@include` or `@extend`.
    sources: FxHashSet<String>,
}

/// What the statements of a block apply to.
#[derive(Default)]
struct Scope<'s> {
    /// With those of the rules around them written in.
    selectors: Vec<String>,
    mixin: Option<&'s str>,
}

impl Reader {
    fn read<'s>(&mut self, statements: &[Statement<'s>], scope: &Scope<'s>) {
        for statement in statements {
            if self.keeps_whitespace(statement) {
                self.note_kept_whitespace(scope);
            }
            match (statement.as_at_rule(), &statement.block) {
                (_, None) | (Some(("keyframes", _)), _) => {}
                (Some(("mixin", name)), Some(block)) => {
                    self.read(block, &Scope { selectors: Vec::new(), mixin: Some(first_name(name)) });
                }
                (Some(("utility", class)), Some(block)) => self.read_rule(&format!(".{class}"), block, scope),
                (Some(_), Some(block)) => self.read(block, scope),
                (None, Some(block)) => self.read_rule(statement.head, block, scope),
            }
        }
    }

    fn read_rule<'s>(&mut self, list: &str, block: &[Statement<'s>], outer: &Scope<'s>) {
        let scope = Scope { selectors: nested(list, &outer.selectors), mixin: None };
        let applies_empty = |it: &Statement| it.head.starts_with("@apply") && it.head.contains("empty:");
        let asks_by_variant = block.iter().any(applies_empty);
        if list.contains(":empty") || asks_by_variant {
            for selector in parsed(&scope) {
                let asks =
                    |index: &usize| selector[*index].asks_if_empty || asks_by_variant && index + 1 == selector.len();
                (0..selector.len())
                    .filter(asks)
                    .for_each(|index| self.rules.add(Effect::AsksIfEmpty, &selector[..=index]));
            }
        }
        self.read(block, &scope);
    }

    fn keeps_whitespace(&self, statement: &Statement) -> bool {
        match (statement.as_at_rule(), statement.as_declaration()) {
            (Some(("apply", classes)), _) => classes.split([' ', '\n', ':', '!']).any(class_keeps_whitespace),
            (Some(("include" | "extend", source)), _) => self.sources.contains(first_name(source)),
            (_, Some((property, value))) => declaration_keeps_whitespace(property, first_name(value)),
            _ => false,
        }
    }

    fn note_kept_whitespace(&mut self, scope: &Scope) {
        self.sources.extend(scope.mixin.map(str::to_owned));
        self.sources.extend(scope.selectors.iter().cloned());
        for selector in parsed(scope).filter(|it| it.last().is_some_and(|subject| !subject.is_pseudo_element)) {
            self.rules.add(Effect::KeepsWhitespace, &selector);
        }
    }
}

fn parsed(scope: &Scope) -> impl Iterator<Item = Selector> {
    scope.selectors.iter().filter(|text| !text.starts_with('%')).flat_map(|text| selector::parse(text))
}

/// The selectors of a list, each within each of the `outer` ones. Sass may glue more of a name to `&`, so this joins text.
fn nested(list: &str, outer: &[String]) -> Vec<String> {
    let mut depth = 0;
    let parts = list.split(|character| {
        depth += i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        character == ',' && depth == 0
    });
    let parts = parts.map(str::trim).filter(|part| part.len() <= MAX_SELECTOR_LENGTH);
    if outer.is_empty() {
        return parts.map(str::to_owned).collect();
    }
    let join =
        |part: &str, outer: &str| if part.contains('&') { part.replace('&', outer) } else { format!("{outer} {part}") };
    let joined = parts.flat_map(|part| outer.iter().map(move |outer| join(part, outer)));
    joined.take(MAX_SELECTORS).filter(|selector| selector.len() <= MAX_SELECTOR_LENGTH).collect()
}

fn first_name(text: &str) -> &str {
    text.split([' ', '\n', '(', '!']).next().unwrap_or_default()
}
