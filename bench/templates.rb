# frozen_string_literal: true

require "fileutils"

module Bench
  # Seeded templates to measure with.
  module Templates
    PARTS = [
      %(<h2 class="title"><%= t(".heading_N", name: user.name) %></h2>\n),
      %(<% if post.published? %>\n  <p class="meta">By <%= link_to post.author.name, post.author %></p>\n<% end %>\n),
      %(<ul id="list-N">\n  <% tags.each do |item| %>\n    <li><%= item.title %></li>\n  <% end %>\n</ul>\n),
      %(<%= form_with model: post, class: "form" do |form| %>\n  <%= form.text_field :title, size: N %>\n<% end %>\n),
      %(<div class="card" data-controller="menu">\n  <%= render "posts/summary", post: post, rank: N %>\n</div>\n),
      %(<p>Seeds keep for <strong>N years</strong> in a cool, dry place, and longer in a freezer.</p>\n)
    ].freeze
    FAULTY = %(<a href='/posts/N'><%=post.title%></a><br />\n)

    # What each 1 MB template is made of: its start, the part that is repeated, and its end.
    SHAPES = {
      "many ids" => ["", %(<p id="row-N">Row</p>\n), ""],
      "many attributes" => ["<div", %(\n  data-key-N="a"), "\n></div>\n"],
      "many offenses" => ["", %(<img src="N.png">\n), ""],
      "many fixes" => ["", FAULTY, ""],
      "one long line" => ["", %(<b title='é'><%= n + N %></b> ), "\n"],
      "nested branches" => ["", "#{"<% if a %><div>" * 100}N#{"</div><% else %><p>N</p><% end %>" * 100}\n", ""],
      "ten passes of fixes" => ["", "#{"<% if a %><div>" * 10}N#{"</div><% else %><div>N</div><% end %>" * 10}\n", ""],
      "1,000 levels" => ["", "#{"<% if a %><p><%= N %></p>" * 990}#{"<% end %>" * 990}\n", ""],
      "a long elsif chain" => ["<% if a %>\n", %(<% elsif a == N %>\n  <p id="state">N</p>\n), "<% end %>\n"]
    }.freeze

    class << self
      def application(folder, files: 2000)
        random = Random.new(1)
        files.times do |number|
          parts = Array.new(random.rand(2..30)) { PARTS.sample(random:).gsub("N", random.rand(10_000).to_s) }
          parts << FAULTY if random.rand(5).zero?
          write("#{folder}/app/views/area_#{number % 100}/page_#{number}.html.erb", parts.join)
        end
      end

      def shape(name, bytes)
        start, part, finish = SHAPES.fetch(name)
        text = start.dup
        (1..).each { |number| text.bytesize < bytes ? text << part.gsub("N", number.to_s) : break }
        text << finish
      end

      def write(path, text)
        FileUtils.mkdir_p(File.dirname(path))
        File.binwrite(path, text)
      end
    end
  end
end
