# frozen_string_literal: true

RSpec.describe Herb::Config::LinterConfig do
  include_context "with a project"

  it "takes string or symbol keys" do
    configs = [described_class.new("linter" => { "failLevel" => "hint" }),
               described_class.new(linter: { failLevel: :hint })]

    expect(configs.map(&:fail_level)).to eq(%w[hint hint])
  end

  it "finds the config of a folder" do
    project.write(".herb.yml", "version: 0.10.4\nlinter:\n  failLevel: info\n")
    project.write("app/views/.keep", "")

    expect(described_class.load(project.path("app/views")).fail_level).to eq("info")
  end

  it "names the file, the line and the key of a mistake" do
    project.write(".herb.yml", "version: 0.10.4\nlinter:\n  failLevel: eror\n")

    expect { described_class.load(project.path(".herb.yml")) }
      .to raise_error(Herb::Lint::Error, /\.herb\.yml:3.*failLevel.*error/)
  end

  it "only warns of a rule that it does not know" do
    expect(described_class.new(linter: { rules: { "html-tag-name-lowercas" => {} } }).warnings)
      .to match([/html-tag-name-lowercase/])
  end
end
