//! The methods that the macros of Ruby, Rails and ViewComponent define.

use herb_syntax::Span;
use herb_syntax::ruby::{self, RubyNode};

use super::code::{Call, Code};
use super::known;
use super::member::{Member, Yield};

/// These count wherever they stand, since `def self.included(base)` and its like call them too.
#[rustfmt::skip]
const ANYWHERE: &[&str] = &[
    "add_flash_types", "add_template_helper", "alias_method", "append_view_path", "attr_accessor", "attr_reader",
    "belongs_to", "class_attribute", "class_eval", "const_set", "default_locale=", "default_url_options=",
    "define_method", "define_singleton_method", "delegate", "has_and_belongs_to_many", "has_many", "has_one", "helper",
    "helper_method", "include", "locale=", "module_eval", "prepend", "prepend_view_path", "with_locale",
];

/// Each defines a reader for each of its literal arguments.
#[rustfmt::skip]
const READERS: &[&str] = &[
    "add_flash_types", "attr", "attr_accessor", "attr_internal", "attr_reader", "attr_writer", "cattr_accessor",
    "cattr_reader", "class_attribute", "encrypts", "mattr_accessor", "mattr_reader", "thread_mattr_accessor",
    "with_content_areas",
];

/// Each defines a reader for its first argument.
const FIRST_READERS: &[&str] =
    &["alias_attribute", "attribute", "composed_of", "define_method", "define_singleton_method"];

/// How the names of the macros start that define nothing for a view to call.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "abstract_class", "accepts_nested", "after_", "allow_browser", "append_", "around_", "attr_readonly", "autoload", "before_",
    "broadcasts", "class_", "const_set", "content_security_policy", "default", "define_callbacks", "define_model_callbacks",
    "each", "etag", "extend", "filter_attributes", "generates_token_for", "helper", "http_basic", "ignored_columns",
    "implicit_order", "include", "inheritance_column", "layout", "module_", "normalizes", "prepend", "primary_",
    "private", "protect", "public", "query_constraints", "rate_limit", "require", "rescue_from", "respond_to", "serialize",
    "set_callback", "skip_", "stale_when", "strict_loading", "table_name", "validate", "with_", "wrap_parameters",
    "concerning",
];

pub(super) fn counts_anywhere(name: &str) -> bool {
    ANYWHERE.contains(&name)
}

/// What a call declares, if anything. `is_in_the_class` says that it runs with the class for `self`.
pub(super) fn declaration(call: ruby::Call, is_in_the_class: bool) -> Option<Call> {
    let sent =
        call.arguments().next().and_then(RubyNode::literal).filter(|_| matches!(call.name(), "send" | "__send__"));
    let name = sent.unwrap_or(call.name());
    // `list.prepend(item)` is no mixin.
    let takes_a_module = || {
        call.arguments()
            .skip(usize::from(sent.is_some()))
            .all(|it| it.text().starts_with(|it: char| it.is_uppercase() || it == ':'))
    };
    let counts_anywhere = ANYWHERE.contains(&name) && (!matches!(name, "include" | "prepend") || takes_a_module());
    if !is_in_the_class && !counts_anywhere {
        return None;
    }
    let mut declaration = Call { name: name.to_owned(), ..Call::without_block(call) };
    declaration.arguments.drain(..usize::from(sent.is_some()));
    Some(declaration)
}

pub(super) fn is_familiar(name: &str) -> bool {
    let blank =
        Call { receiver: None, name: name.to_owned(), arguments: Vec::new(), block: None, span: Span::default() };
    // A setting, such as `self.per_page = 10`, defines nothing either.
    name.ends_with('=') || HARMLESS.iter().any(|start| name.starts_with(start)) || names_made_by(&blank).is_some()
}

/// By their names.
pub(super) fn unfamiliar_ones_in(method: RubyNode) -> Vec<String> {
    let calls = method.subtree().filter(|node| node.is_statement()).filter_map(RubyNode::as_call);
    let names = calls.filter(|call| call.receiver().is_none()).map(ruby::Call::name);
    names.filter(|name| !known::OF_ANYTHING.contains(name) && !is_familiar(name)).map(str::to_owned).collect()
}

