# frozen_string_literal: true

require "herb/lint"
require "i18n"

RSpec.describe "finding translations, against I18n" do
  include_context "with a project"

  let(:random) { Random.new(1) }
  let(:words) { %w[tea cup pot yes] }
  let(:keys) { (1..3).flat_map { words.repeated_permutation(_1).to_a }.map { _1.join(".") } }

  # The lines of a mapping. Keys come twice, are symbols or nil, and are taken from anchors.
  def mapping(depth, anchors)
    lines = Array.new(random.rand(1..4)) do
      key = format(["%s", "%s", "'%s'", ":%s"].sample(random:), words.sample(random:))
      ["#{key}: Text", "#{key}:", "#{key}: >\n  Long\n  text", *anchors.flat_map { ["#{key}: *#{_1}", "<<: *#{_1}"] }]
        .sample(random:).then { depth < 3 && random.rand(2).zero? ? nested(key, depth, anchors) : _1 }
    end
    lines.join("\n")
  end

  def nested(key, depth, anchors)
    body = mapping(depth + 1, anchors).gsub(/^/, "  ")
    anchors << "anchor#{random.rand(1 << 30)}"
    "#{key}: &#{anchors.last}\n#{body}"
  end

  it "misses the keys that I18n misses" do
    source = keys.map { "<%= t '#{_1}' %>\n" }.join
    counts = Array.new(30) do
      files = %w[a.en.yml b/en.yml c.yml].map { "config/locales/#{_1}" }
      files.each { project.write(_1, "en:\n#{mapping(1, []).gsub(/^/, "  ")}\n") }
      backend = I18n::Backend::Simple.new.tap { |it| it.load_translations(*files.map { project.path(_1) }) }

      result = Herb::Lint::Linter.new(project: project.root).lint(file_path: "app/views/teas/show.html.erb", source:)
      missing = result.offenses.select { _1.rule_name == "actionview-no-missing-translation" }.map { keys[_1.line - 1] }

      expect(missing).to eq(keys.reject { backend.exists?(:en, _1) }), -> { files.map { project.read(_1) }.join }
      keys.size - missing.size
    end

    expect(counts.sum).to be > 100
  end

  it "reads no project unless it is given one" do
    project.write("config/locales/en.yml", "en:\n  tea: Tea\n")
    config = Herb::Config::LinterConfig.load(project.root)
    rules = lambda { |linter|
      linter.lint(file_path: project.path("app/views/a.html.erb"), source: "<%= t :cup %>\n").offenses
    }

    expect(rules.call(Herb::Lint::Linter.new(config))).to be_empty
    expect(rules.call(Herb::Lint::Linter.new(config, project: project.root)).size).to eq(1)
  end
end
