//! Single routes: those of `get` and its kin, `root` and `mount`.

use super::mapper::Mapper;
use super::scope::{self, Level, Scope, is_truthy, joined, text};
use super::table::Route;
use crate::ruby::{Call, Code};

impl Mapper<'_, '_> {
    pub(super) fn add_mount(&mut self, call: &Call, scope: &Scope) {
        let by_pair = call.options().iter().find(|(key, _)| key.literal().is_none());
        let Some(application) = call.positional().first().or(by_pair.map(|(key, _)| key)) else { return };
        let class = application.constant().unwrap_or("*").trim_start_matches("::");
        let by_class = self.ruby.inflector().underscore(class).replace('/', "_");
        // An isolated engine goes by its module, and any other by its class.
        let by_default = [by_class.trim_end_matches("_engine").to_owned(), by_class];
        let names = call.option("as").map_or(by_default.to_vec(), |name| vec![text(name)]);
        for name in names.iter().filter(|name| !name.is_empty() && *name != "*") {
            let name = scope.route_name(Some(name), None);
            self.set.mounts.push((name.clone(), class.to_owned()));
            self.add_helper(name, call);
        }
    }

    pub(super) fn add_root(&mut self, call: &Call, scope: &Scope) {
        let mut root = Call { name: "get".to_owned(), ..call.clone() };
        if let Some(to) = call.positional().first() {
            root = root.with_option("to", to.clone());
        }
        if call.option("as").is_none() {
            root = root.with_option("as", Code::Symbol("root".to_owned()));
        }
        let scope = if scope.level == Level::Resources { scope.on(Level::Root) } else { scope.clone() };
        self.add_match(&Code::Text("/".to_owned()), &root, &scope);
    }

    pub(super) fn add_matches(&mut self, call: &Call, scope: &Scope) {
        call.positional().iter().for_each(|path| self.add_match(path, call, scope));
        // In `get "teas" => "teas#index"`.
        let by_pair = call.options().iter().find(|(key, _)| !matches!(key, Code::Symbol(_)));
        if let Some((path, to)) = by_pair.filter(|_| call.positional().is_empty()) {
            let option = match to {
                Code::Symbol(_) => "action",
                Code::Text(text) if !text.contains('#') => "controller",
                _ => "to",
            };
            self.add_match(path, &call.clone().with_option(option, to.clone()), scope);
        }
    }

    /// `target` is a path, or an action by its symbol.
    pub(super) fn add_match(&mut self, target: &Code, call: &Call, scope: &Scope) {
        self.steps += 1;
        let scope = match (call.option("on").and_then(Code::literal), scope.level) {
            (Some("collection"), _) => &scope.on(Level::Collection),
            (Some("new"), _) => &scope.on(Level::New),
            (Some("member"), _) | (None, Level::Resource) => &scope.on(Level::Member),
            (None, Level::Resources) => &scope.on(Level::Nested),
            _ => scope,
        };
        let written = text(target);
        let mut path = match (target, call.option("path")) {
            (Code::Symbol(_), Some(path)) => joined(&scope.path, &text(path)),
            (Code::Symbol(_), None) if scope.is_canonical(&written) => scope.path.clone(),
            (Code::Symbol(_), None) => joined(&scope.path, scope.path_of_action(&written)),
            _ => joined(&scope.path, &written),
        };
        if call.option("format").or(scope.format.as_ref()) == Some(&Code::Boolean(true)) {
            path.push_str(".:format");
        }
        // A `*` before a word is a glob. Any other stands for what is computed.
        let has_a_glob = written.split('*').skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
        let is_plain =
            !written.is_empty() && !has_a_glob && written.chars().all(|it| it.is_alphanumeric() || "_-/*".contains(it));
        let action = is_plain.then_some(written.as_str());
        let name = match call.option("as") {
            Some(given) => {
                Some(scope.route_name(Some(&text(given)), action)).filter(|name| is_truthy(given) && !name.is_empty())
            }
            None => {
                let is_free = |name: &String| self.set.named(name).next().is_none();
                Some(scope.route_name(None, action)).filter(|name| {
                    name.starts_with(|it: char| it.is_alphabetic() || "_*".contains(it)) && is_free(name)
                })
            }
        };
        let (controller, action) = endpoint(call, action, scope);
        let mut defaults = [scope.defaults.clone(), scope::defaults_of(call), vec!["action".to_owned()]].concat();
        defaults.extend(controller.is_some().then(|| "controller".to_owned()));
        let verb = if call.name == "match" {
            call.option("via").into_iter().flat_map(Code::literals).collect::<Vec<_>>().join("|")
        } else {
            call.name.clone()
        };
        self.set.add(Route {
            name,
            verb: verb.to_uppercase(),
            path,
            controller,
            action,
            defaults,
            file: self.sheet.path.clone(),
            span: call.span,
        });
    }
}

/// The controller's folder and the action. `plain` is the path, if it is made of words alone.
fn endpoint(call: &Call, plain: Option<&str>, scope: &Scope) -> (Option<String>, Option<String>) {
    let to = call.option("to").or(scope.to.as_ref()).map(text);
    let given_action = call.option("action").map(text).or(scope.action.clone());
    let shorthand =
        plain.filter(|_| to.is_none() && given_action.is_none()).and_then(|it| it.trim_matches('/').rsplit_once('/'));
    let (controller, action) = match (to.as_deref().and_then(|to| to.split_once('#')).or(shorthand), &to) {
        (Some((controller, action)), _) => (Some(controller.replace('-', "_")), Some(action.replace('-', "_"))),
        (None, Some(to)) if to == "*" => return (None, None),
        (None, _) => {
            let action = to.clone().or(given_action).or(plain.map(|it| it.trim_matches('/').replace('-', "_")));
            (call.option("controller").map(text).or(scope.controller.clone()), action)
        }
    };
    let in_module = |controller: String| match (&scope.module, controller.strip_prefix('/')) {
        (_, Some(absolute)) => absolute.to_owned(),
        (Some(module), None) => joined(module, &controller)[1..].to_owned(),
        (None, None) => controller,
    };
    // Without a controller, Rails takes the module for one.
    (controller.map(in_module).or(scope.module.as_ref().map(|it| it.trim_matches('/').to_owned())), action)
}
