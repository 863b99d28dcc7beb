# frozen_string_literal: true

source "https://rubygems.org"

gemspec

# The lower bounds are Debian 12's versions, which bin/setup falls back on.
gem "rake", ">= 13.0"
gem "rake-compiler", ">= 1.2"

group :test do
  gem "actionview", ">= 6.1"
  gem "erubi", ">= 1.9"
  gem "nokogiri", ">= 1.13"
  # Debian's RuboCop needs it without saying so, and since Ruby 4.0 a bundle has to.
  gem "ostruct"
  gem "railties", ">= 6.1"
  gem "rbs", ">= 2.1"
  gem "rspec", "~> 3.12"
  gem "rubocop", "~> 1.39"
end
