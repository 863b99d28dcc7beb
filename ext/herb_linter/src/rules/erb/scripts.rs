//! What the rules about ERB in `<script>` share.

use crate::rules::prelude::*;

/// The content of a script, unless it is an HTML template for a library to fill in.
pub(super) fn code_of(script: Element<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_template = script.attribute("type").and_then(|it| it.static_value()) == Some("text/html");
    script.body().take_while(move |_| !is_template)
}
