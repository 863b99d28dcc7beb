# frozen_string_literal: true

require "json"
require_relative "project"

RSpec.shared_context "with a language server" do
  include_context "with a project"

  let(:command) { [RbConfig.ruby, "-I", "#{Project::CHECKOUT}/lib", "#{Project::CHECKOUT}/exe/herb-lint"] }
  let(:env) { { "XDG_CACHE_HOME" => project.path("tmp") } }

  def serve(capabilities = {})
    Open3.popen3(env, *command, "--lsp", "--stdio", chdir: project.root) do |input, output, errors, server|
      @input = input
      @output = output.binmode
      say(id: 1, method: "initialize", params: { capabilities: })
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

  def uri(path) = "file://#{project.path(path)}"

  def open_document(path, text)
    document = { uri: uri(path), languageId: "erb", version: 1, text: }
    say(method: "textDocument/didOpen", params: { textDocument: document })
  end
end
