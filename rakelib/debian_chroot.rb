# frozen_string_literal: true

require "bundler"
require "fileutils"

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
      CARGO_HOME=/cargo CARGO_NET_OFFLINE=true RB_SYS_CARGO_PROFILE="${RB_SYS_CARGO_PROFILE:-release}" "$@"
  SH

  def initialize(root)
    @root = root
  end

  def install
    return if File.exist?("#{@root}/usr/bin/ruby")

    mirror = IO.popen(["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"], &:readlines).first
    abort "There is no Debian mirror in apt's sources." unless mirror
    command("mmdebstrap", "--variant=apt", "--include=#{PACKAGES.join(",")}", SUITE, @root, mirror.chomp)
  end

  # Puts the checkout's files, without what was built from them here, in place of the last copy's.
  def copy_checkout
    checkout = "#{@root}/checkout"
    FileUtils.rm_rf(Dir["#{checkout}/*"] - ["#{checkout}/target"])
    `git ls-files -z --cached --others --exclude-standard`.split("\0").select { File.file?(_1) }.each do |file|
      FileUtils.mkdir_p(File.dirname("#{checkout}/#{file}"))
      FileUtils.cp(file, "#{checkout}/#{file}", preserve: true)
    end
    command("cargo", "fetch", "--locked")
  end

  # The mounts end with the command.
  def run(*words) = command("unshare", "--mount", "sh", "-c", ENTER, @root, *words)

  private

  def command(*words) = Bundler.with_unbundled_env { system(*words, exception: true) }
end
