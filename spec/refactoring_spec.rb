# frozen_string_literal: true

require_relative "support/language_server"

RSpec.describe "the language server's refactorings", :subprocess do
  include_context "with a language server"

  let(:show) { "app/views/teas/show.html.erb" }
  let(:card) { "app/views/teas/_card.html.erb" }

  before do
    project.write("Gemfile", "")
    project.write("app/controllers/teas_controller.rb", "class TeasController < ActionController::Base\nend\n")
    project.write("config/locales/en.yml", "en: { teas: { show: { title: Teas }, card: { price: Dear } } }\n")
    project.write("render.rb", <<~RUBY)
      require "uri"
      require "action_view"
      require "action_dispatch"
      I18n.load_path << "config/locales/en.yml"
      lookup = ActionView::LookupContext.new(["app/views"], {}, ["teas"])
      print ActionView::Base.with_empty_template_cache.new(lookup, {}, nil).render(template: "teas/show")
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

  it "moves a partial with its lazy keys and the locals that are named after it" do
    expect { rename(show, 'card"', "shared/tile") }.not_to(change { page })

    expect(page).to include("Dear 3")
    expect(project.read("app/views/shared/_tile.html.erb")).to include("<%= tile %>", "defined?(tile_counter)")
    expect(project.read(show)).to include('render "shared/tile", tile: 1', 'partial: "shared/tile"')
  end

  it "renames a local, also where a value is left out" do
    expect { rename(card, "cup:", "mug") }.not_to(change { page })

    expect(project.read(card)).to include("tag.b(cup: mug)", "fetch(:mug)")
    expect(project.read(show)).to include("mug: cup %>", "{ mug: cup }")
  end

  it "extracts a partial with the variables that it reads" do
    range = { start: { line: 4, character: 0 }, end: { line: 10, character: 0 } }
    actions = ask("codeAction", show, range:, context: { diagnostics: [], only: ["refactor.extract"] })
    expect { apply(actions.first.fetch("edit")) }.not_to(change { page })

    expect(project.read(show)).to include(%(\n  <%= render "teas/weight", grams: grams, cup: cup %>\n))
    expect(project.read("app/views/teas/_weight.html.erb")).to start_with("<%# locals: (grams:, cup:) %>\n\n<section")
  end
end
