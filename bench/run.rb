# frozen_string_literal: true

# Prints the ratios of docs/performance.md. With REFERENCE set it also runs the Node linter, and draws tmp/speed.svg.
# ONLY names the measures to take, with commas between them.

require "tmpdir"
require_relative "application_ratios"
require_relative "chart"
require_relative "editor_ratios"
require_relative "ratios"
require_relative "ruby_ratios"

Dir.mktmpdir("herb-lint-bench") do |scratch|
  ENV["XDG_CACHE_HOME"] = "#{scratch}/cache"
  folder = ARGV.first || "#{scratch}/generated".tap { |path| Bench::Templates.application(path) }
  names = Dir.glob("**/*.{html,turbo_stream}.erb", base: folder)
  sources = names.to_h { |name| [name, File.binread(File.join(folder, name))] }
  abort "There are no templates in #{folder}." if sources.empty?

  meters = [Bench::Ratios, Bench::RubyRatios].map { |meter| meter.new(scratch, sources) }
  meters << Bench::ApplicationRatios.new(scratch, ARGV.first) << Bench::EditorRatios.new(scratch)
  measures = %i[start_up commands threads in_memory ten_copies large_files reports custom_rule rubocop
                index large_application installed_gems language_server]
  measures.unshift(:against_reference) if ENV.key?("REFERENCE")
  measures = ENV["ONLY"].split(",").map(&:to_sym) if ENV.key?("ONLY")

  puts "#{sources.size} templates, #{(sources.sum { |_, text| text.size } / 1e6).round(1)} MB", ""
  puts "| What | Ratio | Times |", "| --- | --- | --- |"
  measures.each do |measure|
    meters.find { |meter| meter.respond_to?(measure) }.public_send(measure).each do |label, time, base|
      puts "| #{label} | #{(time / base).round(2)} | #{(time * 1000).round(1)} ms, #{(base * 1000).round(1)} ms |"
      next unless measure == :against_reference

      chart = Bench::Chart.of("Linting #{sources.size} templates", "@herb-tools/linter" => time, "herb-lint" => base)
      File.write("#{Bench::CHECKOUT}/tmp/speed.svg", chart)
    end
  end
end
