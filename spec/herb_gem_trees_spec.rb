# frozen_string_literal: true

require "bundler"

RSpec.describe "the herb gem's trees", :subprocess do
  include_context "with a project"

  finder = 'puts Gem::Specification.find_all_by_name("herb").map { [_1.version, *_1.full_require_paths].join("\t") }'
  installed = Bundler.with_unbundled_env { IO.popen([RbConfig.ruby, "-e", finder], &:readlines) }
  releases = installed.to_h { |line| line.chomp.split("\t").then { |version, *paths| ["herb #{version}", paths] } }

  { "the stand-in" => ["#{__dir__}/fixtures/herb_gem"], **releases }.each do |name, paths|
    context "with #{name}" do
      define_method(:run) do |program|
        project.ruby(*paths.map { "-I#{_1}" }, "-r#{__dir__}/support/rules", "-rherb/format", "-e", <<~RUBY)
          RULES = { "html-attribute-values-require-quotes" => { fix: false } }
          CONFIG = Herb::Config::LinterConfig.new(linter: { rules: RULES })
          def linter = Herb::Lint::Linter.new(CONFIG, rules: [SampleRules.rewording("old", "new")])
          def lint(source) = linter.lint(file_path: "a.html.erb", source:)
          def fix(source) = linter.fix(file_path: "a.html.erb", source:)
          def fix_tree(source) = lint(source).then { Herb::Lint::AutoFixer.new(_1.parse_result, _1.offenses).apply }
          def printed(tree) = Herb::Printer::IdentityPrinter.print(tree)
          def formatted(tree, **context)
            engine = Herb::Format::Engine.new(indent_width: 2, max_line_length: 80)
            engine.format(tree, Herb::Format::Context.new(**context))
          end
          #{program}
        RUBY
      end

      it "prints back what the gem has parsed" do
        source = Dir["#{Project::CHECKOUT}/spec/fixtures/**/*.erb"].map { File.read(_1, encoding: "UTF-8") }.join

        expect(run("print printed(Herb.parse(#{source.dump}, track_whitespace: true))").stdout.b).to eq(source.b)
      end

      it "prints a block's parameters only in its tag" do
        source = "<% f do |a, b = {}, k: 1| %><BR>old<% end %>\n"
        result = run("#{source.dump}.then { puts printed(Herb.parse(_1)), fix(_1).source, fix_tree(_1).source }")

        expect(result.stdout.lines).to eq([source, *[source.sub("<BR>old", "<br>new")] * 2])
      end

      ["<p>old</p><img src=a/b>\n", "<p>old</p>\0 and more\n"].each do |source|
        it "refuses to fix or format the tree of #{source.dump}, and says so" do
          result = run(<<~RUBY)
            source = #{source.dump}
            p fix(source).source.include?("old"), fix_tree(source).source == source
            puts fix(source).failures, (formatted(Herb.parse(source).value, source:) rescue $!.message)
          RUBY

          expect(result.stdout).to match(/\Atrue\ntrue\n.*no-old.*does not print back.*\ncannot format.*print back/)
          expect(result.stderr).to include("does not print back")
        end
      end

      it "keeps attributes apart where whitespace was not tracked" do
        sources = ["<hr <% if a %> b c <% end %> e>", "<hr a <% if b %> c <% end %>>", "<hr a <%= b %> c=d />"]
        result = run(<<~RUBY)
          trees = #{sources}.map { Herb.parse(_1).value }
          p trees.map { printed(_1) }, trees.map { formatted(_1) }
        RUBY
        printed, formatted = result.stdout.lines(chomp: true)

        expect(printed).to eq(sources.inspect)
        expect(formatted).to match(/\sb(\s|\\n)+c/).and include("a <%= b %> c=")
      end

      it "finds an offense's node after ERB in a tag, and after a byte-order mark" do
        result = run(<<~'RUBY')
          ["<hr <%= x %> id='a'>\n", "\uFEFF<hr id='a'>\n", "<hr\n  b='c'\n  id='a'>\n"].each do |source|
            offense = lint(source).offenses.reverse.find { _1.rule_name == "html-attribute-double-quotes" }
            puts printed(offense.autofix_context.node), fix_tree(source).source[/id=.../]
          end
        RUBY

        expect(result.stdout).to eq("id='a'\nid=\"a\"\n" * 3)
      end

      it "gives a Latin-1 source back as Latin-1" do
        result = run(<<~'RUBY')
          source = "<P>old \u00E9</P>\n".encode("ISO-8859-1")
          texts = [printed(Herb.parse(source)), fix_tree(source).source, formatted(Herb.parse(source).value, source:)]
          p texts.map { [_1.encoding.name, _1.encode("UTF-8").include?("\u00E9")] }.uniq
        RUBY

        expect(result.stdout).to eq(%([["ISO-8859-1", true]]\n))
      end
    end
  end

  releases.to_a.product([%w[herb herb/lint], %w[herb/lint herb]]).each do |(name, paths), features|
    it "passes the API's specs with #{name}, required as #{features.join(", ")}" do
      specs = %w[lint printer format].map { "#{__dir__}/#{_1}" }
      options = ["-I#{__dir__}", "-rspec_helper", "--tag", "~own_parser", "--tag", "~subprocess"]
      preload = [*paths.map { "-I#{_1}" }, *features.map { "-r#{_1}" }]
      result = project.ruby(*preload, Gem.bin_path("rspec-core", "rspec"), *options, *specs)

      expect(result.status).to eq(0), result.stdout
    end
  end
end
