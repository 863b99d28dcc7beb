# frozen_string_literal: true

module Herb
  module Lint
    # Loads a project's rules written in Ruby.
    module RuleLoader
      # The files that each feature brought along, since Ruby tells that only the first time.
      @files_by_feature = {}
      # What each file held when it was loaded. The language server outlives edits to them.
      @sources = {}

      class << self
        # The rule classes that these files and features define, and no others that happen to be in the process.
        def load(features)
          return [] if features.empty?

          files = features.flat_map { |feature| files_of(feature) }
          folders = files.map { |file| "#{file.delete_suffix(".rb")}/" }

          descendants([Rules::VisitorRule, Rules::SourceRule]).select do |rule_class|
            file, = rule_class.method(:rule_name).source_location
            named?(rule_class) && (files.include?(file) || file&.start_with?(*folders))
          end
        end

        private

        def files_of(feature)
          reload(feature) if File.absolute_path?(feature) && File.file?(feature)
          @files_by_feature[feature] ||= begin
            before = $LOADED_FEATURES.dup
            require feature
            ($LOADED_FEATURES - before) | [$LOAD_PATH.resolve_feature_path(feature)&.last].compact
          end
        rescue ScriptError, StandardError => e
          raise Error, "cannot load the custom rules in #{feature}: #{e.message} (#{e.class})"
        end

        def reload(file)
          source = File.binread(file)
          Kernel.load(file) if @files_by_feature.key?(file) && @sources[file] != source
          @sources[file] = source
        end

        # Without the built-in rules. Rails 6's `subclasses` searches the whole heap, so it is asked of few classes.
        def descendants(classes)
          custom = classes.flat_map(&:subclasses).reject { |it| it.include?(BuiltInRule) }
          custom.flat_map { |it| [it, *descendants([it])] }
        end

        # A shared base class has no name.
        def named?(rule_class) = rule_class.method(:rule_name).owner != Rules::RuleMethods::ClassMethods
      end
    end
    private_constant :RuleLoader
  end
end
