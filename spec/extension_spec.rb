# frozen_string_literal: true

require "herb/lint/extension"

RSpec.describe "the extension" do
  include_context "with a project"

  it "keeps its module private" do
    expect { Herb::Lint::Native }.to raise_error(NameError, /private constant/)
  end

  it "prefers the binary of a precompiled gem", :subprocess do
    project.write("extension.rb", File.read("#{Project::CHECKOUT}/lib/herb/lint/extension.rb"))
    project.write("error.rb", "")
    project.write("#{RUBY_VERSION[/\d+\.\d+/]}/herb_native.rb", "module Herb; module Lint; Native = 1; end; end")

    result = project.ruby("-r", "./extension", "-e", "puts $LOADED_FEATURES.grep(/herb_native\\./)")

    expect(result.stdout.lines).to contain_exactly(start_with(project.root))
  end
end
