# frozen_string_literal: true

require "bundler"
require "fileutils"
require "tmpdir"

# Installs the gem into an empty gem home, as a user would, and tries it on a copy of the example application.
# Each install_* method returns the words that start a command of that installation.
class TrialInstallation
  EXAMPLES = File.expand_path("../examples", __dir__)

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
    offer_rb_sys
    install(gem)
  end

  def install_from_git(url, commit)
    offer_rb_sys
    # With no `source`, Bundler makes do with the installed gems.
    File.write(File.join(@application, "Gemfile"), "gem 'herb-lint', git: #{url.dump}, ref: #{commit.dump}\n")
    run("bundle", "install")
    %w[bundle exec]
  end

  def install_precompiled(gem)
    @env["PATH"] = path.reject { |folder| cargo_in?(folder) }.join(File::PATH_SEPARATOR)
    run(RbConfig.ruby, "-e", "exit Gem::Specification.find_all_by_name('rb_sys').empty?")
    install(gem)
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

  def offer_rb_sys
    @env["GEM_PATH"] = [@home, *Gem.path].join(File::PATH_SEPARATOR)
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
