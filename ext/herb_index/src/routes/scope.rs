//! What the blocks around a route mean for it. It follows `ActionDispatch::Routing::Mapper::Scope`.

use crate::ruby::{Call, Code};

/// The options that say how a route is drawn. Any other is the default of a parameter.
#[rustfmt::skip]
const OPTIONS: [&str; 19] = [
    "anchor", "as", "at", "concerns", "constraints", "defaults", "except", "format", "internal", "module", "on", "only",
    "param", "path", "path_names", "shallow", "shallow_path", "shallow_prefix", "via",
];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Level {
    #[default]
    Top,
    Resource,
    Resources,
    Collection,
    Member,
    New,
    Nested,
    Root,
}

/// The `resources` or `resource` that a route stands in.
#[derive(Clone, Debug)]
pub(super) struct Resource {
    pub(super) is_singleton: bool,
    pub(super) path: String,
    pub(super) param: String,
    pub(super) member_name: String,
    pub(super) collection_name: String,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    pub(super) level: Level,
    pub(super) path: String,
    pub(super) shallow_path: String,
    pub(super) name: Option<String>,
    pub(super) shallow_name: Option<String>,
    pub(super) module: Option<String>,
    pub(super) controller: Option<String>,
    pub(super) action: Option<String>,
    pub(super) to: Option<Code>,
    pub(super) format: Option<Code>,
    pub(super) path_names: Vec<(String, String)>,
    pub(super) defaults: Vec<String>,
    /// The `only:` and `except:` for the resources in it.
    pub(super) actions: (Option<Code>, Option<Code>),
    pub(super) is_shallow: bool,
    pub(super) is_in_a_shallow_resource: bool,
    pub(super) resource: Option<Resource>,
}

impl Scope {
    /// As by `scope` with the options of this call.
    pub(super) fn with_options(&self, call: &Call) -> Self {
        let mut scope = self.clone();
        let is_nested = self.level == Level::Nested;
        let shallow = |own, plain| call.option(own).or(call.option(plain).filter(|_| !is_nested));
        if let Some(path) = call.option("path") {
            scope.path = joined(&self.path, &text(path));
        }
        if let Some(path) = shallow("shallow_path", "path") {
            scope.shallow_path = joined(&self.shallow_path, &text(path));
        }
        let merge = |outer: &Option<String>, inner: Option<&Code>, separator| match (outer, inner) {
            (Some(outer), Some(inner)) => Some(format!("{outer}{separator}{}", text(inner))),
            (None, Some(inner)) => Some(text(inner)).filter(|it| !it.is_empty()),
            (outer, None) => outer.clone(),
        };
        scope.name = merge(&self.name, call.option("as"), '_');
        scope.shallow_name = merge(&self.shallow_name, shallow("shallow_prefix", "as"), '_');
        scope.module = merge(&self.module, call.option("module"), '/');
        scope.controller = call.option("controller").map(text).or(scope.controller);
        scope.action = call.option("action").map(text).or(scope.action);
        scope.to = call.option("to").cloned().or(scope.to);
        scope.format = call.option("format").cloned().or(scope.format);
        scope.is_shallow = call.option("shallow").map_or(self.is_shallow, is_truthy);
        if let Some(Code::Pairs(names)) = call.option("path_names") {
            scope.path_names.extend(names.iter().map(|(action, path)| (text(action), text(path))));
        }
        if call.option("only").or(call.option("except")).is_some() {
            scope.actions = (call.option("only").cloned(), call.option("except").cloned());
        }
        scope.defaults.extend(defaults_of(call));
        scope
    }

    pub(super) fn at(&self, level: Level) -> Self {
        Self { level, ..self.clone() }
    }

    /// Inside `collection`, `member`, `new` or `nested`. Outside a resource nothing changes.
    pub(super) fn on(&self, level: Level) -> Self {
        let Some(resource) = &self.resource else { return self.clone() };
        let is_shallow = self.is_shallow && !resource.is_singleton;
        let starts_over =
            is_shallow && (level == Level::Member || level == Level::Nested && self.is_in_a_shallow_resource);
        let mut scope = self.at(level);
        if starts_over {
            (scope.name, scope.path) = (self.shallow_name.clone(), self.shallow_path.clone());
        }
        let Resource { path, param, member_name, .. } = resource;
        let own_path = match level {
            Level::New => format!("{path}/{}", self.path_of_action("new")),
            Level::Member if !resource.is_singleton => format!("{path}/:{param}"),
            Level::Nested if !resource.is_singleton => format!("{path}/:{member_name}_{param}"),
            _ => path.clone(),
        };
        scope.path = joined(&scope.path, &own_path);
        if level == Level::Nested {
            scope.name = Some(scope.name.map_or(member_name.clone(), |outer| format!("{outer}_{member_name}")));
        }
        scope
    }

    pub(super) fn is_in_a_resource(&self) -> bool {
        matches!(self.level, Level::Resource | Level::Resources)
    }

    /// Whether the action adds nothing to a route's name and path.
    pub(super) fn is_canonical(&self, action: &str) -> bool {
        matches!(self.level, Level::Collection | Level::Member | Level::New)
            && matches!(action, "index" | "create" | "new" | "show" | "update" | "destroy")
    }

    pub(super) fn path_of_action<'a>(&'a self, action: &'a str) -> &'a str {
        self.path_names.iter().rfind(|(it, _)| it == action).map_or(action, |(_, path)| path)
    }

    /// From a route's `as:`, or else its action. Empty if it has none.
    pub(super) fn route_name(&self, given: Option<&str>, action: Option<&str>) -> String {
        if self.resource.is_some() && given.or(action).is_none() {
            return String::new();
        }
        let own = given.or(action.filter(|it| !self.is_canonical(it))).unwrap_or_default();
        let own = joined("", &own.replace('-', "_"))[1..].replace('/', "_");
        let (own, outer) = (own.as_str(), self.name.as_deref().unwrap_or_default());
        let (member, collection) = self.resource.as_ref().map_or(("", ""), |it| (&it.member_name, &it.collection_name));
        let parts: &[&str] = match self.level {
            Level::Nested => &[outer, own],
            Level::Collection => &[own, outer, collection],
            Level::New => &[own, "new", outer, member],
            Level::Member => &[own, outer, member],
            Level::Root => &[outer, collection, own],
            _ => &[outer, member, own],
        };
        parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_")
    }
}

/// The parameters to which a call's options give a default.
pub(super) fn defaults_of(call: &Call) -> Vec<String> {
    let listed = if let Some(Code::Pairs(pairs)) = call.option("defaults") { pairs.as_slice() } else { &[] };
    let loose = call.options().iter().filter(|(key, value)| {
        matches!(key, Code::Symbol(name) if !OPTIONS.contains(&name.as_str())) && !matches!(value, Code::Regexp(_))
    });
    listed.iter().chain(loose).map(|(key, _)| text(key)).collect()
}

/// As Ruby would interpolate it, with a `*` if it is not known.
pub(super) fn text(value: &Code) -> String {
    if is_truthy(value) { value.spelling() } else { String::new() }
}

pub(super) fn is_truthy(value: &Code) -> bool {
    !matches!(value, Code::Nil | Code::Boolean(false))
}

/// With one slash in front and between parts, and none at the end.
pub(super) fn joined(outer: &str, inner: &str) -> String {
    let parts: Vec<_> = outer.split('/').chain(inner.split('/')).filter(|part| !part.is_empty()).collect();
    format!("/{}", parts.join("/"))
}
