//! From a script's tree to what is kept of it.

use herb_semantic::script_limits;
use herb_semantic::stimulus::Feature;
use oxc_allocator::Allocator;
use oxc_ast::ast::{self, Expression, ImportDeclarationSpecifier, Statement};
use oxc_ast_visit::{Visit, walk};
use oxc_parser::Parser;
use oxc_span::{GetSpan, SourceType};

use super::members::{LISTED, listed_in, string};
use super::script::{Class, Script, Value};
use crate::files::FilePath;

/// The functions of Stimulus's helpers for webpack and Vite that name each controller after its file.
const GLOB_LOADERS: [&str; 3] = ["definitionsFromContext", "definitionsFromGlob", "registerControllers"];

impl Script {
    pub(super) fn read(path: FilePath, text: Result<&str, &str>) -> Self {
        let language = match path.extension() {
            "es6" | "js" | "jsx" | "mjs" => SourceType::unambiguous().with_jsx(true),
            "ts" => SourceType::ts(),
            "tsx" => SourceType::tsx(),
            _ => return Self::default(),
        };
        let read = text.and_then(|text| script_limits::within(text, || Self::parse(text, language))?);
        read.unwrap_or_else(|cause| Self { problem: Some(cause.to_owned()), ..Self::default() })
    }

    fn parse(text: &str, language: SourceType) -> Result<Self, &'static str> {
        let allocator = Allocator::default();
        let parsed = Parser::new(&allocator, text, language).parse();
        if parsed.panicked || !parsed.diagnostics.is_empty() {
            return Err("it has a syntax error");
        }
        let mut reader = Reader { script: Self { is_read: true, ..Self::default() }, open_classes: Vec::new() };
        reader.visit_program(&parsed.program);
        Ok(reader.script)
    }
}

struct Reader {
    script: Script,
    /// The numbers of those being read, the innermost last.
    open_classes: Vec<usize>,
}

// A node is noted after its children, so that the classes in it have their numbers.
impl<'a> Visit<'a> for Reader {
    fn visit_statement(&mut self, statement: &Statement<'a>) {
        walk::walk_statement(self, statement);
        self.note_imports(statement);
        self.note_exports(statement);
    }

    fn visit_variable_declarator(&mut self, declarator: &ast::VariableDeclarator<'a>) {
        walk::walk_variable_declarator(self, declarator);
        if let Some((name, value)) = declarator.id.get_identifier_name().zip(declarator.init.as_ref()) {
            self.bind(&name, self.value_of(value));
            if let Some(class) = self.open_class().filter(|_| is_this(value)) {
                class.takes_mixins = true;
            }
        }
    }

    fn visit_class(&mut self, class: &ast::Class<'a>) {
        let number = self.script.classes.len();
        self.script.classes.push(Class::of(class));
        self.open_classes.push(number);
        walk::walk_class(self, class);
        self.open_classes.pop();
        self.script.classes[number].base = class.heritage.as_ref().map(|it| self.value_of(&it.expression));
        if let Some(id) = class.id.as_ref().filter(|_| class.is_declaration()) {
            self.bind(&id.name, Value::Class(number));
        }
    }

    fn visit_assignment_expression(&mut self, assignment: &ast::AssignmentExpression<'a>) {
        walk::walk_assignment_expression(self, assignment);
        let is_public = |it: &&ast::MemberExpression| !matches!(it, ast::MemberExpression::PrivateFieldExpression(_));
        let Some(target) = assignment.left.as_member_expression().filter(is_public) else { return };
        match (is_this(target.object()), target.static_property_name(), self.open_class()) {
            (true, Some(name), Some(class)) => class.add(Feature::Method, name, target.span()),
            (true, None, Some(class)) => class.computed.push(Feature::Method),
            (_, name, _) => self.script.patched.extend(name.and_then(listed_in)),
        }
    }

    /// As in `[this.open, this.close] = useToggle()`.
    fn visit_assignment_target_maybe_default(&mut self, target: &ast::AssignmentTargetMaybeDefault<'a>) {
        walk::walk_assignment_target_maybe_default(self, target);
        let member = target.as_member_expression().filter(|it| is_this(it.object()));
        if let Some((name, class)) = member.and_then(|it| it.static_property_name()).zip(self.open_class()) {
            class.add(Feature::Method, name, target.span());
        }
    }

