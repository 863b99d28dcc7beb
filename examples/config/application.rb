# frozen_string_literal: true

module SeedLibrary
  class Application < Rails::Application
  end
end
