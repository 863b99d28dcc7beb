# frozen_string_literal: true

require_relative "rule_methods"

module Herb
  module Lint
    module Rules
      # A rule that looks at the text. Override `check_source` to find offenses, and `autofix_source` to fix them.
      # Offsets count characters.
      class SourceRule
        include RuleMethods

        def check(parse_result, context = nil)
          @document = parse_result.value
          collect_offenses(parse_result, context) { check_source(parse_result.source, self.context) }
        end

        def check_source(_source, _context) = raise(NotImplementedError, "#{self.class} must define check_source")

        # Returns the source with one offense fixed, or nil. `offense.autofix_context.source_range` says where it is.
        def autofix_source(_offense, _source) = nil

        def add_offense_with_source_autofix(message:, start_offset:, end_offset:,
                                            location: location_from_offsets(start_offset, end_offset))
          source_range = start_offset...end_offset
          record(message, location, SourceContext.new(node: @document, rule_class: self.class, source_range:))
        end

        def location_from_offsets(start_offset, end_offset)
          offsets = [start_offset, end_offset].map { |offset| context.source[0, offset].bytesize }
          Location.from(*Native.place(context.source, *offsets))
        end
      end
    end
  end
end
