//! The rules of style sheets that make whitespace matter: those that set `white-space`, and those that ask for `:empty`.

use herb_syntax::{Kind, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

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
}

#[derive(Debug, PartialEq)]
pub(super) struct Rule {
    pub(super) effect: Effect,
    pub(super) names: Vec<Name>,
    /// What an element around it must have. Only a rule with no class or id of its own asks for one.
    pub(super) within: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effect {
    KeepsWhitespace,
    AsksIfEmpty,
}

impl StyleRules {
    /// Whether a style sheet needs to be parsed. One that only includes a mixin is not seen by this.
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
        tree.remembered(|tree| {
            let elements = tree.nodes().filter(|node| node.kind() == Kind::Element && node.name() == "style");
            let without_erb = |element| {
                let content = verbatim::content_of(element);
                let mut css = tree.source()[content].to_owned();
                for tag in erubi::tags_within(tree, content) {
                    let start = tag.span().start() - content.start();
                    css.replace_range(start..start + tag.span().len(), &" ".repeat(tag.span().len()));
                }
                css
            };
            Self::of(&elements.map(without_erb).collect::<Vec<_>>())
        })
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
        let Some(key) = subject.names.last() else { return };
        let has_own_name = |compound: &&Compound| compound.names.iter().any(Name::is_own);
        let within = match has_own_name(&subject) {
            true => None,
            false => outer.iter().rfind(has_own_name).or(outer.last()),
        };
        let within = within.map(|compound| compound.names.clone()).unwrap_or_default();
        let rule = Rule { effect, names: subject.names.clone(), within };
        let alike = self.rules.entry(key.clone()).or_default();
        if !alike.contains(&rule) {
            alike.push(rule);
        }
    }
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
