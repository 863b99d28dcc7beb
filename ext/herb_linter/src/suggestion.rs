//! What a misspelt name was meant to be.

pub use herb_index::spelling::nearest;

/// The end of a message about an unknown name. Empty if nothing is near.
pub fn did_you_mean<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, valid).map(|it| format!("; did you mean `{it}`?")).unwrap_or_default()
}
