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

# RubyGems 4 runs `make -j`, under which rb_sys would clean up while Cargo is still at work.
File.write("Makefile", "\n.NOTPARALLEL:\n", mode: "a")
