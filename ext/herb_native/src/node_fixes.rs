//! Built-in fixes for a Ruby tree.
//!
//! A fix is edits to text, and the tree may have been changed since it was linted. So the tree is printed and linted
//! again, and the offenses are found anew by where their nodes now are.

use std::ops::Range;
use std::path::Path;

use herb_linter::{File, Offense, Origin, RULES, RuleId};
use herb_syntax::{Kind, Refusal, Text, Tree};
use magnus::prelude::*;
use magnus::{Error, RArray, RHash, RString, Ruby, Value};
use rustc_hash::FxHashMap;

use crate::convert::{self, lint_error};
use crate::linter::Linter;
use crate::{guard, outcome, parts, print};

struct Request {
    rule: Option<RuleId>,
    /// The bytes of its node. None if that is no longer in the tree.
    node: Option<Range<usize>>,
    /// Which of the rule's offenses on the node. None for all of them.
    ordinal: Option<usize>,
}

/// `Linter#fix_nodes`: the fixed source, and the indices of the requests that it fulfils.
pub(crate) fn apply(
    ruby: &Ruby,
    linter: &Linter,
    path: RString,
    root: Value,
    requests: RArray,
) -> Result<(RString, Vec<usize>), Error> {
    let places: RHash = ruby.hash_new().funcall("compare_by_identity", ())?;
    let source = print::print_and_locate(ruby, ruby.ary_from_iter([root]), |node, bytes| {
        places.aset(node, (bytes.start, bytes.end))
    })?;
    let requests = requests.into_iter().map(|request| {
        let (rule, node, ordinal) = <(String, Value, Option<usize>)>::try_convert(request)?;
        let place: Option<(usize, usize)> = places.lookup(parts::checked(ruby, node)?)?;
        Ok(Request { rule: RuleId::named(&rule), node: place.map(|(start, end)| start..end), ordinal })
    });
    let requests = requests.collect::<Result<Vec<_>, Error>>()?;

    let (path, bytes) = (convert::text(path), convert::bytes(source));
    let rules = linter.checker.rules_for(Path::new(&path)).iter().take_while(|rule| rule.0 < RULES.len()).collect();
    let file = linter.file(&path, &bytes, &rules);
    let (fixed, fulfilled) = guard::run(ruby, bytes.len(), || fix(linter.checker.linter(), &file, &requests))?
        .map_err(|refusal| lint_error(ruby, format!("{path}: {refusal}")))?;
    Ok((convert::string_like(ruby, source, &fixed), fulfilled))
}

fn fix(linter: &herb_linter::Linter, file: &File, requests: &[Request]) -> Result<(Vec<u8>, Vec<usize>), Refusal> {
    let text = Text::decode(file.bytes)?;
    let tree = Tree::parse(text.as_str())?;
    let offenses = linter.lint_tree(file, &text, &tree, false).offenses;

    let fixable = offenses.iter().zip(outcome::ordinals(&offenses)).enumerate().filter(|(_, (it, _))| it.fix.is_some());
    let mut unclaimed: FxHashMap<_, _> =
        fixable.map(|(index, (it, ordinal))| ((it.rule, node_start(it, &text), ordinal), index)).collect();

    // Pairs of an offense's index and that of the request for it.
    let mut claims = Vec::new();
    for (request_index, request) in requests.iter().enumerate() {
        let (Some(rule), Some(node)) = (request.rule, &request.node) else { continue };
        let found = match request.ordinal {
            Some(ordinal) => Vec::from_iter(unclaimed.remove(&(rule, node.start, ordinal))),
            None => all_on_node(&offenses, rule, node, &text),
        };
        claims.extend(found.into_iter().map(|offense_index| (offense_index, request_index)));
    }

    // In source order, as `--fix` takes them.
    claims.sort_unstable();
    let (bytes, applied) =
        linter.fix_once(file, &tree, claims.iter().map(|&(index, _)| offenses[index].clone()).collect());
    Ok((bytes, applied.into_iter().map(|claim| claims[claim].1).collect()))
}

/// The indices of a rule's offenses on a node, or else within it, whose fixes are as safe as the rule declares.
fn all_on_node(offenses: &[Offense], rule: RuleId, node: &Range<usize>, text: &Text) -> Vec<usize> {
    let level = rule.built_in().and_then(|rule| rule.fix).map(|fix| fix.level);
    let is_wanted = |it: &Offense| it.rule == rule && it.fix.as_ref().is_some_and(|fix| Some(fix.safety) <= level);
    let wanted = (0..offenses.len()).filter(|&index| is_wanted(&offenses[index]));

    let on_node: Vec<_> = wanted.clone().filter(|&index| node_start(&offenses[index], text) == node.start).collect();
    if !on_node.is_empty() {
        return on_node;
    }
    wanted.filter(|&index| node.contains(&text.byte_offset(offenses[index].span.start()))).collect()
}

/// In bytes. The document starts before its byte-order mark.
fn node_start(offense: &Offense, text: &Text) -> usize {
    match offense.origin {
        Origin::Node { kind, offset, .. } if kind != Kind::Document => text.byte_offset(offset),
        _ => 0,
    }
}
