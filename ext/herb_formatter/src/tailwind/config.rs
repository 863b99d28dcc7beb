//! Reads a `tailwind.config.js` without running it.

use herb_semantic::script_limits;
use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, ObjectExpression, ObjectPropertyKind, Program, Statement};
use oxc_parser::Parser;
use oxc_span::SourceType;

use super::theme::{Theme, Version};

/// Names may stand for each other, and colours nest.
const MAX_DEPTH: usize = 8;

/// What version 4 calls the sections that it has not merely respelled.
#[rustfmt::skip]
const RENAMED: [(&str, &str); 12] = [
    ("animation", "animate"), ("aspectRatio", "aspect"), ("borderRadius", "radius"), ("boxShadow", "shadow"),
    ("colors", "color"), ("fontFamily", "font"), ("fontSize", "text"), ("letterSpacing", "tracking"),
    ("lineHeight", "leading"), ("maxWidth", "container"), ("screens", "breakpoint"), ("transitionTimingFunction", "ease"),
];

/// Adds what the config says to `theme`, or tells what keeps it from being read.
pub(super) fn read(source: &str, version: Version, theme: &mut Theme) -> Result<(), &'static str> {
    script_limits::within(source, || parse(source, version, theme)).unwrap_or(Err("is too large or too deeply nested"))
}

fn parse(source: &str, version: Version, theme: &mut Theme) -> Result<(), &'static str> {
    let allocator = Allocator::default();
    let parsed = Parser::new(&allocator, source, SourceType::ts()).parse();
    if parsed.panicked || !parsed.diagnostics.is_empty() {
        return Err("has a syntax error");
    }
    let mut reader = Reader { program: &parsed.program, version, theme };
    let exported = parsed.program.body.iter().find_map(exported_by).and_then(|it| reader.object(it));
    reader.config(exported.ok_or("exports no plain object")?)
}

fn exported_by<'a>(statement: &'a Statement<'a>) -> Option<&'a Expression<'a>> {
    match statement {
        Statement::ExportDefaultDeclaration(export) => export.declaration.as_expression(),
        Statement::ExpressionStatement(statement) => {
            let Expression::AssignmentExpression(assignment) = &statement.expression else { return None };
            assignment
                .left
                .as_member_expression()?
                .is_specific_member_access("module", "exports")
                .then_some(&assignment.right)
        }
        _ => None,
    }
}

struct Reader<'a, 't> {
    program: &'a Program<'a>,
    version: Version,
    theme: &'t mut Theme,
}

/// A property of an object. None for a spread, or one whose name is computed.
type Entry<'a> = Option<(String, &'a Expression<'a>)>;

