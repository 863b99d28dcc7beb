# frozen_string_literal: true

require "mkmf"
require "rb_sys/mkmf"
require_relative "toolchain"

toolchain = Toolchain.new
abort toolchain.complaint if toolchain.complaint

create_rust_makefile("herb/lint/herb_native") do |rust|
  # Left on, rb_sys would download a toolchain and run its installer unasked.
  rust.auto_install_rust_toolchain = false
  rust.env = { "BINDGEN_EXTRA_CLANG_ARGS" => toolchain.clang_arguments }
end
