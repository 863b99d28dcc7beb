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
          descendants([Rules::VisitorRule, Rules::SourceRule]).select { |it| named?(it) && defined_in?(files, it) }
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

        def defined_in?(files, rule_class)
          file, = rule_class.method(:rule_name).source_location
          folders = files.map { |it| "#{it.delete_suffix(".rb")}/" }
          files.include?(file) || file.to_s.start_with?(*folders)
        end

        # A shared base class has no name.
        def named?(rule_class) = rule_class.method(:rule_name).owner != Rules::RuleMethods::ClassMethods
      end
    end
    private_constant :RuleLoader
  end
end
