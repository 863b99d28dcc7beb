# frozen_string_literal: true

require "open3"
require "rbconfig"
require "shellwords"

# What compiling needs. Cargo would notice what is missing only after minutes, and would not say what to do.
class Toolchain
  OLDEST_RUST = File.read("#{__dir__}/../../Cargo.toml", encoding: "UTF-8")[/^rust-version = "(.+)"/, 1]

  # Where bindgen looks on Linux, and for which names.
  LIBRARY_FOLDERS = %w[/usr/local/llvm*/lib* /usr/{local/,}lib*{,/*,/*/*}].freeze
  LIBCLANG = "libclang{,-[0-9]*}.so{,.*}"

  # All that is missing, each with its cure. Nil if nothing is.
  def complaint
    @faults ||= [rust_fault, compiler_fault, libclang_fault].compact
    return if @faults.empty?

    ["herb-lint cannot be compiled here:", *@faults.map { |fault| "- #{fault}" },
     "A precompiled herb-lint gem needs none of this. On a server, leave the gem out: put it in the Gemfile's " \
     "`development` group alone."].join("\n")
  end

  # Ruby's headers name those that its own compiler had. Ours stand in where Clang lacks one.
  def clang_arguments
    [ENV.fetch("BINDGEN_EXTRA_CLANG_ARGS", nil), "-idirafter", "#{__dir__}/include".shellescape].compact.join(" ")
  end

  private

  def rust_fault
    cargo = ENV.fetch("CARGO", "cargo")
    answer = output_of(*words(cargo), "--version")
    return "It needs Rust, and `#{cargo}` is not on the PATH. Install it from https://rustup.rs." unless answer

    version = answer[/^cargo (\d+\.\d+)/, 1]
    return "It needs Rust, and `#{cargo} --version` says: #{answer.strip}" unless version
    return if Gem::Version.new(version) >= Gem::Version.new(OLDEST_RUST)

    "It needs Rust #{OLDEST_RUST} or later, and this is #{version}. Run `rustup update`, or see https://rustup.rs."
  end

  # rb_sys links with it, whatever CC says, and leaves out these wrappers.
  def compiler_fault
    compiler = words(RbConfig::CONFIG.fetch("CC")).grep_v(/sccache|cachepot/).first
    return if output_of(compiler, "--version")

    "It needs `#{compiler}`, the C compiler that this Ruby was built with. Install it, or give yours that name: " \
      "`ln -s \"$(command -v cc)\" /usr/local/bin/#{File.basename(compiler)}`."
  end

  # On macOS it comes with the compiler. Elsewhere it can be in too many places to be sure that it is in none.
  def libclang_fault
    return if !RUBY_PLATFORM.include?("linux") || libclang_from_a_gem? || libclang_on_disk?

    cure = ENV.key?("LIBCLANG_PATH") ? "LIBCLANG_PATH does not lead to it" : "it is not installed"
    "It needs libclang, and #{cure}. Debian and Ubuntu have it in `libclang-dev`, Fedora in `clang-devel`, " \
      "and Alpine in `clang-dev`."
  end

  def libclang_from_a_gem? = Gem::Specification.find_all_by_name("libclang").any?

  def libclang_on_disk?
    named = ENV.fetch("LIBCLANG_PATH", nil)
    return true if named && File.file?(named)

    (named ? [named] : library_folders).any? { |folder| Dir.glob(LIBCLANG, base: folder).any? }
  end

  def library_folders
    llvm = output_of(ENV.fetch("LLVM_CONFIG_PATH", "llvm-config"), "--prefix")&.chomp
    listed = ENV.values_at("LD_LIBRARY_PATH", "LIBRARY_PATH").compact.flat_map { _1.split(File::PATH_SEPARATOR) }
    [*(%W[#{llvm}/lib #{llvm}/lib64] if llvm), *listed, *Dir.glob(LIBRARY_FOLDERS)]
  end

  # A path may have spaces and backslashes in it.
  def words(command) = File.file?(command) ? [command] : command.shellsplit

  # Nil if there is no such program.
  def output_of(*command)
    Open3.capture2e(*command).first.scrub
  rescue SystemCallError
    nil
  end
end