impl<'a> Reader<'a, '_> {
    fn config(&mut self, config: &'a ObjectExpression<'a>) -> Result<(), &'static str> {
        for entry in entries(config) {
            let (key, value) = entry.ok_or("takes settings from elsewhere")?;
            match key.as_str() {
                "presets" if !self.is_empty_list(value) => return Err("has presets"),
                "separator" if self.string(value) != Some(":") => return Err("sets another separator"),
                "prefix" => self.string(value).ok_or("computes its prefix")?.clone_into(&mut self.theme.prefix),
                "plugins" => self.theme.is_partial |= !self.is_empty_list(value),
                "darkMode" => {
                    self.theme.has_early_dark =
                        self.version == Version::Three && self.first_string(value) == Some("class")
                }
                "theme" => self.sections(value, true),
                _ => {}
            }
        }
        Ok(())
    }

    fn sections(&mut self, sections: &'a Expression<'a>, replaces: bool) {
        for (section, keys) in self.known_entries(sections) {
            if section == "extend" && replaces {
                self.sections(keys, false);
                continue;
            }
            let name = self.name_of(&section);
            if replaces && self.object(keys).is_some_and(|object| entries(object).all(|entry| entry.is_some())) {
                self.theme.replaced.insert(name.clone());
            }
            match section.as_str() {
                "screens" => self.screens(keys),
                "container" | "keyframes" => {}
                _ => self.keys(&name, keys, 0),
            }
        }
    }

    fn keys(&mut self, stem: &str, keys: &'a Expression<'a>, depth: usize) {
        for (key, value) in self.known_entries(keys) {
            let name = if key == "DEFAULT" { stem.to_owned() } else { format!("{stem}-{key}") };
            match self.resolved(value) {
                Expression::ObjectExpression(_) if depth < MAX_DEPTH => self.keys(&name, value, depth + 1),
                Expression::ArrayExpression(_) => {
                    _ = self.theme.values.insert(format!("{name}--line-height"), String::new())
                }
                literal if literal.is_literal() || matches!(literal, Expression::TemplateLiteral(_)) => {}
                // It may be a whole palette.
                _ => self.theme.is_partial = true,
            }
            self.theme.values.insert(name, String::new());
        }
    }

    /// Screens that are more than a width have the order that they are written in.
    fn screens(&mut self, screens: &'a Expression<'a>) {
        let screens = self.known_entries(screens);
        let widths: Option<Vec<&str>> = screens.iter().map(|(_, width)| self.string(width)).collect();
        for (index, (name, _)) in screens.iter().enumerate() {
            let width = widths.as_ref().map_or_else(|| format!("{index}th"), |widths| widths[index].to_owned());
            self.theme.values.insert(format!("breakpoint-{name}"), width);
        }
    }

    fn name_of(&self, section: &str) -> String {
        let respell =
            |it: char| if it.is_ascii_uppercase() { format!("-{}", it.to_ascii_lowercase()) } else { it.to_string() };
        match RENAMED.iter().find(|(old, _)| *old == section) {
            _ if self.version == Version::Three && section != "screens" => section.to_owned(),
            Some((_, new)) => (*new).to_owned(),
            None => section.chars().map(respell).collect(),
        }
    }

    /// Whatever else the object holds makes the theme partial.
    fn known_entries(&mut self, object: &'a Expression<'a>) -> Vec<(String, &'a Expression<'a>)> {
        let all: Vec<Entry> = self.object(object).map_or_else(|| vec![None], |object| entries(object).collect());
        self.theme.is_partial |= all.iter().any(Option::is_none);
        all.into_iter().flatten().collect()
    }

    fn object(&self, expression: &'a Expression<'a>) -> Option<&'a ObjectExpression<'a>> {
        if let Expression::ObjectExpression(object) = self.resolved(expression) { Some(object) } else { None }
    }

    fn string(&self, expression: &'a Expression<'a>) -> Option<&'a str> {
        match self.resolved(expression) {
            Expression::StringLiteral(string) => Some(string.value.as_str()),
            Expression::TemplateLiteral(template) => template.single_quasi().map(|it| it.as_str()),
            _ => None,
        }
    }

    fn first_string(&self, expression: &'a Expression<'a>) -> Option<&'a str> {
        match self.resolved(expression) {
            Expression::ArrayExpression(list) => self.string(list.elements.first()?.as_expression()?),
            other => self.string(other),
        }
    }

    fn is_empty_list(&self, expression: &'a Expression<'a>) -> bool {
        matches!(self.resolved(expression), Expression::ArrayExpression(list) if list.elements.is_empty())
    }

    /// What a constant of the file stands for, without TypeScript's `as` and `satisfies`.
    fn resolved(&self, expression: &'a Expression<'a>) -> &'a Expression<'a> {
        let next = |expression: &&'a Expression<'a>| {
            let Expression::Identifier(name) = expression else { return None };
            let mut declared = self.program.body.iter().flat_map(|statement| match statement {
                Statement::VariableDeclaration(declaration) => declaration.declarations.as_slice(),
                _ => &[],
            });
            let constant = declared.find(|it| it.id.get_identifier_name() == Some(name.name))?;
            constant.init.as_ref().map(Expression::get_inner_expression)
        };
        std::iter::successors(Some(expression.get_inner_expression()), next)
            .take(MAX_DEPTH)
            .last()
            .unwrap_or(expression)
    }
}

fn entries<'a>(object: &'a ObjectExpression<'a>) -> impl Iterator<Item = Entry<'a>> {
    object.properties.iter().map(|property| match property {
        ObjectPropertyKind::ObjectProperty(property) => {
            Some((property.key.static_name()?.into_owned(), &property.value))
        }
        ObjectPropertyKind::SpreadProperty(_) => None,
    })
}
