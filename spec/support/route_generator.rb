# frozen_string_literal: true

# Seeded routes files, which nest each kind of block in the others.
class RouteGenerator
  WORDS = %w[teas boxes categories people news statuses leaves indices].freeze
  SCOPES = ["namespace :%s", "scope '%s'", "scope as: :%s", "scope module: :%s", "scope '/:%s', shallow_prefix: :short",
            "namespace :%s, as: nil", "shallow", "scope only: %%i[index show]"].freeze
  OPTIONS = ["", "", ", only: %i[index edit]", ", except: :show", ", shallow: true", ", param: :slug", ", path: 'p'",
             ", concerns: :noted"].freeze

  def initialize(seed)
    @random = Random.new(seed)
    @count = 0
  end

  def routes
    lines = ["concern(:noted) { resources :notes, only: %i[index show] }"] + Array.new(25) { line(3, false) }
    lines.map { "#{_1}\n" }.join
  end

  private

  def pick(choices) = choices.sample(random: @random)

  # Rails refuses a name that is given twice.
  def word = "w#{@count += 1}_#{pick(WORDS)}"

  def line(depth, in_resource)
    kinds = [:resource, :resource, :match, *(:scope if depth.positive?), *(:action if in_resource)]
    send(pick(kinds), depth, in_resource)
  end

  def block(depth, in_resource) = "do\n#{Array.new(pick([1, 2])) { line(depth - 1, in_resource) }.join("\n")}\nend"

  def resource(depth, _)
    head = pick(["resources :#{word}#{pick(OPTIONS)}", "resource :#{word}", "resources :#{word}, as: :#{word}"])
    depth.positive? ? "#{head} #{block(depth, true)}" : head
  end

  def scope(depth, _) = "#{pick(SCOPES).sub("%s") { word }.sub("%%", "%")} #{block(depth, false)}"

  def match(*)
    pick(["get '#{word}/a-b', to: 'a#b'", "get '#{word}/:id', to: 'a#b', as: :#{word}",
          "get '#{word}(/:page)' => 'a#b'", "post '#{word}/:kind', to: 'a#b', as: :#{word}, defaults: { kind: 'a' }"])
  end

  def action(*)
    pick(["get :#{word}", "get :#{word}, on: :collection", "member { post :#{word} }", "get :#{word}, on: :new"])
  end
end
