name: Gems

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  source:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: oxidize-rb/actions/setup-ruby-and-rust@v1
        with:
          ruby-version: "3.4"
          bundler-cache: true
      - run: bundle exec rake verify:source verify:git
      - uses: actions/upload-artifact@v4
        with:
          name: gem-source
          path: pkg/*.gem

  precompile:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        platform:
          - x86_64-linux
          - aarch64-linux
          - x86_64-linux-musl
          - aarch64-linux-musl
          - x86_64-darwin
          - arm64-darwin
          - x64-mingw-ucrt
    steps:
      - uses: actions/checkout@v4
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - uses: oxidize-rb/actions/cross-gem@v1
        id: build
        with:
          platform: ${{ matrix.platform }}
          ruby-versions: "3.1,3.2,3.3,3.4,4.0"
      - uses: actions/upload-artifact@v4
        with:
          name: gem-${{ matrix.platform }}
          path: ${{ steps.build.outputs.gem-path }}

  try:
    needs: precompile
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: x86_64-linux, os: ubuntu-latest }
          - { platform: x86_64-linux-musl, os: ubuntu-latest, container: "ruby:3.4-alpine" }
          - { platform: arm64-darwin, os: macos-latest }
          - { platform: x64-mingw-ucrt, os: windows-latest }
    steps:
      - uses: actions/checkout@v4
      - uses: ruby/setup-ruby@v1
        if: ${{ !matrix.container }}
        with:
          ruby-version: "3.4"
      - uses: actions/download-artifact@v4
        with:
          name: gem-${{ matrix.platform }}
          path: pkg
      - run: >-
          ruby -r ./rakelib/trial_installation.rb
          -e "TrialInstallation.verify { |trial| trial.install_precompiled(File.expand_path(Dir['pkg/*.gem'].first)) }"
