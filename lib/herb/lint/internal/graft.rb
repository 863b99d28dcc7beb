# frozen_string_literal: true

module Herb
  module Lint
    # Changes a tree so that it prints a new source. Nodes that read the same keep their identity, so that other
    # offenses' nodes stay in the tree.
    module Graft
      TEXT_TYPES = %w[AST_HTML_TEXT_NODE AST_LITERAL_NODE AST_WHITESPACE_NODE].freeze

      class << self
        # False, with the tree as it was, if no tree prints that source.
        def call(root, source)
          return false if HerbGem.loses?(source)

          root.children.replace(parse(source).children) unless merged?(root, source)
          true
        end

        private

        def parse(source) = HerbGem.parse(source).value

        # False for a tree that keeps its whitespace outside nodes, or that is too deep for a fiber's stack.
        def merged?(root, source)
          merge_lists(root.children, parse(source).children)
          Native.print([root]).b == source.b
        rescue SystemStackError
          false
        end

        # The old node if it can stand for the new one. Either way, both get the merged arrays.
        def merge(old, new)
          return new unless old.instance_of?(new.class)

          Tree.fields(old).zip(Tree.fields(new)).map { |pair| keeps_field?(*pair) }.all? ? old : new
        end

        def keeps_field?(old, new)
          case old
          when Array then merge_lists(old, new)
          when AST::Node then merge(old, new).equal?(old)
          when Token then old.value == new&.value
          when String, true, false, nil then old == new
          else true
          end
        end

        def merge_lists(old, new)
          merged = old.count { !text?(_1) } == new.count { !text?(_1) } ? pair_up(old, new) : keep_both_ends(old, new)
          old.replace(new.replace(merged))
        end

        def pair_up(old, new)
          by_place = places(old).zip(old).to_h
          places(new).zip(new).map { |place, node| merge(by_place.delete(place), node) }
        end

        # Text comes and goes with whitespace fixes, so places are counted in the other nodes.
        def places(nodes)
          count = 0
          nodes.map { |node| text?(node) ? [count, :text] : [count += 1] }
        end

        def text?(node) = TEXT_TYPES.include?(node.type)

        def keep_both_ends(old, new)
          head = alike(old, new)
          tail = alike(old.drop(head).reverse, new.drop(head).reverse)
          old.first(head) + new[head...(new.size - tail)] + old.last(tail)
        end

        def alike(old, new)
          old.zip(new).take_while { |one, other| other && Native.print([one]) == Native.print([other]) }.size
        end
      end
    end
    private_constant :Graft
  end
end
