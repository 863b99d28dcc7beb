# frozen_string_literal: true

module Herb
  module Lint
    # The cops that run on templates under one RuboCop config.
    class RuboCopTeam
      # Their corrections drop or rename what is not used yet. RuboCop holds them back in an editor only from 1.61 on.
      PREMATURE = %w[Lint/UnusedBlockArgument Lint/UnusedMethodArgument Lint/UselessAssignment].freeze

      # `unfit` has globs of cops that run only if `only` or `also` has their very name.
      def initialize(config, only:, also:, except:, unfit:, in_editor:)
        @config = config
        @held_back = in_editor ? enter_editor : []
        cops = choose(only, also, unfit).reject { |cop| cop.match?(except) } | [RuboCop::Cop::Lint::Syntax]
        options = { only: cops.map(&:cop_name), display_cop_names: false }
        # RuboCop goes through a registry's disabled cops for each file, so this one has none.
        @registry = RuboCop::Cop::Registry.new(cops, options)
        @team = RuboCop::Cop::Team.mobilize(@registry, config, options)
        # A version of Ruby that RuboCop cannot parse is a fault of the setup, and not of each file.
        parse("(setup)", "")
      end

      def signature
        [@config.signature, @config.target_ruby_version, @team.external_dependency_checksum].join(" ")
      end

      def depends_on_unknown_files?
        @team.cops.any? { |cop| cop.class.department != :Rails && cop.external_dependency_checksum }
      end

      def investigate(path, ruby)
        report = @team.investigate(parse(path, ruby))
        offenses = report.offenses.reject(&:disabled?)
        clashing = clashing_cops(offenses)
        { offenses: offenses.map { |offense| describe(offense, clashing) },
          crashes: report.errors.map { |error| "#{error.cop.name} raised #{error.cause.inspect}".scrub }.uniq }
      end

      private

      # Returns the cops whose corrections RuboCop itself will not hold back.
      def enter_editor
        return PREMATURE unless defined?(RuboCop::LSP) && RuboCop::LSP.respond_to?(:enable)

        RuboCop::LSP.enable
        []
      end

      def correctable?(offense) = offense.correctable? && offense.corrector && !@held_back.include?(offense.cop_name)

      def choose(only, also, unfit)
        registry = RuboCop::Cop::Registry.global
        unknown = (only + also).find { |name| registry.none? { |cop| cop.match?([name]) } }
        raise ArgumentError, "there is no cop or department `#{unknown}`" if unknown

        named = registry.select { |cop| (only + also).include?(cop.cop_name) }
        named | registry.enabled(@config).select { |cop| wanted?(cop, only, unfit) }
      end

      def wanted?(cop, only, unfit)
        (only.empty? || cop.match?(only)) && unfit.none? { |glob| File.fnmatch?(glob, cop.cop_name, File::FNM_EXTGLOB) }
      end

      def parse(path, ruby)
        engine = @config.respond_to?(:parser_engine) ? { parser_engine: @config.parser_engine } : {}
        RuboCop::ProcessedSource.new(ruby, @config.target_ruby_version, path, **engine).tap do |source|
          source.config = @config if source.respond_to?(:config=)
          source.registry = @registry if source.respond_to?(:registry=)
        end
      end

      # The names of those whose corrections RuboCop keeps apart.
      def clashing_cops(offenses)
        names = offenses.select(&:corrector).map(&:cop_name).uniq
        names.select do |name|
          (@registry.find_by_cop_name(name)&.autocorrect_incompatible_with.to_a.map(&:cop_name) & names).any?
        end
      end

      def describe(offense, clashing)
        { cop: offense.cop_name, severity: offense.severity.name, message: offense.message.scrub,
          range: [offense.location.begin_pos, offense.location.end_pos],
          correction: (correction(offense, clashing) if correctable?(offense)) }
      end

      def correction(offense, clashing)
        settings = @config.for_cop(offense.cop_name)
        { is_safe: settings.values_at("Safe", "SafeAutoCorrect").none?(false),
          is_exclusive: clashing.include?(offense.cop_name),
          edits: offense.corrector.as_replacements.map { |range, text| [range.begin_pos, range.end_pos, text] } }
      end
    end
    private_constant :RuboCopTeam
  end
end
