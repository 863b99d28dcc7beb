use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use herb_index::{Callers, Definition, Resolver};
use herb_semantic::action_view::OutputFormat;
use herb_semantic::page::Destination;
use herb_syntax::ruby::Call;
use herb_syntax::{Kind, Node, NodeId, Position, Span, Text, Tree};

use crate::fix::Promise;
use crate::suggestion::Suggestion;
use crate::{
    File, Fix, FixSetting, HerbVersion, Offense, OptionType, Origin, Roster, RuleFailure, RuleId, RuleOption, Safety,
    Severity, fix,
};

/// What a check can see, and where it reports.
pub(crate) struct Context<'a> {
    pub(crate) text: &'a Text<'a>,
    pub(crate) tree: &'a Tree<'a>,
    pub(crate) file: &'a File<'a>,
    pub(crate) roster: &'a Roster,
    pub(crate) offenses: Vec<Offense>,
    pub(crate) failures: Vec<RuleFailure>,
    /// The rule being run, and the node that it was called for.
    pub(crate) rule: RuleId,
    pub(crate) node: Option<NodeId>,
    pub(crate) is_in_a_companion: bool,
    resolver: Option<Rc<Resolver<'a>>>,
    joins_lines: OnceCell<bool>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(roster: &'a Roster, file: &'a File<'a>, text: &'a Text<'a>, tree: &'a Tree<'a>) -> Self {
        Self {
            text,
            tree,
            file,
            roster,
            offenses: Vec::new(),
            failures: Vec::new(),
            rule: RuleId(0),
            node: None,
            is_in_a_companion: false,
            resolver: file.index.map(|index| index.resolver(file.path).into()),
            joins_lines: OnceCell::new(),
        }
    }

    pub(crate) fn source(&self) -> &'a str {
        self.tree.source()
    }

    pub(crate) fn layout(&self) -> &'a herb_formatter::Options {
        &self.roster.settings().layout
    }

    /// The value of one of the running rule's options.
    pub(crate) fn option<T: OptionType + ?Sized>(&self, option: &RuleOption<T>) -> &'a T {
        self.roster.settings().options[&self.rule].get(option)
    }

    /// What the template's names lead to. None without an application.
    pub(crate) fn resolver(&self) -> Option<Rc<Resolver<'a>>> {
        self.resolver.clone()
    }

    /// The renders that put `node` on a page, and the elements around them.
    pub(crate) fn callers(&self, node: Node) -> Callers<'a> {
        let index = self.file.index.filter(|_| !self.roster.rule_settings(self.rule).ignores_callers);
        index.map(|index| index.callers(self.file.path).around(node)).unwrap_or_default()
    }

    pub(crate) fn destination(&self) -> &'a Destination {
        Destination::of(self.tree)
    }

    /// The value of one of another rule's options.
    pub(crate) fn option_of<T: OptionType + ?Sized>(&self, rule: &str, option: &RuleOption<T>) -> &'a T {
        self.roster.settings().options[&self.roster.rule_of_code(rule).expect("the rule is registered")].get(option)
    }

    /// Whether the call goes to a method of the application, whatever Rails or Ruby has of that name.
    pub(crate) fn is_redefined(&self, call: Call) -> bool {
        let Some(resolver) = self.resolver().filter(|_| call.receiver().is_none()) else { return false };
        let definition = resolver.names(self.tree).and_then(|names| names.bare_name(call).found());
        matches!(definition, Some(Definition::Source { .. }))
    }

    pub(crate) fn file_name(&self) -> &'a str {
        self.file.path.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub(crate) fn is_partial(&self) -> bool {
        self.file_name().starts_with('_')
    }

    /// Whether the output is read as XML, which has no void elements and no attributes without a value.
    pub(crate) fn is_xml(&self) -> bool {
        // A declaration stands at the top, after a few comments and statements at most.
        let mut opening = self.tree.root().children().take(16).take_while(|node| node.kind() != Kind::Element);
        self.destination().format == OutputFormat::Xml || opening.any(|node| node.kind() == Kind::XmlDeclaration)
    }

    /// Whether Rails escapes nothing in this file's output.
    pub(crate) fn is_plain_text(&self) -> bool {
        self.destination().format == OutputFormat::Text
    }

    /// See [`fix::joins_lines`].
    pub(crate) fn joins_lines(&self) -> bool {
        *self.joins_lines.get_or_init(|| fix::joins_lines(self.tree))
    }

    /// Whether the config asks for what came with this version.
    pub(crate) fn has_reached(&self, version: HerbVersion) -> bool {
        self.roster.settings().has_reached(version)
    }

    /// Whether rules can go by the tree, although it may have errors.
    pub(crate) fn is_checkable(&self) -> bool {
        self.tree.errors().is_empty() || self.tree.has_sound_ruby() && self.has_reached(HerbVersion::V0_12)
    }

    /// Whether the rule that reports this code has been run on the file.
    pub(crate) fn has_run(&self, code: &str) -> bool {
        let has_failed = |rule| self.failures.iter().any(|failure| failure.rule == rule);
        self.roster.reporter(code, self.file.rules).is_some_and(|rule| !has_failed(rule))
    }

    /// Records an offense. The message says what is wrong and what to write instead.
    pub(crate) fn report(&mut self, span: Span, message: impl Into<Cow<'static, str>>) -> Reported<'_> {
        let settings = self.roster.rule_settings(self.rule);
        self.offenses.push(Offense {
            rule: self.rule,
            code: None,
            severity: self.roster.severity(self.rule),
            message: message.into(),
            span,
            start: Position::default(),
            end: Position::default(),
            origin: self.node.map_or_else(|| self.tree.node_covering(span), |id| self.tree.node(id)).into(),
            fix: None,
            suggestion: None,
            skipped: None,
        });
        let offense = self.offenses.last_mut().expect("just pushed");
        // A file with errors is never rewritten, nor is one that is no template.
        let fix_setting =
            if self.tree.errors().is_empty() && !self.is_in_a_companion { settings.fix } else { FixSetting::Off };
        Reported { offense, fix_setting, tree: self.tree }
    }
}

