# frozen_string_literal: true

require_relative "screenshot"

desc "Write the rule pages, their classes' signatures, the config's schema and the README's picture"
task docs: :compile do
  sh({ "UPDATE_DOCS" => "1" }, "cargo test --package herb_linter --test rule_pages")
  sh({ "UPDATE_DOCS" => "1" }, "cargo test --package herb_workspace --lib")
  require "herb/lint"
  rules = Herb::Lint::Rules
  classes = rules.constants.select { |name| rules.const_get(name) < rules::VisitorRule }.sort
  File.write("sig/herb/lint/rules/built_in.rbs", <<~RBS)
    # Written by `rake docs`.
    module Herb
      module Lint
        module Rules
    #{classes.map { |name| "      class #{name} < VisitorRule end" }.join("\n")}
        end
      end
    end
  RBS
  File.write("docs/report.svg", Screenshot.of("app/views/plants/show.html.erb"))
end
