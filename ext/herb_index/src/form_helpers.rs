//! Which of an application's own helpers render a form.
//!
//! It reads their bodies alone, and must not know who calls them.

use herb_semantic::html::renders_form;
use herb_syntax::prism::Node::{BlockArgumentNode, BlockNode, IfNode, UnlessNode, YieldNode};
use herb_syntax::ruby::{Call, RubyFile, RubyNode};

use crate::files::{Files, Word};
use crate::memo::Memo;

/// Through so many helpers a call is followed.
const MAX_DEPTH: usize = 3;

/// The form that a helper renders whichever way its conditions go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum HelperForm {
    Whole,
    /// The helper's block stands inside it.
    AroundBlock,
}

/// By a helper's name and the depth at which it was asked for, so that no answer waits for itself.
#[derive(Default)]
pub(crate) struct Cache([Memo<String, Option<HelperForm>>; MAX_DEPTH]);

#[derive(Clone, Copy)]
pub(crate) struct FormHelpers<'i> {
    pub(crate) files: &'i Files,
    pub(crate) cache: &'i Cache,
}

impl FormHelpers<'_> {
    pub(crate) fn form_of(self, helper: &str) -> Option<HelperForm> {
        self.of_helper(helper, 0)
    }

    /// What holds for every definition of that name.
    fn of_helper(self, name: &str, depth: usize) -> Option<HelperForm> {
        *self.cache.0.get(depth)?.get(name, || {
            let files =
                self.files.ruby_with_word(Word::of(name)).filter(|&file| self.files.path(file).is_under("helpers"));
            let texts = files
                .filter_map(|file| self.files.text(file).ok())
                .filter(|text| text.contains(&format!("def {name}")));
            let files: Vec<_> = texts.filter_map(|text| RubyFile::parse(text.to_owned())).collect();
            let is_it =
                |node: &RubyNode| node.prism().as_def_node().is_some_and(|it| it.name().as_slice() == name.as_bytes());
            files.iter().flat_map(RubyFile::nodes).filter(is_it).map(|method| self.of_method(method, depth)).min()?
        })
    }

    fn of_method(self, method: RubyNode, depth: usize) -> Option<HelperForm> {
        let may_leave_early = method.subtree().any(|node| node.prism().as_return_node().is_some());
        self.of_result(method, depth).filter(|_| !may_leave_early)
    }

    /// Of the last statement in each branch of `body`.
    fn of_result(self, body: RubyNode, depth: usize) -> Option<HelperForm> {
        let results = body.children().filter(|node| node.is_statement() && !node.is_followed() || node.is_clause());
        results.map(|result| self.of_value(result, depth)).min()?
    }

    fn of_value(self, value: RubyNode, depth: usize) -> Option<HelperForm> {
        let has_else = match value.prism() {
            IfNode { .. } => value.prism().as_if_node()?.subsequent().is_some(),
            UnlessNode { .. } => value.prism().as_unless_node()?.else_clause().is_some(),
            _ => return self.of_call(value.as_call()?, depth),
        };
        self.of_result(value, depth).filter(|_| has_else)
    }

    fn of_call(self, call: Call, depth: usize) -> Option<HelperForm> {
        let own = match renders_form(call) {
            true => Some(HelperForm::AroundBlock),
            false => call.receiver().is_none().then(|| self.of_helper(call.name(), depth + 1)).flatten(),
        };
        match own {
            Some(form) if call.block().is_some_and(hands_on_the_block) => Some(form),
            Some(_) => Some(HelperForm::Whole),
            // An element around the form, as in `tag.div { form_with … }`.
            None if herb_semantic::action_view::element_of_block(call).is_some() => {
                self.of_result(call.block()?, depth)
            }
            None => None,
        }
    }
}

/// Whether the block that a call is given is, or runs, that of the method which makes the call.
fn hands_on_the_block(block: RubyNode) -> bool {
    let runs_it = |node: RubyNode| match node.prism() {
        YieldNode { .. } => true,
        BlockArgumentNode { .. } => !node.text().starts_with("&:"),
        _ => false,
    };
    if matches!(block.prism(), BlockNode { .. }) { block.subtree().any(runs_it) } else { runs_it(block) }
}

#[test]
fn follows_what_a_helper_returns() {
    let helpers = "module KitesHelper
      def filters(&) = tag.div { form_with(url: '/', &) }
      def panel = form_tag('/') { concat capture { yield } }
      def scrap(kite) = kite.sold? ? button_to('Recall', kite) : remove(kite)
      def remove(kite) = button_to('Remove', kite)
      def maybe(kite) = kite.sold? ? button_to('Recall', kite) : link_to('Show', kite)
      def guarded(kite)
        return unless kite
        remove(kite)
      end
      def later = content_for(:foot) { remove(1) }
      def endless = endless()
    end";
    let index = crate::Index::of_files(&[("app/helpers/kites_helper.rb", helpers)]);

    assert_eq!(["filters", "panel"].map(|name| index.form_of_helper(name)), [Some(HelperForm::AroundBlock); 2]);
    assert_eq!(["scrap", "remove"].map(|name| index.form_of_helper(name)), [Some(HelperForm::Whole); 2]);
    assert_eq!(["maybe", "guarded", "later", "endless", "unknown"].map(|name| index.form_of_helper(name)), [None; 5]);
}
