# frozen_string_literal: true

require_relative "support/language_server"

RSpec.describe "the language server's refactorings", :subprocess do
  include_context "with a language server"

  let(:show) { "app/views/teas/show.html.erb" }
  let(:card) { "app/views/teas/_card.html.erb" }
  let(:controller) { "app/controllers/teas_controller.rb" }

  before do
    project.write("Gemfile", "")
    project.write(controller, "class TeasController < ActionController::Base\nend\n")
    project.write("config/locales/en.yml", "en: { teas: { show: { title: Teas }, card: { price: Dear } } }\n")
    project.write("render.rb", <<~RUBY)
      require "uri"
      require "action_controller"
      require "action_view"
      Dir["app/{helpers,controllers}/*.rb"].each { load _1 }
      I18n.load_path += Dir["config/locales/*.yml"]
      TeasController.prepend_view_path("app/views")
      ["show", *TeasController.action_methods].product(%i[en de] & I18n.available_locales) do |action, locale|
        request = Rack::MockRequest.env_for("/")
        print I18n.with_locale(locale) { TeasController.action(action).call(request).last.body }
      end
    RUBY
    project.write(card, <<~ERB)
      <p><%= t(".price") %> <%= card %> <%= tag.b(cup:) %> <%= local_assigns.fetch(:cup) %></p>
      <%= card_counter if defined?(card_counter) %>
    ERB
    project.write(show, <<~ERB)
      <% cup = "🙂" %>
      <%= render "card", card: 1, cup: cup %>
      <%= render(partial: "teas/card", collection: [2, 3], locals: { cup: }) %>
      <% [4, 5].each do |grams| %>
        <section id="weight">
          <%= t(".title") %> <%= grams %>
          <% [6].each do |more| %>
            <%= cup * more %>
          <% end %>
        </section>
      <% end %>
    ERB
  end

  def page
    result = project.ruby("render.rb")
    raise result.stderr unless result.status.zero?

    result.stdout.split.join(" ")
  end

  def position(path, words)
    before = project.read(path).partition(words).first
    { line: before.count("\n"), character: before[/.*\z/].bytesize }
  end

  def ask(method, path, **params)
    edits = { documentChanges: true, resourceOperations: %w[create rename] }
    answer = {}
    serve(general: { positionEncodings: ["utf-8"] }, workspace: { workspaceEdit: edits }) do
      open_document(path, project.read(path))
      say(id: 2, method: "textDocument/#{method}", params: { textDocument: { uri: uri(path) }, **params })
      answer = hear until answer["id"] == 2
    end
    answer.fetch("result") { raise answer.dig("error", "message") }
  end

  def apply(edit)
    edit.fetch("documentChanges").each do |change|
      case change["kind"]
      when "create" then project.write(path_of(change["uri"]), "")
      when "rename" then move(*change.values_at("oldUri", "newUri").map { path_of(_1) })
      else rewrite(path_of(change.dig("textDocument", "uri")), change["edits"])
      end
    end
  end

  def path_of(address) = address.delete_prefix(uri(""))

  def move(from, to)
    project.write(to, project.read(from))
    File.delete(project.path(from))
  end

  def rewrite(path, edits)
    text = project.read(path).b
    edits.reverse_each do |edit|
      from, to = edit["range"].values_at("start", "end").map { text.lines[0, _1["line"]].join.size + _1["character"] }
      text[from...to] = edit["newText"].b
    end
    project.write(path, text)
  end

  def rename(path, words, name) = apply(ask("rename", path, position: position(path, words), newName: name))

  def extract(lines)
    range = { start: { line: lines.begin, character: 0 }, end: { line: lines.end + 1, character: 0 } }
    apply(ask("codeAction", show, range:, context: { diagnostics: [], only: ["refactor.extract"] }).first.fetch("edit"))
  end

  it "moves a partial with its lazy keys and the locals that are named after it" do
    expect { rename(show, 'card"', "shared/tile") }.not_to(change { page })

    expect(page).to include("Dear 3")
    expect(project.read("app/views/shared/_tile.html.erb")).to include("<%= tile %>", "defined?(tile_counter)")
    expect(project.read(show)).to include('render "shared/tile", tile: 1', 'partial: "shared/tile"')
  end

  it "renames a partial for its callers in Ruby" do
    project.write("app/helpers/teas_helper.rb", <<~RUBY)
      module TeasHelper
        def sample = render("teas/card", card: "helped", cup: 1)
      end
    RUBY
    project.write(controller, <<~RUBY)
      class TeasController < ActionController::Base
        helper TeasHelper
        def one = render(partial: "card", object: "alone", locals: { cup: helpers.sample })
      end
    RUBY
    expect { rename(show, 'card"', "tile") }.not_to(change { page })

    expect(page).to include("Dear alone", "Dear helped")
    expect(project.read(controller)).to include('partial: "tile", object:')
    expect(project.read("app/helpers/teas_helper.rb")).to include('render("teas/tile", tile: "helped"')
  end

  describe "of a translation key" do
    let(:english) { "config/locales/en.yml" }
    let(:german) { "config/locales/de.yml" }

    before do
      project.write(english, <<~YAML)
        en:
          teas:
            card:
              price: Dear
            show:
              # Keep it short.
              title: |
                Teas
              note: Hot
          title: Shop
      YAML
      project.write(german, "de:\n    teas:\n        card: { price: Teuer }\n        show:\n            'title': Tees")
      project.write(controller, <<~RUBY)
        class TeasController < ActionController::Base
          def show = @heading = t(".title")
          def one = render(plain: I18n.t("teas.show.title") + t(:title, default: ""))
        end
      RUBY
      project.write(show, %(<%= @heading %> <%= t(".title") %> <%= render "card", card: t(:"teas.show.title") %>))
      project.write(card, "<%= card %>")
    end

    it "renames it in every locale, in templates and in Ruby" do
      project.write(card, "<%= t(:title, scope: %i[teas show]) %> <%= t(:note, scope: 'teas.show', default: '') %>")
      expect { rename(show, ".title", ".name") }.not_to(change { page })

      expect(page).to include("Tees Tees Tees", "Teas Teas Teas Hot")
      expect(project.read(show)).to include('t(".name")', 't(:"teas.show.name")')
      expect(project.read(controller)).to include('t(".name")', 'I18n.t("teas.show.name") + t(:title,')
      expect(project.read(german)).to end_with("'name': Tees")
    end

    it "moves it to another group with its comment, and leaves no group empty" do
      expect { rename(show, ".title", "shared.headings.teas") }.not_to(change { page })

      expect(project.read(show)).to include('t("shared.headings.teas")')
      expect(project.read(english)).to end_with(<<~YAML.gsub(/^/, "  "))
        title: Shop
        shared:
          headings:
            # Keep it short.
            teas: |
              Teas
      YAML
      expect(project.read(german)).to end_with("Teuer }\n    shared:\n      headings:\n        'teas': Tees\n")
    end
  end

  it "renames a local, also where a value is left out" do
    expect { rename(card, "cup:", "mug") }.not_to(change { page })

    expect(project.read(card)).to include("tag.b(cup: mug)", "fetch(:mug)")
    expect(project.read(show)).to include("mug: cup %>", "{ mug: cup }")
  end

  it "extracts a partial with the variables that it reads" do
    expect { extract(4..9) }.not_to(change { page })

    expect(project.read(show)).to include(%(\n  <%= render "teas/weight", grams: grams, cup: cup %>\n))
    expect(project.read("app/views/teas/_weight.html.erb")).to start_with("<%# locals: (grams:, cup:) %>\n\n<section")
  end

  it "passes instance variables as locals, unless a helper sets them or their name is taken" do
    project.write("app/helpers/teas_helper.rb", "module TeasHelper\n  def pour = @cups += 1\nend\n")
    project.write(controller, <<~RUBY)
      class TeasController < ActionController::Base
        helper TeasHelper
        def show = (@tea, @cups, @pot, @class = "Sencha", 1, "clay", "green")
      end
    RUBY
    project.write(show, %(<% pot = 1 %>\n<p><%= @tea %> <%= pour %> <%= @cups %> <%= @pot * pot %> <%= @class %></p>\n))
    expect { extract(1..1) }.not_to(change { page })

    expect(page).to include("Sencha 2 2 clay green")
    expect(project.read(show)).to include('render "teas/part", pot: pot, tea: @tea %>')
  end
end