    /// As in `[data-${this.identifier}-target=row]`, which reads an attribute that no list need declare.
    fn visit_template_literal(&mut self, template: &ast::TemplateLiteral<'a>) {
        walk::walk_template_literal(self, template);
        let is_the_identifier =
            |it: &Expression| it.get_member_expr().is_some_and(|it| it.static_property_name() == Some("identifier"));
        let Some(class) = self.open_class().filter(|_| template.expressions.iter().any(is_the_identifier)) else {
            return;
        };
        let is_spelt =
            |feature: &Feature| template.quasis.iter().any(|it| it.value.raw.contains(&format!("-{}", feature.noun())));
        class.computed.extend(LISTED.into_iter().filter(is_spelt));
    }

    fn visit_new_expression(&mut self, new: &ast::NewExpression<'a>) {
        walk::walk_new_expression(self, new);
        if new.arguments.iter().filter_map(|it| it.as_expression()).flat_map(with_its_options).any(is_the_application) {
            self.script.installers.push(self.origin_of(&new.callee));
        }
    }

    fn visit_static_member_expression(&mut self, member: &ast::StaticMemberExpression<'a>) {
        walk::walk_static_member_expression(self, member);
        let is_built_in = || ["Array", "Object", "String"].iter().any(|it| member.object.is_specific_id(it));
        match (member.property.name.as_str(), self.open_class().filter(|_| is_this(&member.object))) {
            ("prototype", _) if !is_built_in() => self.script.patched.push(Feature::Method),
            // These reach an attribute that no list declares.
            ("data", Some(class)) => class.computed.push(Feature::Value),
            (name, Some(class)) => class.computed.extend(listed_in(name)),
            _ => {}
        }
    }

    fn visit_call_expression(&mut self, call: &ast::CallExpression<'a>) {
        walk::walk_call_expression(self, call);
        let arguments: Vec<_> = call.arguments.iter().filter_map(|it| it.as_expression()).collect();
        let receiver = call.callee.get_member_expr().map(|it| it.object());
        let only_binds = match call.callee_name() {
            Some("apply" | "call") => !receiver.is_some_and(Expression::is_identifier_reference),
            name => matches!(name, Some("bind" | "log")),
        };
        let hands_itself_on = arguments.first().is_some_and(|it| with_its_options(it).any(is_this)) && !only_binds;
        if let Some(class) = self.open_class().filter(|_| hands_itself_on) {
            class.takes_mixins = true;
        }
        self.note_registration(call, receiver, &arguments);
    }
}

impl Reader {
    fn open_class(&mut self) -> Option<&mut Class> {
        self.script.classes.get_mut(*self.open_classes.last()?)
    }

    /// Scopes are not told apart, so a name that is bound twice is not known.
    fn bind(&mut self, name: &str, value: Value) {
        self.script.variables.entry(name.to_owned()).and_modify(|it| *it = Value::Unknown).or_insert(value);
    }

    fn value_of(&self, expression: &Expression) -> Value {
        match expression.get_inner_expression() {
            Expression::Identifier(variable) => Value::Variable(variable.name.to_string()),
            Expression::ClassExpression(class) => self.class_value(class),
            // The bundle that Stimulus has for a `<script>` tag.
            it if it.is_specific_member_access("Stimulus", "Controller") => import("stimulus", "Controller"),
            _ => Value::Unknown,
        }
    }

    fn class_value(&self, class: &ast::Class) -> Value {
        let found = self.script.classes.binary_search_by_key(&(class.span.start as usize), |it| it.span.start());
        found.map_or(Value::Unknown, Value::Class)
    }

    fn note_imports(&mut self, statement: &Statement) {
        let Statement::ImportDeclaration(declaration) = statement else { return };
        let source = declaration.source.value.as_str();
        self.script.sources.push(source.to_owned());
        for specifier in declaration.specifiers.iter().flatten() {
            let value = match specifier {
                ImportDeclarationSpecifier::ImportSpecifier(it) => import(source, &it.imported.name()),
                ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => import(source, "default"),
                ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => import(source, "*"),
            };
            self.bind(&specifier.name(), value);
        }
    }

