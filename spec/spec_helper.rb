# frozen_string_literal: true

# Two tags keep an example out of `rake check:types`, which runs the specs under RBS's runtime checker:
#
#   :wrong_types  it breaks a signature on purpose
#   :subprocess   its work is done in another process, where the checker sees nothing
#
# A third keeps it from being run again beside the herb gem:
#
#   :own_parser   it is about what our parser makes of a source

Dir.glob("support/**/*.rb", base: __dir__).each { |file| require_relative file }

RSpec.configure do |config|
  config.disable_monkey_patching!
  config.fail_if_no_examples = true
  config.mock_with(:rspec) { |mocks| mocks.verify_partial_doubles = true }
  config.order = :random
  Kernel.srand(config.seed)
end
