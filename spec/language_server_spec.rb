# frozen_string_literal: true

require "json"

RSpec.describe "herb-lint --lsp", :subprocess do
  include_context "with a project"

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

  def serve
    command = [RbConfig.ruby, "-I", "#{Project::CHECKOUT}/lib", "#{Project::CHECKOUT}/exe/herb-lint", "--lsp"]
    Open3.popen3(*command, chdir: project.root) do |input, output, errors, server|
      @input = input
      @output = output.binmode
      say(id: 1, method: "initialize", params: { capabilities: {} })
      hear
      yield
      input.close
      Project::Result.new(output.read, errors.read, server.value.exitstatus)
    end
  end

  def say(**message)
    body = JSON.generate(jsonrpc: "2.0", **message)
    @input.write("Content-Length: #{body.bytesize}\r\n\r\n#{body}")
  end

  # Anything but a header in front of a message fails the example.
  def hear = JSON.parse(@output.read(Integer(@output.gets("\r\n\r\n")[/\AContent-Length: (\d+)\r\n\r\n\z/, 1])))

  def messages_for(path, text)
    document = { uri: "file://#{project.path(path)}", languageId: "erb", version: 1, text: }
    say(method: "textDocument/didOpen", params: { textDocument: document })
    hear.dig("params", "diagnostics").map { _1["message"] }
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
end
