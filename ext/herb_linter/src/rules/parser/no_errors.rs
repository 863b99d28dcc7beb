use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "parser-no-errors",
    category: Category::Correctness,
    summary: "Write templates that parse, as HTML and as Ruby.",
    why: "A browser guesses what broken markup means, and broken Ruby raises when the page is rendered. Nothing in such \
          a file is fixed. After an error in the markup, the rules that do not go by the nesting still run; after one \
          in the Ruby, or before `version: 0.12.0`, none does. The rule also reports what Action View cannot compile \
          although its structure is plain, such as a Ruby comment in an output tag, a space between `case` and `when`, \
          or a constant. All other rules run on such a file.",
    bad: &["<section><em>Sold out</section>", "<% if post.draft? %>\n  Draft", "<%= link_to(\"Back\", posts_path %>"],
    good: &["<section><em>Sold out</em></section>", "<% if post.draft? %>\n  Draft\n<% end %>"],
    differences: &[
        Difference::Accepts(
            &["<ul><li>Tea<li>Milk</ul>"],
            "HTML allows these end tags to be left out. `html-require-closing-tags` reports them.",
        ),
        Difference::Accepts(
            &["<% case size when 1 %>…<% end %>", "<% rows.each do |row| if row %>…<% end end %>"],
            "A tag may hold several keywords.",
        ),
        Difference::Accepts(
            &["<div><% if half %></div><div><% end %></div>"],
            "Elements may be closed and opened under a condition.",
        ),
        Difference::Accepts(
            &["<a href=/help @click.prevent=go [x]=1></a>", "<title>a<b</title>"],
            "Tags and raw text are read as the HTML standard reads them.",
        ),
        Difference::Accepts(
            &["<table><tr><td>1</td></tr></tbody></table>"],
            "HTML allows the start tag to be left out.",
        ),
        Difference::Accepts(&["<h<%= level %>>Tea</h<%= level %>>"], "A tag's name may be computed."),
        Difference::Reports(
            &["<% LIMIT = 3 %>", "<%= total # in cents %> <% tax = 1 %>"],
            "Whatever Action View cannot compile is an error, on the line of its cause.",
        ),
    ],
    since: "0.5.0",
    yields_to: &[
        "erb-comment-syntax",
        "erb-no-case-node-children",
        "erb-no-class-definitions",
        "erb-no-module-definitions",
        "erb-no-output-control-flow",
    ],
    checks: &[Check::BrokenTemplate(check_broken), Check::Template(check_compilation)],
    ..Rule::DEFAULTS
};

fn check_broken(cx: &mut Context) {
    let unrelated = if cx.is_checkable() { cx.tree.unrelated_errors() } else { Vec::new() };
    for error in cx.tree.errors().iter().chain(unrelated) {
        cx.report(error.span, error.to_string());
    }
}

fn check_compilation(cx: &mut Context) {
    for error in cx.tree.compile_errors() {
        cx.report(error.span, error.to_string());
    }
}

#[test]
fn reports_every_error() {
    RULE.test()
        .reports(
            "
            <div>
              <b>Total
              ^^^
            </div></i>
                  ^^^^
            ",
        )
        .accepts("<% case size\n   when 2 %>\n  Pair\n<% end %>")
        .accepts("<ul><li>Tea<li>Milk</ul>");
}

#[test]
fn reports_what_cannot_be_compiled_unless_another_rule_does() {
    RULE.test()
        .reports("<%= total # net %>\n          ^^^^^^\n")
        .reports("<%= if a %>b<% end %>\n^^^\n")
        .beside("erb-no-output-control-flow")
        .accepts("<%= if a %>b<% end %>");
}

#[test]
fn reports_a_second_error_unless_the_first_explains_it() {
    RULE.test()
        .finds_past_an_error("<p id=\"a\"\">Tea</p>\n<ul></li></ul>", 2)
        .finds_past_an_error("<div id=\"a\"\">Tea</div>\n<div>", 2)
        .finds_past_an_error("<div id=\"a>Tea</div>\n<p id=\"b\">Milk</p>\n</section>", 2)
        .finds_past_an_error("</li><% LIMIT = 3 %>", 2)
        .finds_past_an_error("<div id=\"a>Tea</div>\n<p id=\"b\">Milk</p>", 1)
        .finds_past_an_error("<table><tr><td><table id=\"a\"<tr></tr></table></td></tr></table>", 1)
        .finds_past_an_error("<div <b>Tea</b></div>", 1)
        .finds_past_an_error("<main><!-- Tea</main>", 1);
}

#[test]
fn names_what_a_close_tag_crosses() {
    RULE.test()
        .says("<% rows.each do |row| %>\n  <tr><td>A</td>\n<% end %>\n</tr>", "inside `rows.each do |row|` of line 1")
        .says("<tr>\n<% if last %>\n  </tr>\n<% end %>", "outside `if last` of line 2")
        .says("<% if a %>\n<% else %>\n  <div>\n<% end %>\n</div>", "inside `else` of line 2")
        .says(
            "<div>\n  <nav>\n    <% box do %>\n      <div>\n      <% end %>\n    </div>\n  </nav>\n</div>",
            "inside `box do`",
        )
        .says("<b>\n<i></b></i>", "inside the `<b>` of line 1")
        .says("<% a.each do %><li>A</li><% end %></li>", "Remove it");
}

#[test]
fn lets_a_close_tag_end_the_form_of_a_helper() {
    RULE.test()
        .accepts("<%= form_tag '/a' %><input></form>")
        .says("<%= form_tag '/a' do %><% end %></form>", "closes nothing");
}

#[test]
fn leaves_out_the_templates_of_site_generators() {
    let liquid = r#"<p class="{{ page.tone | default: "calm" }}"></p>"#;
    RULE.test().path("docs/_layouts/page.html").accepts(liquid);
    RULE.test()
        .path("docs/index.html")
        .accepts(&format!("---\ntitle: Tea\n---\n{liquid}"))
        .accepts("{% if wide %}<main>{% else %}<main id='a'>{% endif %}</main>")
        .says("<main>", "never closed");
    RULE.test().path("app/views/_layouts/page.html.erb").says("<main>", "never closed");
}
