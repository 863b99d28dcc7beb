# frozen_string_literal: true

require "json"
require_relative "project"

module Bench
  # A client of the language server, with one document.
  class Editor
    # Yields once the first diagnostics have come.
    def self.open(root, path, text)
      command = [RbConfig.ruby, "-I#{CHECKOUT}/lib", "#{CHECKOUT}/exe/herb-lint", "--lsp"]
      IO.popen(command, "r+b", chdir: root) { |server| yield new(server, "file://#{root}/#{path}", text) }
    end

    def initialize(server, uri, text)
      @server = server
      @document = { uri:, version: 0 }
      watching = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } }
      say(id: 1, method: "initialize", params: { capabilities: watching, trace: "messages" })
      say(method: "textDocument/didOpen", params: { textDocument: { **@document, languageId: "erb", text: } })
      wait_for("textDocument/publishDiagnostics")
    end

    # Types a letter or takes it away again, and returns the seconds that the server says it took.
    def type
      @document[:version] += 1
      text, length = @document[:version].odd? ? ["a", 0] : ["", 1]
      range = { start: { line: 0, character: 0 }, end: { line: 0, character: length } }
      say(method: "textDocument/didChange", params: { textDocument: @document, contentChanges: [{ range:, text: }] })
      Float(wait_for("$/logTrace").dig("params", "message")[/[\d.]+/]) / 1000
    end

    # Linux only.
    def megabytes
      status = "/proc/#{@server.pid}/status"
      Integer(File.read(status)[/VmRSS:\s*(\d+)/, 1]) / 1024 if File.exist?(status)
    end

    private

    def say(**message)
      body = JSON.generate(jsonrpc: "2.0", **message)
      @server.write("Content-Length: #{body.bytesize}\r\n\r\n#{body}")
    end

    def wait_for(method)
      loop do
        message = JSON.parse(@server.read(Integer(@server.gets("\r\n\r\n")[/\d+/])))
        return message if message["method"] == method
      end
    end
  end
end
