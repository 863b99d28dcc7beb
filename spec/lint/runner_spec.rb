# frozen_string_literal: true

RSpec.describe Herb::Lint::Runner do
  include_context "with a project"

  let(:config) { Herb::Config::LinterConfig.load(project.path(".herb.yml")) }
  let(:source) { "<HR hidden=\"no\">\n" }

  before do
    project.write(".herb.yml", "version: 0.10.4\nlinter:\n  exclude: ['old/**']\n")
    %w[b a old/c].each { project.write("#{_1}.html.erb", source) }
  end

  it "lints the project, in order" do
    result = described_class.new(config).run

    expect(result.results.map { File.basename(_1.file_path) }).to eq(%w[a.html.erb b.html.erb])
    expect(result).to have_attributes(file_count: 2, offense_count: 4, error_count: 4, success?: false)
    expect(project.read("a.html.erb")).to eq(source)
  end

  it "fixes the given paths, and reports what remains" do
    result = described_class.new(config, fix: true).run([project.path("a.html.erb")])

    expect(result).to have_attributes(fixed_count: 1, offense_count: 1)
    expect(result.results.first.parse_result.source).to eq(project.read("a.html.erb")).and eq("<hr hidden=\"no\">\n")
    expect(project.read("b.html.erb")).to eq(source)
  end

  it "takes fix_unsafely to imply fix" do
    runner = described_class.new(config, fix_unsafely: true)

    expect(runner).to have_attributes(config:, fix: true, fix_unsafely: true, ignore_disable_comments: false)
    expect(runner.run).to be_success
    expect(project.read("b.html.erb")).to eq("<hr hidden>\n")
  end

  it "previews the fixes of chosen rules" do
    runner = described_class.new(config).with(level: :unsafe, only: ["html-boolean-attributes-no-value"], write: false)

    expect(runner.run.results.first.diff).to include("+<HR hidden>\n")
    expect(project.read("a.html.erb")).to eq(source)
  end

  it "reports a file that it cannot read, and goes on" do
    project.write("a.html.erb", source.encode("UTF-16"))

    expect(described_class.new(config, fix_unsafely: true).run)
      .to have_attributes(failures: [/a\.html\.erb.*UTF-16/], fixed_count: 2, success?: false)
  end

  it "raises for a path that does not exist" do
    expect { described_class.new(config).run([project.path("gone")]) }.to raise_error(Herb::Lint::Error, /gone/)
  end

  it "lets a subclass work on one file" do
    runner = described_class.new(config)
    path = project.path("a.html.erb")

    expect(runner.send(:apply_fixes, path, runner.send(:process_file, path)))
      .to have_attributes(source: project.read("a.html.erb"), fixed_count: 1, unfixed_count: 1)
  end
end
