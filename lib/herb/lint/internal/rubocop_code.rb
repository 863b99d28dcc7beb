# frozen_string_literal: true

require_relative "rubocop_launcher"

module Herb
  module Lint
    # The project's own code that RuboCop's config loads, and the folders in which that code has looked for more.
    class RuboCopCode
      LISTINGS = %i[children each_child entries foreach].freeze
      GLOBS = %i[glob []].freeze

      def initialize
        @scripts = []
        @folders = []
        # $LOADED_FEATURES does not have what `load` reads.
        @compilations = TracePoint.new(:script_compiled) { |event| @scripts << event.instruction_sequence.path }
        watch_dir(LISTINGS) { |folder| [folder] }
        watch_dir(GLOBS) { |patterns, base| Array(patterns).flat_map { searched_by(File.path(_1), base) } }
      end

      # The block is one that may load a config.
      def watch(&) = @compilations.enable(&)

      def files = own($LOADED_FEATURES | @scripts).select { |file| File.file?(file) }

      def folders = own(@folders)

      # RuboCop itself lists folders up to the root, but not while a file is being loaded.
      def note_folders
        return if @is_noting || caller_locations.none? { |frame| frame.label == "<top (required)>" }

        begin
          @is_noting = true
          @folders |= yield.map { |folder| File.expand_path(folder) }
        ensure
          @is_noting = false
        end
      end

      private

      def own(paths) = paths.map { File.expand_path(_1) }.uniq.reject { RuboCopLauncher.installed?("#{_1}/") }

      # Pathname and Find go through these methods too.
      def watch_dir(names, &to_folders)
        code = self
        Dir.singleton_class.prepend(Module.new do
          names.each do |name|
            define_method(name) do |*arguments, **options, &block|
              code.note_folders { to_folders.call(name == :[] ? arguments.flatten : arguments.first, options[:base]) }
              super(*arguments, **options, &block)
            end
          end
        end)
      end

      # For `cops/**/*.rb` these are `cops`, whether or not it exists, and each folder below it.
      def searched_by(pattern, base)
        fixed, rest = pattern.match(%r{\A([^*?\[\{]*/)?(.*)}m).captures
        start = File.expand_path(fixed || ".", base)
        steps = rest.scan(%r{(?:\{.*?\}|[^/])+/})
        on_the_way = steps.each_index.map { |last| steps[..last].join }
        [start, *Dir.glob(on_the_way, base: start).map { |folder| File.join(start, folder) }]
      end
    end
    private_constant :RuboCopCode
  end
end
