# frozen_string_literal: true

require "bundler"
require "fileutils"
require_relative "checkout_copy"

# Debian 13 in a folder, for a later Ruby and Rails than this machine's. It borrows this machine's Rust and crates.
# It needs root and mmdebstrap.
class DebianChroot
  SUITE = "trixie"
  PACKAGES = %w[bundler clang g++ gcc git libclang-dev make rake rake-compiler rubocop ruby ruby-actionpack
                ruby-actionview ruby-dev ruby-erubi ruby-nokogiri ruby-railties ruby-rb-sys ruby-rspec].freeze
  ENTER = <<~SH
    set -e
    mkdir -p "$0/rust" "$0/cargo"
    mount --bind "$(rustc --print sysroot)" "$0/rust"
    mount --bind "${CARGO_HOME:-$HOME/.cargo}" "$0/cargo"
    mount --rbind /dev "$0/dev"
    mount -t proc proc "$0/proc"
    exec chroot "$0" env -i -C /checkout HOME=/root LANG=C.UTF-8 PATH=/rust/bin:/usr/bin:/bin \\
      CARGO_HOME=/cargo CARGO_NET_OFFLINE=true "$@"
  SH

  def initialize(root)
    @root = root
  end

  def install
    return if File.exist?("#{@root}/usr/bin/ruby")

    FileUtils.mkdir_p(File.dirname(@root))
    command("mmdebstrap", "--variant=apt", "--include=#{PACKAGES.join(",")}", SUITE, @root, mirror)
  end

  def copy_checkout
    CheckoutCopy.put("#{@root}/checkout")
    command("cargo", "fetch", "--locked")
  end

  # The mounts end with the command.
  def run(*words)
    profile = ENV.filter_map { |name, value| "#{name}=#{value}" if name.include?("CARGO_PROFILE") }
    command("unshare", "--mount", "sh", "-c", ENTER, @root, *profile, *words)
  end

  # The folder of those that any Ruby can load.
  def portable_gems = "#{@root}/usr/share/rubygems-integration/all"

  def loose_libraries = "#{@root}/usr/lib/ruby/vendor_ruby"

  # Unpacks a package's upstream source, and returns the folder.
  def source_of(package)
    folder = "/usr/src/#{package}"
    File.write("#{@root}/etc/apt/sources.list.d/source.list", "deb-src #{mirror} #{SUITE} main\n")
    FileUtils.mkdir_p([@root + folder, "#{@root}/checkout"])
    run("sh", "-ec", "cd #{folder}; apt-get -qq update; apt-get -qq source --download-only #{package}")
    command("tar", "--strip-components=1", "-C", @root + folder, "-xf", *Dir["#{@root}#{folder}/*.orig.tar.*z"])
    @root + folder
  end

  private

  def mirror
    uris = IO.popen(["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"], &:readlines)
    uris.first&.chomp || abort("There is no Debian mirror in apt's sources.")
  end

  def command(*words) = Bundler.with_unbundled_env { system(*words, exception: true) }
end
