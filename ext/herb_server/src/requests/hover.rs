//! A partial's locals, a translation's text, a name's definition, and why a rule reports what it does.

use std::collections::BTreeSet;

use herb_index::{Definition, FilePath, Index, Route, Translation};
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::mention::Mention;
use crate::diagnostics;
use crate::session::Parsed;

/// Of a group of translations.
const MAX_LINES: usize = 12;
/// Of a variable that is set in many places.
const MAX_DEFINITIONS: usize = 5;

pub(super) fn hover(parsed: &Parsed, params: HoverParams) -> Option<Hover> {
    let (index, offset) = (parsed.opened.index, parsed.offset(params.text_document_position_params.position));
    let mention = Mention::at(parsed, offset);
    let mut sections = match &mention {
        Some((Mention::Templates(files) | Mention::Local(files, _), _)) => {
            files.iter().map(|it| of_template(index, it)).collect()
        }
        Some((Mention::Translation(found), _)) => vec![of_translation(found)],
        Some((Mention::Ruby(found) | Mention::Stimulus(found), _)) => {
            let definitions = found.definitions.iter().take(MAX_DEFINITIONS);
            definitions.filter_map(|&it| of_definition(index, &found.name, it)).collect()
        }
        Some((Mention::Asset(found), _)) => {
            Vec::from_iter(found.definitions[0].place().map(|(it, _)| format!("`{it}`")))
        }
        None => Vec::new(),
    };
    sections.extend(of_rules(parsed, offset).unwrap_or_default());

    let contents =
        HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value: sections.join("\n\n---\n\n") });
    (!sections.is_empty()).then(|| Hover { contents, range: mention.map(|(_, span)| parsed.range(span)) })
}

fn of_template(index: &Index, path: &str) -> String {
    let declared = index.signature(path).zip(index.text(path).ok());
    if let Some((signature, text)) = declared {
        return format!("`{path}`\n\n{}", fenced("ruby", &format!("locals: ({})", &text.as_str()[signature.span])));
    }
    let mut passed = BTreeSet::new();
    for render in index.uses(path).into_iter().flat_map(|uses| uses.renders).map(|it| it.render) {
        let named = render.locals.iter().map(|local| local.name.as_str());
        passed.extend(named.chain(render.subject_local(FilePath(path).base_name())).map(|name| format!("`{name}`")));
    }
    match passed.is_empty() {
        true => format!("`{path}`"),
        false => format!("`{path}`\n\nIt declares no locals. Its callers pass {}.", Vec::from_iter(passed).join(", ")),
    }
}

fn of_definition(index: &Index, name: &str, definition: Definition) -> Option<String> {
    let declaration = index.declaration(definition);
    let code = match (definition, &declaration) {
        (Definition::Route(route), _) if !route.path.is_empty() => fenced("text", &route_line(route)),
        (_, Some(it)) => match &it.parameters {
            Some(parameters) => fenced("ruby", &format!("{name}({})", parameters.join(", "))),
            None => fenced("ruby", &it.code),
        },
        _ => return None,
    };
    let Some((declaration, (path, _))) = declaration.zip(definition.place()) else { return Some(code) };
    let comment = Some(&declaration.comment).filter(|it| !it.is_empty()).map(|it| fenced("text", it) + "\n\n");
    Some(format!("{code}\n\n{}`{path}:{}`", comment.unwrap_or_default(), declaration.line))
}

/// As `rails routes` has it: `GET /teas/:id teas#show`.
pub(super) fn route_line(route: &Route) -> String {
    let action = route.controller.as_ref().zip(route.action.as_ref()).map(|(it, action)| format!("{it}#{action}"));
    format!("{} {} {}", route.verb, route.path, action.unwrap_or_default()).trim().to_owned()
}

fn of_translation(found: &Translation) -> String {
    let entries = found.entries.iter().take(MAX_LINES);
    let lines = entries.map(|(key, entry)| format!("{key}: {}", entry.text.as_deref().unwrap_or("…").trim_end()));
    let text = found.text.clone().unwrap_or_else(|| lines.collect::<Vec<_>>().join("\n"));
    format!("{}\n\n`{}:{}`", fenced("text", text.trim_end()), found.path, found.position.line)
}

fn of_rules(parsed: &Parsed, offset: usize) -> Option<Vec<String>> {
    parsed.opened.linted(|settings, file| {
        let (linter, offenses) = (settings.checker.linter(), diagnostics::lint(parsed, settings, file, false).offenses);
        let here = offenses.iter().filter(|it| (it.span.start()..=it.span.end()).contains(&offset));
        let explain = |rule: herb_linter::RuleId| {
            let why = rule.built_in().map(|rule| rule.why_without_links()).unwrap_or_default();
            format!("**{}**: {}\n\n{why}", linter.rule_name(rule), linter.summary(rule))
        };
        BTreeSet::from_iter(here.map(|offense| offense.rule)).into_iter().map(explain).collect()
    })
}

/// The fence is longer than any in the text, so that the text stays text.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}
