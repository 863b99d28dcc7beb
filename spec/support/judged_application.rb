# frozen_string_literal: true

require_relative "generated_application"

# A generated application whose pages, layouts and partials render each other, and lack a name or a key at times.
class JudgedApplication < GeneratedApplication
  FOLDERS = { "cups" => "application", "pots" => "application", "shop/lids" => "shop/base" }.freeze
  PAGES = 60
  # A missing partial or key gives a mark in place of an error, so that one rendering shows them all.
  RENDER_ALL = <<~'RUBY'
    failures = []
    ActionView::Base.prepend(Module.new do
      define_method(:render) do |*arguments, &block|
        super(*arguments, &block)
      rescue ActionView::MissingTemplate
        failures << ["partial", caller_locations.find { _1.path.end_with?(".erb") }]
        ""
      end
      define_method(:t) do |key|
        super(key, raise: true)
      rescue I18n::MissingTranslationData
        failures << ["translation", caller_locations.find { _1.path.end_with?(".erb") }]
        ""
      end
    end)
    Dir.glob("**/page_*", base: "app/views").each do |file|
      "#{File.dirname(file)}_controller".camelize.constantize.render(action: File.basename(file)[/\w+/], formats: :html)
    end
    puts JSON.generate(failures.map { |kind, at| "#{kind} #{at.path.delete_prefix("#{Rails.root}/")}:#{at.lineno}" }.uniq)
  RUBY

  def initialize(seed)
    super
    write("app/controllers/shop/base_controller.rb", controller("shop/base", "application", "layout 'shop'"))
    FOLDERS.each { |folder, parent| write("app/controllers/#{folder}_controller.rb", controller(folder, parent)) }
    @keys = Hash.new { |hash, key| hash[key] = Hash.new(&hash.default_proc) }
    write_views
    write("config/locales/en.yml", JSON.generate(en: @keys).sub('{"en":', "en: ").chop)
  end

  # Each as "partial path:line" or "translation path:line".
  def failures
    result = rails("runner", RENDER_ALL)
    raise "rendering failed: #{result.stderr}" unless result.status.zero?

    JSON.parse(result.stdout)
  end

  def offenses
    rules = "actionview-no-missing-partial,actionview-no-missing-translation"
    result = ruby("#{CHECKOUT}/exe/herb-lint", "--json", "--only", rules)
    JSON.parse(result.stdout)["offenses"].map do |offense|
      "#{offense["code"][/\w+\z/]} #{offense["filename"]}:#{offense.dig("location", "start", "line")}"
    end
  end

  private

  def controller(folder, parent, body = nil)
    "module Shop; end\nclass #{class_of(folder)} < #{class_of(parent)}\n  #{body}\nend\n"
  end

  def folders = [*FOLDERS.keys, "shop/base", "application", "shared"]

  # A template renders only those of a later level, and each outer partial is rendered by some page.
  def write_views
    %w[application shop].each { write_view("layouts/#{_1}.html", [render_of("inner"), "<%= yield %>"]) }
    12.times { write_view("#{pick(folders)}/_inner#{pick(0..3)}.#{pick(%w[html html html+phone de.html])}", []) }
    8.times { write_view("shared/_outer#{_1}.html", [render_of("inner"), render_of("inner")]) }
    write_view("shared/_box.html", ["<%= yield %>"])
    PAGES.times { write_page(_1) }
  end

  def write_page(number)
    in_a_block = "<%= render(layout: 'shared/box') do %><%= t '.#{pick(%w[title note])}' %><% end %>"
    lines = ["<%= render 'shared/outer#{number % 8}' %>", render_of("inner"), in_a_block]
    write_view("#{pick(FOLDERS.keys)}/page_#{number}.html", lines)
  end

  def render_of(name) = "<%= render '#{[*some([pick(folders)]), "#{name}#{pick(0..4)}"].join("/")}' %>"

  # An inner partial may never be rendered, so it has no key that could go unseen.
  def write_view(name, lines)
    scope = name[/[^.]+/].split("/").map { _1.delete_prefix("_") }
    scope.reduce(@keys) { |keys, part| keys[part] }[pick(%w[title title note])] = "Tea"
    write("app/views/#{name}.erb", [*lines, ("<%= t '.title' %>" unless lines.empty?)].join("\n"))
  end
end
