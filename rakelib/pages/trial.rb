# frozen_string_literal: true

require_relative "../../spec/support/rewriter"
require_relative "../../spec/support/template_generator"
require_relative "../../spec/support/view"
require_relative "chromium"
require_relative "skeleton"

module Pages
  # Rewrites templates, renders them with Action View before and after, and has Chromium compare the two.
  class Trial
    # What these fixes change is in the Ruby, which a skeleton does not run.
    UNSEEN_IN_SKELETONS = %w[
      actionview-no-unnecessary-html-safe actionview-no-unnecessary-tag-attributes actionview-prefer-link-to-helper
      erb-no-duplicate-branch-elements erb-prefer-direct-output
    ].freeze

    def self.of_generated(count) = new(TemplateGenerator.templates(count), Rewriter::ALL, :itself.to_proc)

    def self.of_folder(folder)
      paths = Dir.glob("**/*.{html,turbo_stream}.erb", base: folder)
      abort "#{folder} has no templates." if paths.empty?

      config = { linter: { rules: UNSEEN_IN_SKELETONS.to_h { |rule| [rule, { enabled: false }] } } }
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
      faults.first(10).each { |path, fault| puts "#{path}: #{fault}" }
      puts "After #{name}, #{faults.size} of #{rendered.size} changed templates look different; " \
           "#{changed.size - rendered.size} more could not be rendered."
      faults.empty? && rendered.any?
    end

    def faults_in(results)
      pairs = results.flat_map { |path, result| @pages[@templates[path]].zip(@pages[result]).uniq.map { [path, _1] } }
      whole, broken = pairs.partition { |_, (_, after)| after.is_a?(String) }
      moves = whole.map(&:first).zip(Chromium.moves(whole.map(&:last))).select(&:last)
      (broken.map { |path, (_, error)| [path, "it now raises #{error}"] } + moves).to_h
    end
  end
end
