name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: Ruby ${{ matrix.ruby }} on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest]
        ruby: ["3.1", "3.2", "3.3", "3.4", "4.0"]
        include:
          - { os: macos-latest, ruby: "3.4" }
          - { os: macos-latest, ruby: "4.0" }
    steps:
      - uses: actions/checkout@v4
      - uses: oxidize-rb/actions/setup-ruby-and-rust@v1
        with:
          ruby-version: ${{ matrix.ruby }}
          # Each Rust release brings new Clippy warnings, so this follows `rust-version` in Cargo.toml.
          rustup-toolchain: "1.95"
          bundler-cache: true
          cargo-cache: true
      # Outside the bundle: the specs find each installed release, and run beside it. Later ones need Ruby 3.2.
      - run: gem install herb:0.8.10 ${{ matrix.ruby != '3.1' && 'herb:0.10.3' || '' }} --no-document
      - run: bin/test
