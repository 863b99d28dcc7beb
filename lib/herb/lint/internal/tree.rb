# frozen_string_literal: true

module Herb
  module Lint
    # Works on any tree of Ruby nodes, ours or the herb gem's. Ours use it too, so it needs nothing of the linter.
    module Tree
      class << self
        # In document order. It does not recurse, as a fiber has little stack.
        def nodes(root)
          found = []
          pending = [root]
          while (node = pending.pop)
            found << node
            pending.concat(node.compact_child_nodes.reverse!)
          end
          found
        end

        def fields(node)
          node.send(:read_fields) if node.respond_to?(:read_fields, true)
          (node.instance_variables - %i[@type @location @errors]).map { |name| node.instance_variable_get(name) }
        end

        # Returns a lambda that undoes whatever is changed from now on. Only arrays can be.
        def checkpoint(root)
          saved = nodes(root).flat_map { |node| fields(node).grep(Array) }.map { |array| [array, array.dup] }
          -> { saved.each { |array, content| array.replace(content) } }
        end
      end
    end
    private_constant :Tree
  end
end
