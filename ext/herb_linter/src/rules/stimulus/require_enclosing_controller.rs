use herb_index::Resolver;
use herb_semantic::stimulus::{Feature, Mention};

use super::mentions::{self, GALLERY};
use crate::rules::actionview::unresolved::{TRUSTED, is_trusted};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "stimulus-require-enclosing-controller",
    category: Category::Correctness,
    summary: "Put each action and target inside an element that has its Stimulus controller.",
    why: "A controller sees only its own element and what is inside it. The rule follows every chain of renders out to \
          the layout, and reports an action or a target only if [all of them are seen](../stimulus-and-assets.md#scope) \
          and none has the controller.",
    bad: &[
        "<body>\n  <div data-controller=\"gallery\"></div>\n  <button data-action=\"gallery#showNext\">Next</button>\n</body>",
    ],
    good: &[
        "<body>\n  <div data-controller=\"gallery\">\n    <button data-action=\"gallery#showNext\">Next</button>\n  </div>\n</body>",
    ],
    example_files: GALLERY,
    since: "0.12.0",
    severity: Severity::Warning,
    needs_nesting: true,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| mentions::each(cx, check))],
    ..Rule::DEFAULTS
};

fn check(mention: &Mention, resolver: &Resolver, cx: &mut Context) {
    let name = &mention.controller.name;
    let outcome = match &mention.feature {
        Some((Feature::Method, method)) => format!("`{name}#{}` is never called", method.name),
        Some((Feature::Target, target)) => format!("its target `{}` is never found", target.name),
        _ => return,
    };
    if !is_trusted(name, cx) && resolver.stimulus_scope(mention).missing().is_some() {
        let advice = "Add it to the `data-controller` of this element or of one around it.";
        cx.report(
            mention.controller.span,
            format!("No enclosing element has the controller `{name}`, so {outcome}. {advice}"),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::Tester;

    const BUTTON: &str = "<button data-action='gallery#showNext'></button>";
    const LAYOUT: &str = "app/views/layouts/application.html.erb";
    const CONTROLLER: &str = "app/controllers/posts_controller.rb";

    fn partial_of(page: &'static str) -> Tester {
        RULE.test()
            .path("app/views/posts/_next.html.erb")
            .file(
                "app/controllers/application_controller.rb",
                "class ApplicationController < ActionController::Base; end",
            )
            .file(CONTROLLER, "class PostsController < ApplicationController; end")
            .file(LAYOUT, "<body><%= yield %></body>")
            .file("app/views/posts/show.html.erb", page)
    }

    #[test]
    fn one_context_with_the_controller_is_enough() {
        partial_of("<%= render 'next' %>")
            .says(BUTTON, "`gallery#showNext` is never called")
            .says("<%= f.text_field :a, data: { gallery_target: 'picture' } %>", "`picture` is never found")
            .file("app/views/posts/edit.html.erb", "<p data-controller='gallery'><%= render 'next' %></p>")
            .accepts(BUTTON);
        partial_of("<%= render 'next' %>")
            .file(LAYOUT, "<body data-controller='gallery'><%= yield %></body>")
            .accepts(BUTTON);
    }

    #[test]
    fn is_silent_where_a_context_is_not_seen() {
        for page in [
            "",
            "<%= render partial: 'next', layout: 'frame' %>",
            "<%= card do %><%= render 'next' %><% end %>",
            "<p data-controller='<%= a %>'><%= render 'next' %></p>",
        ] {
            partial_of(page).accepts(BUTTON);
        }
        for (path, text) in [
            (LAYOUT, "<%= yield %>"),
            (CONTROLLER, "class PostsController < ApplicationController; def show = render(layout: false); end"),
            ("app/views/posts/create.turbo_stream.erb", "<%= turbo_stream.append 'a', partial: 'posts/next' %>"),
            ("app/javascript/start.js", "document.body.dataset.controller = 'gallery'"),
        ] {
            partial_of("<%= render 'next' %>").file(path, text).accepts(BUTTON);
        }
    }
}
