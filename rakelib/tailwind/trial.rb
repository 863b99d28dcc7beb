# frozen_string_literal: true

require "herb/format/cli"
require "json"
require "stringio"
require "tmpdir"
require_relative "installation"

module Tailwind
  # Has the formatter sort the class lists of one project, and compares them with Tailwind's order.
  class Trial
    CONFIG = { formatter: { enabled: true, rewriter: { pre: ["tailwind-class-sorter"] } } }.freeze

    # Whether all lists of all projects agree.
    def self.run(count)
      projects = JSON.parse(Installation.run("lists.mjs", count.to_s))
      projects.map { |project| new(*project.values_at("name", "files", "lists")).run }.all?
    end

    def initialize(name, files, lists)
      @name = name
      @files = files
      @written, @expected = lists.transpose
    end

    def run
      wrong = @expected.zip(sorted).reject { |theirs, ours| theirs == ours }
      wrong.first(5).each { |theirs, ours| puts "  Tailwind: #{theirs}", "  ours:     #{ours}" }
      puts "Tailwind #{@name}: #{@expected.size - wrong.size} of #{@expected.size} lists agree"
      wrong.empty?
    end

    private

    def sorted
      template = @written.map { |list| %(<hr class="#{list}">\n) }.join
      Dir.mktmpdir do |root|
        write(root, @files.merge(".herb.yml" => JSON.generate(CONFIG), "lists.html.erb" => template))
        Herb::Format::CLI.new([root], stdout: StringIO.new).run
        File.read(File.join(root, "lists.html.erb")).scan(/class="([^"]*)"/).map { |(list)| list.split.join(" ") }
      end
    end

    def write(root, files)
      files.each do |path, text|
        FileUtils.mkdir_p(File.dirname(File.join(root, path)))
        File.write(File.join(root, path), text)
      end
    end
  end
end
