//! What the body of a class declares: methods, fields, and the static lists of Stimulus.

use herb_semantic::stimulus::Feature;
use herb_syntax::Span;
use oxc_ast::ast::{self, ClassElement, Expression, ObjectPropertyKind, Statement};
use oxc_span::GetSpan;

use super::script::{Class, Member};

pub(super) const LISTED: [Feature; 4] = [Feature::Target, Feature::Value, Feature::Class, Feature::Outlet];

impl Class {
    pub(super) fn of(node: &ast::Class) -> Self {
        let mut class = Self { span: span(node.span), ..Self::default() };
        let mut is_rewritten = !node.decorators.is_empty();
        for element in &node.body.body {
            let (key, is_static, value) = match element {
                ClassElement::MethodDefinition(it) => {
                    (&it.key, it.r#static, it.value.body.as_ref().and_then(|it| returned_by(it)))
                }
                ClassElement::PropertyDefinition(it) => {
                    is_rewritten |= !it.decorators.is_empty();
                    (&it.key, it.r#static, it.value.as_ref())
                }
                _ => {
                    is_rewritten = true;
                    continue;
                }
            };
            match (key.static_name().as_deref(), is_static) {
                (Some("afterLoad"), true) => class.starts_itself = true,
                (Some(name), true) => listed_in(name).into_iter().for_each(|it| class.add_list(it, value)),
                (Some(name), false) => class.add_method(name, key.span()),
                (None, _) => class.computed.extend(key.private_name().is_none().then_some(Feature::Method)),
            }
        }
        if is_rewritten {
            class.computed.extend(LISTED.into_iter().chain([Feature::Method]));
        }
        class
    }

    fn add_method(&mut self, name: &str, at: oxc_span::Span) {
        self.add(Feature::Method, name, at);
        // Stimulus calls these whether or not the target is listed.
        if let Some(target) = name.strip_suffix("TargetConnected").or(name.strip_suffix("TargetDisconnected")) {
            self.add(Feature::Target, target, at);
        }
    }

    fn add_list(&mut self, feature: Feature, list: Option<&Expression>) {
        let entries: Vec<_> = match list.map(Expression::get_inner_expression) {
            Some(Expression::ArrayExpression(array)) => {
                array.elements.iter().map(|it| Some((string(it.as_expression()?)?, it.span()))).collect()
            }
            Some(Expression::ObjectExpression(object)) => object.properties.iter().map(key_of).collect(),
            _ => vec![None],
        };
        for entry in entries {
            match entry {
                Some((name, at)) => self.add(feature, &name, at),
                None => self.computed.push(feature),
            }
        }
    }

    pub(super) fn add(&mut self, feature: Feature, name: &str, at: oxc_span::Span) {
        let name = match feature {
            Feature::Method | Feature::Target => name.to_owned(),
            Feature::Value | Feature::Class => dasherized(name),
            Feature::Outlet => name.to_ascii_lowercase(),
        };
        self.members.push(Member { feature, name, span: span(at) });
    }
}

fn dasherized(name: &str) -> String {
    let letters = name.chars().flat_map(|it| [it.is_ascii_uppercase().then_some('-'), Some(it.to_ascii_lowercase())]);
    letters.flatten().collect()
}

pub(super) fn listed_in(property: &str) -> Option<Feature> {
    LISTED.into_iter().find(|feature| feature.list() == Some(property))
}

fn key_of(property: &ObjectPropertyKind) -> Option<(String, oxc_span::Span)> {
    let ObjectPropertyKind::ObjectProperty(property) = property else { return None };
    Some((property.key.static_name()?.into_owned(), property.key.span()))
}

fn returned_by<'n, 'a>(body: &'n ast::FunctionBody<'a>) -> Option<&'n Expression<'a>> {
    if let [Statement::ReturnStatement(only)] = &body.statements[..] { only.argument.as_ref() } else { None }
}

pub(super) fn string(expression: &Expression) -> Option<String> {
    match expression.get_inner_expression() {
        Expression::StringLiteral(string) => Some(string.value.to_string()),
        Expression::TemplateLiteral(template) => template.single_quasi().map(|it| it.to_string()),
        _ => None,
    }
}

fn span(span: oxc_span::Span) -> Span {
    Span::new(span.start as usize, span.end as usize)
}
