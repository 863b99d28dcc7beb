# frozen_string_literal: true

module Herb
  module AST
    # A node and what is below it as indented text, for `inspect`.
    module Outline
      MAX_DEPTH = 12

      class << self
        def of(node, depth = 0)
          heading = "#{node.class.name&.delete_prefix("Herb::AST::")} #{node.location}"
          return "#{heading} ..." if depth == MAX_DEPTH

          heading + indented(fields(node).map { |name, value| "#{name[1..]}:#{describe(value, depth)}" })
        end

        private

        def fields(node)
          node.send(:read_fields)
          values = (node.instance_variables - %i[@type @location]).to_h { [_1, node.instance_variable_get(_1)] }
          values.reject { |_, value| value.nil? || value == [] }
        end

        def describe(value, depth)
          case value
          when Array then indented(value.map { |item| "-#{describe(item, depth)}" })
          when Node then " #{of(value, depth + 1)}"
          when Token then " #{value.value.inspect}"
          else " #{value.inspect}"
          end
        end

        def indented(lines) = lines.map { |line| "\n#{line}".gsub("\n", "\n  ") }.join
      end
    end
    private_constant :Outline
  end
end
