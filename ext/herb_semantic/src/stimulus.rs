//! What a template's attributes and `data:` hashes say to Stimulus. It knows no controller's JavaScript.

mod attribute;
mod scope;

use herb_syntax::{Span, Tree};

use self::attribute::DataAttribute;
pub use self::scope::Scope;

/// What a controller has, by the word for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Method,
    Target,
    Value,
    Class,
    Outlet,
}

impl Feature {
    /// Those that an attribute on the controller's own element sets.
    pub const SETTINGS: [Self; 3] = [Self::Value, Self::Class, Self::Outlet];

    pub fn noun(self) -> &'static str {
        match self {
            Self::Method => "method",
            Self::Target => "target",
            Self::Value => "value",
            Self::Class => "class",
            Self::Outlet => "outlet",
        }
    }

    /// The static property that lists them.
    pub fn list(self) -> Option<&'static str> {
        match self {
            Self::Method => None,
            Self::Target => Some("targets"),
            Self::Value => Some("values"),
            Self::Class => Some("classes"),
            Self::Outlet => Some("outlets"),
        }
    }
}

/// A name as it reaches the page, and where it is written. A key of a `data:` hash has `_` for each `-`.
#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    pub name: String,
    pub span: Span,
}

/// A controller that markup attaches, or one of its features that markup uses.
#[derive(Clone, Debug)]
pub struct Mention {
    pub controller: Written,
    /// None in `data-controller`.
    pub feature: Option<(Feature, Written)>,
    /// The controllers on its element, and on those around it.
    pub scope: Scope,
}

impl Mention {
    /// A name that is partly computed is left out.
    pub fn all_in<'t>(tree: &'t Tree) -> &'t [Self] {
        struct Mentions(Vec<Mention>);

        &tree.remembered(|tree| Mentions(DataAttribute::all_in(tree).flat_map(|it| Self::made_by(&it)).collect())).0
    }

    fn made_by(attribute: &DataAttribute) -> Vec<Self> {
        let Some(key) = attribute.key.as_ref() else { return Vec::new() };
        let mention = |controller, feature| Self { controller, feature, scope: Scope::of(attribute) };
        let words = || attribute.words().into_iter().filter(|word| !word.name.contains(['*', '{', '}']));
        match (key.name.as_str(), key.name.rsplit_once('-')) {
            ("controller", _) => words().map(|word| mention(word, None)).collect(),
            ("action", _) => {
                let actions = words().filter_map(|word| action(&word));
                actions.map(|(controller, method)| mention(controller, Some((Feature::Method, method)))).collect()
            }
            (_, Some((controller, "target"))) => {
                let targets = words().filter(|word| is_a_name(&word.name));
                targets.map(|word| mention(key.part(0, controller.len()), Some((Feature::Target, word)))).collect()
            }
            _ => setting(key, attribute).map(|(it, setting)| mention(it, Some(setting))).into_iter().collect(),
        }
    }
}

impl Written {
    fn part(&self, start: usize, end: usize) -> Self {
        Self { name: self.name[start..end].to_owned(), span: Span::at(self.span.start() + start, end - start) }
    }
}

/// The controller and method of `event->controller#method:option`. Catalyst's `event:element#method` has none.
fn action(descriptor: &Written) -> Option<(Written, Written)> {
    let text = descriptor.name.as_str();
    let after = |arrow: &str| text.find(arrow).map(|at| at + arrow.len());
    let start = after("->").or_else(|| after("-&gt;")).unwrap_or(0);
    let hash = start + text[start..].find('#')?;
    let end = text[hash..].find(':').map_or(text.len(), |colon| hash + colon);
    let (controller, method) = (descriptor.part(start, hash), descriptor.part(hash + 1, end));
    (is_a_name(&controller.name) && is_a_name(&method.name)).then_some((controller, method))
}

/// Where the controller ends in `slide-show-delay-value`, only the element's own `data-controller` tells.
fn setting(key: &Written, attribute: &DataAttribute) -> Option<(Written, (Feature, Written))> {
    let (stem, noun) = key.name.rsplit_once('-')?;
    let feature = Feature::SETTINGS.into_iter().find(|it| it.noun() == noun)?;
    let starts_it =
        |name: &&String| stem.strip_prefix(&name.to_ascii_lowercase()).is_some_and(|it| it.starts_with('-'));
    let attached = attribute.controllers_beside();
    let end = attached.iter().filter(starts_it).map(String::len).max()?;
    let name = key.part(end + 1, stem.len());
    is_a_name(&name.name).then(|| (key.part(0, end), (feature, name)))
}

fn is_a_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|it| it.is_alphanumeric() || "-_$".contains(it))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mentions(source: &str) -> Vec<String> {
        let describe = |mention: &Mention| match &mention.feature {
            Some((feature, it)) => format!("{} {} {}", mention.controller.name, feature.noun(), it.name),
            None => mention.controller.name.clone(),
        };
        Mention::all_in(&Tree::parse(source).unwrap()).iter().map(describe).collect()
    }

    #[test]
    fn reads_attributes_and_hashes_alike() {
        let expected = ["egg-timer", "egg-timer method ring", "egg-timer target dial", "egg-timer value soft-after"];
        let html = r#"<p data-controller="egg-timer" data-action="keyup.esc@window->egg-timer#ring:once"
                         data-egg-timer-target="dial" data-egg-timer-soft-after-value="3"></p>"#;
        let ruby = r#"<%= f.button data: { controller: "egg-timer", action: "egg-timer#ring", egg_timer_target: :dial,
                                           egg_timer_soft_after_value: minutes } %>"#;

        assert_eq!(mentions(html), expected);
        assert_eq!(mentions(ruby), expected);
    }

    #[test]
    fn keeps_the_words_that_are_whole() {
        assert_eq!(
            mentions(r#"<p data-controller="a <%= b %>-c <% if d %>e<% end %> <%= 'f' if g %>">"#),
            ["a", "e", "f"]
        );
        assert_eq!(mentions(r#"<%= tag.p "data-controller": "a #{b}c d" %>"#), ["a", "d"]);
        assert_eq!(mentions(r#"<p data-controller="a ${b} {{c}}">"#), ["a"]);
        assert_eq!(mentions(r#"<p data-controller="a<% if b %>-c<% end %>">"#), [""; 0]);
    }

    #[test]
    fn reads_a_hash_that_is_changed_on_the_way() {
        assert_eq!(
            mentions("<%= tag.p data: { controller: 'a' }.merge(action: 'b#c').compact %>"),
            ["a", "b method c"]
        );
    }

    #[test]
    fn leaves_other_libraries_attributes_alone() {
        let source = r##"<a data-action="click:tab-bar#pick save /a#b" data-target="a.b" data-bs-target="#menu">"##;

        assert_eq!(mentions(source), [""; 0]);
        assert_eq!(mentions("<%= link_to 'a', controller: 'posts', action: 'a#b' %>"), [""; 0]);
    }
}
