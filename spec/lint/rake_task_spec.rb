# frozen_string_literal: true

require "herb/lint/rake_task"

RSpec.describe Herb::Lint::RakeTask do
  include_context "with a project"

  let(:untidy) { "<p>\n<%=name%>\n</p>\n" }
  let(:fixed) { "<p>\n<%= name %>\n</p>\n" }
  let(:formatted) { "<p>\n  <%= name %>\n</p>\n" }
  let(:templates) { %w[a.html.erb b.html.erb more/c.html.erb] }

  before do
    project.write(".herb.yml", "version: 0.10.4\nformatter:\n  enabled: true\n")
    templates.each { |template| project.write(template, untidy) }
  end

  around do |example|
    Rake.with_application { Dir.chdir(project.root) { example.run } }
  end

  def contents = templates.map { |template| project.read(template) }

  def rake(*words)
    Project::Result.capture do
      Rake.application.top_level_tasks.replace(words)
      words.each { |word| Rake.application.invoke_task(word) }
    end
  end

  context "with the default settings" do
    before { described_class.new }

    it "reports offenses, changes nothing and exits 1" do
      expect(rake("herb:lint")).to have_attributes(status: 1, stdout: include("erb-require-whitespace-inside-tags"))
      expect(contents).to all eq(untidy)
    end

    it "fixes, after which the lint passes" do
      expect(rake("herb:lint:fix", "herb:lint").status).to eq(0)
      expect(contents).to all eq(fixed)
    end

    it "fails the format check without writing" do
      expect(rake("herb:format:check").status).to eq(1)
      expect(contents).to all eq(untidy)
    end

    it "formats, after which the check passes" do
      expect(rake("herb:format", "herb:format:check").status).to eq(0)
      expect(contents).to all eq(formatted)
    end

    it "takes paths in brackets" do
      rake("herb:lint:fix[a.html.erb,more]")

      expect(contents).to eq([fixed, untidy, fixed])
    end

    it "takes paths and globs after the task" do
      expect(rake("herb:lint:fix", "b.html.erb", "more/*.erb").status).to eq(0)
      expect(contents).to eq([untidy, fixed, fixed])
    end

    it "gives the same paths to every task on the command line" do
      rake("herb:lint:fix", "herb:format", "more")

      expect(contents).to eq([untidy, untidy, formatted])
    end

    it "changes nothing and exits 2 when a path is misspelt" do
      expect(rake("herb:lint:fix", "mroe")).to have_attributes(status: 2, stderr: include("mroe"))
      expect(contents).to all eq(untidy)
    end

    it "takes no paths from the command line of a task that depends on it" do
      Rake::Task.define_task(tidy: "herb:lint:fix")
      rake("tidy", "a.html.erb")

      expect(contents).to all eq(fixed)
    end
  end

  it "has a task for each path as soon as it is defined, and still runs tasks that are defined later" do
    Rake.application.top_level_tasks.replace(words = ["herb:lint:fix", "[ab].html.erb", "more"])
    described_class.new
    Rake::Task.define_task(:more) { print "ran" }

    expect(Rake::Task.task_defined?("[ab].html.erb")).to be(true)
    expect(rake(*words).stdout).to end_with("ran")
    expect(contents).to eq([fixed, fixed, untidy])
  end

  it "defines its tasks under the given name" do
    described_class.new(:views)

    expect(Rake::Task.tasks.map(&:name)).to eq(%w[views:format views:format:check views:lint views:lint:fix])
  end

  it "keeps to its patterns" do
    described_class.new { |task| task.patterns = Rake::FileList["more/*.erb"] }
    rake("herb:lint:fix")

    expect(contents).to eq([untidy, untidy, fixed])
  end

  it "does nothing when its patterns are an empty list" do
    described_class.new { |task| task.patterns = Rake::FileList["absent/*.erb"] }

    expect(rake("herb:lint:fix", "herb:format").status).to eq(0)
    expect(contents).to all eq(untidy)
  end

  it "passes each command its own options" do
    described_class.new do |task|
      task.lint_options = ["--fix"]
      task.format_options = ["--indent-width", "4"]
    end

    expect(rake("herb:lint", "herb:format[a.html.erb]").status).to eq(0)
    expect(contents).to eq(["<p>\n    <%= name %>\n</p>\n", fixed, fixed])
  end

  it "lets Rake carry on after offenses when told to" do
    described_class.new { |task| task.fail_on_error = false }

    expect(rake("herb:lint")).to have_attributes(status: 0, stdout: include("a.html.erb"))
  end

  it "replaces tasks defined earlier" do
    described_class.new
    described_class.new { |task| task.patterns = ["more"] }
    rake("herb:lint:fix")

    expect(contents).to eq([untidy, untidy, fixed])
  end
end
