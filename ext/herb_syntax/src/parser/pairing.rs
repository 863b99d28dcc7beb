//! Finds each open tag's close tag.
//!
//! Within one branch of control flow, a close tag ends the nearest open tag of its name. What a branch leaves over
//! counts as written in place of the whole construct if every way through it leaves the same. Otherwise it is
//! conditional. Which conditions hold together cannot be known, so conditional tags are accepted wherever the template
//! has both an open and a close tag of that name.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::Kind;
use crate::control_flow::ControlFlow;
use crate::html::end_tags;
use crate::node_data::NodeData;
use crate::source::Source;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    /// Its partner is in the same branch.
    Paired,
    /// An element by itself: void or self-closed.
    Whole,
    /// An open tag whose close tag HTML lets authors leave out.
    Omitted,
    /// Its partners are in other branches.
    Split,
    Unmatched,
}

pub(super) struct Pairs {
    /// By token.
    pub(super) fates: Vec<Fate>,
    /// The tokens of each element whose tags are in different branches.
    pub(super) splits: Vec<Vec<u32>>,
    /// The tokens that are open or close tags.
    pub(super) tags: Vec<usize>,
}

pub(super) fn pair(source: &Source, tokens: &[NodeData], flow: &ControlFlow) -> Pairs {
    let tags = Vec::with_capacity(tokens.len() / 4);
    let mut pairing = Pairing {
        pairs: Pairs { fates: vec![Fate::Unmatched; tokens.len()], splits: Vec::new(), tags },
        open: Vec::new(),
        open_by_name: FxHashMap::default(),
        strays: Vec::new(),
        constructs: Vec::new(),
        conditional: Vec::new(),
    };

    // In XML, `<link>` and the like are ordinary elements.
    let mut is_xml = false;

    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        match token.kind {
            Kind::XmlDeclaration => is_xml = true,
            Kind::Erb => flow.of(token.tag as usize).iter().for_each(|keyword| pairing.keyword(keyword.kind)),
            Kind::OpenTag | Kind::CloseTag => {
                let tag = Loose { name: token.lowercase_name(source), tokens: smallvec![index as u32] };
                pairing.pairs.tags.push(index);
                if token.kind == Kind::CloseTag {
                    pairing.close(tag);
                } else if token.closing == 1 && (is_xml || !end_tags::is_void(tag.name)) {
                    pairing.open(tag);
                } else {
                    pairing.pairs.fates[index] = Fate::Whole;
                }
            }
            _ => {}
        }
        index = token.end as usize;
    }

    pairing.accept_conditional(tokens)
}

/// A tag in search of its partner. It has several tokens when each branch of a conditional writes it.
struct Loose<'a> {
    name: &'a str,
    tokens: SmallVec<[u32; 2]>,
}

#[derive(Default)]
struct Leftovers<'a> {
    closes: Vec<Loose<'a>>,
    opens: Vec<Loose<'a>>,
}

struct Construct<'a> {
    kind: Kind,
    has_else: bool,
    open_base: usize,
    stray_base: usize,
    branches: Vec<Leftovers<'a>>,
    has_balanced_branch: bool,
}

struct Pairing<'a> {
    pairs: Pairs,
    open: Vec<Loose<'a>>,
    /// Where each name stands in `open`, so that a stray close tag costs no search.
    open_by_name: FxHashMap<&'a str, SmallVec<[u32; 6]>>,
    strays: Vec<Loose<'a>>,
    constructs: Vec<Construct<'a>>,
    conditional: Vec<Loose<'a>>,
}

impl<'a> Pairing<'a> {
    fn open(&mut self, tag: Loose<'a>) {
        self.open_by_name.entry(tag.name).or_default().push(self.open.len() as u32);
        self.open.push(tag);
    }

