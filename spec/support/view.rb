# frozen_string_literal: true

require "uri" # Action View 7.2 uses it without requiring it.
require "action_view"

# Renders templates with Action View's own Erubi and helpers, and a few values for them to use.
class View < ActionView::Base
  # Action View has `tag.attributes` from version 7 on.
  module TagAttributes
    def attributes(pairs) = tag_options(pairs).to_s.strip.html_safe
  end

  # The page's outline with `flag` on, and with it off.
  def self.pages(source)
    ruby = ActionView::Template::Handlers::ERB::Erubi.new(source.delete_prefix("\uFEFF"), trim: true).src
    [true, false].map { |flag| Page.outline("<body>#{new(flag).run(ruby)}") }
  end

  attr_reader :flag, :queue

  def initialize(flag)
    super(nil, {}, nil)
    @flag = flag
    @owner = "O'Neil"
    @queue = ["first"]
  end

  def run(ruby)
    @output_buffer = ActionView::OutputBuffer.new
    instance_eval(ruby)
  end

  def tag(...) = super.tap { _1.extend(TagAttributes) unless _1.class.method_defined?(:attributes) }
  def name = "Ann"
  def kind = "big  box"
  def num = 2
  def items = %w[x y]
  def json = '{"a":"b c"}'
  def markup = "<u>hi</u>"
end
