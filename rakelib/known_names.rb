# frozen_string_literal: true

# Lists what Ruby and Rails define, by asking the ones that are loaded. It only adds to each table, so running it under
# each version that is supported gives the names of all.
module KnownNames
  FOLDER = File.expand_path("../ext/herb_index/src/ruby/known", __dir__)
  LIBRARIES = %w[
    base64 benchmark bigdecimal bigdecimal/util cgi csv date digest erb etc fileutils ipaddr json logger net/http
    openssl ostruct pathname pp securerandom set shellwords socket stringio strscan tempfile time timeout uri yaml
    zlib active_support/all action_dispatch action_controller action_view active_model active_record active_job rails
  ].freeze

  class << self
    def write
      load_everything
      tables.each { |name, names| add(name, names) }
    end

    private

    def tables
      view = Class.new(ActionView::Base) { include ActionController::Base._helpers, ActionView::RoutingUrlFor }
      view.include(ActionDispatch::Routing::UrlFor)
      {
        "objects" => methods_of(Object),
        "views" => methods_of(view) - methods_of(Object),
        "records" => defined?(ActiveRecord) ? methods_of(ActiveRecord::Base) - methods_of(Object) : [],
        "methods" => ObjectSpace.each_object(Module).select { ours?(_1) }.flat_map { own_methods_of(_1) },
        "constants" => Object.constants - [:KnownNames]
      }
    end

    def load_everything
      LIBRARIES.each { |library| attempt { require library } }
      frameworks = %i[ActiveSupport ActionDispatch ActionController ActionView ActiveModel ActiveRecord Rails]
      frameworks.each { |name| attempt { Object.const_get(name).eager_load! } }
    end

    # A machine may lack an optional library, or a gem that one of them needs.
    def attempt
      yield
    rescue LoadError, NameError => e
      warn "Left out: #{e.message.lines.first}"
    end

    def methods_of(mod) = mod.instance_methods + mod.private_instance_methods
    def own_methods_of(mod) = mod.public_instance_methods(false) + mod.singleton_methods(false)
    def ours?(mod) = !Module.instance_method(:name).bind_call(mod).to_s.match?(/\A(Bundler|Gem|Rake|Prism|RDoc|Arel)\b/)

    def add(table, names)
      file = File.join(FOLDER, "#{table}.txt")
      known = File.exist?(file) ? File.readlines(file, chomp: true) : []
      words = names.map { _1.to_s.delete_suffix("=") }.grep(/\A_{0,2}[a-zA-Z]\w*[?!]?\z/)
      File.write(file, (known | words).sort.map { "#{_1}\n" }.join)
    end
  end
end

KnownNames.write if $PROGRAM_NAME == __FILE__
