//! The class of a value, where a short and certain chain leads to it. Anything else has none.

use herb_semantic::action_view::render::{Name, Subject};
use herb_semantic::ruby::Derivation;

use super::Resolver;
use super::components::is_a_component;
use super::models::is_a_model;
use crate::files::FileId;
use crate::ruby::{Ancestry, Body, Member, Yield};

/// How many derivations one question may follow. Locals that are handed round in a circle end here.
const MAX_STEPS: usize = 100;

/// The methods of a model or a relation that give one record, unless they are given a number.
#[rustfmt::skip]
const FINDERS: [&str; 15] = [
    "create", "create!", "find", "find_by", "find_by!", "find_or_create_by", "find_or_create_by!", "find_or_initialize_by",
    "find_signed", "find_signed!", "find_sole_by", "first!", "first_or_initialize", "sole", "take!",
];

/// Those that give records with the same columns.
#[rustfmt::skip]
const RELATIONS: [&str; 28] = [
    "all", "distinct", "eager_load", "excluding", "in_order_of", "includes", "joins", "left_joins", "left_outer_joins",
    "limit", "load", "merge", "none", "not", "offset", "or", "order", "preload", "references", "reorder", "reverse",
    "reverse_order", "rewhere", "sort_by", "to_a", "unscope", "unscoped", "where",
];

/// Those of CanCanCan, Discard, FriendlyId, Kaminari and will_paginate.
const RELATIONS_OF_GEMS: [&str; 6] = ["accessible_by", "friendly", "kept", "page", "paginate", "per"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Class,
    Instance,
    /// One that is surely not saved yet.
    NewInstance,
    Collection,
    /// Ransack's, whose `result` is a collection.
    Search,
    /// The builder of a form for it, which may take fields that it lacks.
    Form {
        is_lenient: bool,
    },
}

#[derive(Clone)]
pub(super) struct Typed<'i> {
    pub(super) class: &'i Ancestry,
    pub(super) shape: Shape,
    /// The templates of which it is taken that all callers are seen.
    premises: Vec<FileId>,
}

/// Where a derivation was read.
#[derive(Clone, Copy)]
enum Origin<'r, 'i> {
    Template(&'r Resolver<'i>),
    /// With the class of `self`, if that is known.
    Ruby(&'i Body, Option<&'i Ancestry>),
}

struct Inference<'r, 'i> {
    resolver: &'r Resolver<'i>,
    steps: usize,
    /// The type of an instance variable while an assignment such as `@teas = @teas.hot` is followed.
    assumed: Option<(String, Typed<'i>)>,
}

impl<'i> Resolver<'i> {
    pub(super) fn type_of(&self, value: &Derivation) -> Option<Typed<'i>> {
        Inference::new(self).infer(value, Origin::Template(self))
    }

    /// Whether the callers that it rests on are all that there are. It is slow, and asked only before an offense.
    pub(super) fn is_certain(&self, typed: &Typed) -> bool {
        typed
            .premises
            .iter()
            .map(|&file| self.of(file))
            .all(|it| it.knows_all_owners() && !(it.path.is_partial() && it.has_unseen_locals()))
    }
}

impl<'i> Typed<'i> {
    fn new(class: &'i Ancestry, shape: Shape) -> Self {
        Self { class, shape, premises: Vec::new() }
    }

    pub(super) fn is_instance(&self) -> bool {
        matches!(self.shape, Shape::Instance | Shape::NewInstance)
    }

    fn resting_on(mut self, premises: impl IntoIterator<Item = FileId>) -> Self {
        self.premises.extend(premises);
        self
    }
}

impl<'r, 'i> Inference<'r, 'i> {
    fn new(resolver: &'r Resolver<'i>) -> Self {
        Self { resolver, steps: 0, assumed: None }
    }

