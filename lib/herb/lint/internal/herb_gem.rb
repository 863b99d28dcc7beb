# frozen_string_literal: true

require_relative "../../syntax"
require_relative "tree"

module Herb
  module Lint
    # Makes up for how the herb gem's trees differ from ours, where that gem provides the parser.
    module HerbGem
      LOSSY_TREE = "the herb gem's tree of this template does not print back its source"

      @present = !$LOAD_PATH.resolve_feature_path("herb").nil?

      class << self
        def present? = @present

        # The gem calls all its strings UTF-8, whatever the source is.
        def parse(source)
          result = Herb.parse(source, track_whitespace: true)
          retag(result.value, source.encoding) if present? && source.encoding != Encoding::UTF_8
          result
        end

        # Whether printing its tree would damage this source. The gem's parser stops at a NUL, for one.
        def loses?(source) = present? && Native.print([parse(source).value]).b != source.b

        # Why a tree of the gem's cannot be trusted. Without its source, a parse error is the only sign of a loss.
        def fault_in(root, source)
          return LOSSY_TREE if source && loses?(source)

          root.recursive_errors.first&.message if present? && !source
        end

        # The line and column of each node. The gem's own are off after ERB in a tag, and after a byte-order mark.
        def starts(root) = present? ? Native.starts(root) : {}

        private

        def retag(root, encoding)
          Tree.nodes(root).flat_map { |node| Tree.fields(node) }.each do |field|
            text = field.is_a?(Token) ? field.value : field
            text.force_encoding(encoding) if text.is_a?(String) && !text.frozen?
          end
        end
      end
    end
    private_constant :HerbGem
  end
end
