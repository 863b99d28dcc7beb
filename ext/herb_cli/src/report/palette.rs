use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};
use herb_linter::Severity;

/// The terminal's own colours, so that its theme holds. Or none.
#[derive(Clone, Copy, Default)]
pub(crate) struct Palette {
    pub(crate) has_color: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Ink(Style);

impl Palette {
    pub(crate) fn severity(self, severity: Severity) -> Ink {
        let color = match severity {
            Severity::Error => AnsiColor::Red,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Info => AnsiColor::Blue,
            Severity::Hint => AnsiColor::Cyan,
        };
        self.ink(color.on_default().bold())
    }

    pub(crate) fn strong(self) -> Ink {
        self.ink(Style::new().bold())
    }

    pub(crate) fn faint(self) -> Ink {
        self.ink(Style::new().dimmed())
    }

    pub(crate) fn good(self) -> Ink {
        self.ink(AnsiColor::Green.on_default())
    }

    pub(crate) fn path(self) -> Ink {
        self.ink(AnsiColor::Cyan.on_default())
    }

    pub(super) fn patch_line(self, line: &str) -> Ink {
        match line.as_bytes() {
            [b'-', b'-', b'-', b' ', ..] | [b'+', b'+', b'+', b' ', ..] | [b'*', ..] => self.strong(),
            [b'@', ..] => self.path(),
            [b'+', ..] => self.good(),
            [b'-', ..] => self.ink(AnsiColor::Red.on_default()),
            [b'!', ..] => self.ink(AnsiColor::Yellow.on_default()),
            _ => Ink(Style::new()),
        }
    }

    fn ink(self, style: Style) -> Ink {
        Ink(if self.has_color { style } else { Style::new() })
    }
}

impl Ink {
    pub(crate) fn paint(self, text: impl Display) -> impl Display {
        let Self(style) = self;
        fmt::from_fn(move |out| if style.is_plain() { text.fmt(out) } else { write!(out, "{style}{text}{style:#}") })
    }
}
