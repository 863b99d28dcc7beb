# frozen_string_literal: true

require "uri" # Action View 7.2 uses it without requiring it.
require "action_view"
require "action_dispatch"
require_relative "page"

# Renders templates with Action View itself, and a few values for them to use.
module View
  # Action View has `tag.attributes` from version 7 on.
  module TagAttributes
    def attributes(pairs) = tag_options(pairs).to_s.strip.html_safe
  end

  # What a template may name, beside Action View's helpers.
  module Values
    attr_reader :flag

    def tag(...) = super.tap { _1.extend(TagAttributes) unless _1.class.method_defined?(:attributes) }
    def name = "Ann"
    def kind = "big  box"
    def num = 2
    def items = %w[x y]
    def json = '{"a":"b c"}'
    def markup = "<u>hi</u>"
    def attrs = "lang=en"
    def queue = @queue ||= ["first"]
    def pick(value) = value
    def form = ActionView::Helpers::FormBuilder.new(:post, nil, self, {})
    def url_for(url) = url
    def badge(&) = tag.mark(capture(&))
  end

  # The page's outline with `flag` on, and with it off. For a template that fails, the class of its error.
  def self.pages(source) = html(source).map { |html| html.is_a?(String) ? Page.outline("<body>#{html}") : html }

  # The same, as HTML.
  def self.html(source)
    verbose = $VERBOSE
    $VERBOSE = nil
    handler = ActionView::Template.handler_for_extension("erb")
    template = ActionView::Template.new(source.delete_prefix("\uFEFF"), "template", handler, locals: [], format: :html)
    view_class = Class.new(ActionView::Base.with_empty_template_cache) { include Values }
    [true, false].map { |flag| render(template, view_class.empty, flag) }
  ensure
    $VERBOSE = verbose
  end

  def self.render(template, view, flag)
    view.assign(flag:, owner: "O'Neil")
    template.render(view, {}).to_str
  rescue StandardError, SyntaxError => e
    (e.cause || e).class
  end
end