    fn infer(&mut self, value: &Derivation, origin: Origin<'_, 'i>) -> Option<Typed<'i>> {
        self.steps += 1;
        let ruby = Some(self.resolver.parts.ruby).filter(|_| self.steps < MAX_STEPS)?;
        let form = |is_lenient| {
            move |record: Typed<'i>| {
                record.is_instance().then_some(Typed { shape: Shape::Form { is_lenient }, ..record })
            }
        };
        match (value, origin) {
            (Derivation::Constant(name), Origin::Template(template)) => {
                Some(Typed::new(template.class_called(name)?, Shape::Class))
            }
            (Derivation::Constant(name), Origin::Ruby(body, _)) => {
                let class = ruby.module_in(name, &body.nesting).filter(|it| it.is_a_class())?;
                Some(Typed::new(ruby.ancestry(class), Shape::Class))
            }
            (Derivation::InstanceVariable(name) | Derivation::Name(name), Origin::Template(template)) => {
                self.remembered(template, name)
            }
            (Derivation::InstanceVariable(name), Origin::Ruby(_, this)) => self.of_instance_variable(&[this?], name),
            (Derivation::Name(name), Origin::Ruby(_, this)) => match this?.member(name) {
                Some(member) => self.of_member(this?, member),
                None => self.signed_in_record(name),
            },
            (Derivation::Call { receiver, name, has_arguments }, _) => {
                let receiver = self.infer(receiver, origin)?;
                Some(self.of_call(&receiver, name, *has_arguments)?.resting_on(receiver.premises))
            }
            (Derivation::Item(collection), _) => self
                .infer(collection, origin)
                .filter(|it| it.shape == Shape::Collection)
                .map(|it| Typed { shape: Shape::Instance, ..it }),
            (Derivation::FormFor(record), _) => self.infer(record, origin).and_then(form(false)),
            (Derivation::FormWith(record), _) => self.infer(record, origin).and_then(form(true)),
            (Derivation::Rendered(component), _) => self
                .infer(component, origin)
                .filter(|it| is_a_component(it.class) && it.class.member("render_in").is_none()),
            (Derivation::Policy(record), _) => {
                let record = self.infer(record, origin).filter(|it| it.is_instance() || it.shape == Shape::Class)?;
                Some(Typed { class: self.policy_of(record.class)?, shape: Shape::Instance, ..record })
            }
            (Derivation::Either(values), _) => self.common(values.iter().map(|value| (value, origin))),
            (Derivation::Unknown | Derivation::Nil | Derivation::Text(_), _) => None,
        }
    }

    /// The one type that all of them have, `nil` aside.
    fn common<'v, 'o>(&mut self, values: impl Iterator<Item = (&'v Derivation, Origin<'o, 'i>)>) -> Option<Typed<'i>>
    where
        'i: 'o,
    {
        let mut common = None;
        for (value, origin) in values.filter(|(value, _)| **value != Derivation::Nil) {
            common = Some(merged(common, self.infer(value, origin)?)?);
        }
        common
    }

    /// The template that is being asked about has each of its names worked out once, with steps of its own.
    fn remembered(&mut self, template: &Resolver<'i>, name: &str) -> Option<Typed<'i>> {
        if !std::ptr::eq(template, self.resolver) {
            return self.of_name(template, name);
        }
        if let Some(known) = template.types.borrow().get(name) {
            return known.clone();
        }
        let typed = Inference::new(template).of_name(template, name);
        template.types.borrow_mut().insert(name.to_owned(), typed.clone());
        typed
    }

    fn of_name(&mut self, template: &Resolver<'i>, name: &str) -> Option<Typed<'i>> {
        let premise = template.file().filter(|_| template.component().is_none());
        if name.starts_with('@') {
            let typed = self.of_instance_variable(&template.holders().collect::<Vec<_>>(), name)?;
            return template.assignment_by_a_view(name).is_none().then(|| typed.resting_on(premise));
        }
        if template.is_passed(name) {
            return Some(self.of_local(template, name)?.resting_on(premise));
        }
        match (template.component(), template.own_methods(name).as_slice()) {
            (Some(component), &[member]) => self.of_member(component, member),
            (None, []) if template.is_handed_over_by_any(name) => {
                let mut results =
                    template.ancestries().take(MAX_STEPS / 10).map(|it| self.of_member(it, it.member(name)?));
                let is_for_few = template.owners().len() <= MAX_STEPS / 10;
                Some(
                    results
                        .try_fold(None, |common, typed| merged(common, typed?).map(Some))
                        .filter(|_| is_for_few)??
                        .resting_on(premise),
                )
            }
            (None, []) => self.signed_in_record(name),
            _ => None,
        }
    }

    /// What Devise's `current_user` gives, unless the application has its own anywhere.
    fn signed_in_record(&self, helper: &str) -> Option<Typed<'i>> {
        let ruby = self.resolver.parts.ruby;
        let class = ruby.module_in(self.resolver.class_of_devise_scope(helper.strip_prefix("current_")?)?, &[])?;
        (!self.resolver.is_a_method_of_any_controller(helper))
            .then(|| Typed::new(ruby.ancestry(class), Shape::Instance))
    }

    fn of_instance_variable(&mut self, holders: &[&'i Ancestry], name: &str) -> Option<Typed<'i>> {
        if let Some((_, typed)) = self.assumed.as_ref().filter(|(it, _)| it == name) {
            return Some(typed.clone());
        }
        let assigned = |holder: &'i Ancestry| {
            holder.bodies().flat_map(move |body| {
                body.assignments
                    .iter()
                    .filter(move |it| it.name == name)
                    .map(move |it| (&it.value, Origin::Ruby(body, Some(holder))))
            })
        };
        let all = holders.iter().flat_map(|holder| assigned(holder));
        let (refinements, starts): (Vec<_>, Vec<_>) = all.partition(|(value, _)| is_built_on(value, name));
        let mut typed = self.common(starts.into_iter())?;
        if !refinements.is_empty() {
            let outer = self.assumed.replace((name.to_owned(), typed.clone()));
            let refined = self.common(refinements.into_iter());
            self.assumed = outer;
            typed = merged(Some(typed), refined?)?;
        }
        let is_set_unseen = |holder: &&Ancestry| {
            holder.has_an_unseen_base() || holder.member(&name[1..]).is_some_and(|(_, it)| it.parameters.is_none())
        };
        (!holders.iter().any(is_set_unseen)).then_some(typed)
    }

    fn of_local(&mut self, template: &Resolver<'i>, name: &str) -> Option<Typed<'i>> {
        let views = template.parts.views;
        let mut common = None;
        for edge in views.graph().edges_to(template.file()?) {
            let (render, values) = views.site(edge.from, edge.site);
            let is_the_subject = render.subject_local(template.path.base_name()) == Some(name);
            let index = render
                .locals
                .iter()
                .position(|local| local.name == name)
                .or(is_the_subject.then_some(render.locals.len()));
            let Some(index) = index else { continue };
            let caller = Some(template.of(edge.from)).filter(|it| it.path.is_template())?;
            let mut typed = self.infer(values.get(index)?, Origin::Template(&caller))?;
            if index == render.locals.len() && render.subject == Subject::Collection {
                // `render tea` passes the record itself.
                let is_one = typed.is_instance() && matches!(render.name, Name::Computed(_));
                typed.shape = (is_one || typed.shape == Shape::Collection).then_some(Shape::Instance)?;
            }
            common = Some(merged(common, typed)?);
        }
        common
    }

    fn of_call(&mut self, receiver: &Typed<'i>, name: &str, has_arguments: bool) -> Option<Typed<'i>> {
        let class = receiver.class;
        if receiver.is_instance() {
            return match class.member(name) {
                Some(member) => self.of_member(class, member),
                None => matches!(name, "reload" | "presence").then(|| Typed::new(class, receiver.shape)),
            };
        }
        let of_the_class = class.bodies().flat_map(|body| &body.members).find(|it| it.is_singleton && it.name == name);
        let shape = match (of_the_class.map(|it| &it.gives), name) {
            (_, "result") if receiver.shape == Shape::Search => Shape::Collection,
            _ if !matches!(receiver.shape, Shape::Class | Shape::Collection) => return None,
            (Some(Yield::Scope), _) => Shape::Collection,
            (Some(_), _) => return None,
            (None, "new") => Shape::NewInstance,
            _ if !is_a_model(class) => return None,
            (None, "build") => Shape::NewInstance,
            (None, "ransack") => Shape::Search,
            (None, "first" | "last" | "take") => {
                if has_arguments {
                    Shape::Collection
                } else {
                    Shape::Instance
                }
            }
            _ if FINDERS.contains(&name) => Shape::Instance,
            _ if RELATIONS.contains(&name) || RELATIONS_OF_GEMS.contains(&name) => Shape::Collection,
            _ => return None,
        };
        Some(Typed::new(class, shape))
    }

    fn of_member(&mut self, class: &'i Ancestry, (body, member): (&'i Body, &'i Member)) -> Option<Typed<'i>> {
        match &member.gives {
            Yield::Association { class_name, is_many } => {
                let other = self.resolver.associated_class(class, &member.name, class_name.as_deref(), *is_many)?;
                Some(Typed::new(other, if *is_many { Shape::Collection } else { Shape::Instance }))
            }
            Yield::Through { via, source, is_many } => {
                self.steps += 1;
                let between = self.of_member(class, class.member(via).filter(|_| self.steps < MAX_STEPS)?)?.class;
                let singular = self.resolver.parts.ruby.inflector().singular(&member.name);
                let source = match source {
                    Some(source) => between.member(source),
                    None => between.member(&singular).or(between.member(&member.name)),
                };
                let other = self.of_member(between, source.filter(|(_, it)| it.parameters.is_none())?)?.class;
                Some(Typed::new(other, if *is_many { Shape::Collection } else { Shape::Instance }))
            }
            Yield::Value(value) => self.infer(value, Origin::Ruby(body, Some(class))),
            Yield::Scope | Yield::Unknown => None,
        }
    }

    /// Pundit's, unless the application has its own way of finding one.
    fn policy_of(&self, class: &Ancestry) -> Option<&'i Ancestry> {
        let (resolver, ruby) = (self.resolver, self.resolver.parts.ruby);
        let is_redirected = class
            .bodies()
            .flat_map(|body| &body.members)
            .any(|it| matches!(it.name.as_str(), "policy_class" | "model_name"))
            || ruby.bodies_with("policy").any(|body| body.member("policy").is_some())
            || resolver.has_subclasses(class);
        ruby.module_in(&format!("{}Policy", class.modules[0].name), &[])
            .filter(|_| !is_redirected)
            .map(|it| ruby.ancestry(it))
    }
}

fn is_built_on(value: &Derivation, variable: &str) -> bool {
    match value {
        Derivation::InstanceVariable(name) => name == variable,
        Derivation::Call { receiver, .. } => is_built_on(receiver, variable),
        Derivation::Either(values) => values.iter().any(|it| is_built_on(it, variable)),
        _ => false,
    }
}

/// None if they differ.
fn merged<'i>(so_far: Option<Typed<'i>>, next: Typed<'i>) -> Option<Typed<'i>> {
    let Some(so_far) = so_far else { return Some(next) };
    let shape = if so_far.shape == next.shape {
        next.shape
    } else {
        (so_far.is_instance() && next.is_instance()).then_some(Shape::Instance)?
    };
    std::ptr::eq(so_far.class, next.class).then(|| Typed { shape, ..so_far }.resting_on(next.premises))
}
