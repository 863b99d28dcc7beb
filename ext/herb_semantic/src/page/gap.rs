//! The gaps between pieces, and the search for those that matter.

use herb_syntax::Span;

/// What the page needs of a gap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bond {
    /// Whitespace may come or go.
    #[default]
    Free,
    /// It must hold whitespace.
    Spaced,
    /// Whitespace here would show.
    Glued,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Gap {
    /// The whitespace in the source, if any.
    pub span: Span,
    pub bond: Bond,
    /// Whether any of that whitespace is left when Erubi has trimmed its lines.
    pub is_output: bool,
    /// Whether Erubi could trim a newline at its start.
    pub follows_trimming_tag: bool,
    /// Whether Erubi could trim the indentation at its end.
    pub precedes_trimming_tag: bool,
    /// Between two keywords of one ERB tag, as in `<% end; end %>`.
    pub is_within_tag: bool,
    /// Between `case` and its first clause, where any output is a syntax error.
    pub awaits_clause: bool,
    /// At the inner edge of something, where the layout may drop whitespace.
    pub(super) is_padding: bool,
    pub(super) follows_visible: bool,
    pub(super) precedes_visible: bool,
}

impl Gap {
    pub fn between_words(span: Span) -> Self {
        Self { span, bond: Bond::Spaced, is_output: true, ..Self::default() }
    }

    /// The same gap, where the layout sees to the space in another way.
    pub fn freed(self) -> Self {
        Self { bond: Bond::Free, ..self }
    }

    /// Whether its whitespace is sure to stay, so that the gaps before it need none.
    fn is_anchor(&self) -> bool {
        self.is_output && !self.is_padding && !self.follows_trimming_tag
    }
}

/// Nothing visible is output between these two gaps, on some way through the template.
pub(super) type Link = (usize, usize);

/// `links` are in the order of their second gap, but for those that lead back to the top of a loop.
pub(super) fn find_bonds(gaps: &mut [Gap], links: &[Link]) {
    let forwards = links.iter().copied();
    let backwards = links.iter().rev().map(|&(from, to)| (to, from));
    let touches_left = flood(gaps, forwards, |gap| gap.follows_visible, |gap| gap.is_output);
    let touches_right = flood(gaps, backwards.clone(), |gap| gap.precedes_visible, |gap| gap.is_output);
    let unanchored_right = flood(gaps, backwards, |gap| gap.precedes_visible, Gap::is_anchor);

    for (index, gap) in gaps.iter_mut().enumerate() {
        gap.bond = match gap.is_output {
            true if gap.is_anchor() || touches_left[index] && unanchored_right[index] => Bond::Spaced,
            false if touches_left[index] && touches_right[index] => Bond::Glued,
            _ => Bond::Free,
        };
    }
}

/// The gaps that can be reached from a `source` without going past a `barrier`. Control flow nests, so a path takes at
/// most one link back and three rounds are enough.
fn flood(
    gaps: &[Gap],
    links: impl Iterator<Item = Link> + Clone,
    source: impl Fn(&Gap) -> bool,
    barrier: impl Fn(&Gap) -> bool,
) -> Vec<bool> {
    let mut reached: Vec<bool> = gaps.iter().map(source).collect();
    let mut is_spreading = true;
    while std::mem::take(&mut is_spreading) {
        for (from, to) in links.clone() {
            if reached[from] && !reached[to] && !barrier(&gaps[from]) {
                reached[to] = true;
                is_spreading = true;
            }
        }
    }
    reached
}
