# frozen_string_literal: true

module Herb
  module Errors
    # A fault in a template. It is recorded on a node, not raised.
    class Error
      attr_reader :type, :location, :message

      def initialize(type, location, message)
        @type = type
        @location = location
        @message = message
      end

      def inspect = "#<Herb::Errors::Error #{type} #{location} #{message}>"
    end
  end
end
