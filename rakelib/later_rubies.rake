# frozen_string_literal: true

require_relative "checkout_copy"
require_relative "conda_ruby"
require_relative "debian_chroot"

namespace :verify do
  desc "Run the specs and install the source gem on Ruby 3.3 and Rails 7.2, in a Debian 13 chroot (needs root)"
  task :debian, [:folder] do |_, arguments|
    chroot = DebianChroot.new(File.expand_path(arguments[:folder] || "tmp/debian-13"))
    chroot.install
    chroot.copy_checkout
    chroot.run("bundle", "install", "--local", "--quiet")
    chroot.run("bundle", "exec", "rake", "test:ruby", "verify:source")
  end

  desc "Run the specs and install the source gem on conda-forge's Ruby 4.0 (needs root)"
  task :ruby4 do
    debian = DebianChroot.new(File.expand_path("tmp/debian-13")).tap(&:install)
    ruby = CondaRuby.new(File.expand_path("tmp/ruby-4/prefix"), debian).tap(&:install)
    checkout = File.expand_path("tmp/ruby-4/checkout")
    CheckoutCopy.put(checkout)
    ruby.run("bundle", "install", "--local", "--quiet", chdir: checkout)
    ruby.run("bundle", "exec", "rake", "test:ruby", "verify:source", chdir: checkout)
  end
end
