# frozen_string_literal: true

desc "Measure the speed on a folder of templates, or on generated ones. REFERENCE=1 also runs the Node linter"
task :bench, [:folder] => :compile do |_, arguments|
  abort "A benchmark needs the release profile." if ENV.fetch("RB_SYS_CARGO_PROFILE", "release") != "release"

  # A process of its own, so that Bundler's start-up is in none of the figures.
  Bundler.with_unbundled_env { ruby "-Ilib", "bench/run.rb", *arguments[:folder] }
end
