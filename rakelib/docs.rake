# frozen_string_literal: true

require_relative "screenshot"

desc "Write the rule pages, the config's schema and the README's picture"
task docs: :compile do
  sh({ "UPDATE_DOCS" => "1" }, "cargo test --package herb_linter --test rule_pages")
  sh({ "UPDATE_DOCS" => "1" }, "cargo test --package herb_workspace --lib")
  File.write("docs/report.svg", Screenshot.of("app/views/plants/_plant.html.erb"))
end
