# frozen_string_literal: true

require "bundler"
require "yaml"

RSpec.describe "herb-lint --init beside erb_lint's config", :subprocess do
  include_context "with a project"

  before do
    project.write("Gemfile", "gem 'house', path: 'house'\n")
    project.write("house/house.gemspec", "Gem::Specification.new('house', '1') { _1.summary = _1.author = 'House' }")
    project.write("house/config/a.yml", "linters: { RightTrim: { enforced_style: '=', exclude: [old/a.html.erb] } }")
    project.write("house/config/b.yml", "linters: { HardCodedString: &on { enabled: true }, FinalNewline: *on }")
    project.write("team.yml", "linters: { RightTrim: { enforced_style: '-' } }")
    project.write(".erb_lint.yml", <<~YAML)
      inherit_from: team.yml
      inherit_gem: { house: [config/a.yml, config/b.yml] }
      linters: { FinalNewline: { enabled: false } }
    YAML
  end

  it "carries what a gem of the bundle has, under the project's own settings" do
    command = ["-rbundler/setup", "#{Project::CHECKOUT}/exe/herb-lint", "--init"]
    result = Bundler.with_unbundled_env { project.ruby(*command) }

    expect(result).to have_attributes(status: 0, stderr: "")
    expect(YAML.safe_load(project.read(".herb.yml")).dig("linter", "rules")).to include(
      "erb-right-trim" => include("options" => { "style" => "-%>" }, "exclude" => ["old/a.html.erb"]),
      "html-no-hard-coded-text" => { "enabled" => true }, "erb-require-trailing-newline" => { "enabled" => false }
    )
  end
end
