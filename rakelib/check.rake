# frozen_string_literal: true

# `cargo fmt` does not find the rules, since a macro declares their modules.
def rustfmt = ["rustfmt", "--edition", "2024", *Dir["{ext,fuzz}/**/*.rs"].grep_v(%r{/target/})]

desc "Lay out the Rust code"
task(:rustfmt) { sh(*rustfmt, verbose: false) }

desc "Check the style and the types"
task check: %w[check:rustfmt check:clippy check:rubocop check:signatures check:types check:vscode]

namespace :check do
  desc "Check the layout of the Rust code"
  task(:rustfmt) { sh(*rustfmt, "--check", verbose: false) }

  desc "Lint the Rust code"
  task(:clippy) { sh "cargo clippy --workspace --all-targets --locked -- -D warnings" }

  desc "Lint the Ruby code"
  task(:rubocop) { ruby Gem.bin_path("rubocop", "rubocop") }

  desc "Check the types and the style of the VS Code extension"
  task(:vscode) { sh "npm install --silent && npm run --silent check", chdir: "editors/vscode" }

  desc "Validate the signatures in sig/"
  task(:signatures) { ruby Gem.bin_path("rbs", "rbs"), "-I", "sig", "validate", "--silent" }

  desc "Run the specs with every call into lib/ checked against its signature"
  task types: :compile do
    checker = { "RBS_TEST_TARGET" => "Herb::*", "RBS_TEST_OPT" => "-I sig", "RBS_TEST_LOGLEVEL" => "error" }
    rspec = [Gem.bin_path("rspec-core", "rspec"), "--tag", "~wrong_types", "--tag", "~subprocess"]

    sh checker, RbConfig.ruby, "-r", "rbs/test/setup", *rspec
  end
end
