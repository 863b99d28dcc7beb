# frozen_string_literal: true

require "fileutils"
require "open3"
require "stringio"
require "tmpdir"

# A throwaway folder of files, in which Ruby programs run against this checkout.
class Project
  CHECKOUT = File.expand_path("../..", __dir__)

  # How a program ended.
  Result = Struct.new(:stdout, :stderr, :status) do
    # Runs the block as though it were a program.
    def self.capture
      streams = [$stdout, $stderr]
      $stdout, $stderr = Array.new(2) { StringIO.new }
      yield
      new($stdout.string, $stderr.string, 0)
    rescue SystemExit => e
      new($stdout.string, $stderr.string, e.status)
    ensure
      $stdout, $stderr = streams
    end
  end

  attr_reader :root

  def initialize
    @root = File.realpath(Dir.mktmpdir("herb-lint"))
  end

  def path(name) = File.join(root, name)

  def read(name) = File.read(path(name), encoding: Encoding::UTF_8)

  def write(name, content)
    FileUtils.mkdir_p(File.dirname(path(name)))
    File.binwrite(path(name), content)
  end

  def copy_examples = FileUtils.cp_r(File.join(CHECKOUT, "spec/fixtures/untidy_application/."), root)

  def ruby(*arguments, env: {}, stdin: "")
    command = [RbConfig.ruby, "-I", File.join(CHECKOUT, "lib"), *arguments]
    stdout, stderr, status = Open3.capture3(env, *command, chdir: root, stdin_data: stdin)
    Result.new(stdout, stderr, status.exitstatus)
  end

  def remove = FileUtils.remove_entry(root)
end

RSpec.shared_context "with a project" do
  let(:project) { Project.new }

  after { project.remove }
end
