# frozen_string_literal: true

require "rspec/core/rake_task"

desc "Run the Rust tests and the specs"
task test: %w[test:rust test:ruby]

namespace :test do
  desc "Run the Rust tests"
  task(:rust) { sh "cargo test --workspace --locked" }

  desc "Run the specs"
  RSpec::Core::RakeTask.new(ruby: :compile) { |rspec| rspec.verbose = false }
end
