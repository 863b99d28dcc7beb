# frozen_string_literal: true

RSpec.describe "adopting strict locals, against Action View", :subprocess do
  let(:application) { GeneratedApplication.new(2) }
  let(:bodies) do
    ["<%= tea %>", "<%= local_assigns[:size].inspect %>", "<% size ||= 'small' %><%= size %>",
     "<%= local_assigns.fetch(:size, 'none') %>", "<%= size if local_assigns.key?(:size) %>",
     "<%= defined?(size) ? size : 'none' %>", "<%= 'sized' if defined?(size) && size %>",
     "<% size = 'small' unless defined?(size) %><%= size %>", "<%= title %>", "<%= title if tea %>",
     "<% 2.times do |turn| %><% size ||= turn %><%= size %><% end %>", "<%= local_assigns.keys.sort %>",
     "<%= local_assigns[:tea_counter] %>", "<%= render 'shared/plain', **local_assigns %>"]
  end
  let(:calls) do
    ["'NAME', tea: 1, LOCALS", "partial: 'NAME', locals: { tea: 2, LOCALS }",
     "partial: 'NAME', collection: [3, 4], as: :tea, locals: { LOCALS }",
     "partial: 'NAME', object: 5, as: :tea, locals: { LOCALS }", "'NAME', tea: 6, LOCALS"]
  end

  before do
    skip "Strict locals need Action View 7.1" if ActionView.version < Gem::Version.new("7.1")

    application.write("app/helpers/titles_helper.rb", "module TitlesHelper\n  def title = 'Teas'\nend\n")
    application.write("app/views/shared/_plain.html.erb", "<%= local_assigns.size %>")
    200.times do |number|
      application.write("app/views/shared/_part#{number}.html.erb", "<p>#{Array.new(2) do
                                                                            application.pick(bodies)
                                                                          end.join}</p>\n")
      renders = Array.new(application.pick(1..3)) do
        locals = application.some(["size: 'large'", "title: 'Green'", "class: 'wide'"]).join(", ")
        call = application.pick(calls).sub("NAME", "shared/part#{number}").sub("LOCALS", locals)
        "<%= render(#{call}) %>"
      end
      application.write("app/views/teas/page_#{number}.html.erb", renders.join)
    end
  end

  after { application.remove }

  it "changes no page, and leaves no call that Rails refuses" do
    pages = -> { application.rendered_pages.transform_values { _1.first.delete("\n") } }
    before = pages.call
    left = application.lint("erb-strict-locals-required", "--fix-unsafely")

    expect(before.values.grep(/\Araises/)).to eq([])
    expect(pages.call).to eq(before)
    expect(left.size).to be_between(20, 120)
    expect(application.lint("actionview-no-strict-locals-error")).to eq({})
  end
end