    fn note_exports(&mut self, statement: &Statement) {
        let each = |specifiers: &[ast::ExportSpecifier], value: &dyn Fn(&str) -> Value| {
            specifiers.iter().map(|it| (it.exported.name().to_string(), value(&it.local.name()))).collect()
        };
        let exports: Vec<_> = match statement {
            Statement::ExportDefaultDeclaration(export) => {
                let value = match &export.declaration {
                    ast::ExportDefaultDeclarationKind::ClassDeclaration(class) => self.class_value(class),
                    other => other.as_expression().map_or(Value::Unknown, |it| self.value_of(it)),
                };
                vec![("default".to_owned(), value)]
            }
            Statement::ExportNamedDeclaration(it) => each(&it.specifiers, &|name| Value::Variable(name.to_owned())),
            Statement::ExportFromDeclaration(it) => each(&it.specifiers, &|name| import(&it.source.value, name)),
            _ => return,
        };
        self.script.exports.extend(exports);
    }

    fn note_registration(
        &mut self,
        call: &ast::CallExpression,
        receiver: Option<&Expression>,
        arguments: &[&Expression],
    ) {
        let is_on_application = receiver.is_some_and(is_the_application);
        match (call.callee_name().unwrap_or_default(), arguments) {
            ("register", [name, class]) => match string(name) {
                Some(name) if !name.contains(['/', '.']) => {
                    self.script.registrations.push((name, self.value_of(class)))
                }
                _ => self.script.computes_names |= is_on_application,
            },
            ("eagerLoadControllersFrom" | "lazyLoadControllersFrom", [prefix, ..]) => match string(prefix) {
                Some(prefix) => self.script.loaded_prefixes.push(prefix),
                None => self.script.computes_names = true,
            },
            (name, _) if GLOB_LOADERS.contains(&name) => self.script.computes_names = true,
            ("load", [definitions, ..]) if is_on_application => {
                self.script.computes_names = true;
                self.script.installers.push(self.origin_of(definitions));
            }
            _ if arguments.iter().flat_map(|it| with_its_options(it)).any(is_the_application) => {
                self.script.installers.push(self.origin_of(&call.callee))
            }
            _ => {}
        }
    }

    /// What stands first in `a.b(c).d`.
    fn origin_of(&self, expression: &Expression) -> Value {
        match (expression, expression.get_member_expr()) {
            (Expression::CallExpression(call), _) if GLOB_LOADERS.contains(&call.callee_name().unwrap_or_default()) => {
                Value::Unknown
            }
            (Expression::CallExpression(call), _) => self.origin_of(&call.callee),
            (_, Some(member)) => self.origin_of(member.object()),
            _ => self.value_of(expression),
        }
    }
}

/// An argument, and the values in it if it is an object.
fn with_its_options<'n, 'a>(argument: &'n Expression<'a>) -> impl Iterator<Item = &'n Expression<'a>> {
    let properties = if let Expression::ObjectExpression(object) = argument { &object.properties[..] } else { &[] };
    std::iter::once(argument).chain(properties.iter().filter_map(|it| Some(&it.as_property()?.value)))
}

fn is_this(expression: &Expression) -> bool {
    matches!(expression.get_inner_expression(), Expression::ThisExpression(_))
}

/// By the names that it goes by, such as `application` and `window.Stimulus`.
fn is_the_application(expression: &Expression) -> bool {
    let name = match expression.get_inner_expression() {
        Expression::Identifier(variable) => Some(variable.name.as_str()),
        other => other.get_member_expr().and_then(|it| it.static_property_name()),
    };
    name.map(str::to_ascii_lowercase)
        .is_some_and(|it| it.ends_with("application") || it.starts_with("stimulus") || it == "app")
}

fn import(source: &str, name: &str) -> Value {
    Value::Import { source: source.to_owned(), name: name.to_owned() }
}

#[test]
fn survives_depth_that_the_limits_do_not_see() {
    for (path, start, level) in [("a.js", "a = ", "[']',"), ("a.jsx", "a = ", "<a>,"), ("a.ts", "let a: ", "A<B,")] {
        let script = Script::read(FilePath(path), Ok(&format!("{start}{}", level.repeat(20_000))));

        assert_eq!(script.problem.as_deref(), Some("it has a syntax error"), "{path}");
    }
}
