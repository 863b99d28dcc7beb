# frozen_string_literal: true

require "herb/format"
require "json"

# The shop's one page has a right name and a wrong one for each file that the index reads.
RSpec.describe "Reading an application's files" do
  include_context "with a project"

  shop = "#{Project::CHECKOUT}/spec/fixtures/tea_shop"
  page = "app/views/teas/show.html.erb"
  style_sheet = "app/assets/stylesheets/teas.css"
  sources = Dir.glob("**/*.*", base: shop) - [page]
  mistakes = %w[@tae biol brew_teas_path icon--laef kettel nmae sauser strenght teas.show.cups teas.show.titel
                teaz_path volumme]

  def run(command, *flags)
    streams = { stdout: StringIO.new, stderr: StringIO.new }
    Dir.chdir(project.root) { command.new(flags, **streams).run }
    streams.values.map(&:string)
  end

  # The name that each offense is about, and the warnings.
  def lint
    report, warnings = run(Herb::Lint::CLI, "--json")
    names = JSON.parse(report).fetch("offenses").map { _1["message"].scan(/`(.*?)`/).flatten - %w[fr cup kettle] }
    [names.map(&:first).sort, warnings.lines(chomp: true)]
  end

  def change(path) = project.write(path, yield(project.read(path)))

  before { FileUtils.cp_r("#{shop}/.", project.root) }

  {
    "UTF-8" => :itself,
    "a byte-order mark" => -> { "\uFEFF#{_1}" },
    "CRLF" => -> { _1.gsub("\n", "\r\n") },
    "Latin-1" => -> { _1.encode("ISO-8859-1") }
  }.each do |name, save|
    it "finds the same in files with #{name}" do
      sources.each { change(_1, &save) }

      expect(lint).to eq([mistakes, []])
    end
  end

  (sources - [style_sheet]).each do |path|
    it "says that #{path} is in UTF-16, and raises no false alarm" do
      change(path) { "\uFEFF#{_1}".encode("UTF-16LE") }

      expect(lint).to match([all(satisfy { mistakes.include?(_1) }), [include("#{path}: it is encoded as UTF-16")]])
    end
  end

  it "reads a style sheet in UTF-16, as a browser does" do
    change(style_sheet) { "\uFEFF#{_1}".encode("UTF-16BE") }
    run(Herb::Format::CLI, page)

    expect([project.read(page), lint]).to match([include("\n\n<p class=\"poem\">Un   thé"), [mistakes, []]])
  end

  it "does not miss the helpers of a file that is too large" do
    change("app/helpers/teas_helper.rb") { _1 + ("#{" " * 1023}\n" * 10 * 1024) }

    expect(lint).to match([mistakes - ["icon--laef"], [/teas_helper.rb: it is larger than the limit of 10 MiB/]])
  end

  it "names a model that has a syntax error" do
    change("app/models/tea.rb") { "#{_1}end\n" }

    expect(lint).to match([mistakes - ["nmae"], [/tea.rb: it has a syntax error/]])
  end

  it "does not take the locale for English where the settings have a syntax error" do
    project.write("config/locales/en.yml", "en:\n  hello: Hello\n")
    change("config/application.rb") { "#{_1}end\n" }

    expect(lint).to match([mistakes.grep_v(/teas\.show/), [/application.rb: it has a syntax error/]])
  end

  it "does not miss a helper that lies beyond the ancestors that it reads" do
    chain = Array.new(520) { "module Step#{_1}; include Step#{_1 + 1}; end\n" }.join
    project.write("lib/steps.rb", chain + project.read("app/helpers/teas_helper.rb").sub("TeasHelper", "Step520"))
    project.write("app/helpers/teas_helper.rb", "module TeasHelper; include Step0; end\n")

    expect(lint).to match([mistakes - %w[icon--laef strenght], [/TeasHelper has 512 ancestors or more/]])
  end
end
