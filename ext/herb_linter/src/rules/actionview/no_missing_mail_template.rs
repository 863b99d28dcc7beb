use herb_semantic::ruby::Method;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-mail-template",
    category: Category::Correctness,
    summary: "Give each action of a mailer its template.",
    why: "`mail` raises if its action has no template, mostly in a job where nobody sees it. The rule is silent about a \
          call that has a block or a `body:`, and about a method that the mailer [calls itself](../ruby-files.md#mail).",
    bad: &["class PostMailer < ActionMailer::Base\n  def weekly_digest(user) = mail(to: user.email)\nend\n"],
    good: &["class PostMailer < ActionMailer::Base\n  def digest(user) = mail(to: user.email)\nend\n"],
    example_path: "app/mailers/post_mailer.rb",
    example_files: &[("app/views/post_mailer/digest.html.erb", "<p>New this week</p>\n")],
    since: "0.12.0",
    for_action_view: true,
    checks: &[Check::Companions(Companion::Ruby, check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(resolver) = cx.resolver() else { return };
    let calls = resolver.nodes(cx.tree).filter_map(RubyNode::as_call);
    for call in calls.filter(|call| call.name() == "mail" && call.receiver().is_none()) {
        if let Some(action) = resolver.mail_templates(call).missing().and_then(|_| Method::around(call.node())) {
            let advice = "Add it, or name another with `template_name:`.";
            cx.report(
                call.name_span(),
                format!("Rails will find no template for the mail `{}`. {advice}", action.name),
            );
        }
    }
}

#[test]
fn reports_only_an_action_that_leaves_its_template_to_rails() {
    let mailer = |code| format!("class PostMailer < ActionMailer::Base\n{code}\nend");
    RULE.test()
        .says(&mailer("def welcome\n  mail\nend"), "the mail `welcome`")
        .accepts(&mailer("def a = mail(to: b, body: '')\ndef c = mail(to: d) { it.text }\ndef e = mail(options)"))
        .accepts(&mailer("def a = mail(template_name: 'digest')\ndef b = mail(to: c, **d)"))
        .accepts(&mailer("def digest = send_it\ndef send_it = mail(to: a)\nprivate\ndef b = mail(to: c)"))
        .accepts(&mailer("default body: ''\ndef a = mail(to: b)"))
        .accepts(&mailer("prepend_view_path Letter.resolver\ndef a = mail(to: b)"))
        .accepts("class PostMailer < Notify::Mailer\n  def a = mail(to: b)\nend");
}

#[test]
fn looks_in_the_folder_that_the_mailer_names() {
    let mailer = |action| {
        format!("class PostMailer < ActionMailer::Base\nself.mailer_name = 'news'\ndef {action} = mail(to: a)\nend")
    };
    RULE.test().file("app/views/news/weekly.text.erb", "").accepts(&mailer("weekly")).says(&mailer("daily"), "`daily`");
}
