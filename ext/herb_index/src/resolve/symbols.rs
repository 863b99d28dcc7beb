//! A symbol that names a method of each item of a collection.

use herb_semantic::ruby::Derivation;
use herb_syntax::prism::Node::BlockArgumentNode;
use herb_syntax::ruby::{Call, RubyNode};

use super::{Definition, Names, NoMethod};
use crate::answer::{Answer, Doubt};
use crate::ruby::known;

/// The helpers that take a collection and then the methods for each item's value and text, each with the place of that
/// collection among a view's arguments. A form builder's lack the first.
#[rustfmt::skip]
const LISTING: [(&str, usize); 5] = [
    ("collection_check_boxes", 2), ("collection_checkboxes", 2), ("collection_radio_buttons", 2),
    ("collection_select", 2), ("options_from_collection_for_select", 0),
];

impl<'i, 't> Names<'_, 'i, 't> {
    /// As in `teas.map(&:name)` or `collection_select :order, :tea_id, teas, :id, :name`. None for any other.
    pub fn method_by_symbol(&self, symbol: RubyNode<'t>) -> Option<Answer<Definition<'i>, NoMethod<'i>>> {
        let name = symbol.prism().as_symbol_node().and(symbol.literal())?;
        let (call, collection) = visit_with(symbol).or_else(|| listing_with(symbol))?;
        Some(match name {
            _ if !name.starts_with(char::is_lowercase) => Answer::Unknown(Doubt::Computed),
            _ if known::OF_OBJECTS.contains(name) => Answer::Found(Definition::BuiltIn),
            _ => {
                let item = Derivation::Item(self.derivations().of(collection).into());
                self.member_of(self.resolver.type_of(&item), &item, name, call)
            }
        })
    }
}

fn visit_with(symbol: RubyNode<'_>) -> Option<(Call<'_>, RubyNode<'_>)> {
    let block = symbol.parent().filter(|it| matches!(it.prism(), BlockArgumentNode { .. }))?;
    let call = block.parent()?.as_call().filter(|call| Derivation::visits_each_item(call.name()))?;
    Some((call, call.receiver()?))
}

fn listing_with(symbol: RubyNode<'_>) -> Option<(Call<'_>, RubyNode<'_>)> {
    let call = symbol.parent()?.as_call()?;
    let (_, place) = LISTING.iter().find(|(helper, _)| *helper == call.name())?;
    let mut onwards = call.arguments().skip(place.saturating_sub(usize::from(!call.is_on_view())));
    let collection = onwards.next()?;
    onwards.take(2).any(|it| it == symbol).then_some((call, collection))
}
