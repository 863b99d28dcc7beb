# frozen_string_literal: true

require "bundler"
require "fileutils"
require "tmpdir"

# Installs the gem into an empty gem home, as a user would, and tries it on a copy of the example application.
# Each way to install returns the words that start a command of that installation.
class TrialInstallation
  EXAMPLES = File.expand_path("../spec/fixtures/untidy_application", __dir__)
  README = File.expand_path("../README.md", __dir__)

  def self.verify
    Dir.mktmpdir("herb-lint") do |root|
      trial = new(root)
      trial.verify(yield(trial))
    end
  end

  def initialize(root)
    @home = File.join(root, "gems")
    @application = File.join(root, "application")
    @env = Bundler.unbundled_env.merge("GEM_HOME" => @home, "GEM_PATH" => @home)
    # Windows calls it Path, and unlike ENV a Hash minds the case.
    @env.transform_keys! { |name| name.casecmp?("PATH") ? "PATH" : name }
    FileUtils.cp_r(EXAMPLES, @application)
  end

  def install_source(gem)
    lend("rb_sys")
    install(gem)
  end

  def install_from_git(url, commit)
    lend("rb_sys")
    line = File.read(README, encoding: "UTF-8")[/^gem "herb-lint".*/]
    # With no `source`, Bundler makes do with the installed gems.
    bundle(line.sub(/git: ".*?"/) { "git: #{url.dump}, ref: #{commit.dump}" })
  end

  def install_precompiled(gem)
    hide_rust
    install(gem)
  end

  def bundle_precompiled(gem)
    hide_rust
    FileUtils.cp(gem, FileUtils.mkdir_p(File.join(@application, "vendor/cache")).first)
    bundle("source 'https://rubygems.org'\ngem 'herb-lint', group: :development", "--local")
  end

  def verify(launcher)
    run(*launcher, "herb-lint", ".", expect: 1)
    run(*launcher, "herb-lint", "--fix", ".")
    run(*launcher, "herb-lint", ".")
    run(*launcher, "herb-format", "--check", ".", expect: 1)
    run(*launcher, "herb-format", ".")
    run(*launcher, "herb-format", "--check", ".")
    puts "The installed gem linted, fixed and formatted the examples."
  end

  private

  def path = @env.fetch("PATH").split(File::PATH_SEPARATOR)

  def cargo_in?(folder) = File.exist?(File.join(folder, "cargo#{RbConfig::CONFIG["EXEEXT"]}"))

  def hide_rust
    @env["PATH"] = path.reject { |folder| cargo_in?(folder) }.join(File::PATH_SEPARATOR)
    run(RbConfig.ruby, "-e", "exit Gem::Specification.find_all_by_name('rb_sys').empty?")
  end

  # Copies an installed gem, and those that it needs, into the gem home.
  def lend(name)
    gem = Gem::Specification.find_by_name(name)
    return if gem.default_gem?

    FileUtils.mkdir_p(%W[#{@home}/gems #{@home}/specifications])
    FileUtils.cp_r(gem.full_gem_path, "#{@home}/gems/#{gem.full_name}")
    File.write("#{@home}/specifications/#{gem.spec_name}", gem.to_ruby)
    gem.runtime_dependencies.each { lend(_1.name) }
  end

  def bundle(gemfile, *options)
    lend("bundler")
    File.write(File.join(@application, "Gemfile"), gemfile)
    @env.update("RAILS_ENV" => "test", "CI" => "true")
    run("bundle", "install", *options)
    %w[bundle exec]
  end

  def install(gem)
    commands = File.join(@home, "bin")
    run(RbConfig.ruby, "-S", "gem", "install", "--local", "--no-document", "--bindir", commands, gem)
    @env["PATH"] = [commands, *path].join(File::PATH_SEPARATOR)
    []
  end

  def run(*command, expect: 0)
    puts "$ #{command.join(" ")}"
    system(@env, *command, chdir: @application, in: File::NULL, unsetenv_others: true)
    status = Process.last_status.exitstatus
    abort "`#{command.join(" ")}` exited with #{status.inspect}, not #{expect}" unless status == expect
  end
end
