# frozen_string_literal: true

require "cgi/escape"
require "stringio"

# Draws what herb-lint prints on a terminal for one of the examples, as SVG.
module Screenshot
  COLORS = { "31" => "#ff7b72", "32" => "#7ee787", "33" => "#e3b341", "34" => "#79c0ff", "35" => "#d2a8ff",
             "36" => "#76e3ea" }.freeze
  STYLES = { "1" => %(font-weight="bold"), "2" => %(opacity="0.6"),
             **COLORS.transform_values { %(fill="#{_1}") } }.freeze
  LINE_HEIGHT = 18

  class << self
    def of(path)
      lines = ["$ bundle exec herb-lint #{path}", *report(path).lines(chomp: true)]
      <<~SVG
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 #{(lines.size * LINE_HEIGHT) + 24}" xml:space="preserve" font-family="monospace" font-size="13" fill="#e6edf3">
        <rect width="100%" height="100%" rx="6" fill="#0d1117"/>
        #{lines.each_with_index.map { |line, row| draw(line, row) }.join("\n")}
        </svg>
      SVG
    end

    private

    def report(path)
      $LOAD_PATH.unshift(File.expand_path("../lib", __dir__))
      require "herb/lint/cli"
      terminal = StringIO.new(+"")
      terminal.define_singleton_method(:tty?) { true }
      Dir.chdir("examples") { Herb::Lint::CLI.new(["--no-timing", "--no-github", path], stdout: terminal).run }
      terminal.string
    end

    def draw(line, row)
      spans = CGI.escapeHTML(line).gsub(/((?:\e\[\d+m)+?)([^\e]+)\e\[0m/) do
        codes, text = Regexp.last_match.captures
        "<tspan #{STYLES.values_at(*codes.scan(/\d+/)).compact.join(" ")}>#{text}</tspan>"
      end
      %(<text x="16" y="#{24 + (row * LINE_HEIGHT)}" style="white-space: pre">#{spans.gsub(/\e\[\d+m/, "")}</text>)
    end
  end
end
