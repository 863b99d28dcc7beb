# frozen_string_literal: true

require "ripper"

module Pages
  # An application's template with harmless Ruby in place of its own. The markup and the tags' delimiters stay, so
  # Erubi trims the same lines, and the page has the same spaces.
  module Skeleton
    TAG = /<%(?![%#])(==?|-)?(.*?)([-=]?%>)/m
    CONTINUATION = /\A((else|end|ensure|rescue)\b|\})/
    # For code that is not whole by itself: how it starts, and what stands in for it.
    KEYWORDS = {
      /\A(if|unless)\b/ => "if flag", /\Aelsif\b/ => "elsif num.odd?", /\Aelse\b/ => "else",
      /\Acase\b.*^\s*(when|in)\b/m => "case flag when true", /\Acase\b/ => "case flag", /\A(when|in)\b/ => "when true",
      /\A(end\b|\})/ => "end", /\Abegin\b/ => "begin", /\Arescue\b/ => "rescue", /\Aensure\b/ => "ensure"
    }.freeze

    def self.of(template)
      template.scrub.gsub(/<%#.*?%>/m, "<%# %>").gsub(TAG) do
        marker, code, closing = Regexp.last_match.captures
        "<%#{marker} #{stand_in(code.gsub(/^\s*#.*$/, "").strip, marker&.start_with?("="))} #{closing}"
      end
    end

    def self.stand_in(code, is_output)
      return "name" if !code.match?(CONTINUATION) && Ripper.sexp("def whole; loop do\n#{code}\nend; end")

      keyword = KEYWORDS.find { |start, _| code.match?(start) }
      keyword&.last || (is_output ? "tag.x_helper do" : "items.each do")
    end
  end
end
