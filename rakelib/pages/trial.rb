# frozen_string_literal: true

require_relative "../../spec/support/rewriter"
require_relative "../../spec/support/template_generator"
require_relative "../../spec/support/view"
require_relative "chromium"
require_relative "skeleton"

module Pages
  # Rewrites templates, renders them with Action View before and after, and has Chromium compare the two.
  class Trial
    # Their fixes rewrite Ruby, which a skeleton does not run, or end an element where a browser would not have.
    UNJUDGED_RULES = %w[
      actionview-no-unnecessary-html-safe actionview-no-unnecessary-tag-attributes actionview-prefer-link-to-helper
      erb-no-duplicate-branch-elements erb-prefer-direct-output html-no-self-closing
    ].freeze

    def self.of_generated(count) = new(TemplateGenerator.templates(count), Rewriter::ALL, :itself.to_proc)

    def self.of_folder(folder)
      paths = Dir.glob("**/*.{html,turbo_stream}.erb", base: folder)
      abort "#{folder} has no templates." if paths.empty?

      config = { linter: { rules: UNJUDGED_RULES.to_h { |rule| [rule, { enabled: false }] } } }
      templates = paths.to_h { |path| [path, File.read(File.join(folder, path), encoding: "UTF-8")] }
      rewriters = Rewriter::ALL.slice("safe fixes", "formatting")
      new(templates.merge(".herb-lint.yml" => JSON.generate(config)), rewriters, Skeleton.method(:of))
    end

    # `runnable` makes of a template one that View can render.
    def initialize(templates, rewriters, runnable)
      @templates = templates
      @rewriters = rewriters
      @pages = Hash.new { |pages, source| pages[source] = View.html(runnable.call(source)) }
    end

    # Whether every page looks as it did.
    def run = @rewriters.map { |name, rewriter| try(name, rewriter) }.all?

    private

    def try(name, rewriter)
      changed = rewriter.call(@templates).reject { |path, result| result == @templates[path] }
      rendered = changed.select { |path, _| @pages[@templates[path]].all?(String) }
      faults = faults_in(rendered)
      report(name, faults, rendered.size, changed.size - rendered.size)
      faults.empty? && rendered.any?
    end

    def report(name, faults, rendered, unrendered)
      faults.first(10).each { |path, fault| puts "#{path}: #{fault}" }
      puts "After #{name}, #{faults.size} of #{rendered} changed templates look different; " \
           "#{unrendered} more could not be rendered."
    end

    def pairs_of(path, result) = @pages[@templates[path]].zip(@pages[result]).uniq.map { |pair| [path, pair] }

    def faults_in(results)
      pairs = results.flat_map { |path, result| pairs_of(path, result) }
      whole, broken = pairs.partition { |_, (_, after)| after.is_a?(String) }
      moves = whole.map(&:first).zip(Chromium.moves(whole.map(&:last))).select(&:last)
      (broken.map { |path, (_, error)| [path, "it now raises #{error}"] } + moves).to_h
    end
  end
end
