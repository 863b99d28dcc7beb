//! The gaps between pieces, and the search for those that matter.

use herb_syntax::Span;

use crate::html::character_references;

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
    /// It must stay as it is. Next to a zero-width space, a line break is no space but a blank is.
    Fixed,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Gap {
    /// The whitespace in the source, if any.
    pub span: Span,
    /// What is left of that when Erubi has trimmed its lines.
    pub output: Span,
    pub bond: Bond,
    /// Whether Erubi could trim a newline at its start.
    pub follows_trimming_tag: bool,
    /// Whether Erubi could trim the indentation at its end.
    pub precedes_trimming_tag: bool,
    /// Between two keywords of one ERB tag, as in `<% end; end %>`.
    pub is_within_tag: bool,
    /// Between `case` and its first clause, where any output is a syntax error.
    pub awaits_clause: bool,
    /// At the inner edge of something, where the layout may drop whitespace.
    pub is_padding: bool,
    pub(super) is_in_html_tag: bool,
    pub(super) left: Neighbour,
    pub(super) right: Neighbour,
}

/// What stands right next to a gap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Neighbour {
    #[default]
    Nothing,
    /// What an unknown helper puts around its block. It counts as visible, but not across lines that Erubi trims: an
    /// author who wants two things to touch does not write them on separate lines.
    Unknown,
    Visible,
    ZeroWidthSpace,
}

impl Neighbour {
    pub(super) fn at_start_of(text: &str) -> Self {
        Self::of_character(character_references::first_character(text))
    }

    pub(super) fn at_end_of(text: &str) -> Self {
        Self::of_character(character_references::last_character(text))
    }

    fn of_character(character: Option<char>) -> Self {
        if character == Some('\u{200B}') { Self::ZeroWidthSpace } else { Self::Visible }
    }

    pub(super) fn include(&mut self, other: Self) {
        *self = other.max(*self);
    }
}

impl Gap {
    /// The whitespace at `span`, within a text.
    pub fn between_words(source: &str, span: Span) -> Self {
        let sides = [Neighbour::at_end_of(&source[..span.start()]), Neighbour::at_start_of(&source[span.end()..])];
        let bond = if sides.contains(&Neighbour::ZeroWidthSpace) { Bond::Fixed } else { Bond::Spaced };
        Self { span, output: span, bond, ..Self::default() }
    }

    pub fn is_output(&self) -> bool {
        !self.output.is_empty()
    }

    /// The same gap, where the layout sees to the space in another way.
    pub fn freed(self) -> Self {
        Self { bond: Bond::Free, ..self }
    }

    fn sees(&self, neighbour: Neighbour) -> bool {
        neighbour >= Neighbour::Visible || neighbour == Neighbour::Unknown && (self.span.is_empty() || self.is_output())
    }

    /// Whether its whitespace is sure to stay, so that the gaps before it need none.
    fn is_anchor(&self) -> bool {
        self.is_output() && !self.is_padding && !self.follows_trimming_tag
    }
}

/// Nothing visible is output between these two gaps, on some way through the template.
pub(super) type Link = (usize, usize);

/// `links` are in the order of their second gap, but for those that lead back to the top of a loop. `edges` are those of
/// them that enter or leave an inline element.
pub(super) fn find_bonds(gaps: &mut [Gap], links: &[Link], edges: &[Link]) {
    let forwards = links.iter().copied();
    let backwards = links.iter().rev().map(|&(from, to)| (to, from));
    let follows_visible = |gap: &Gap| gap.sees(gap.left);
    let precedes_visible = |gap: &Gap| gap.sees(gap.right);

    // Of a run of spaces the first is shown, and inside an element it is underlined or shaded with it. So an edge parts
    // the gaps as something visible would, unless the line ends there. After a partial, the line may go on.
    let last = gaps[gaps.len() - 1].span;
    let line_goes_on =
        flood(gaps, backwards.clone(), |gap| gap.right != Neighbour::Nothing || gap.span == last, |_| false);
    for &(from, _) in edges.iter().filter(|&&(_, to)| line_goes_on[to]) {
        gaps[from].right.include(Neighbour::Visible);
    }

    let touches_left = flood(gaps, forwards.clone(), follows_visible, Gap::is_output);
    let touches_right = flood(gaps, backwards.clone(), precedes_visible, Gap::is_output);
    let unanchored_right = flood(gaps, backwards.clone(), precedes_visible, Gap::is_anchor);
    for (index, gap) in gaps.iter_mut().enumerate() {
        gap.bond = match gap.is_output() {
            true if gap.is_anchor() || touches_left[index] && unanchored_right[index] => Bond::Spaced,
            false if touches_left[index] && touches_right[index] => Bond::Glued,
            _ => Bond::Free,
        };
    }

    if gaps.iter().any(|gap| gap.left.max(gap.right) == Neighbour::ZeroWidthSpace) {
        fix_within_lines(gaps, forwards, backwards);
    }
}

/// Marks all gaps between visible things. Output may be empty or captured, so a zero-width space can end up next to any.
fn fix_within_lines(
    gaps: &mut [Gap],
    forwards: impl Iterator<Item = Link> + Clone,
    backwards: impl Iterator<Item = Link> + Clone,
) {
    let follows_something = flood(gaps, forwards, |gap| gap.left != Neighbour::Nothing, |_| false);
    let precedes_something = flood(gaps, backwards, |gap| gap.right != Neighbour::Nothing, |_| false);
    for (index, gap) in gaps.iter_mut().enumerate() {
        let is_in_line = follows_something[index] && precedes_something[index] && !gap.is_in_html_tag;
        if is_in_line && gap.bond != Bond::Glued {
            gap.bond = Bond::Fixed;
        }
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
