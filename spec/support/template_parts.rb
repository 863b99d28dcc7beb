# frozen_string_literal: true

# What TemplateGenerator builds with: the things that a fix or a layout is most likely to get wrong.
module TemplateParts
  GAPS = ["", "", "", " ", "  ", "\n", "\n", "\n", "\n  ", " \n", "\n\t", "\n\n\n\n"].freeze
  WORDS = [
    "a", "b.", "(", ",", "é", "c\u00A0", "\u200Bd", "e&#8203;", "&amp;", "some words of text", "<br/>", "<BR >",
    "<!-- d -->", "<!--esi e-->", "<img alt=''>", "<input type=radio<%= ' checked' if flag %>>", "<i></i>",
    "<picture><source srcset=a><img alt=''></picture>", "<code>f  g</code>", "<%%=a%>", "<% concat 'h' %>",
    "<%= tag.b do %><% name %><% end %>", "<%= tag.b do %>\n<% name %>\n\n<% end %>"
  ].freeze
  EXPRESSIONS = [
    "name", "kind", "markup", "raw(markup)", "nil", "queue.shift", "queue.size", '"text"', '" "', '" a & <br> "', '""',
    "\"\#{name}!\"", "\"\#{raw markup}\"", "\"a\n\tb \n\n\n\n\".size", "pick(\n\tname\n)", "\n  name # note\n",
    "pick(<<~A)\n  b\nA\n", "(name if flag)", "'i'.html_safe"
  ].freeze
  SILENT_TAGS = [
    "<% %>", "<%= %>", "<%# %>", "<%- -%>", "<%= -%>", "<%#note%>", "<%  queue << 1  %>", "<%-queue.clear-%>",
    "\n<% # note %>\n", "\n<% # one\n   # two %>\n", "<%# herb:disable erb-right-trim %>", "<% pick flag: %>.",
    "<%# herb:disable-next-line all %>", "<%#\n  Transcoding: later\n%>", "<%\n  a = 1\n  b = a\n%>",
    "<% a = 1; b = a %>"
  ].freeze
  CONDITIONS = ["flag", "!flag", "queue.empty?", "queue.shift", "flag then", "(seen = flag)"].freeze
  ATTRIBUTES = [
    "id='a'", "id = \"b\"", "lang=en", "title='<%= json %>'", "title='<%== json %>'", "class=<%= kind %>",
    'hidden="hidden"', "title=\"a \n\tb\"", "<% if flag %>hidden=''<% end %>", "<%= 'inert' -%>", "<% %>",
    "<% safe = raw(json) %> title='<%= safe %>'", 'class="whitespace-pre"', 'class="inline-block"',
    'style="display: inline-block"', 'style="white-space: pre-line"', "title='<%= form.text_field :a %>'",
    'class="a<% if flag %>-b <% end %> c"', "a b c d"
  ].freeze
  INLINE_ELEMENTS = %w[b SPAN x-card q mark label].freeze
  BLOCK_ELEMENTS = %w[div P pre dialog].freeze
  # Each is what opens a block, and what closes it.
  BLOCKS = [
    ["<% items.each do %>", "<% end %>"], ["<% items.each { -%>", "<% } -%>"], ["<%= badge do %>i", "<% end %>"],
    ["<%= tag.kbd do %>", "j<% end %>"], ["<% kept = capture do %>k", "k<% end %>(<%= kept %>)"],
    ["<<%= 'samp' %> title='a  b'>", "</<%= 'samp' %>>"], ["<% case num %><% when 2.. %>l", "<% end %>"]
  ].freeze
  CODE = ["// start\n  boot(1)", "let a = 1\n  a += 1", "$('<b id=a>').remove()\n  done(`a \n b`)"].freeze
end
