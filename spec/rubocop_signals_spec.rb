# frozen_string_literal: true

require "timeout"

RSpec.describe "a run with a cop that never returns", :subprocess, unless: Gem.win_platform? do
  include_context "with a project"

  let(:template) { "<BR><%= stuck %>\n" }

  before do
    project.write(".herb.yml", "linter: { rules: { rubocop: { enabled: true } } }")
    project.write(".rubocop.yml", "require: ./cop.rb\nAllCops: { TargetRubyVersion: 3.1 }\n")
    project.write("app/a.html.erb", template)
    # The lock tells whether its process is still there.
    project.write("cop.rb", <<~RUBY)
      module House
        class Stuck < RuboCop::Cop::Base
          def on_send(_node) = File.open("lock", "w") { _1.flock(File::LOCK_EX) && File.write("stuck", "") && loop {} }
        end
      end
    RUBY
  end

  # A shell has its background jobs ignore Ctrl-C, so that is undone first.
  def start(program, *arguments)
    command = [RbConfig.ruby, "-I#{Project::CHECKOUT}/lib", "-e", "trap('INT', 'DEFAULT'); #{program}", "--"]
    options = { chdir: project.root, pgroup: true, %i[out err] => project.path("output") }
    spawn({ "XDG_CACHE_HOME" => project.path("tmp") }, *command, *arguments, **options)
  end

  def stuck? = File.size?(project.path("output")) ? raise(project.read("output")) : File.exist?(project.path("stuck"))

  # Gives the block the process once the cop is stuck, and returns how it ended.
  def interrupted(*command)
    pid = start(*command)
    Timeout.timeout(120) { sleep 0.05 until stuck? }
    yield pid
    Timeout.timeout(30) { File.open(project.path("lock")) { _1.flock(File::LOCK_EX) } && Process.wait2(pid).last }
  rescue Timeout::Error
    Process.kill("KILL", -pid)
    raise
  end

  def herb_lint(&) = interrupted("load '#{Project::CHECKOUT}/exe/herb-lint'", "--fix", &)

  def remains = [project.read("output"), Dir.children(project.path("app")), project.read("app/a.html.erb")]

  it "ends quietly at Ctrl-C" do
    expect(herb_lint { Process.kill("INT", -_1) }.exitstatus).to eq(130)
    expect(remains.take(2)).to eq(["", ["a.html.erb"]])
  end

  %w[TERM KILL].each do |signal|
    it "ends at SIG#{signal}, and so does RuboCop's process" do
      expect(herb_lint { Process.kill(signal, _1) }.termsig).to eq(Signal.list.fetch(signal))
      expect(remains).to eq(["", ["a.html.erb"], template])
    end
  end

  it "ends at SIGTERM in the Runner too" do
    program = "require 'herb/lint'; Herb::Lint::Runner.new(Herb::Config::LinterConfig.load, fix: true).run"

    expect(interrupted(program) { Process.kill("TERM", _1) }).to be_signaled
    expect(remains).to eq(["", ["a.html.erb"], template])
  end
end
