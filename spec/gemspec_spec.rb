# frozen_string_literal: true

require "json"
require "pathname"

RSpec.describe "herb-lint.gemspec" do
  include_context "with a project"

  let(:gemspec) { Gem::Specification.load(File.join(Project::CHECKOUT, "herb-lint.gemspec")) }
  let(:files) { gemspec.files }

  def in_checkout(pattern) = Dir.glob(pattern, base: Project::CHECKOUT)

  it "ships the library, its signatures, the commands and the licence" do
    expect(files).to include("LICENSE", "exe/herb-lint", "exe/herb-format", *in_checkout("{lib,sig}/**/*.{rb,rbs}"))
  end

  it "ships nothing that only development needs" do
    expect(files.grep_v(%r{\A(LICENSE|README\.md|Cargo\.(lock|toml)|(exe|ext|lib|sig)/.+)\z})).to be_empty
    expect(files.grep(%r{\.(so|bundle|snap)\z|\Aext/\w+/(tests|target)/})).to be_empty
  end

  it "ships a signature file for each Ruby file" do
    expected = files.grep(%r{\Alib/}).map { |file| file.sub(%r{\Alib/(.+)\.rb\z}, 'sig/\1.rbs') }

    expect(expected - files).to be_empty
  end

  it "shadows no file of the herb gem" do
    expect(files.grep(%r{\Alib/herb(\.rb|/(ast/.+|(ast|token|version|visitor)\.rb))\z})).to be_empty
  end

  it "ships every file that the Rust sources embed" do
    embedded = files.grep(/\.rs\z/).flat_map do |file|
      source = File.read(File.join(Project::CHECKOUT, file), encoding: Encoding::UTF_8)
      source.scan(/include_(?:str|bytes)!\("(.+?)"\)/).map { |(name)| Pathname(file).dirname.join(name).to_s }
    end

    expect(embedded - files).to be_empty
  end

  # Cargo refuses a manifest that names a missing file, even that of a benchmark.
  it "ships a Cargo workspace that stands alone, of the gem's version", :subprocess do
    files.each { |file| project.write(file, File.binread(File.join(Project::CHECKOUT, file))) }
    metadata, errors, = Open3.capture3(*%w[cargo metadata --no-deps --format-version 1], chdir: project.root)

    expect(errors).not_to include("error")
    expect(JSON.parse(metadata)["packages"]).to all include("version" => gemspec.version.to_s)
  end
end