pub(super) fn members_made_by(call: &Call, is_singleton: bool) -> Vec<Member> {
    let literals: Vec<_> = call.positional().iter().filter_map(Code::literal).collect();
    if call.name == "alias_method" && literals.len() == 2 {
        return Vec::from_iter(alias(&literals, call.span, is_singleton));
    }
    let is_singleton =
        is_singleton && call.name != "define_method" || matches!(&*call.name, "define_singleton_method" | "scope");
    let is_to_i18n =
        call.name == "delegate" && call.option("to").is_some_and(|to| to.constant().or(to.literal()) == Some("I18n"));
    let member = |(index, name): (usize, String)| Member {
        translates_below: (is_to_i18n && is_translate(&name)).then(String::new),
        gives: if index == 0 { gives(call) } else { Yield::Unknown },
        name,
        span: call.span,
        is_singleton,
        ..Member::default()
    };
    names_made_by(call).unwrap_or_default().into_iter().enumerate().map(member).collect()
}

/// From the new name and the old.
pub(super) fn alias(names: &[&str], span: Span, is_singleton: bool) -> Option<Member> {
    let &[new, old] = names else { return None };
    let translates_below = is_translate(old).then(String::new);
    Some(Member { name: new.replace('*', "×"), span, is_singleton, translates_below, ..Member::default() })
}

fn is_translate(name: &str) -> bool {
    matches!(name, "t" | "translate")
}

fn gives(call: &Call) -> Yield {
    let is_many = match call.name.as_str() {
        "scope" if call.arguments.get(1).is_some_and(gives_other_values) => return Yield::Unknown,
        "scope" => return Yield::Scope,
        "has_many" | "has_and_belongs_to_many" => true,
        "belongs_to" | "has_one" => false,
        _ => return Yield::Unknown,
    };
    let class_name = call.option("class_name").map(Code::spelling);
    let goes_elsewhere = ["polymorphic", "source_type", "extend"].iter().any(|it| call.option(it).is_some());
    match call.option("through").map(Code::spelling) {
        _ if class_name.as_ref().map_or(goes_elsewhere, |it| it.contains('*')) => Yield::Unknown,
        Some(via) if class_name.is_none() => {
            Yield::Through { via, source: call.option("source").map(Code::spelling), is_many }
        }
        _ => Yield::Association { class_name, is_many },
    }
}

/// Whether the body of a scope ends in something other than records.
fn gives_other_values(body: &Code) -> bool {
    #[rustfmt::skip]
    const LEAVING: [&str; 10] =
        ["collect", "count", "flat_map", "group_by", "ids", "index_by", "map", "partition", "pluck", "sum"];

    let statements = match body {
        Code::Other(parts) => parts.as_slice(),
        other => other.as_call().and_then(|call| call.block.as_ref()).map_or(&[][..], |block| &block.body),
    };
    let last = statements.last().and_then(Code::as_call);
    last.is_some_and(|call| LEAVING.iter().any(|name| call.name == *name || call.follows(name)))
}

/// None for a macro that is not known to define any. The forms that every attribute has, such as `name_was`, are left out.
fn names_made_by(call: &Call) -> Option<Vec<String>> {
    let all = || call.positional().iter().flat_map(spellings);
    let first = call.positional().first().map(Code::spelling);
    let forms =
        |forms: &[&str]| first.iter().flat_map(|name| forms.iter().map(move |it| it.replace("{}", name))).collect();
    Some(match call.name.as_str() {
        name if READERS.contains(&name) => all().collect(),
        name if FIRST_READERS.contains(&name) => forms(&["{}"]),
        "alias_method" | "scope" | "belongs_to" | "has_one" | "has_many" | "has_and_belongs_to_many" => forms(&["{}"]),
        "option" | "param" => call.option("as").map(Code::spelling).into_iter().chain(first).collect(),
        "has_one_attached" => forms(&["{}", "{}_attachment", "{}_blob"]),
        "has_many_attached" => forms(&["{}", "{}_attachments", "{}_blobs"]),
        "has_rich_text" => forms(&["{}", "rich_text_{}"]),
        "renders_one" | "renders_many" => forms(&["{}"]),
        "has_secure_token" | "has_secure_password" => {
            let default = call.name.trim_start_matches("has_secure_");
            vec![format!("*{}*", first.as_deref().unwrap_or(default)), "authenticate*".to_owned()]
        }
        "validates" | "validates_acceptance_of" if call.name != "validates" || call.option("acceptance").is_some() => {
            all().collect()
        }
        "delegate" | "def_delegators" | "def_delegator" => {
            let target = call.option("to").map(Code::spelling).unwrap_or_default();
            all().map(|name| affixed(call, &name, target.trim_start_matches('@'))).collect()
        }
        "delegate_missing_to" => vec!["method_missing".to_owned()],
        "store" | "store_accessor" => {
            let keys = call.positional().iter().skip(1).chain(call.option("accessors")).flat_map(spellings);
            keys.map(|key| affixed(call, &key, first.as_deref().unwrap_or_default())).collect()
        }
        "delegated_type" => [forms(&["{}", "{}_*"]), vec!["*".to_owned()]].concat(),
        "enum" => enum_names(call),
        "class_eval" | "module_eval" => first.iter().flat_map(|code| names_defined_in(code)).collect(),
        _ => return None,
    })
}

