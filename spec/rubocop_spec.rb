# frozen_string_literal: true

require "herb/lint"
require "json"

RSpec.describe "the rule rubocop" do
  include_context "with a project"

  let(:single_quoted) { "<%= t 'title' %>\n" }

  def herb_lint(*flags)
    project.ruby("#{Project::CHECKOUT}/exe/herb-lint", *flags, env: { "XDG_CACHE_HOME" => project.path("tmp") })
  end

  def codes(*flags) = JSON.parse(herb_lint("--json", *flags).stdout).fetch("offenses").map { _1.fetch("code") }

  def configure(options = {}) = project.write(".herb.yml", { linter: { rules: { rubocop: { options: } } } }.to_json)

  before do
    configure
    project.write(".rubocop.yml", <<~YAML)
      AllCops: { TargetRubyVersion: 3.1, NewCops: enable }
      Style/StringLiterals: { EnforcedStyle: double_quotes }
    YAML
  end

  describe "on a template" do
    # One linter for all of these, since each starts RuboCop anew.
    before(:context) do
      @home = Project.new
      @home.write(".rubocop.yml", "AllCops: { TargetRubyVersion: 3.1, NewCops: enable }\n")
      @home.write(".herb.yml", "linter: { rules: { all: { enabled: false }, rubocop: { enabled: true } } }\n")
      cache = ENV.fetch("XDG_CACHE_HOME", nil)
      ENV["XDG_CACHE_HOME"] = @home.root
      @linter = Herb::Lint::Linter.new(Herb::Config::LinterConfig.load(@home.root))
      ENV["XDG_CACHE_HOME"] = cache
    end

    after(:context) { @home.remove }

    def lint(source) = @linter.lint(file_path: "a.html.erb", source:).tap { expect(_1.failures).to eq([]) }
    def cops(source) = lint(source).offenses.map { _1.rule_name.delete_prefix("rubocop/") }
    def fix(source, level = :safe) = @linter.fix(file_path: "a.html.erb", source:, level:).source

    it "gives each offense its cop's code and severity, and its place" do
      offenses = lint("<p>é</p>\n<p>ü <% if ['ö'] == \"a\" %><% b = 1 %><% end %></p>\n").offenses

      expect(offenses.map { [_1.rule_name, _1.severity, _1.location.to_s] }).to include(
        ["rubocop/Style/StringLiterals", "info", "(2:20)-(2:23)"],
        ["rubocop/Lint/UselessAssignment", "warning", "(2:29)-(2:30)"]
      )
    end

    it "behaves as its page says" do
      bad, good = File.read("#{Project::CHECKOUT}/docs/rules/rubocop.md").scan(/^```erb\n(.*?)^```/m).flatten

      expect([fix(bad), cops(good)]).to eq([good, []])
    end

    [
      "<% total = 1 %>\n<p><%= total %></p>", "<%# locals: (title:, class: nil) %>\n<% title ||= 1 %><%= title %>",
      "<% rows.each do |row| %>\n      <%= row.name %>   \n\n\n<% end %>",
      "<% if a %><%= b %><% else %><%= b %><% end %>",
      "<% if a %>\n<br>\n<% else %>\n<br>\n<% if b %>c<% end %>\n<% end %>", "<%= a; b %><%= yield %><%= 1 if c %>",
      "<%= box { |b| %><%= b %><% } %>", "<% case a %>\n<% when 1.. %>x<% when 0 %><% end %>", "<% f(a:) %><% g b: %>x",
      "<%= f <<~TEXT\n  a\nTEXT\n%>", "<% # encoding: binary\n%><%= 'é' %><%%= \"a\" %><%# \"b\" %>", "<p>No Ruby</p>"
    ].each do |source|
      it("finds nothing in #{source.inspect}") { expect(cops(source)).to eq([]) }
    end

    it "obeys RuboCop's comments and ours" do
      silenced = [
        "<%= f \"a\" # rubocop:disable Style/StringLiterals\n%>",
        "<%= f \"a\" %> <%= f \"b\" %> <%# rubocop:disable Style/StringLiterals %>",
        "<%# rubocop:disable Style %>\n<%= f \"a\" %>\n<%# rubocop:enable Style %>",
        "<%= f \"a\" %> <%# herb:disable rubocop/Style/StringLiterals %>", "<%= f \"a\" %> <%# herb:disable rubocop %>",
        "<%= f \"a\" %> <%# erb_lint:disable Rubocop %>"
      ]

      expect(silenced.map { cops("#{_1}\n<%= f \"c\" %>\n") }).to all(eq(["Style/StringLiterals"]))
    end

    it "applies safe corrections, and the others when asked" do
      source = "<p title=\"<%=f({:a=>\"é\"})%>\">\r\n<%= b.size == 0 -%>\r\n</p>"

      expect(fix(source)).to eq("<p title=\"<%=f({ a: 'é' })%>\">\r\n<%= b.size == 0 -%>\r\n</p>")
      expect(fix(source, :unsafe)).to match(/<%= b\.(empty|size\.zero)\? -%>/)
    end

    ["<% unless a %>1<% else %>2<% end %>", "<% if a %><% if b %>1<% end %><% end %>",
     "<%= \"\#{a}%\\>\" %>"].each do |source|
      it "drops the correction of #{source}" do
        expect([cops(source).size, fix(source, :dangerous)]).to eq([1, source])
      end
    end

    it "notices a change of the config" do
      @home.write("late/.rubocop.yml", "Style/StringLiterals: { Enabled: true }")
      count = -> { @linter.lint(file_path: "late/a.html.erb", source: "<%= \"a\" %>").offense_count }

      expect do
        @home.write("late/.rubocop.yml", "Style/StringLiterals: { Enabled: false }")
        sleep 0.6
      end.to change(&count).from(1).to(0)
    end
  end

  describe "in a project", :subprocess do
    before { project.write("app/a.html.erb", single_quoted) }

    it "runs only where it is named" do
      project.write(".herb.yml", "linter: { rules: { all: { enabled: true } } }")

      expect([codes, codes("--all-rules")].flatten.grep(/rubocop/)).to eq([])
    end

    it "takes codes in --only and in the todo file" do
      project.write("app/b.html.erb", "<%= f(a,b) %>\n")

      expect(codes("--only", "rubocop/Layout/SpaceAfterComma")).to eq(["rubocop/Layout/SpaceAfterComma"])
      herb_lint("--generate-todo")
      expect(project.read(".herb-todo.yml")).to include("rubocop/Style/StringLiterals: 1")
      expect(codes).to eq([])
    end

    it "leaves to our rules what they report too, but no more" do
      project.write("app/a.html.erb", "<% a = 1; a = 2; oldName = a %>\n<% b.each do |c| %><br><% end %>\n")

      expect(codes.grep(/unused|Useless|Unused|Naming/)).to match_array(
        %w[rubocop/Lint/UselessAssignment erb-no-unused-local-variable rubocop/Naming/VariableName
           erb-no-unused-block-argument]
      )
      expect(codes("--only", "rubocop").grep(/Useless|Unused/).size).to eq(3)
    end

    it "turns off just the failing cops, and those that a failing rule had spoken for" do
      project.write(".herb.yml", "linter:\n  rules:\n    rubocop:\n      severity: error\n")
      project.write("app/b.html.erb", "<% a = 1 %>\n")
      herb_lint("--disable-failing")
      expect(herb_lint).to have_attributes(status: 0, stderr: "")

      project.write("app/b.html.erb", "<%= f(a,b) %>\n")
      expect(codes).to eq(["rubocop/Layout/SpaceAfterComma"])
    end

    it "takes another config, some cops, and unfit cops by name" do
      project.write("app/b.html.erb", "<% f(1,\"b\"); g %>\n")
      project.write("other.yml", "Style/StringLiterals: { EnforcedStyle: single_quotes }")
      configure(config: "other.yml", only: ["Style"], also: ["Style/Semicolon"])

      expect(codes("--only", "rubocop")).to eq(%w[rubocop/Style/StringLiterals rubocop/Style/Semicolon])
    end

    it "fixes through the Runner" do
      project.ruby("-rherb/lint", "-e", "Herb::Lint::Runner.new(Herb::Config::LinterConfig.load, fix: true).run",
                   env: { "XDG_CACHE_HOME" => project.path("tmp") })

      expect(project.read("app/a.html.erb")).to eq("<%= t \"title\" %>\n")
    end

    it "says once that RuboCop is missing, or what is wrong with its config, and changes nothing" do
      project.write("app/b.html.erb", "<BR><%= a %>\n")
      missing = project.ruby("--disable-gems", "#{Project::CHECKOUT}/exe/herb-lint", "--fix", env: { "RUBYOPT" => nil })
      project.write(".rubocop.yml", "Style/Nothing: { Enabled: true }")

      expect(missing).to have_attributes(status: 2, stderr: /\Aerror: RuboCop could not be run: .*Gemfile\n\z/)
      expect(herb_lint("--fix")).to have_attributes(status: 2, stderr: %r{\Aerror: RuboCop .*Style/Nothing[^:]*\z}m)
      expect(project.read("app/b.html.erb")).to start_with("<BR>")
    end

    it "ends with one error if RuboCop does not know the project's Ruby" do
      project.write(".ruby-version", "9.9.0\n")
      project.write(".rubocop.yml", "AllCops: { NewCops: disable }")

      expect(herb_lint).to have_attributes(status: 2, stderr: /\Aerror: RuboCop could not be run: (?!.*^error).*9\.9/m)
    end

    describe "with a cop that fails" do
      def write_cop(failure) = project.write("lib/cop.rb", <<~RUBY)
        File.write("loads", ".", mode: "a")
        module House
          class Faulty < RuboCop::Cop::Base
            def on_send(node) = node.method?(:boom) && #{failure}
          end
        end
      RUBY

      before do
        project.write(".rubocop.yml", "require: ./lib/cop.rb\nStyle/StringLiterals: { EnforcedStyle: double_quotes }\n")
        %w[0 1 2].each { project.write("app/#{_1}.html.erb", "<%= boom #{_1} %>\n") }
      end

      it "names each file, and checks the rest in the same process" do
        write_cop("raise(SystemStackError, 'too deep')")
        result = herb_lint("--jobs", "1")

        expect(result).to have_attributes(status: 2, stdout: include("rubocop/Style/StringLiterals"))
        expect(result.stderr.scan(/(\d)\.html\.erb: .* too deep/).join).to eq("012")
        expect(project.read("loads").size).to eq(1)
      end

      it "checks the rest in a new process if the cop ends its own" do
        write_cop("node.first_argument.value == 1 && exit!(3)")

        expect(herb_lint("--jobs", "1")).to have_attributes(
          status: 2, stdout: include("rubocop/Style/StringLiterals"),
          stderr: "error: app/1.html.erb: the rule rubocop failed on it: its process ended (exit status: 3)\n"
        )
      end

      it "leaves the todo file alone" do
        write_cop("raise('oops')")
        project.write(".herb-todo.yml", "version: 1\n")

        expect(herb_lint("--generate-todo")).to have_attributes(status: 2, stderr: /oops.*was not written, as 3 files/m)
        expect(project.read(".herb-todo.yml")).to eq("version: 1\n")
      end
    end

    {
      "a glob" => 'Dir[File.join(__dir__, "{cops,more}/**/*.rb")].each { require _1 }',
      "a listing" => 'Pathname("lib/cops").find { load _1.to_s if _1.file? }'
    }.each do |way, loader|
      it "notices a new cop that #{way} loads, and otherwise keeps to its cache" do
        cop = "class RuboCop::Cop::Style::No < RuboCop::Cop::Base; def on_send(it) = add_offense(it, message: ''); end"
        project.write(".rubocop.yml", "require: ./lib/all.rb\n")
        project.write("lib/all.rb", "File.write('loads', '.', mode: 'a'); #{loader}")
        project.write("lib/cops/style/empty.rb", "")
        expect([codes, codes, project.read("loads")]).to eq([[], [], "."])

        project.write("lib/cops/style/no.rb", cop)
        expect(codes).to eq(["rubocop/Style/No"])
      end
    end

    describe "with its cache" do
      # A cop of the project's own, which also counts how often RuboCop is loaded.
      def write_cop(method) = project.write("lib/cop.rb", <<~RUBY)
        File.write("loads", ".", mode: "a")
        module House
          class Banned < RuboCop::Cop::Base
            def on_send(node) = node.method?(:#{method}) && add_offense(node, message: "No.")
          end
        end
      RUBY

      def loads = project.read("loads").size

      before do
        write_cop("t")
        project.write("base.yml", "require: ./lib/cop.rb\nStyle/StringLiterals: { Enabled: true }\n")
        project.write(".rubocop.yml", "inherit_from: base.yml\n")
        expect(codes).to eq(["rubocop/House/Banned"])
      end

      it "does not load RuboCop again, unless it is told to or the cache is damaged" do
        expect([codes, loads]).to eq([["rubocop/House/Banned"], 1])
        expect([codes("--no-cache"), loads]).to eq([["rubocop/House/Banned"], 2])

        Dir[project.path("tmp/herb-lint/*")].each { File.binwrite(_1, File.binread(_1).sub("Banned", "Barred")) }
        expect([codes, loads]).to eq([["rubocop/House/Banned"], 3])
      end

      it "notices a change of a cop although GEM_PATH has an empty entry" do
        env = { "XDG_CACHE_HOME" => project.path("tmp"), "GEM_PATH" => ["", *Gem.path].join(File::PATH_SEPARATOR) }
        run = -> { project.ruby("#{Project::CHECKOUT}/exe/herb-lint", "--no-timing", env:).stdout }

        expect { write_cop("l") }.to change(&run).from(/Banned/).to(satisfy { !_1.include?("Banned") })
      end

      it "notices a change of a cop, of an inherited config, and a new config" do
        write_cop("l")
        expect(codes).to eq([])
        project.write("base.yml", "Style/StringLiterals: { EnforcedStyle: double_quotes }\n")
        expect(codes).to eq(["rubocop/Style/StringLiterals"])
        project.write("app/.rubocop.yml", "")
        expect(codes).to eq([])
      end
    end
  end
end
