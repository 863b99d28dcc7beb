# frozen_string_literal: true

require "json"
require_relative "clock"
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
      @cursor = { line: 0, character: 0 }
      watching = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } }
      say(id: 1, method: "initialize", params: { capabilities: watching })
      say(method: "textDocument/didOpen", params: { textDocument: { **@document, languageId: "erb", text: } })
      wait_for_diagnostics
    end

    # Makes `text` the first line, and returns the seconds until its diagnostics are there.
    def type(text)
      @document[:version] += 1
      change = { range: { start: { line: 0, character: 0 }, end: @cursor }, text: }
      @cursor = { line: 0, character: text.size }
      Clock.seconds do
        say(method: "textDocument/didChange", params: { textDocument: @document, contentChanges: [change] })
        wait_for_diagnostics
      end
    end

    # The seconds until the names that fit at the end of that line are there.
    def complete
      Clock.seconds do
        say(id: 2, method: "textDocument/completion", params: { textDocument: @document, position: @cursor })
        wait_for { _1["id"] == 2 }.dig("result", "items", 0) or abort "The server completes nothing."
      end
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

    def wait_for_diagnostics = wait_for { _1["method"] == "textDocument/publishDiagnostics" }

    def wait_for
      loop do
        message = JSON.parse(@server.read(Integer(@server.gets("\r\n\r\n")[/\d+/])))
        return message if yield(message)
      end
    end
  end
end
