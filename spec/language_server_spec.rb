# frozen_string_literal: true

require_relative "support/language_server"

RSpec.describe "herb-lint --lsp", :subprocess do
  include_context "with a language server"

  let(:rule) do
    <<~RUBY
      puts "loading"
      class Chatty < Herb::Lint::Rules::VisitorRule
        def self.rule_name = "chatty"
        def self.description = "Talk."

        def visit_html_element_node(node)
          STDOUT.write("checking")
          system("echo in a child; cat")
          add_offense(message: "First words.", location: node.location)
        end
      end
    RUBY
  end

  def next_messages = hear.dig("params", "diagnostics").map { _1["message"] }

  def messages_for(path, text)
    open_document(path, text)
    next_messages
  end

  it "runs each project's custom rules as they are now, and keeps what they print out of the protocol" do
    { "shop" => rule, "blog" => rule.sub("Chatty", "Other").sub("First", "Other") }.each do |folder, source|
      project.write("#{folder}/.herb/rules/chatty.rb", source)
    end

    result = serve do
      expect(messages_for("shop/a.html.erb", "<p>🙂</p>\n")).to eq(["First words."])
      expect(messages_for("blog/a.html.erb", "<p>🙂</p>\n")).to eq(["Other words."])

      project.write("shop/.herb/rules/chatty.rb", rule.sub("First", "Second"))
      expect(hear.dig("params", "diagnostics", 0, "message")).to eq("Second words.")

      say(id: 2, method: "shutdown")
      expect(hear).to include("id" => 2, "result" => nil)
      say(method: "exit")
    end

    expect(result).to have_attributes(status: 0, stdout: "", stderr: include("loading", "checking", "in a child"))
  end

  it "goes on after a malformed message, and ends when its input does" do
    result = serve do
      @input.write("Content-Length: 5\r\n\r\n{oops")

      expect(hear.dig("params", "message")).to start_with("malformed message")
      expect(messages_for("a.html.erb", "<BR>\n").size).to eq(1)
    end

    expect(result).to have_attributes(status: 1, stdout: "", stderr: "")
  end

  describe "with RuboCop" do
    let(:offending) { "<p>🙂 <%= f(a,\"b\") %></p>\n" }
    # Longer than the pause after which the server looks at RuboCop's config again.
    let(:pause) { 0.6 }

    def processes = project.read("processes").split.map { Integer(_1) }

    def actions_in(path)
      range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } }
      params = { textDocument: { uri: uri(path) }, range:, context: { diagnostics: [] } }
      say(id: 2, method: "textDocument/codeAction", params:)
      hear.fetch("result").to_h { [_1["title"], _1.dig("edit", "changes", uri(path))] }
    end

    before do
      project.write(".herb.yml", "linter: { rules: { rubocop: { options: { config: cops.yml } } } }")
      project.write("cops.yml", "require: ./note.rb\n")
      project.write("note.rb", 'File.open("processes", "a") { _1.puts(Process.pid) }')
    end

    it "shows its offenses and offers each cop's correction, also after its process was killed" do
      serve do
        expect(messages_for("a.html.erb", offending)).to eq([])
        expect(next_messages).to match([/after comma/, /single-quoted/])
        Process.kill("KILL", *processes)
        sleep pause
        expect(messages_for("b.html.erb", "<%= f(c,d) %>\n")).to match([/after comma/])

        actions = actions_in("a.html.erb")
        place = { "line" => 0, "character" => 14 }
        expect(actions).to include(
          "Apply RuboCop's correction for Layout/SpaceAfterComma (safe fix)" =>
            [{ "newText" => " ", "range" => { "start" => place, "end" => place } }]
        )
        expect(actions["Apply all safe fixes"].map { _1["newText"] }.join).to eq(" ''")
      end
    end

    it "reports a block argument that is not used yet, and leaves its name alone" do
      project.write(".herb.yml", "linter: { rules: { rubocop: {}, erb-no-unused-block-argument: { enabled: false } } }")

      serve do
        messages_for("a.html.erb", "<% teas.each do |tea| %>\n  <hr>\n<% end %>\n")

        expect(next_messages).to include(/Unused block argument/)
        expect(actions_in("a.html.erb").keys.grep(/UnusedBlockArgument/)).to match([/\ADisable/])
      end
    end

    it "says once what is wrong with its config, and loads it again only when that has changed" do
      project.write("cops.yml", "require: ./note.rb\nStyle/Nothing: { Enabled: true }\n")

      serve do
        expect(messages_for("a.html.erb", "<%= a %>\n")).to eq([])
        expect(hear.dig("params", "message")).to match(%r{RuboCop could not be run: .*Style/Nothing})
        sleep pause
        expect([messages_for("b.html.erb", offending), processes.size]).to eq([[], 1])

        project.write("cops.yml", "")
        sleep pause
        expect(messages_for("c.html.erb", offending).size).to eq(2)
      end
    end
  end
end
