# frozen_string_literal: true

require "herb/format"
require "shellwords"

RSpec.describe "the manual", :subprocess do
  include_context "with a project"

  pages = Dir.glob(%w[*.md docs/*.md], base: Project::CHECKOUT).to_h do |name|
    [name, File.read("#{Project::CHECKOUT}/#{name}", encoding: "UTF-8")]
  end
  blocks = ->(text, language) { text.scan(/^```#{language}\n(.*?)^```/m).flatten }

  before { project.copy_examples }

  blocks.call(pages.fetch("docs/ruby-api.md"), "ruby").each do |code|
    it "gives the values that it shows for #{code[/.*(?= # =>)/]}" do
      checked = code.gsub(/^(.*) # => (.*)$/, '(\1).then { _1 == \2 or abort _1.inspect }')

      expect(checked).not_to eq(code)
      expect(project.ruby("-e", checked)).to have_attributes(status: 0, stderr: "")
    end
  end

  it "has custom rules that pass their specs, and run" do
    blocks.call(pages.fetch("docs/custom-rules.md"), "ruby").each { project.write(_1[/\A# (\S+)/, 1], _1) }
    project.write("page.html.erb", "<a href=\"http://example.com\" style=\"top: 0\">Home</a>\n")

    expect(project.ruby("-rrspec/autorun", "spec/rules_spec.rb").stdout).to include("3 examples, 0 failures")
    project.ruby("#{Project::CHECKOUT}/exe/herb-lint", "--fix-unsafely")
    expect(project.read("page.html.erb")).to eq("<a href=\"https://example.com\">Home</a>\n")
  end

  it "has a Rake file for Rails that also loads where only the gemspec has been read" do
    project.write("Rakefile", blocks.call(pages.fetch("docs/rails-and-ci.md"), "ruby").grep(/defined\?/).fetch(0))
    tasks = %w[herb/lint/version herb-lint].map { project.ruby("-r#{_1}", Gem.bin_path("rake", "rake"), "--tasks") }

    expect(tasks).to match([have_attributes(status: 0, stdout: ""), have_attributes(stdout: include("herb:lint"))])
  end

  pages.each do |name, text|
    shell = (blocks.call(text, "sh") + blocks.call(text, "yaml")).join
    shell.scan(%r{(?:^|bundle exec |bin/)(herb-(?:lint|format)(?: [^#<\n]*)?)}).flatten.uniq.each do |command|
      it "#{name} has a command that runs: #{command}" do
        executable, *arguments = command.sub(" examples", " .").shellsplit
        File.delete(project.path(".herb.yml")) if arguments.include?("--init")

        result = project.ruby("#{Project::CHECKOUT}/exe/#{executable}", *arguments, stdin: "<br>\n")

        expect(result.status).to be_between(0, 1), result.stderr
      end
    end

    blocks.call(text, "yaml").grep(/^(?:linter|formatter):/).each do |config|
      it "#{name} has a config that is valid" do
        project.write(".herb.yml", config)

        expect(Herb::Config::LinterConfig.load(project.root).warnings).to eq([])
      end
    end

    text.scan(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/).uniq.each do |target, heading|
      it "#{name} has a link that leads somewhere: #{target}##{heading}" do
        page = "#{Project::CHECKOUT}/#{name}"
        path = target.empty? ? page : File.expand_path(target, File.dirname(page))
        headings = File.read(path, encoding: "UTF-8").scrub.scan(/^#+ (.*)/).flatten

        expect([nil, *headings.map { _1.downcase.delete("^a-z0-9 _-").tr(" ", "-") }]).to include(heading)
      end
    end
  end

  it "names only rules that exist" do
    named = pages.values.join.scan(/`((?:a11y|actionview|erb|html|parser|source|svg|turbo)(?:-[a-z]+)+)`/).flatten.uniq

    expect(named.size).to be > 30
    expect(named.reject { File.exist?("#{Project::CHECKOUT}/docs/rules/#{_1}.md") }).to eq([])
  end

  it "shows what the formatter does" do
    before, *formatted = blocks.call(pages.fetch("docs/formatter.md"), "erb").first(2)

    expect([Herb::Format.format(before)]).to eq(formatted)
  end
end
