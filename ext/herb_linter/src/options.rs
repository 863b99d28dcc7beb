//! The options of rules. A rule declares each as a constant in its own file, lists it in its `options`, and reads it
//! with `cx.option`. The config's reader, its schema and the rule's page all follow from that declaration.

use std::marker::PhantomData;

use regex_lite::Regex;

/// A key under a rule's `options` in the config.
#[derive(Clone, Copy, Debug)]
pub struct OptionKey {
    pub name: &'static str,
    /// What it does, in whole sentences. Markdown.
    pub about: &'static str,
    pub kind: OptionKind,
}

/// What an option takes, with its default.
#[derive(Clone, Copy, Debug)]
pub enum OptionKind {
    Switch(bool),
    Number(usize),
    Text(&'static str),
    /// The first is the default.
    Choice(&'static [&'static str]),
    List(&'static [&'static str]),
    /// Regular expressions. None by default.
    Patterns,
    /// A list of maps with these keys. Empty by default.
    Records(&'static [OptionKey]),
}

#[derive(Clone, Debug)]
pub enum OptionValue {
    Switch(bool),
    Number(usize),
    Text(String),
    List(Vec<String>),
    Patterns(Vec<Pattern>),
    Records(Vec<Options>),
}

impl OptionKind {
    fn default_value(self) -> OptionValue {
        match self {
            Self::Switch(is_on) => OptionValue::Switch(is_on),
            Self::Number(number) => OptionValue::Number(number),
            Self::Text(text) | Self::Choice(&[text, ..]) => OptionValue::Text(text.to_owned()),
            Self::Choice([]) => OptionValue::Text(String::new()),
            Self::List(items) => OptionValue::List(items.iter().map(|&item| item.to_owned()).collect()),
            Self::Patterns => OptionValue::Patterns(Vec::new()),
            Self::Records(_) => OptionValue::Records(Vec::new()),
        }
    }
}

/// A regular expression that must match a whole name.
#[derive(Clone, Debug)]
pub struct Pattern(Regex);

impl Pattern {
    pub fn new(pattern: &str) -> Result<Self, String> {
        // By itself first, or `a)(b` would pass.
        let whole = Regex::new(pattern).and_then(|_| Regex::new(&format!(r"\A(?:{pattern})\z")));
        whole.map(Self).map_err(|error| format!("`{pattern}` is no regular expression: {error}"))
    }

    pub fn matches(&self, name: &str) -> bool {
        self.0.is_match(name)
    }
}

/// A value for every key of one rule, or of one record.
#[derive(Clone, Debug, Default)]
pub struct Options(Vec<(&'static str, OptionValue)>);

impl Options {
    pub fn defaults(keys: &[OptionKey]) -> Self {
        Self(keys.iter().map(|key| (key.name, key.kind.default_value())).collect())
    }

    /// `value` must be of the key's kind.
    pub fn set(&mut self, key: &OptionKey, value: OptionValue) {
        self.0.retain(|(name, _)| *name != key.name);
        self.0.push((key.name, value));
    }

    pub fn get<T: OptionType + ?Sized>(&self, option: &RuleOption<T>) -> &T {
        let value = self.0.iter().find(|(name, _)| *name == option.key.name);
        value.and_then(|(_, value)| T::of(value)).expect("the rule lists the option")
    }
}

/// An [`OptionKey`] that knows the type of its value.
pub struct RuleOption<T: ?Sized> {
    pub key: OptionKey,
    value: PhantomData<T>,
}

impl<T: ?Sized> RuleOption<T> {
    const fn new(name: &'static str, kind: OptionKind, about: &'static str) -> Self {
        Self { key: OptionKey { name, about, kind }, value: PhantomData }
    }
}

impl RuleOption<bool> {
    pub const fn switch(name: &'static str, default: bool, about: &'static str) -> Self {
        Self::new(name, OptionKind::Switch(default), about)
    }
}

impl RuleOption<usize> {
    pub const fn number(name: &'static str, default: usize, about: &'static str) -> Self {
        Self::new(name, OptionKind::Number(default), about)
    }
}

impl RuleOption<str> {
    pub const fn text(name: &'static str, default: &'static str, about: &'static str) -> Self {
        Self::new(name, OptionKind::Text(default), about)
    }

    /// The first of `choices` is the default.
    pub const fn choice(name: &'static str, choices: &'static [&'static str], about: &'static str) -> Self {
        Self::new(name, OptionKind::Choice(choices), about)
    }
}

impl RuleOption<[String]> {
    pub const fn list(name: &'static str, default: &'static [&'static str], about: &'static str) -> Self {
        Self::new(name, OptionKind::List(default), about)
    }
}

impl RuleOption<[Pattern]> {
    pub const fn patterns(name: &'static str, about: &'static str) -> Self {
        Self::new(name, OptionKind::Patterns, about)
    }
}

impl RuleOption<[Options]> {
    pub const fn records(name: &'static str, fields: &'static [OptionKey], about: &'static str) -> Self {
        Self::new(name, OptionKind::Records(fields), about)
    }
}

/// What a rule reads an [`OptionValue`] as.
pub trait OptionType {
    fn of(value: &OptionValue) -> Option<&Self>;
}

macro_rules! option_types {
    ($($variant:ident: $type:ty),*) => {$(
        impl OptionType for $type {
            fn of(value: &OptionValue) -> Option<&Self> {
                if let OptionValue::$variant(value) = value { Some(value) } else { None }
            }
        }
    )*};
}

option_types!(Switch: bool, Number: usize, Text: str, List: [String], Patterns: [Pattern], Records: [Options]);
