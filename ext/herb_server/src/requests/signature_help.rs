//! The parameters of the helper or component whose arguments are being typed.

use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyNode};
use lsp_types::*;

use super::half_typed::MARKER;
use super::mending::with_mended;
use crate::session::Parsed;

pub(super) fn signature_help(parsed: &Parsed, params: SignatureHelpParams) -> Option<SignatureHelp> {
    let (opened, offset) = (parsed.opened, parsed.offset(params.text_document_position_params.position));
    with_mended(parsed, offset, &[MARKER, &format!("{MARKER}: nil"), ""], |tree| {
        let resolver = opened.index.resolver(opened.path);
        let names = resolver.names(tree)?;
        let calls = tree.ruby_nodes().filter_map(RubyNode::as_call).filter(|&call| is_in_arguments(call, offset));
        let (call, declaration) = calls.filter_map(|call| Some((call, names.callee(call)?))).last()?;

        let parameters = declaration.parameters?;
        let active_parameter = Some(active(call, offset, &parameters).unwrap_or(parameters.len()) as u32);
        let name = match call.receiver() {
            Some(class) if call.name() == "new" => format!("{}.new", class.text()),
            _ => call.name().to_owned(),
        };
        let information = |label| ParameterInformation { label: ParameterLabel::Simple(label), documentation: None };
        let signature = SignatureInformation {
            label: format!("{name}({})", parameters.join(", ")),
            documentation: Some(declaration.comment).filter(|it| !it.is_empty()).map(Documentation::String),
            parameters: Some(parameters.into_iter().map(information).collect()),
            active_parameter,
        };
        Some(SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter })
    })
}

fn is_in_arguments(call: Call, offset: usize) -> bool {
    let end = call.arguments().last().map(|last| last.span().end());
    call.name_span().end() < offset && end.is_some_and(|end| offset <= end)
}

/// The number of the parameter that takes the argument at the cursor.
fn active(call: Call, offset: usize, parameters: &[String]) -> Option<usize> {
    let is_here = |span: Span| offset <= span.end();
    let (number, argument) = call.arguments().enumerate().find(|(_, it)| is_here(it.span()))?;
    let keyword = argument.pairs().find(|(_, value)| is_here(value.span())).and_then(|(key, _)| key.literal());
    let Some(keyword) = keyword else { return Some(number) };
    let start = keyword.split_once(MARKER).map_or(format!("{keyword}:"), |(typed, _)| typed.to_owned());
    let is_a_keyword = |it: &str| it.split(' ').next().is_some_and(|name| name.ends_with(':'));
    let is_open = |it: &str| call.keyword(it.split(':').next().unwrap_or(it)).is_none() || start.ends_with(':');
    let named = parameters.iter().position(|it| is_a_keyword(it) && it.starts_with(&start) && is_open(it));
    named.or_else(|| parameters.iter().position(|it| it.starts_with("**")))
}
