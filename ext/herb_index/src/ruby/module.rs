//! A class or module with all its bodies, and its ancestors.

use std::sync::Arc;

use super::body::{Body, Opening};
use super::code::{Call, Code};
use super::member::Member;
use super::{Ruby, full_names, known};

/// More than any class has.
const MAX_ANCESTORS: usize = 512;

pub(crate) struct Module {
    pub(crate) name: String,
    /// Never empty. The one that Zeitwerk would load comes first.
    pub(crate) bodies: Vec<Arc<Body>>,
}

impl Module {
    pub(super) fn of(name: &str, mut bodies: Vec<Arc<Body>>) -> Option<Self> {
        bodies.sort_by_cached_key(|body| (!body.is_in_its_own_file(), body.opening == Opening::Patch));
        (!bodies.is_empty()).then(|| Self { name: name.to_owned(), bodies })
    }

    /// False if the project only adds to it.
    pub(crate) fn is_defined(&self) -> bool {
        self.bodies[0].opening != Opening::Patch && !known::is_part_of_rails(&self.name)
    }

    pub(crate) fn is_a_class(&self) -> bool {
        self.bodies[0].is_a_class()
    }
}

#[derive(Default)]
pub(crate) struct Ancestry {
    /// Itself, then its mixins, then its superclass with the same.
    pub(crate) modules: Vec<Arc<Module>>,
    /// The superclass at which it leaves what can be read, as that is written. `*` if it is computed.
    pub(crate) base: Option<String>,
    /// The mixins that cannot be read, and are not Rails' or Ruby's own.
    pub(crate) unseen: Vec<String>,
}

impl Ancestry {
    pub(super) fn of(start: &Arc<Module>, ruby: Ruby) -> Self {
        let mut ancestry = Self::default();
        let mut class = Some(start);
        while let Some(current) = class.filter(|it| ancestry.add(it, ruby)) {
            let Some((body, superclass)) = current.bodies.iter().find_map(|it| Some((it, it.superclass.as_ref()?)))
            else {
                break;
            };
            let written = superclass.constant().unwrap_or("*");
            let mut names = full_names(written, &body.nesting[1..]).filter(|name| *name != current.name);
            class = names.find_map(|name| ruby.module(&name).filter(|it| it.is_defined()));
            if class.is_none() {
                let base = written.trim_start_matches("::");
                ancestry.base = Some(base.to_owned());
                // What the project adds to Rails' own class, every heir has.
                ruby.module(base).inspect(|patches| _ = ancestry.add(patches, ruby));
            }
        }
        if ancestry.modules.len() == MAX_ANCESTORS {
            let (path, name) = (&start.bodies[0].path, &start.name);
            let warning = format!("{path}: {name} has {MAX_ANCESTORS} ancestors or more, so its names are not checked");
            ruby.files.warnings.add(warning);
            ancestry.base = Some("*".to_owned());
        }
        ancestry
    }

    /// With its mixins. False if it was there already.
    fn add(&mut self, module: &Arc<Module>, ruby: Ruby) -> bool {
        if self.modules.len() == MAX_ANCESTORS || self.includes(&module.name) {
            return false;
        }
        self.modules.push(module.clone());
        for body in &module.bodies {
            let mixins = body.macros.iter().filter(|call| matches!(call.name.as_str(), "include" | "prepend"));
            for mixin in mixins.flat_map(|call| &call.arguments) {
                match mixin.constant().and_then(|written| ruby.module_in(written, &body.nesting)) {
                    Some(mixin) => _ = self.add(mixin, ruby),
                    None => self.unseen.extend(unseen_name(mixin)),
                }
            }
        }
        true
    }

    pub(crate) fn includes(&self, name: &str) -> bool {
        self.modules.iter().any(|module| module.name == name)
    }

    pub(crate) fn bodies(&self) -> impl Iterator<Item = &Arc<Body>> {
        self.modules.iter().flat_map(|module| &module.bodies)
    }

    /// Itself and its superclasses.
    pub(crate) fn classes(&self) -> impl Iterator<Item = &Arc<Module>> {
        self.modules.iter().filter(|module| module.is_a_class() && module.is_defined())
    }

    pub(crate) fn member(&self, name: &str) -> Option<(&Body, &Member)> {
        self.bodies().find_map(|body| Some((&**body, body.member(name)?)))
    }

    pub(crate) fn macros_called<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Call> {
        self.bodies().flat_map(move |body| body.macros_called(name))
    }

    /// Whether its base is a gem's or cannot be told, so that it may have anything.
    pub(crate) fn has_an_unseen_base(&self) -> bool {
        self.base.as_deref().is_some_and(|base| !known::is_a_plain_base(base))
    }
}

fn unseen_name(mixin: &Code) -> Option<String> {
    match mixin {
        Code::Constant(name) => {
            Some(name.trim_start_matches("::").to_owned()).filter(|it| !known::is_a_plain_mixin(it))
        }
        Code::Call(call) if matches!(call.name.as_str(), "url_helpers" | "mounted_helpers") => None,
        _ => Some(mixin.walk().find_map(Code::constant).unwrap_or("*").to_owned()),
    }
}