/// A literal, each of a list, or a `*` for what is computed.
fn spellings(code: &Code) -> Vec<String> {
    match code {
        Code::List(items) => items.iter().map(Code::spelling).collect(),
        Code::Pairs(pairs) => pairs.iter().map(|(key, _)| key.spelling()).collect(),
        // `%w[a b].index_by(&:itself)`
        Code::Call(call) if matches!(call.receiver, Some(Code::List(_))) => {
            call.receiver.iter().flat_map(spellings).collect()
        }
        _ => vec![code.spelling()],
    }
}

/// With `prefix:` and `suffix:`, for which `true` stands for `owner`.
fn affixed(call: &Call, name: &str, owner: &str) -> String {
    let affix = |option: &str| match call.option(option).or(call.option(&format!("_{option}")))? {
        Code::Nil | Code::Boolean(false) => None,
        Code::Boolean(true) => Some(owner.to_owned()),
        other => Some(other.spelling()),
    };
    [affix("prefix"), Some(name.to_owned()), affix("suffix")].into_iter().flatten().collect::<Vec<_>>().join("_")
}

fn enum_names(call: &Call) -> Vec<String> {
    const OPTIONS: [&str; 6] = ["default", "instance_methods", "prefix", "scopes", "suffix", "validate"];

    let is_no_option = |name: &String| !OPTIONS.contains(&name.trim_start_matches('_'));
    let enums: Vec<(String, Vec<String>)> = match call.positional() {
        [name, values, ..] => vec![(name.spelling(), spellings(values))],
        [name] => vec![(name.spelling(), call.options().iter().map(|(key, _)| key.spelling()).collect())],
        [] => call
            .options()
            .iter()
            .map(|(key, values)| (key.spelling(), spellings(values)))
            .filter(|it| is_no_option(&it.0))
            .collect(),
    };
    let mut names = Vec::new();
    for (attribute, values) in enums {
        let methods = values.iter().map(|value| value.replace(|it: char| !it.is_alphanumeric() && it != '*', "_"));
        let methods: Vec<_> = methods.map(|value| affixed(call, &value, &attribute)).collect();
        names.extend(methods.iter().flat_map(|method| [format!("{method}?"), format!("{method}!")]));
        names.push(attribute);
    }
    names
}

/// By each `def` in a string of code.
fn names_defined_in(code: &str) -> Vec<String> {
    let definitions = code.split("def ").skip(1);
    definitions.filter_map(|rest| rest.split(['(', ' ', '\n', ';']).next()).map(str::to_owned).collect()
}

#[test]
fn knows_what_each_macro_defines() {
    for (ruby, expected) in [
        ("enum :state, { on_hold: 0 }, prefix: true", "state_on_hold? state_on_hold! state"),
        ("enum size: %w[small].index_by(&:itself), _suffix: :cup", "small_cup? small_cup! size"),
        ("enum :kind, KINDS", "*? *! kind"),
        ("delegate :name, :age, to: :owner, prefix: true", "owner_name owner_age"),
        ("store :settings, accessors: [:color]", "color"),
        ("has_one_attached :photo", "photo photo_attachment photo_blob"),
        ("define_method(\"#{size}_badge\") { 1 }", "*_badge"),
        ("class_eval \"def #{name}_count(a); end\"", "*_count"),
        ("validates :name, presence: true", ""),
    ] {
        let file = ruby::RubyFile::parse(ruby.to_owned()).unwrap();
        let call = declaration(file.nodes().find_map(RubyNode::as_call).unwrap(), true).unwrap();
        let names: Vec<_> = members_made_by(&call, false).into_iter().map(|member| member.name).collect();
        assert_eq!(names.join(" "), expected, "{ruby}");
    }
}
