# frozen_string_literal: true

module Bench
  # A bar chart of seconds, as SVG.
  module Chart
    BAR_START = 190
    BAR_LENGTH = 440

    def self.of(title, seconds_by_label)
      longest = seconds_by_label.values.max
      bars = seconds_by_label.each_with_index.map { |(label, time), row| bar(label, time, longest, 44 + (row * 32)) }
      <<~SVG
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 #{56 + (bars.size * 32)}" font-family="sans-serif" font-size="14">
        <rect width="100%" height="100%" rx="6" fill="#fff"/>
        <text x="16" y="26" font-weight="bold">#{title}</text>
        #{bars.join}</svg>
      SVG
    end

    def self.bar(label, time, longest, top)
      width = (BAR_LENGTH * time / longest).clamp(1..).round
      <<~SVG
        <text x="16" y="#{top + 15}">#{label}</text>
        <rect x="#{BAR_START}" y="#{top}" width="#{width}" height="20" fill="#2e7d32"/>
        <text x="#{BAR_START + width + 8}" y="#{top + 15}">#{time.round(time < 1 ? 2 : 0)} s</text>
      SVG
    end
  end
end
