# frozen_string_literal: true

RSpec.describe Herb::Lint::CLI do
  include_context "with a project"

  let(:stdout) { StringIO.new }

  def run(*flags) = described_class.new([*flags, project.root], stdout:, stderr: StringIO.new).run

  before { project.write("show.html.erb", "<HR hidden=\"no\">\n") }

  it "fixes files, reports what remains, and fails for that" do
    expect(run("--fix")).to eq(1)
    expect(project.read("show.html.erb")).to eq("<hr hidden=\"no\">\n")
    expect(stdout.string).to include("html-boolean-attributes-no-value")
  end

  it "applies unsafe fixes when asked, and then succeeds" do
    expect(run("--fix-unsafely")).to eq(0)
    expect(project.read("show.html.erb")).to eq("<hr hidden>\n")
  end

  it "reads the standard input that it is given" do
    status = described_class.new(%w[--stdin a.html.erb --fix], stdout:, stderr: StringIO.new,
                                                               stdin: StringIO.new("<BR>")).run

    expect([status, stdout.string]).to eq([0, "<br>\n"])
  end

  it "loads nothing of the Ruby API", :subprocess do
    result = project.ruby("-rherb/lint/cli", "-e", "Herb::Lint::CLI.new([]).run; warn $LOADED_FEATURES")

    # Bundler loads the version, through the gemspec.
    expect(result.stderr.scan(%r{/lib/herb/(\S+)\.rb$}).flatten - ["lint/version"])
      .to contain_exactly("lint/cli", "lint/error", "lint/extension")
  end

  it "ends quietly on a closed pipe" do
    reader, writer = IO.pipe
    reader.close
    stderr = StringIO.new

    described_class.new([project.root], stdout: writer, stderr:).run

    expect(stderr.string).to eq("")
  end
end
