# frozen_string_literal: true

require "bundler"
require "shellwords"

RSpec.describe "installing from source", :subprocess, if: RUBY_PLATFORM.include?("linux") do
  include_context "with a project"

  let(:extension) { "#{Project::CHECKOUT}/ext/herb_native" }
  let(:path_without_rust) { ENV.fetch("PATH").split(":").reject { File.exist?("#{_1}/cargo") }.join(":") }

  def fake_cargo(script)
    project.write("cargo", "#!/bin/sh\n#{script}\n")
    File.chmod(0o755, project.path("cargo"))
    { "CARGO" => project.path("cargo") }
  end

  describe "extconf.rb" do
    def configure(*options, **env) = project.ruby(*options, "#{extension}/extconf.rb", env:)

    def stop_with(words) = have_attributes(status: 1, stderr: include(*words))

    it "says how to get Rust, or a later one" do
      expect(configure("PATH" => path_without_rust, "CARGO" => nil)).to stop_with(["`cargo` is not on", "rustup.rs"])
      expect(configure(**fake_cargo("echo cargo 1.9.0"))).to stop_with(["or later, and this is 1.9.", "rustup update"])
      expect(configure(**fake_cargo("echo no default >&2; exit 1"))).to stop_with(["says: no default"])
      expect(configure(**fake_cargo("echo cargo 1.100.0-nightly")).status).to eq(0)
    end

    it "names all that is missing at once, and writes no Makefile" do
      project.write("other_compiler.rb", "RbConfig::CONFIG['CC'] = 'lost-cc -std=gnu11'")
      result = configure("-r./other_compiler", "LIBCLANG_PATH" => project.root)

      expect(result).to stop_with(["`lost-cc`, the C compiler", "LIBCLANG_PATH does not lead", "libclang-dev"])
      expect(Dir.children(project.root)).not_to include("Makefile")
    end

    it "cleans up only after the build, although RubyGems 4 runs make in parallel" do
      project.write("target/release/libherb_native.so", "")
      cargo = fake_cargo("echo cargo 1.100.0; [ $1 = --version ] || { sleep 1; : >target/release/libherb_native.so; }")
      configure("SOURCE_DATE_EPOCH" => "0", **cargo)

      expect(Open3.capture2e(cargo, *%w[make -j4 sitearchdir=lib install], chdir: project.root).last).to be_success
    end

    it "lets Clang read the headers of a Ruby that was built with GCC 14, and keeps the user's arguments" do
      configure("BINDGEN_EXTRA_CLANG_ARGS" => "-DOWN=2")
      arguments = project.read("Makefile")[/^export BINDGEN_EXTRA_CLANG_ARGS := (.*)/, 1].shellsplit
      program = "#include <stdckdint.h>\nint twice(int n) { return ckd_mul(&n, n, OWN) || ckd_add(&n, n, 0); }"

      expect(Open3.capture2e("clang", *arguments, *%w[-Werror -fsyntax-only -xc -], stdin_data: program))
        .to match(["", be_success])
    end
  end

  describe "in the Dockerfile that Rails generates" do
    let(:line) { File.read("#{Project::CHECKOUT}/README.md", encoding: "UTF-8")[/^gem "herb-lint".*/] }

    def bundle(*arguments, **env)
      env = { "BUNDLE_USER_HOME" => project.path("home"), "PATH" => path_without_rust, **env }
      command = [RbConfig.ruby, Gem.bin_path("bundler", "bundle"), *arguments]
      output, status = Bundler.with_unbundled_env { Open3.capture2e(env, *command, chdir: project.root) }
      Project::Result.new(output, "", status.exitstatus)
    end

    def deploy(line)
      project.write("Gemfile", line.sub("/path/to/herb-lint", project.path("clone")))
      # With no `source` it takes the installed rb_sys, of which it has no checksum.
      expect(bundle("lock", "BUNDLE_LOCKFILE_CHECKSUMS" => "false")).to have_attributes(status: 0)
      docker = { "RAILS_ENV" => "production", "BUNDLE_DEPLOYMENT" => "1", "BUNDLE_WITHOUT" => "development" }
      yield if block_given?
      [bundle("install", **docker), bundle("exec", RbConfig.ruby, "-e", "Bundler.require(:default)", **docker)]
    end

    before do
      files = Gem::Specification.load("#{Project::CHECKOUT}/herb-lint.gemspec").files + ["herb-lint.gemspec"]
      files.each { project.write("clone/#{_1}", File.binread("#{Project::CHECKOUT}/#{_1}")) }
      commit = "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm Copy"
      system("git init -q -b main && git add . && #{commit}", chdir: project.path("clone"), exception: true)
    end

    it "neither fetches nor builds the gem with the README's line" do
      results = deploy(line) { FileUtils.rm_rf([project.path("clone"), project.path("home")]) }

      expect(results).to all(have_attributes(status: 0))
    end

    it "would need the gem if that were in the test group too" do
      expect(deploy(line.sub(":development", "%i[development test]")).first)
        .to have_attributes(status: be_positive, stdout: /rb_sys|needs Rust/)
    end
  end
end
