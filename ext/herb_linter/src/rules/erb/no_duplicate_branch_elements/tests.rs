use super::*;

#[test]
fn reports_shared_elements_and_shared_tags() {
    RULE.test()
        .reports(
            "
            <% if a %><hr><b class='x y'>1</b><% else %><hr><b class='y x'>2</b><% end %>
                      ^^^^
                           ^
                                                        ^^^^
                                                             ^
            ",
        )
        .accepts("<% if a %><hr>1<% elsif b %><hr>2<% end %>")
        .accepts("<% if a %><p <% if b %>hidden<% end %>>1</p><% else %><p>2</p><% end %>");
}

#[test]
fn removes_a_conditional_that_decides_nothing() {
    RULE.test()
        .fixes(
            Safe,
            "<% if a.b? %>\n  <p>\n    1\n  </p>\n<% else %>\n  <p>\n    1\n  </p>\n<% end %>\n",
            "<p>\n  1\n</p>\n",
        )
        .fixes(Unsafe, "(<% if a.save %>1<% else %>1<% end %>)", "(1)")
        .cannot_fix("<% if (top = a) %><%= top %><% else %><%= top %><% end %>")
        .cannot_fix("<% if a %>1<% else %>1<% end if b %>")
        .cannot_fix("<% if a then b %>1<% else %>1<% end %>");
}

#[test]
fn moves_elements_out_in_order() {
    RULE.test()
        .fixes(
            Safe,
            "<% case a %>\n<% when 1 %>\n  <hr>\n  1\n  <br>\n<% else %>\n  <hr>\n  2\n  <br>\n<% end %>\n",
            "<hr>\n<% case a %>\n<% when 1 %>\n  1\n<% else %>\n  2\n<% end %>\n<br>\n",
        )
        .fixes(Safe, "<% if a %><hr> 1<% else %><hr>2<% end %>", "<hr><% if a %> 1<% else %>2<% end %>")
        .accepts("<% if a %><h2>1</h2><p></p>x<% else %><h2>2</h2><p></p>y<% end %>")
        .cannot_fix("<% if (b = a) %><p><%= b %></p>1<% else %><p><%= b %></p>2<% end %>")
        .cannot_fix("<% if a %><% next %><hr><% else %>2<hr><% end %>");
}

#[test]
fn wraps_without_adding_visible_space() {
    RULE.test()
        .fixes(
            Safe,
            "(<% if a %><b>on</b><% else %><b>off</b><% end %>)",
            "(<b><% if a %>on<% else %>off<% end %></b>)",
        )
        .fixes(
            Safe,
            "<% if a %>\n  <p>1</p>\n<% else %>\n  <p>2</p>\n<% end %>\n",
            "<p>\n  <% if a %>\n    1\n  <% else %>\n    2\n  <% end %>\n</p>\n",
        )
        .cannot_fix("<% if a %>\n  <b>1</b>\n<% else %>\n  <b>2</b>\n<% end %>\n")
        .cannot_fix("<% if a %><textarea>Yes</textarea><% else %><textarea>No</textarea><% end %>");
}

#[test]
fn is_unsafe_where_the_order_of_evaluation_shows() {
    RULE.test()
        .fixes(
            Unsafe,
            "<% if a.empty? %><b><%= a.pop %></b>1<% else %><b><%= a.pop %></b>2<% end %>",
            "<b><%= a.pop %></b><% if a.empty? %>1<% else %>2<% end %>",
        )
        .fixes(Unsafe, "<% if a.valid? %>1<% else %>1<% end %>", "1");
}

#[test]
fn is_unsafe_where_erubi_would_trim_otherwise() {
    RULE.test()
        .fixes(Unsafe, "<% if a %><%= b -%><% else %><%= b -%><% end %>\nc", "<%= b -%>\nc")
        .fixes(Unsafe, "<%= b -%>\n<% if a %>\n  c\n<% else %>\n  c\n<% end %>\n", "<%= b -%>\nc\n")
        .cannot_fix("<% if a %>\n<p><% b.each do %>\nc<% end %></p>\n<% else %>\n<p>d</p>\n<% end %>\n");
}

#[test]
fn keeps_a_match_before_what_reads_it() {
    RULE.test()
        .cannot_fix("<% if a =~ /(b)/ %><i><%= $1.upcase %></i>c<% else %><i><%= $1.upcase %></i>d<% end %>")
        .cannot_fix("<% case a %>\n<% when /(b)/ %>\n<%= $1 %>\n<% else %>\n<%= $1 %>\n<% end %>\n");
}
