# frozen_string_literal: true

require_relative "lib/herb/lint/version"

Gem::Specification.new do |spec|
  spec.name = "herb-lint"
  spec.version = Herb::Lint::VERSION
  spec.authors = ["herb-lint maintainers"]
  spec.license = "MIT"
  spec.summary = "Lints, fixes and formats HTML+ERB templates"
  spec.description = "A linter, fixer and formatter for HTML+ERB templates with a Rust core. " \
                     "It reads .herb.yml and needs no Node."
  spec.metadata["rubygems_mfa_required"] = "true"

  spec.required_ruby_version = ">= 3.1"
  spec.add_dependency "rb_sys", "~> 0.9.87"

  ruby_files = Dir.glob(%w[LICENSE README.md exe/* lib/**/*.rb sig/**/*.rbs], base: __dir__)
  crate_files = Dir.glob(%w[Cargo.{lock,toml} ext/*/*.{rb,toml} ext/*/{benches,include,src}/**/*.*], base: __dir__)
  spec.files = ruby_files + crate_files.grep_v(/\.snap\z/)
  spec.bindir = "exe"
  spec.executables = %w[herb-format herb-lint]
  spec.extensions = ["ext/herb_native/extconf.rb"]
end
