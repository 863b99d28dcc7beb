//! What a call of `t` asks I18n for.

use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyNode};

use super::LiteralKind;
use super::render::{Pattern, alternatives};
use crate::ruby::results;
use crate::ruby::variables::{Binding, Origin};

/// One key that a call may look up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Translate {
    /// A lazy key starts with a dot. Any other has its `scope:` in front.
    pub key: String,
    /// What goes before the template's own scope, for a lazy key. It ends in a dot, or is empty.
    pub lazy_scope: String,
    /// Whether the key goes on with something that is computed.
    pub is_prefix: bool,
    /// Of the key as it is written, without quotes.
    pub span: Span,
    /// Whether the call has a way to go on without the key: a default, or options that cannot be read.
    pub may_fall_back: bool,
    /// The names of its keyword arguments. None if there may be more.
    pub arguments: Option<Vec<String>>,
    /// A literal `count:`.
    pub count: Option<i64>,
    /// The one that it names, or that a `with_locale` around it does.
    pub locale: Option<String>,
    /// Whether it goes through the template's own `t`, which knows lazy keys and a component's files.
    pub is_helper: bool,
}

impl Translate {
    /// Empty unless the call translates, its scope is a literal, and its key at least starts with one.
    pub fn of(call: Call) -> Vec<Self> {
        if is_translation(call) { Self::read(call, "", call.receiver().is_none()) } else { Vec::new() }
    }

    /// For a call of a method that hands its first argument on to `t`, below `scope`.
    pub fn through_wrapper(call: Call, scope: &str) -> Vec<Self> {
        let mut lookups = Self::read(call, scope, scope.is_empty());
        // Such a method may have its own idea of a leading dot, and of its further arguments.
        lookups.retain(|lookup| !lookup.key.starts_with('.'));
        let is_plain = call.arguments().skip(1).all(|it| it.is_hash() || it.prism().as_array_node().is_none());
        let has_options = call.arguments().nth(1).is_some_and(RubyNode::is_hash);
        let adapt = |lookup: Self| {
            let may_fall_back = if has_options { lookup.may_fall_back } else { !is_plain || locale(call).is_err() };
            Self { arguments: None, count: None, is_helper: false, may_fall_back, ..lookup }
        };
        lookups.into_iter().map(adapt).collect()
    }

    /// For `l(day, format: :weekday)`, the keys of which I18n looks up one: for a date, and for a time.
    pub fn of_format(call: Call) -> Option<[Self; 2]> {
        let is_a_symbol = |format: &RubyNode| LiteralKind::of(*format) == Some(LiteralKind::Symbol);
        let localizes = matches!(call.name(), "l" | "localize") && is_for_i18n(call);
        let format = localizes.then(|| call.keyword("format")).flatten().filter(is_a_symbol)?;
        let (name, span, locale) = (format.literal()?, format.literal_span()?, locale(call).ok()?);
        let of_kind =
            |kind| Self { key: format!("{kind}.formats.{name}"), span, locale: locale.clone(), ..Self::default() };
        Some(["date", "time"].map(of_kind))
    }

    fn read(call: Call, outer_scope: &str, is_helper: bool) -> Vec<Self> {
        let mut arguments = call.arguments();
        let (Some(key), options) = (arguments.next(), arguments.next()) else { return Vec::new() };
        let Some(scope) = call.keyword("scope").map_or(Some(outer_scope.to_owned()), scope) else { return Vec::new() };

        let names: Vec<_> = options.iter().flat_map(|it| it.pairs()).filter_map(|(key, _)| key.literal()).collect();
        let are_known = options.is_none_or(|it| it.is_hash() && it.children().count() == names.len());
        let locale = locale(call);
        let common = Self {
            may_fall_back: !are_known
                || locale.is_err()
                || names.iter().any(|&it| matches!(it, "cascade" | "default" | "separator")),
            arguments: are_known.then(|| names.iter().map(|&name| name.to_owned()).collect()),
            count: call.keyword("count").and_then(|count| count.text().parse().ok()),
            locale: locale.ok().flatten(),
            is_helper,
            ..Self::default()
        };
        let look_up = |node: RubyNode| {
            let spelt = Pattern::of(node).unwrap_or_else(|| Pattern("*".to_owned()));
            let (written, is_prefix) = node.literal().map_or((spelt.prefix(), true), |literal| (literal, false));
            let (key, lazy_scope) = match written.strip_prefix('.') {
                Some(_) if is_helper => (written.to_owned(), scope.clone()),
                // In a component, `helpers.t` expands the key by whichever template renders the component.
                Some(_) if call.receiver().is_some_and(|it| it.text() == "helpers") => return None,
                Some(rest) => (format!("{scope}{rest}"), String::new()),
                None => (format!("{scope}{written}"), String::new()),
            };
            let is_understood = !key.is_empty() && (is_prefix || !written.is_empty());
            let span = node.literal_span().unwrap_or(node.span());
            is_understood.then(|| Self { key, lazy_scope, is_prefix, span, ..common.clone() })
        };
        alternatives(key).into_iter().filter_map(look_up).collect()
    }

