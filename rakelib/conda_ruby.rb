# frozen_string_literal: true

require "bundler"
require "fileutils"

# conda-forge's Ruby 4.0 in a folder. It was built with a later GCC than many a machine's Clang.
# It borrows its gems from a DebianChroot, and needs micromamba, pkg-config and the headers of libxml2 and libxslt.
class CondaRuby
  VERSION = "4.0"
  HOST = "#{RbConfig::CONFIG["host_cpu"]}-conda-linux-gnu".freeze

  # Debian has these gems' files among Ruby's own, and not in a folder of the gem.
  LOOSE_GEMS = { "unicode-display_width" => "unicode", "useragent" => "user{,_}agent*" }.freeze

  def initialize(root, debian)
    @root = root
    @debian = debian
  end

  def install
    return if Dir.glob("#{gem_home}/specifications/nokogiri-*").any?

    command({}, *%W[micromamba create --yes --quiet --prefix #{@root} --channel conda-forge ruby=#{VERSION}])
    # It would overrule GEM_HOME.
    FileUtils.rm_f("#{@root}/etc/gemrc")
    lend_tools
    gather_loose_gems
    install_nokogiri
  end

  def run(*words, chdir:) = command(environment, *words, chdir:)

  private

  def gem_home = "#{@root}/gems"

  def environment
    gem_path = [gem_home, *Dir.glob("#{@root}/lib/ruby/gems/*"), @debian.portable_gems].join(":")
    { "PATH" => "#{@root}/bin:#{ENV.fetch("PATH")}", "GEM_HOME" => gem_home, "GEM_PATH" => gem_path }
  end

  # This Ruby calls its tools by conda's names.
  def lend_tools
    %w[ar cc cpp pkg-config].each do |tool|
      found = ENV.fetch("PATH").split(":").map { "#{_1}/#{tool}" }.find { File.executable?(_1) }
      FileUtils.ln_sf(found || abort("There is no #{tool}."), "#{@root}/bin/#{HOST}-#{tool}")
    end
  end

  def gather_loose_gems
    LOOSE_GEMS.each do |name, files|
      specification = Dir.glob("#{@debian.portable_gems}/specifications/#{name}-[0-9]*").fetch(0)
      lib = "#{gem_home}/gems/#{File.basename(specification, ".gemspec")}/lib"
      FileUtils.mkdir_p([lib, "#{gem_home}/specifications"])
      FileUtils.cp(specification, "#{gem_home}/specifications")
      FileUtils.cp_r(Dir.glob("#{@debian.loose_libraries}/#{files}"), lib)
    end
  end

  # Debian's is compiled for Debian's Ruby.
  def install_nokogiri
    source = @debian.source_of("ruby-nokogiri")
    run(*%w[gem build nokogiri.gemspec --quiet --force --output nokogiri.gem], chdir: source)
    # Without --install-dir, RubyGems hides GEM_PATH from the build.
    run(*%W[gem install --local --no-document --ignore-dependencies --install-dir #{gem_home} nokogiri.gem
            -- --use-system-libraries], chdir: source)
  end

  def command(env, *words, **options) = Bundler.with_unbundled_env { system(env, *words, exception: true, **options) }
end
