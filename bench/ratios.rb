# frozen_string_literal: true

require "herb/lint"
require "open3"
require_relative "clock"
require_relative "project"

module Bench
  # Each public method measures, and gives rows of a label and the two times whose ratio it is.
  class Ratios
    REFERENCE = "@herb-tools/linter@0.10.4"
    REPORTS = [%w[--show-fix-diff --github], *%w[simple json sarif junit gitlab].map { ["--format", _1] }].freeze
    UNITS = { "ns" => 1e-9, "µs" => 1e-6, "ms" => 1e-3, "s" => 1 }.freeze

    def initialize(scratch, sources)
      @scratch = scratch
      @sources = sources
      @project = Project.new("#{scratch}/one", sources)
    end

    def against_reference
      system("npm", "install", "--silent", "--prefix", "#{CHECKOUT}/tmp/node", REFERENCE, exception: true)
      theirs = Clock.seconds(&@project.job("#{CHECKOUT}/tmp/node/node_modules/.bin/herb-lint", "--json"))
      [["The Node linter, against herb-lint", theirs, *Clock.medians([lint], rounds: 15)]]
    end

    def start_up
      typical = @sources.keys.sort_by { |name| @sources[name].size }[@sources.size / 2]
      jobs = [@project.job(RbConfig.ruby, "-e", "1"), @project.ours("herb-lint", "--json", typical), lint]
      ruby, one, all = Clock.medians(jobs, rounds: 31)
      [["One file, against `ruby -e 1`", one, ruby], ["All files, against `ruby -e 1`", all, ruby]]
    end

    def commands
      jobs = [lint, @project.ours("herb-lint", "--json", "--fix"), @project.ours("herb-format", "--check")]
      linting, fixing, checking = Clock.medians(jobs, rounds: 15, before: -> { @project.restore })
      [["`--fix`, against linting", fixing, linting], ["`herb-format --check`, against linting", checking, linting]]
    end

    def threads
      jobs = %w[1 2].map { |count| @project.in_process("--json", "--jobs", count) }
      [["One thread, against two, without start-up", *Clock.medians(jobs, rounds: 31)]]
    end

    def in_memory
      native, prism = stages.values_at("lint", "prism_alone")
      linter = Herb::Lint::Linter.new
      job = -> { @sources.each { |file_path, source| linter.lint(file_path:, source:) } }
      [["Parsing and the rules on one thread, against Prism alone", native, prism],
       ["`Linter#lint` from Ruby, against that native time", *Clock.medians([job], rounds: 15), native]]
    end

    def ten_copies
      copies = (1..10).flat_map { |copy| @sources.map { |name, text| ["copy_#{copy}/#{name}", text] } }
      project = Project.new("#{@scratch}/ten", copies.to_h)
      memory = File.exist?("/proc/self/status") ? " (peak memory #{project.peak_megabytes.round} MB)" : ""
      [["Ten copies#{memory}, against one", *Clock.medians([project.ours("herb-lint", "--json"), lint], rounds: 7)]]
    end

    def large_files
      Templates::SHAPES.keys.map do |shape|
        large, small = large_and_small(shape)
        jobs = [large, small].map { |project| project.in_process("--json", "--fix") }
        ["1 MB against 100 kB, fixing without start-up: #{shape}",
         *Clock.medians(jobs, rounds: 9, before: -> { [large, small].each(&:restore) })]
      end
    end

    # The worst of the shapes, for each report.
    def reports
      pairs = Templates::SHAPES.keys.map { |shape| large_and_small(shape) }
      REPORTS.map do |flags|
        times = pairs.map { |pair| Clock.medians(pair.map { _1.in_process(*flags) }, rounds: 7) }
        ["1 MB against 100 kB, at worst: `#{flags.join(" ")}`", *times.max_by { |large, small| large / small }]
      end
    end

    private

    def large_and_small(shape)
      [1_000_000, 100_000].map do |bytes|
        Project.new("#{@scratch}/#{shape} #{bytes}", "page.html.erb" => Templates.shape(shape, bytes).b)
      end
    end

    def lint = @project.ours("herb-lint", "--json")

    # The median seconds of the micro-benchmarks, by name.
    def stages
      command = %w[cargo bench --quiet --package herb_linter --bench stages -- --sample-count 31 ::lint prism_alone]
      table, status = Open3.capture2e({ "TEMPLATES" => @project.root }, *command, chdir: CHECKOUT)
      abort table unless status.success?

      medians = table.force_encoding("UTF-8").scan(/─ (\w+) [^│]+│[^│]+│ ([\d.]+) (\S+)/)
      medians.to_h { |name, time, unit| [name, Float(time) * UNITS.fetch(unit)] }
    end
  end
end
