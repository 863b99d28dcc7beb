name: Gems

# A tag publishes the gems. A run by hand only builds and tries them.
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  TRIAL: >-
    require "./rakelib/trial_installation";
    TrialInstallation.verify { |trial| trial.install_precompiled(File.expand_path(Dir["pkg/*.gem"].fetch(0))) }

jobs:
  source:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Check that the tag names the gem's version
        if: github.ref_type == 'tag'
        run: grep --fixed-strings "VERSION = \"${GITHUB_REF_NAME#v}\"" lib/herb/lint/version.rb
      - uses: oxidize-rb/actions/setup-ruby-and-rust@v1
        with:
          ruby-version: "3.4"
          bundler-cache: true
      - run: bundle exec rake verify:source verify:git
      - uses: actions/upload-artifact@v4
        with:
          name: gem-source
          path: pkg/*.gem
          if-no-files-found: error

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
          if-no-files-found: error

  try:
    needs: precompile
    runs-on: ${{ matrix.target.os }}
    strategy:
      fail-fast: false
      matrix:
        ruby: ["3.1", "3.2", "3.3", "3.4", "4.0"]
        target:
          - { platform: x86_64-linux, os: ubuntu-latest }
          - { platform: aarch64-linux, os: ubuntu-24.04-arm }
          - { platform: x86_64-linux-musl, os: ubuntu-latest }
          - { platform: aarch64-linux-musl, os: ubuntu-24.04-arm }
          - { platform: x86_64-darwin, os: macos-15-intel }
          - { platform: arm64-darwin, os: macos-latest }
          - { platform: x64-mingw-ucrt, os: windows-latest }
    env:
      IS_MUSL: ${{ endsWith(matrix.target.platform, 'musl') }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: gem-${{ matrix.target.platform }}
          path: pkg
      - uses: ruby/setup-ruby@v1
        if: env.IS_MUSL == 'false'
        with:
          ruby-version: ${{ matrix.ruby }}
      - run: ruby -e 'eval ENV.fetch(%q(TRIAL))'
        if: env.IS_MUSL == 'false'
      # Not a container for the whole job: on ARM, actions do not run in Alpine.
      - run: docker run --rm --volume "$PWD:/gem" --workdir /gem "ruby:${{ matrix.ruby }}-alpine" ruby -e "$TRIAL"
        if: env.IS_MUSL == 'true'

  publish:
    if: github.event_name == 'push'
    needs: [source, try]
    runs-on: ubuntu-latest
    # RubyGems must list this workflow and this environment as the gem's trusted publisher.
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - uses: actions/download-artifact@v4
        with:
          pattern: gem-*
      - uses: rubygems/configure-rubygems-credentials@v1.0.0
      # The source gem goes last, so that nobody has to compile a version whose binaries are on their way.
      - run: |
          mv gem-source source
          for gem in gem-*/*.gem source/*.gem; do gem push "$gem"; done
