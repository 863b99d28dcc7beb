# frozen_string_literal: true

require_relative "config/linter_config"
