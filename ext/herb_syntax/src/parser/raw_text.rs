//! Content in which `<` starts no tag.

use super::tokenizer::Tokenizer;
use crate::{Kind, ruby};

impl Tokenizer<'_> {
    /// Reads the content of the element just opened, if it is raw text.
    pub(super) fn raw_text_of(&mut self, name: &str) {
        let kind = match name {
            "script" | "style" | "xmp" => Kind::Literal,
            "textarea" => Kind::Text,
            "title" if self.foreign_depth == 0 => Kind::Text,
            _ => return,
        };
        let mut escape = ScriptEscape::None;
        self.content_until(kind, |segment| {
            let at = memchr::memchr2_iter(b'<', b'>', segment).find(|&at| {
                let is_end_tag = starts_tag(&segment[at..], "</", name);
                if name == "script" { escape.ends_script(segment, at, is_end_tag) } else { is_end_tag }
            })?;
            Some((at, 0))
        });
    }

    /// Reads an ERB tag between elements and, if it is a helper such as `javascript_tag do`, its block.
    pub(super) fn erb_in_body(&mut self) {
        let tag = self.next_tag;
        let block = self.flow.of(tag).first().and_then(|keyword| self.program.get(keyword.ruby));
        match (block.and_then(ruby::element_around_block), self.flow.extent(tag)) {
            (Some("script" | "style" | "textarea"), Some(last)) => self.literals_through(last),
            _ => self.erb(),
        }
    }
}

/// In a script, `<!--` and then `<script>` make the next `</script>` part of the text.
#[derive(Clone, Copy, PartialEq)]
enum ScriptEscape {
    None,
    Comment,
    ScriptInComment,
}

impl ScriptEscape {
    fn ends_script(&mut self, segment: &[u8], at: usize, is_end_tag: bool) -> bool {
        *self = match *self {
            Self::ScriptInComment if is_end_tag => Self::Comment,
            _ if is_end_tag => return true,
            Self::None if segment[at..].starts_with(b"<!--") => Self::Comment,
            Self::Comment if starts_tag(&segment[at..], "<", "script") => Self::ScriptInComment,
            _ if segment[..=at].ends_with(b"-->") => Self::None,
            unchanged => unchanged,
        };
        false
    }
}

fn starts_tag(bytes: &[u8], opening: &str, name: &str) -> bool {
    let Some((written, rest)) = bytes.strip_prefix(opening.as_bytes()).and_then(|it| it.split_at_checked(name.len()))
    else {
        return false;
    };
    written.eq_ignore_ascii_case(name.as_bytes())
        && rest.first().is_some_and(|&next| next.is_ascii_whitespace() || matches!(next, b'>' | b'/'))
}
