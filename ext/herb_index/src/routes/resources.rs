//! The routes of `resources` and `resource`.

use super::mapper::{Mapper, items};
use super::scope::{Level, Resource, Scope, is_truthy, text};
use crate::ruby::{Block, Call, Code};

/// These are the resource's own. Any other option opens a scope around it.
const OWN_OPTIONS: [&str; 7] = ["as", "concerns", "controller", "except", "only", "param", "path"];

/// In the order in which they are drawn, since the first to want a name gets it.
#[rustfmt::skip]
const ACTIONS: [(&str, &str, Level); 8] = [
    ("index", "get", Level::Collection), ("create", "post", Level::Collection), ("new", "get", Level::New),
    ("edit", "get", Level::Member), ("show", "get", Level::Member), ("update", "patch", Level::Member),
    ("update", "put", Level::Member), ("destroy", "delete", Level::Member),
];

impl<'i> Mapper<'_, 'i> {
    pub(super) fn add_resources(&mut self, call: &Call, block: Option<&'i Block>, scope: &Scope) {
        let mut outer = scope.clone();
        outer.is_shallow |= call.option("shallow").is_some_and(is_truthy);
        if outer.is_in_a_resource() {
            outer = outer.on(Level::Nested);
        }
        let is_the_scopes = |(key, _): &&(Code, Code)| key.literal().is_none_or(|it| !OWN_OPTIONS.contains(&it));
        let options = Code::Pairs(call.options().iter().filter(is_the_scopes).cloned().collect());
        let outer = outer.with_options(&Call { arguments: vec![options], ..call.clone() });
        for name in call.positional().iter().flat_map(items) {
            self.add_resource(&text(name), call, block, &outer);
        }
    }

    fn add_resource(&mut self, name: &str, call: &Call, block: Option<&'i Block>, outer: &Scope) {
        let (inflector, is_singleton) = (self.ruby.inflector(), call.name == "resource");
        let option = |option| call.option(option).filter(|it| is_truthy(it)).map(text);
        let called = option("as").unwrap_or_else(|| name.to_owned());
        let member_name = if is_singleton { called.clone() } else { inflector.singular(&called) };
        let is_uncountable = !is_singleton && member_name == called && !called.ends_with('*');
        let resource = Resource {
            is_singleton,
            path: option("path").unwrap_or_else(|| name.to_owned()),
            param: option("param").unwrap_or_else(|| "id".to_owned()),
            collection_name: if is_uncountable { format!("{called}_index") } else { called },
            member_name,
        };
        let scope = Scope {
            controller: option("controller")
                .or_else(|| Some(if is_singleton { inflector.plural(name) } else { name.to_owned() })),
            is_in_a_shallow_resource: outer.is_in_a_shallow_resource || outer.is_shallow,
            resource: Some(resource),
            ..outer.at(if is_singleton { Level::Resource } else { Level::Resources })
        };
        self.enter(block, &[], &scope);
        if let Some(concerns) = call.option("concerns") {
            self.add_concerns(items(concerns), Code::Pairs(Vec::new()), &scope);
        }

        let own = (call.option("only").filter(|it| is_truthy(it)), call.option("except").filter(|it| is_truthy(it)));
        let (only, except) =
            if own == (None, None) { (scope.actions.0.as_ref(), scope.actions.1.as_ref()) } else { own };
        let is_drawn = |action: &str| {
            let may_be_wanted =
                only.is_none_or(|only| items(only).iter().any(|it| it.literal().is_none_or(|it| it == action)));
            may_be_wanted && !except.is_some_and(|except| except.literals().any(|it| it == action))
        };
        // A singleton has no index, and is created last.
        let actions = if is_singleton { [&ACTIONS[2..], &ACTIONS[1..2]].concat() } else { ACTIONS.to_vec() };
        for (action, verb, level) in actions.into_iter().filter(|(action, ..)| is_drawn(action)) {
            let call =
                Call { receiver: None, name: verb.to_owned(), arguments: Vec::new(), block: None, span: call.span };
            self.add_match(&Code::Symbol(action.to_owned()), &call, &scope.on(level));
        }
    }
}
