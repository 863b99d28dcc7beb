# frozen_string_literal: true

require_relative "clock"
require_relative "editor"
require_relative "project"
require_relative "rails_application"

module Bench
  # The same as Ratios, for the language server with one page of a generated application open.
  class EditorRatios
    PAGE = "app/views/area0/page_0.html.erb"
    # What is typed into that page letter by letter, over and over. Most of the time the page does not parse.
    LINE = %(<p><%= link_to t(".heading", name: @post.title), area7_path(@post) %> <%= render "summary_N", post: %></p>)
    HALF_TYPED = ["<%= are", "<%= @post.", "<%= render \"area1", "<%= t(\"area"].freeze

    def initialize(scratch)
      @scratch = scratch
    end

    def language_server
      project = Project.new("#{@scratch}/edited", RailsApplication.files.merge(".herb.yml" => "version: 0.12.0\n"))
      first, ruby = Clock.medians([-> { edit(project) { nil } }, project.job(RbConfig.ruby, "-e", "1")], rounds: 15)
      [["The server, from its start to the first diagnostics, against `ruby -e 1`", first, ruby],
       *edit(project) { |editor| typing(editor) }]
    end

    private

    def edit(project, &) = Editor.open(project.root, PAGE, "\n#{RailsApplication.page}", &)

    def typing(editor)
      rounds = keystrokes.each_slice(1000).map { |texts| [texts.map { editor.type(_1) }.sort, editor.megabytes] }
      (first, memory_before), (last, memory_after) = rounds.values_at(0, -1)
      memory = " (memory #{memory_after} against #{memory_before} MB)" if memory_after
      all = rounds.flat_map(&:first).sort
      median = percentile(all, 50)
      [["A keystroke to its diagnostics, the last 1,000 of 10,000 against the first#{memory}",
        percentile(last, 50), percentile(first, 50)],
       ["The keystroke that is slower than 95 in 100, against the median", percentile(all, 95), median],
       ["The slowest of four kinds of completion, against that median", completion(editor), median]]
    end

    def keystrokes
      lines = (0..).lazy.map { LINE.sub("N", (_1 % 8).to_s) }
      lines.flat_map { |line| (1..line.size).map { line[0, _1] } }.first(10_000)
    end

    # Each comes right after a keystroke, so that nothing is left from the last.
    def completion(editor)
      HALF_TYPED.map { |text| percentile(Array.new(31) { editor.type(text).then { editor.complete } }.sort, 50) }.max
    end

    def percentile(sorted, rank) = sorted[sorted.size * rank / 100]
  end
end
