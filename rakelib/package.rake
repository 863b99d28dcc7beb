# frozen_string_literal: true

require_relative "trial_installation"

gemspec = Gem::Specification.load("herb-lint.gemspec")
source_gem = File.expand_path("pkg/#{gemspec.full_name}.gem")
precompiled_gem = File.expand_path("pkg/#{gemspec.full_name}-#{Gem::Platform.new(RUBY_PLATFORM)}.gem")

namespace :build do
  desc "Build the source gem into pkg/"
  task :source do
    mkdir_p "pkg"
    Gem::Package.build(gemspec, false, false, source_gem)
  end

  desc "Build the precompiled gem for this platform and Ruby into pkg/"
  task precompiled: :native do
    # rake-compiler defines this task only while `native` runs.
    Rake::Task[:gem].invoke
  end
end

desc "Run the slow proofs: compare pages in Chromium, and install the gem in each way"
task verify: %w[pages tailwind vscode source git precompiled debian ruby4].map { |name| "verify:#{name}" }

namespace :verify do
  desc "Use the VS Code extension in Chromium (needs code-server)"
  task(vscode: :compile) { Bundler.with_unbundled_env { sh "npm run verify", chdir: "editors/vscode" } }

  desc "Install the source gem and fix the examples with it"
  task source: "build:source" do
    TrialInstallation.verify { |trial| trial.install_source(source_gem) }
  end

  desc "Bundle the last commit with the README's line, as CI would, and fix the examples with it"
  task :git do
    TrialInstallation.verify { |trial| trial.install_from_git("file://#{Dir.pwd}", `git rev-parse HEAD`.chomp) }
  end

  desc "Install the precompiled gem, without Rust or rb_sys, and fix the examples with it"
  task precompiled: "build:precompiled" do
    TrialInstallation.verify { |trial| trial.install_precompiled(precompiled_gem) }
    TrialInstallation.verify { |trial| trial.bundle_precompiled(precompiled_gem) }
  end
end
