# frozen_string_literal: true

require_relative "templates"

module Bench
  CHECKOUT = File.expand_path("..", __dir__)

  # A throwaway project with the default rules, and the commands to run in it.
  class Project
    attr_reader :root

    def initialize(root, sources)
      @root = root
      @sources = sources
      Templates.write("#{root}/.herb.yml", "formatter:\n  enabled: true\n")
      restore
    end

    def restore
      @sources.each do |name, text|
        path = File.join(root, name)
        Templates.write(path, text) unless File.exist?(path) && File.binread(path) == text
      end
      # Otherwise the next run would wait for the disk to take these writes as well as its own.
      system("sync")
    end

    def ours(command, *arguments, ruby: [])
      job(RbConfig.ruby, "-I#{CHECKOUT}/lib", *ruby, "#{CHECKOUT}/exe/#{command}", *arguments)
    end

    def job(*command)
      lambda do
        system(*command, chdir: root, in: File::NULL, out: "#{root}/.output", err: "#{root}/.errors")
        next if [0, 1].include?(Process.last_status.exitstatus)

        abort "#{command.join(" ")} failed: #{File.read("#{root}/.errors")}"
      end
    end

    # The same without Ruby's start-up.
    def in_process(*arguments)
      lambda do
        File.open(File::NULL, "w") do |null|
          Herb::Lint::CLI.new([*arguments, root], stdout: null).run < 2 or abort "herb-lint failed"
        end
      end
    end

    # Linux only.
    def peak_megabytes
      File.write("#{root}/.peak.rb", 'at_exit { warn File.read("/proc/self/status")[/VmHWM:\s*(\d+)/, 1] }')
      ours("herb-lint", "--json", ruby: ["-r#{root}/.peak.rb"]).call
      Integer(File.read("#{root}/.errors")) / 1024.0
    end
  end
end
