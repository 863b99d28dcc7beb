# frozen_string_literal: true

require "mkmf"
require "rb_sys/mkmf"

unless ENV.key?("CARGO") || find_executable("cargo")
  abort "herb-lint needs Rust to build from source, and `cargo` is not on the PATH. " \
        "Install Rust, or a precompiled herb-lint gem."
end

create_rust_makefile("herb/lint/herb_native") do |rust|
  # Left on, rb_sys would download a toolchain and run its installer unasked.
  rust.auto_install_rust_toolchain = false
end