/// An offense that can still be given a fix.
pub(crate) struct Reported<'a> {
    offense: &'a mut Offense,
    fix_setting: FixSetting,
    tree: &'a Tree<'a>,
}

impl Reported<'_> {
    /// Gives this one offense a severity of its own, whatever the rule's is.
    pub(crate) fn severity(self, severity: Severity) -> Self {
        self.offense.severity = severity;
        self
    }

    /// Lowers its severity to this, if that is lower than the rule's.
    pub(crate) fn at_most(self, severity: Severity) -> Self {
        let lower = self.offense.severity.min(severity);
        self.severity(lower)
    }

    /// Tells the offense from those of other kinds that its rule reports.
    pub(crate) fn code(self, code: String) -> Self {
        self.offense.code = Some(code.into());
        self
    }

    /// Names the node that Ruby code sees as the offense's, if that is not the one that the check was called for.
    pub(crate) fn about(self, origin: impl Into<Origin>) -> Self {
        self.offense.origin = origin.into();
        self
    }

    /// Gives an editor the name that the message asks about.
    pub(crate) fn suggest(self, suggestion: impl Into<Option<Suggestion>>) -> Self {
        self.offense.suggestion = suggestion.into().map(Box::new);
        self
    }

    /// Lets `--fix-dangerously` write that name too.
    pub(crate) fn fix_as_suggested(self) {
        let edit = self.offense.suggestion.as_ref().map(|it| it.edit.clone());
        self.fix(|| edit.map(|it| Fix::new(Safety::Dangerous, Suggestion::DESCRIPTION).replace(it.span, it.text)));
    }

    /// `build` gives a [`Fix`] or an `Option` of one, and is not called if the rule's fixes are off.
    pub(crate) fn fix<F: Into<Option<Fix>>>(self, build: impl FnOnce() -> F) {
        let built = (self.fix_setting != FixSetting::Off).then(|| build().into()).flatten();
        self.offense.fix = built.and_then(|fix| fix.in_place(self.tree)).map(|mut fix| {
            if fix.safety != Safety::Safe || matches!(self.offense.origin, Origin::Custom(_)) {
                fix.promise = Promise::Compiles;
            }
            if let FixSetting::Level(safety) = self.fix_setting {
                fix.safety = safety;
            }
            fix
        });
    }
}
