# frozen_string_literal: true

require_relative "error"

# A precompiled gem holds one binary for each Ruby version. Looking before loading spares the search
# through every installed gem that a failed `require` costs.
precompiled = "#{__dir__}/#{RUBY_VERSION[/\d+\.\d+/]}"

if File.directory?(precompiled)
  require "#{precompiled}/herb_native"
else
  # Not `require_relative`: RubyGems may install what it compiles outside lib/.
  require "herb/lint/herb_native"
end

module Herb
  module Lint
    autoload :RuboCopLauncher, "#{__dir__}/internal/rubocop_launcher"
    private_constant :Native, :RuboCopLauncher
  end
end
