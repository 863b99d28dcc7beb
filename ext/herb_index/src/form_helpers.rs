//! Which of an application's own helpers render a form.
//!
//! It reads their bodies alone, and must not know who calls them.

use crate::memo::Memo;
use crate::ruby::{FormEnd, FormResult, Ruby};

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
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl FormHelpers<'_> {
    pub(crate) fn form_of(self, helper: &str) -> Option<HelperForm> {
        self.of_helper(helper, 0)
    }

    /// What holds for every definition of that name.
    fn of_helper(self, name: &str, depth: usize) -> Option<HelperForm> {
        *self
            .cache
            .0
            .get(depth)?
            .get(name, || self.ruby.helpers_called(name).map(|method| self.of_result(&method.form, depth)).min()?)
    }

    fn of_result(self, FormResult(ends): &FormResult, depth: usize) -> Option<HelperForm> {
        let of_end = |end: &FormEnd| {
            let form = end.helper.as_ref().map_or(Some(HelperForm::AroundBlock), |it| self.of_helper(it, depth + 1))?;
            Some(if end.takes_the_block { form } else { HelperForm::Whole })
        };
        ends.iter().map(of_end).min()?
    }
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