    pub fn is_lazy(&self) -> bool {
        self.key.starts_with('.')
    }
}

fn is_translation(call: Call) -> bool {
    matches!(call.name(), "t" | "translate" | "t!" | "translate!") && is_for_i18n(call)
}

fn is_for_i18n(call: Call) -> bool {
    matches!(call.receiver().map(RubyNode::text), None | Some("I18n" | "::I18n" | "helpers"))
}

/// With a dot after it.
fn scope(node: RubyNode) -> Option<String> {
    let is_list = node.prism().as_array_node().is_some();
    let parts = if is_list { node.children().collect() } else { vec![node] };
    parts.into_iter().map(|part| part.literal().filter(|it| !it.starts_with('.')).map(|it| format!("{it}."))).collect()
}

/// An error if it is computed.
fn locale(call: Call) -> Result<Option<String>, ()> {
    let blocks = call.node().ancestors().filter(|it| it.prism().as_block_node().is_some());
    let around = blocks.filter_map(|block| block.parent()?.as_call()).find(|it| it.name() == "with_locale");
    let named = call.keyword("locale").or_else(|| around?.arguments().next());
    named.map(|locale| locale.literal().map(str::to_owned).ok_or(())).transpose()
}

/// The scope below which a method looks up its first argument, if it does so on every path and has no default.
pub fn wrapped_scope(definition: RubyNode) -> Option<String> {
    let parameter = definition.children().find_map(Binding::of).filter(|it| it.origin == Origin::Positional)?;
    let is_changed = || definition.subtree().filter_map(Binding::of).filter(|it| it.name == parameter.name).count() > 1;
    let ends: Vec<_> = results(definition).into_iter().filter(|end| !end.text().starts_with("raise")).collect();
    let scope = scope_handed_on(*ends.first()?, parameter.name)?;
    let has_a_way_out = ["default", "exists?", "rescue", "locale"].iter().any(|word| definition.text().contains(word));
    let is_thin = ends.iter().all(|&end| scope_handed_on(end, parameter.name).as_ref() == Some(&scope));
    (is_thin && !has_a_way_out && !is_changed()).then_some(scope)
}

fn scope_handed_on(node: RubyNode, parameter: &str) -> Option<String> {
    if node.prism().as_forwarding_super_node().is_some() {
        let method = node.ancestors().find_map(|it| it.prism().as_def_node())?;
        return matches!(method.name().as_slice(), b"t" | b"translate").then(String::new);
    }
    let call = node.as_call()?;
    match call.name() {
        "html_safe" | "to_s" => return scope_handed_on(call.receiver()?, parameter),
        "raw" | "sanitize" => return scope_handed_on(call.arguments().next()?, parameter),
        _ if !is_translation(call) => return None,
        _ => {}
    }
    let scope = call.keyword("scope").map_or(Some(String::new()), scope)?;
    let key = call.arguments().next()?;
    if key.text().trim_start_matches('*').trim_end_matches(".first") == parameter {
        return Some(scope);
    }
    let prefix = key.text().strip_prefix('"')?.strip_suffix(&format!("#{{{parameter}}}\""))?;
    (prefix.ends_with('.') && !prefix.starts_with('.') && !prefix.contains('#')).then(|| scope + prefix)
}

#[cfg(test)]
mod tests {
    use herb_syntax::ruby::RubyFile;

    use super::*;

    #[test]
    fn joins_scopes_and_keeps_what_is_known_of_a_computed_key() {
        let ruby = "t(:a, scope: [:b, 'c.d']); I18n.t(x ? 'e' : 'f'); t('.g'); t(h); t(:i, scope: j); k.t('l')\n\
                    I18n.t('.m'); t(\"n.o_#{p}\"); t(q, scope: :r)";
        let file = RubyFile::parse(ruby.into()).unwrap();
        let lookups = file.nodes().filter_map(RubyNode::as_call).flat_map(Translate::of);
        let keys: Vec<_> = lookups.map(|it| it.key + if it.is_prefix { "…" } else { "" }).collect();

        assert_eq!(keys, ["b.c.d.a", "e", "f", ".g", "m", "n.o_…", "r.…"]);
    }

    #[test]
    fn tells_a_thin_wrapper_from_one_with_ideas_of_its_own() {
        for (ruby, scope) in [
            ("def say(*all) = all.one? ? I18n.t(*all) : I18n.t(all.first, count: all.last)", Some("")),
            ("def say(key, **) = t(\"shop.#{key}\", **).html_safe", Some("shop.")),
            ("def say(key) = t(key, scope: :shop)", Some("shop.")),
            ("def t(key, **) = super", Some("")),
            ("def say(key) = t(key, default: key.to_s)", None),
            ("def say(key) = key.is_a?(Symbol) ? t(key) : key", None),
            ("def say(key)\n  return key if plain?\n  t(key)\nend", None),
            ("def say(key)\n  key = key.downcase\n  t(key)\nend", None),
        ] {
            let file = RubyFile::parse(ruby.into()).unwrap();
            assert_eq!(wrapped_scope(file.nodes().next().unwrap()).as_deref(), scope, "{ruby}");
        }
    }
}
