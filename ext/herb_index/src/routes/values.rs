//! Works out the arguments of a call in a routes file, as far as literals and variables go.

use crate::ruby::{Call, Code, Inflector};

/// Variables that are built from each other could otherwise double in size with each line.
const MAX_SIZE: usize = 2000;

pub(super) const UNKNOWN: Code = Code::Other(Vec::new());

/// The variables and constants that have been set, the latest last.
#[derive(Default)]
pub(super) struct Variables(pub(super) Vec<(String, Code)>);

impl Variables {
    pub(super) fn set(&mut self, name: &str, value: Code) {
        let size: usize = value.walk().map(|part| 1 + part.literal().map_or(0, str::len) / 16).take(MAX_SIZE).sum();
        self.0.push((name.to_owned(), if size < MAX_SIZE { value } else { UNKNOWN }));
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(it, _)| it == name)
    }

    /// From here on its value is not known, also outside the block that changes it.
    pub(super) fn change(&mut self, name: &str) {
        if let Some((_, value)) = self.0.iter_mut().rfind(|(it, _)| it == name) {
            *value = UNKNOWN;
        }
    }

    /// With splats spread out, and without its block.
    pub(super) fn apply_to(&self, call: &Call, inflector: &Inflector) -> Call {
        let arguments = self.list(&call.arguments, inflector);
        Call { receiver: None, name: call.name.clone(), arguments, block: None, span: call.span }
    }

    pub(super) fn value_of(&self, code: &Code, inflector: &Inflector) -> Code {
        let value_of = |code| self.value_of(code, inflector);
        let variable = |name: &String| self.0.iter().rfind(|(it, _)| it == name).map(|(_, value)| value.clone());
        match code {
            Code::Variable(name) => variable(name).unwrap_or(UNKNOWN),
            Code::Constant(name) => variable(name).unwrap_or_else(|| code.clone()),
            Code::Pairs(pairs) if pairs.len() > MAX_SIZE => UNKNOWN,
            Code::Joined(parts) => Code::Text(parts.iter().map(|part| value_of(part).spelling()).collect()),
            Code::List(items) => Code::List(self.list(items, inflector)),
            Code::Pairs(pairs) => Code::Pairs(pairs.iter().fold(Vec::new(), |all, (key, value)| match key {
                Code::Splat(hash) => merged(all, value_of(hash)),
                _ => merged(all, Code::Pairs(vec![(value_of(key), value_of(value))])),
            })),
            Code::Call(call) => call
                .receiver
                .as_ref()
                .map_or(UNKNOWN, |it| result(value_of(it), &self.apply_to(call, inflector), inflector)),
            // Of a hash that depends on a condition, the name that one of its branches gives.
            Code::Other(_) => {
                name_in(code).map_or(UNKNOWN, |name| Code::Pairs(vec![(Code::Symbol("as".to_owned()), value_of(name))]))
            }
            Code::Splat(_) | Code::Assignment(..) | Code::Method(..) => UNKNOWN,
            _ => code.clone(),
        }
    }

    fn list(&self, items: &[Code], inflector: &Inflector) -> Vec<Code> {
        let spread = |item: &Code| match item {
            Code::Splat(list) => match self.value_of(list, inflector) {
                Code::List(items) => items,
                other => vec![other],
            },
            _ => vec![self.value_of(item, inflector)],
        };
        items.iter().flat_map(spread).collect()
    }
}

fn name_in(code: &Code) -> Option<&Code> {
    match code {
        Code::Other(branches) => branches.iter().find_map(name_in),
        Code::Pairs(pairs) => pairs.iter().find(|(key, _)| key.literal() == Some("as")).map(|(_, name)| name),
        _ => None,
    }
}

fn result(receiver: Code, call: &Call, inflector: &Inflector) -> Code {
    let first = call.arguments.first().cloned().unwrap_or(Code::Nil);
    match (call.name.as_str(), receiver, first) {
        ("freeze" | "dup" | "to_a" | "to_h", same, _) => same,
        ("merge", Code::Pairs(pairs), more) => Code::Pairs(merged(pairs, more)),
        ("reverse_merge" | "with_defaults", own, Code::Pairs(defaults)) => Code::Pairs(merged(defaults, own)),
        ("[]", Code::Pairs(pairs), key) => {
            pairs.into_iter().find(|pair| pair.0 == key).map_or(Code::Nil, |pair| pair.1)
        }
        ("keys", Code::Pairs(pairs), _) => Code::List(pairs.into_iter().map(|pair| pair.0).collect()),
        ("+", Code::List(items), Code::List(more)) => Code::List([items, more].concat()),
        (name, Code::Text(text) | Code::Symbol(text), argument) => match name {
            "to_s" => Code::Text(text),
            "to_sym" => Code::Symbol(text),
            "+" => Code::Text(text + &argument.spelling()),
            "pluralize" => Code::Text(inflector.plural(&text)),
            "singularize" => Code::Text(inflector.singular(&text)),
            "dasherize" => Code::Text(text.replace('_', "-")),
            "underscore" => Code::Text(inflector.underscore(&text).replace('-', "_")),
            _ => UNKNOWN,
        },
        _ => UNKNOWN,
    }
}

/// A hash that is not known adds nothing: the route keeps the name that it has without it.
fn merged(mut pairs: Vec<(Code, Code)>, later: Code) -> Vec<(Code, Code)> {
    if let Code::Pairs(later) = later {
        pairs.retain(|(key, _)| later.iter().all(|(other, _)| other != key));
        pairs.extend(later);
    }
    pairs
}
