//! The field that a form builder is asked for.

use herb_semantic::ruby::Derivation;
use herb_syntax::ruby::{Call, RubyNode};

use super::types::Shape;
use super::{Definition, Names, NoMethod};
use crate::answer::{Answer, Doubt};
use crate::ruby::known;

/// The methods of a form builder that do not read their field from the record.
const WITHOUT_A_VALUE: [&str; 2] = ["file_field", "password_field"];

/// The options that spare a builder reading it.
const GIVING_A_VALUE: [&str; 3] = ["checked", "selected", "value"];

impl<'i, 't> Names<'_, 'i, 't> {
    /// For a call such as `form.text_field :name`. None for any other.
    pub fn field(&self, call: Call<'t>) -> Option<(RubyNode<'t>, Answer<Definition<'i>, NoMethod<'i>>)> {
        let field =
            call.arguments().next().filter(|it| it.prism().as_symbol_node().is_some() && reads_its_field(call))?;
        let (name, builder) = (field.literal()?, self.derivations().of(call.receiver()?));
        let record = match &builder {
            Derivation::FormFor(record) | Derivation::FormWith(record) => (**record).clone(),
            _ => Derivation::Unknown,
        };
        let typed = self.resolver.type_of(&builder).filter(|it| matches!(it.shape, Shape::Form { .. }));
        if typed.is_none() && record == Derivation::Unknown {
            return None;
        }
        // simple_form chooses a password's field by its name.
        let has_no_value = WITHOUT_A_VALUE.contains(&call.name()) || is_an_input(call) && name.contains("password");
        let raises = typed.as_ref().is_some_and(|it| it.shape == Shape::Form { is_lenient: false }) && !has_no_value;
        let answer = match self.member_of(typed, &record, name, call) {
            // A controller may well read a field that the record lacks, but must then spell it.
            Answer::Missing(missing) if !raises && !self.resolver.is_a_slip_of(name, missing.meant.as_deref()) => {
                Answer::Unknown(Doubt::Guarded)
            }
            answer => answer.map_missing(|missing| NoMethod { raises, ..missing }),
        };
        Some((field, answer))
    }
}

/// What a builder of the application's own does with its argument is not known.
fn reads_its_field(call: Call) -> bool {
    let method = call.name();
    let before_the_options = match method {
        _ if is_an_input(call) => return is_a_plain_input(call),
        _ if !known::OF_VIEWS.contains(method) => return false,
        "text_area" | "textarea" | "check_box" | "checkbox" => 1,
        "radio_button" => 2,
        _ if method.ends_with("_field") => 1,
        _ if method.ends_with("select") => usize::MAX,
        _ => return false,
    };
    let has_unseen_options = call.arguments().nth(before_the_options).is_some_and(|it| !it.is_hash());
    !has_unseen_options && GIVING_A_VALUE.iter().all(|option| call.lacks_keyword(option, usize::MAX))
}

/// Of simple_form.
fn is_an_input(call: Call) -> bool {
    matches!(call.name(), "input" | "input_field")
}

fn is_a_plain_input(call: Call) -> bool {
    let lacks = |option: &&str| call.lacks_keyword(option, 1);
    call.block().is_none() && GIVING_A_VALUE.iter().chain(&["as", "input_html", "wrapper"]).all(lacks)
}
