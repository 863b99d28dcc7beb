# frozen_string_literal: true

# Bundler requires this file as an application boots, so it leaves the extension and the API for their first use.

require_relative "herb/lint/version"
require_relative "herb/lint/internal/on_demand"
require_relative "herb/lint/railtie" if defined?(Rails::Railtie)