    fn pop_open(&mut self) -> Loose<'a> {
        let tag = self.open.pop().expect("callers check the depth");
        self.open_by_name.get_mut(tag.name).and_then(SmallVec::pop);
        tag
    }

    fn close(&mut self, close: Loose<'a>) {
        let base = self.constructs.last().map_or(0, |construct| construct.open_base);
        let nearest = self.open_by_name.get(close.name).and_then(|depths| depths.last().copied());
        let Some(depth) = nearest.filter(|&depth| depth as usize >= base) else { return self.strays.push(close) };

        while self.open.len() > depth as usize + 1 {
            self.pop_open();
        }
        let open = self.pop_open();
        // A stray close tag inside a complete element cannot end anything outside it.
        while self.strays.pop_if(|stray| stray.tokens[0] > open.tokens[0]).is_some() {}

        if let ([open], [close]) = (&open.tokens[..], &close.tokens[..]) {
            self.pairs.fates[*open as usize] = Fate::Paired;
            self.pairs.fates[*close as usize] = Fate::Paired;
        } else {
            self.split([open.tokens, close.tokens].concat());
        }
    }

    fn split(&mut self, mut tokens: Vec<u32>) {
        tokens.sort_unstable();
        tokens.iter().for_each(|&token| self.pairs.fates[token as usize] = Fate::Split);
        self.pairs.splits.push(tokens);
    }

    fn keyword(&mut self, kind: Kind) {
        if kind.is_control_flow() {
            let (open_base, stray_base) = (self.open.len(), self.strays.len());
            return self.constructs.push(Construct {
                kind,
                has_else: false,
                open_base,
                stray_base,
                branches: Vec::new(),
                has_balanced_branch: false,
            });
        }
        let mut construct = self.constructs.pop().expect("control flow is balanced");
        let mut leftovers = Leftovers { closes: self.strays.split_off(construct.stray_base), opens: Vec::new() };
        while self.open.len() > construct.open_base {
            leftovers.opens.push(self.pop_open());
        }
        leftovers.opens.reverse();

        if !leftovers.closes.is_empty() || !leftovers.opens.is_empty() {
            construct.branches.push(leftovers);
        } else if !matches!(construct.kind, Kind::Case | Kind::CaseMatch) {
            construct.has_balanced_branch = true;
        }
        if kind == Kind::End {
            self.end(construct);
        } else {
            // What stands before a `case`'s first clause is no branch. From here on it is like any conditional.
            construct.kind = if construct.kind.is_conditional() { Kind::If } else { construct.kind };
            construct.has_else |= kind == Kind::Else;
            self.constructs.push(construct);
        }
    }

    fn end(&mut self, construct: Construct<'a>) {
        let same_names = |a: &[Loose], b: &[Loose]| a.iter().map(|tag| tag.name).eq(b.iter().map(|tag| tag.name));
        let is_certain = construct.kind.is_conditional()
            && construct.has_else
            && !construct.has_balanced_branch
            && construct
                .branches
                .windows(2)
                .all(|pair| same_names(&pair[0].closes, &pair[1].closes) && same_names(&pair[0].opens, &pair[1].opens));
        let mut branches = construct.branches.into_iter();
        if !is_certain {
            return self.conditional.extend(branches.flat_map(|branch| branch.closes.into_iter().chain(branch.opens)));
        }

        let mut merged = branches.next().unwrap_or_default();
        for branch in branches {
            let tags = merged.closes.iter_mut().chain(&mut merged.opens);
            tags.zip(branch.closes.into_iter().chain(branch.opens))
                .for_each(|(tag, twin)| tag.tokens.extend(twin.tokens));
        }
        merged.closes.into_iter().for_each(|tag| self.close(tag));
        merged.opens.into_iter().for_each(|tag| self.open(tag));
    }

    fn accept_conditional(mut self, tokens: &[NodeData]) -> Pairs {
        let mut conditional = std::mem::take(&mut self.conditional);
        conditional.sort_by_key(|tag| tag.name);
        for namesakes in conditional.chunk_by(|a, b| a.name == b.name) {
            let all: Vec<u32> = namesakes.iter().flat_map(|tag| tag.tokens.iter().copied()).collect();
            if [Kind::OpenTag, Kind::CloseTag]
                .iter()
                .all(|&kind| all.iter().any(|&it| tokens[it as usize].kind == kind))
            {
                self.split(all);
            }
        }
        self.pairs
    }
}
