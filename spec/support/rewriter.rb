# frozen_string_literal: true

require "fileutils"
require "stringio"
require "tmpdir"
require "herb/format/cli"
require "herb/lint/cli"

# One of the commands that promise to keep the page.
class Rewriter
  def initialize(command, *flags)
    @command = command
    @flags = flags
  end

  # Takes templates by their paths, and gives them as the command leaves them.
  def call(templates)
    Dir.mktmpdir do |root|
      write("#{root}/.herb.yml", "formatter: { enabled: true }")
      templates.each { |path, text| write("#{root}/#{path}", text) }
      @command.new([*@flags, root], stdout: StringIO.new, stderr: StringIO.new).run
      templates.to_h { |path, _| [path, File.binread("#{root}/#{path}").force_encoding(Encoding::UTF_8)] }
    end
  end

  private

  def write(path, text)
    FileUtils.mkdir_p(File.dirname(path))
    File.binwrite(path, text)
  end

  ALL = {
    "safe fixes" => new(Herb::Lint::CLI, "--fix-only"),
    "all rules' safe fixes" => new(Herb::Lint::CLI, "--fix-only", "--all-rules"),
    "formatting" => new(Herb::Format::CLI),
    "narrow formatting" => new(Herb::Format::CLI, "--max-line-length", "20", "--indent-style", "tab")
  }.freeze
end
