# frozen_string_literal: true

RSpec.describe "finding partials, against Action View", :subprocess do
  let(:application) { GeneratedApplication.new(1) }
  let(:folders) { [*GeneratedApplication::CONTROLLERS.keys, "application", "shared"] }
  let(:names) { Array.new(30) { "part#{_1}" } }

  # Each partial requires a local that no page passes, so that an offense names the file that the linter found.
  before do
    90.times do |number|
      root = application.pick(["app/views", "app/views", "engines/shop/app/views"])
      details = application.pick(%w[html html html html+phone de.html json text])
      file = "#{root}/#{application.pick(folders)}/_#{application.pick(names)}.#{details}.erb"
      application.write(file, "<%# locals: (local#{number}:) %>\nfound in #{application.path(file)}")
    end
    300.times do |number|
      name = [*application.some([application.pick(folders)]), application.pick(names)].join("/")
      call = application.pick(["render '#{name}'", "render partial: '#{name}'", "render(layout: '#{name}') { 'Hi' }"])
      folder = application.pick(GeneratedApplication::CONTROLLERS.keys)
      application.write("app/views/#{folder}/page_#{number}.html.erb", "<%= #{call} %>")
    end
  end

  after { application.remove }

  it "finds the files that Action View renders, and misses those that it misses" do
    found = application.lint("actionview-no-strict-locals-error")
    missing = application.lint("actionview-no-missing-partial").keys
    named_file = %r{#{application.root}/(\S+/_\S+)}
    pages = application.rendered_pages
    lacking = pages.reject { |_, (ordinary, _)| ordinary.match?(named_file) }.keys

    pages.except(*lacking).each do |page, texts|
      expect(found.fetch(page, []).map { _1.split.first }).to include(*texts.filter_map { _1[named_file, 1] })
    end
    expect(missing - lacking).to eq([])
    # Another controller inherits these pages, and may have the partial.
    expect((lacking - missing).grep_v(%r{views/(teas|admin/base)/})).to eq([])
    expect([missing.size, found.size]).to all(be > 50)
  end
end
