//! Text that is shown somewhere else than where it is written.

use crate::{assert_lines, assert_unchanged};

const CAPTURE: &str = "<% note = capture do %>\nSteep for\nthree minutes\n<% end %>\n\n";

#[test]
fn a_capture_keeps_its_lines_where_they_are_read() {
    let uses = [
        "<%= simple_format(note.strip) %>",
        "<%= form.text_area :body, value: note %>",
        "<%= text_area_tag :body, note %>",
        "<%= tag.pre note %>",
        "<%= tag.p note, class: 'whitespace-pre-line' %>",
        "<%= link_to 'Tea', tea, data: { hint: note } %>",
        "<textarea><%= note if shown %></textarea>",
        "<a title=\"<%= \"(#{note})\" %>\">Tea</a>",
        "<% copy = note %>\n\n<pre><%= copy %></pre>",
        "<% content_for :aside, note %>\n\n<pre><%= yield :aside %></pre>",
    ];
    for reader in uses {
        assert_unchanged(&format!("{CAPTURE}{reader}\n"));
    }
}

#[test]
fn a_capture_that_is_only_output_as_prose_is_laid_out() {
    for reader in ["<p><%= note %></p>", "<%= tag.p note if note.present? %>"] {
        assert_lines(
            &format!("{CAPTURE}{reader}\n"),
            &["<% note = capture do %>", "  Steep for three minutes", "<% end %>", "", reader],
        );
    }
}

#[test]
fn text_whose_destination_is_not_known_keeps_its_lines() {
    assert_unchanged(&format!("{CAPTURE}<%= brew(note) %>\n"));
    for head in ["<% content_for :steps do %>", "<%= render 'steps' do %>", "<%= render Steps.new do %>"] {
        assert_unchanged(&format!("{head}\nfill\nboil\n<% end %>\n"));
    }
    assert_unchanged("<%= render Steps.new do |it| %>\n  <% it.with_step do %>\nfill\nboil\n  <% end %>\n<% end %>\n");
}

#[test]
fn a_single_line_of_it_moves_but_does_not_break() {
    let line = "tea ".repeat(30) + "<%= pot %>";
    assert_lines(
        &format!("<%= render 'steps' do %>\n{line}\n<% end %>"),
        &["<%= render 'steps' do %>", &format!("  {line}"), "<% end %>"],
    );
}

#[test]
fn markup_whose_destination_is_not_known_is_laid_out() {
    assert_lines(
        "<%= render 'card' do %>\n<p>Tea</p>\n<% end %>",
        &["<%= render 'card' do %>", "  <p>Tea</p>", "<% end %>"],
    );
}

#[test]
fn a_placeholder_is_one_word() {
    let long = "{{ order.summary || \"there is  nothing in this order so far, not even a pot of tea\" }}";
    assert_lines(
        &format!("<p>You have today: {long}</p>"),
        &["<p>", "  You have today:", &format!("  {long}"), "</p>"],
    );
    assert_unchanged("<p class=\"a {% if b == 'c  d' %}e{% endif %}\">{% assign f = \"g  h\" %}</p>\n");
    assert_lines("<p>{{  a</p><p>b  }}</p>", &["<p>{{ a</p>", "<p>b }}</p>"]);
}

#[test]
fn erubi_trims_no_more_of_such_a_block_than_before() {
    assert_lines(
        "<p>a</p><% provide :b do %>\nc\nd\n<% end %>",
        &["<p>a</p><% provide :b do %>", "c", "d", "<% end %>"],
    );
    assert_unchanged("<% provide :a do %>\nb\nc\n  <% end %>");
}
