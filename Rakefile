# frozen_string_literal: true

# Rake loads the tasks from rakelib/.

desc "Compile, then run every test and check"
task default: %w[compile test check]
