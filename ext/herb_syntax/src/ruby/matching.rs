//! Matches up the keywords that [`recovery`](super::recovery) has found tag by tag.

use crate::blame::{Bracket, Indentation};
use crate::control_flow::Keyword;
use crate::erb_tags::TagData;
use crate::node_data::NONE;
use crate::{ErrorKind, Kind, ParseError};

/// Numbers the constructs, and removes and reports the keywords that are not part of a complete one.
pub(super) fn match_up(keywords: &mut Vec<Keyword>, tags: &[TagData], text: &str) -> Vec<ParseError> {
    let count = |wanted: fn(Kind) -> bool| keywords.iter().filter(|keyword| wanted(keyword.kind)).count() as isize;
    let missing_ends = count(Kind::is_control_flow) - count(|kind| kind == Kind::End);
    let mut matching =
        Matching { missing_ends, open: Vec::new(), is_complete: vec![false; keywords.len()], errors: Vec::new() };
    matching.merge_else_ifs(keywords, text);
    (0..keywords.len()).for_each(|index| matching.add(keywords, index, tags));

    let Matching { is_complete, mut errors, .. } = matching;
    let is_matched = |keyword: &Keyword| is_complete.get(keyword.construct as usize) == Some(&true);
    let ends_a_stray = |it: &Keyword| it.kind == Kind::End && it.construct != NONE && !is_matched(it);
    let brackets = keywords.iter().filter(|it| !it.kind.is_clause() && !ends_a_stray(it)).map(|keyword| Bracket {
        name: "",
        opens: keyword.kind != Kind::End,
        is_matched: is_matched(keyword),
        span: tags[keyword.tag as usize].span,
    });
    let unmatched = Indentation::of(text).blame(&brackets.collect::<Vec<_>>());
    let kind_of = |bracket: Bracket| if bracket.opens { ErrorKind::MissingEnd } else { ErrorKind::StrayKeyword };
    errors.extend(unmatched.into_iter().map(|bracket| kind_of(bracket).at(bracket.span)));

    keywords.retain(is_matched);
    errors
}

struct Matching {
    /// How many more constructs open than end. Each slip that is put right brings it nearer to zero.
    missing_ends: isize,
    /// The opening keyword of each unfinished construct, and the kind of its latest one.
    open: Vec<(usize, Kind)>,
    /// By opening keyword.
    is_complete: Vec<bool>,
    errors: Vec<ParseError>,
}

impl Matching {
    /// Where an `end` is missing, `else if` was meant for `elsif`.
    fn merge_else_ifs(&mut self, keywords: &mut Vec<Keyword>, text: &str) {
        keywords.dedup_by(|next, kept| {
            let is_else_if = (kept.kind, next.kind) == (Kind::Else, Kind::If)
                && self.missing_ends > 0
                && text[kept.span.end()..next.span.start()].trim_matches(' ').is_empty();
            if is_else_if {
                self.missing_ends -= 1;
                self.errors.push(ErrorKind::ElseIf.at(kept.span.cover(next.span)));
                kept.kind = Kind::Elsif;
            }
            is_else_if
        });
    }

    fn add(&mut self, keywords: &mut [Keyword], index: usize, tags: &[TagData]) {
        let kind = keywords[index].kind;
        if kind.is_control_flow() {
            self.open.push((index, kind));
        } else if kind.is_clause() && !self.make_room_for(kind) {
            self.errors.push(ErrorKind::StrayKeyword.at(tags[keywords[index].tag as usize].span));
            if self.missing_ends >= 0 {
                return;
            }
            // Its `if` is what was lost, so the rest of its construct is no further mistake.
            self.missing_ends += 1;
            self.open.push((index, kind));
        }

        let Some((opener, latest)) = self.open.last_mut() else { return };
        if (*latest, kind) == (Kind::Case, Kind::In) {
            keywords[*opener].kind = Kind::CaseMatch;
        }
        keywords[index].construct = *opener as u32;
        *latest = kind;
        if kind == Kind::End {
            self.is_complete[*opener] = keywords[*opener].kind.is_control_flow();
            self.open.pop();
        }
    }

    /// Whether a clause can go on. An `else` in a loop that lacks its `end` belongs to the `if` around that.
    fn make_room_for(&mut self, clause: Kind) -> bool {
        match self.open[..] {
            [.., (_, latest)] if may_follow(latest, clause) => true,
            [.., (_, outer), _] if self.missing_ends > 0 && may_follow(outer, clause) => {
                self.missing_ends -= 1;
                self.open.pop().is_some()
            }
            _ => false,
        }
    }
}

fn may_follow(latest: Kind, clause: Kind) -> bool {
    use Kind::*;
    matches!(
        (latest, clause),
        (If | Elsif, Elsif | Else)
            | (Unless | When | In | Rescue, Else)
            | (Case | When, When)
            | (Case | CaseMatch | In, In)
            | (Begin | Block | Rescue, Rescue | Ensure)
            | (Else, Ensure)
    )
}
