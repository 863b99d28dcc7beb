# frozen_string_literal: true

RSpec.describe "a Rails application", :subprocess do
  let(:app) { RailsApplication.new }

  after { app.remove }

  def outlines = app.pages.transform_values { |html| Page.outline(html) }

  it "lists the tasks" do
    expect(app.rails("--tasks", "herb").stdout.scan(/herb:[a-z:]+/))
      .to eq(%w[herb:format herb:format:check herb:lint herb:lint:fix])
  end

  it "boots with the Railtie and without the extension" do
    loaded = app.rails("runner", "puts $LOADED_FEATURES").stdout.lines(chomp: true)
    ours = loaded.grep(%r{/lib/herb[-/]|/herb_native\.}).map { |file| File.basename(file) }

    expect(ours).to match_array(%w[herb-lint.rb on_demand.rb railtie.rb version.rb])
  end

  it "fails herb:lint until herb:lint:fix has run" do
    statuses = %w[herb:lint herb:lint:fix herb:lint].map { |task| app.rails(task).status }

    expect(statuses).to eq([1, 0, 0])
  end

  it "fails herb:format:check until herb:format has run" do
    statuses = %w[herb:format:check herb:format herb:format:check].map { |task| app.rails(task).status }

    expect(statuses).to eq([1, 0, 0])
  end

  it "fixes only the paths that it is given" do
    before = app.templates
    app.rails("herb:lint:fix", "app/views/layouts")

    expect((app.templates.to_a - before.to_a).map(&:first)).to eq(["app/views/layouts/application.html.erb"])
  end

  it "takes settings from lib/tasks" do
    app.write("lib/tasks/herb.rake", "Herb::Lint::RakeTask.new { |task| task.fail_on_error = false }")

    expect(app.rails("herb:lint")).to have_attributes(status: 0, stdout: include("html-tag-name-lowercase"))
  end

  it "renders the same pages after fixing and after formatting" do
    original = outlines
    expect(original["index"]).to include("Borage & <chives>", "2 packets", "all lent out")

    %w[herb:lint:fix herb:format].each do |task|
      expect { app.rails(task) }.to change(app, :templates)
      expect(outlines).to eq(original)
    end
  end
end
