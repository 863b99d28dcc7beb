//! The routes of each application and engine, as Action Dispatch would draw them.
//!
//! It must not know which template calls a helper.

mod extensions;
mod gems;
mod mapper;
mod matches;
mod resources;
mod scope;
mod table;
mod values;

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use self::mapper::Mapper;
pub use self::table::Route;
pub(crate) use self::table::RouteSet;
use crate::files::{FilePath, Files, Word};
use crate::ruby::{Body, Call, Code, Ruby, Sheet};

/// Whose routes they are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Router {
    /// By its folder. None for the application that an engine by itself will be part of.
    Application(Option<String>),
    /// By the name of its class.
    Engine(String),
}

#[derive(Default)]
pub(crate) struct Cache {
    sets: OnceLock<BTreeMap<Router, RouteSet>>,
    engines: OnceLock<Vec<Engine>>,
}

pub(crate) struct Engine {
    pub(crate) class: String,
    /// The module that it isolates, whose controllers have its routes in place of the application's.
    pub(crate) namespace: Option<String>,
    /// What its proxy is called, unless it is mounted under another name.
    pub(crate) name: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Routes<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Routes<'i> {
    pub(crate) fn sets(self) -> &'i BTreeMap<Router, RouteSet> {
        self.cache.sets.get_or_init(|| {
            let mut sets = BTreeMap::new();
            let is_a_routes_file = |path: FilePath| path.0.ends_with("config/routes.rb");
            for (file, path) in self.files.catalog().all().filter(|(_, path)| is_a_routes_file(*path)) {
                if let Some(problem) = &self.ruby.sheet(file).problem {
                    self.files.warnings.add(format!("{}: {problem}, so routes are not checked", path.0));
                    return BTreeMap::new();
                }
            }
            self.ruby
                .sheets_with("routes")
                .chain(self.ruby.sheets_with("add_routes"))
                .for_each(|sheet| self.draw(sheet, &mut sets));

            // A gem adds to an application's routes, but does not show that they are all known.
            let own: Vec<_> = sets.keys().cloned().collect();
            // The project may add to the routes of a gem's engine, which then has more than are seen.
            let is_a_gems = |router: &Router| matches!(router, Router::Engine(_)) && self.engine_of(router).is_none();
            sets.iter_mut().filter(|it| is_a_gems(it.0)).for_each(|(_, set)| set.patterns.push("*".to_owned()));
            let of_gems = self.files.bundle().installed().iter().map(|gem| format!("{}/config/routes.rb", gem.folder));
            of_gems.for_each(|path| self.draw(self.ruby.outside_sheet(&path), &mut sets));
            sets.retain(|router, _| matches!(router, Router::Engine(_)) || own.contains(router));
            // An engine's host has routes of its own.
            if let Some(set) = sets.get_mut(&Router::Application(None)).filter(|_| !self.engines().is_empty()) {
                set.patterns.push("*".to_owned());
            }
            sets.iter_mut()
                .filter(|(router, _)| matches!(router, Router::Application(_)))
                .for_each(|(_, set)| gems::add_those_of_rails(set));
            sets
        })
    }

    fn draw(self, sheet: &'i Sheet, sets: &mut BTreeMap<Router, RouteSet>) {
        let calls = Code::calls_in(&sheet.script);
        let settings = calls.iter().filter(|call| sets_url_options(call));
        let url_options: Vec<_> = settings.flat_map(|call| call.literals()).map(str::to_owned).collect();
        for call in &calls {
            let Some(block) = call.block.as_ref().filter(|_| draws(call)) else { continue };
            for router in self.routers_of(call, sheet) {
                let namespace = self.engine_of(&router).and_then(|engine| engine.namespace.as_ref());
                let set = sets.entry(router).or_default();
                set.url_options.extend_from_slice(&url_options);
                Mapper::new(self.ruby, set, sheet)
                    .draw(block, namespace.map(|it| self.ruby.inflector().underscore(it)));
            }
        }
    }

    /// None unless it is one of the project's own.
    fn engine_of(self, router: &Router) -> Option<&'i Engine> {
        self.engines().iter().find(|engine| matches!(router, Router::Engine(class) if *class == engine.class))
    }

    fn routers_of(self, call: &Call, sheet: &Sheet) -> Vec<Router> {
        let (catalog, path) = (self.files.catalog(), FilePath(&sheet.path));
        let root = std::iter::successors(call.receiver.as_ref(), |it| it.as_call()?.receiver.as_ref()).last();
        // In an engine's class, a bare `routes` is that engine's.
        let around = || {
            root?.as_call().filter(|it| it.name == "routes")?;
            sheet.bodies.iter().find(|body| is_an_engine(body)).map(|body| body.name.as_str())
        };
        let class = root.and_then(Code::constant).or_else(around);
        match class.filter(|name| !name.ends_with("Rails") && !name.ends_with("Application")) {
            Some(class) => vec![self.engine_called(class)],
            None => match catalog.application_of(path).filter(|_| catalog.find(path.0).is_some()) {
                Some(folder) => vec![Router::Application(Some(folder.to_owned()))],
                None if !catalog.has_an_application() => vec![Router::Application(None)],
                None => catalog.applications().map(|folder| Router::Application(Some(folder.to_owned()))).collect(),
            },
        }
    }

    /// Inside its own module, an engine is often written without it.
    pub(crate) fn engine_called(self, written: &str) -> Router {
        let written = written.trim_start_matches("::");
        let mut fitting =
            self.engines().iter().filter(|it| it.class.strip_suffix(written).is_some_and(|rest| rest.ends_with("::")));
        Router::Engine(fitting.next().filter(|_| fitting.next().is_none()).map_or(written, |it| &it.class).to_owned())
    }

    /// The project's own.
    pub(crate) fn engines(self) -> &'i [Engine] {
        self.cache.engines.get_or_init(|| {
            let files = self.files.ruby_with_word(Word::defined("Engine"));
            let bodies = files.flat_map(|file| &self.ruby.sheet(file).bodies);
            let engines = bodies.filter(|body| is_an_engine(body));
            let engine = |body: &Arc<Body>| {
                let argument = |name| body.macros_called(name).find_map(|call| call.arguments.first());
                let written =
                    argument("isolate_namespace").and_then(Code::constant).map(|it| it.trim_start_matches("::"));
                let namespace = written.map(|it| {
                    body.nesting.iter().find(|scope| scope.ends_with(it)).map_or(it, String::as_str).to_owned()
                });
                let by_default =
                    || self.ruby.inflector().underscore(namespace.as_ref().unwrap_or(&body.name)).replace('/', "_");
                let name = argument("engine_name").and_then(Code::literal).map_or_else(by_default, str::to_owned);
                Engine { class: body.name.clone(), namespace, name }
            };
            engines.map(engine).collect()
        })
    }

    pub(crate) fn proxy_of(self, engine: &str) -> Option<&'i str> {
        let mut mounts = self.sets().values().flat_map(|set| &set.mounts);
        let mounted = mounts.find(|(_, class)| class == engine).map(|(proxy, _)| proxy.as_str());
        mounted.or_else(|| self.engines().iter().find(|it| it.class == engine).map(|it| it.name.as_str()))
    }

    /// The routes behind a helper such as `main_app` or `blog`.
    pub(crate) fn behind_proxy(self, name: &str, application: Option<&str>) -> Option<Router> {
        if name == "main_app" {
            return Some(Router::Application(application.map(str::to_owned)));
        }
        let own = self.engines().iter().find(|engine| engine.name == name).map(|engine| engine.class.as_str());
        let mounted = || {
            self.sets()
                .values()
                .flat_map(|set| &set.mounts)
                .find(|(proxy, _)| proxy == name)
                .map(|(_, class)| class.as_str())
        };
        own.or_else(mounted).map(|class| self.engine_called(class))
    }
}

fn is_an_engine(body: &Body) -> bool {
    body.superclass.as_ref().and_then(Code::constant).is_some_and(|it| it.ends_with("Rails::Engine"))
}

fn sets_url_options(call: &Call) -> bool {
    call.name.starts_with("default_url_options") || call.follows("default_url_options")
}

fn draws(call: &Call) -> bool {
    let is_on_routes = call.receiver.as_ref().and_then(Code::as_call).is_some_and(|it| it.name == "routes");
    is_on_routes && matches!(call.name.as_str(), "draw" | "append" | "prepend") || call.name == "add_routes"
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each named route as `name path`, and then each pattern.
    fn drawn(routes: &str, others: &[(&str, &str)]) -> Vec<String> {
        let text = format!("Rails.application.routes.draw do\n{routes}\nend");
        let files = Files::of(&[&[("config/application.rb", ""), ("config/routes.rb", &text)], others].concat());
        let routes = Routes {
            files: &files,
            ruby: Ruby { files: &files, cache: &Default::default() },
            cache: &Cache::default(),
        };
        let set = routes.sets().values().next().unwrap();
        let own = set.all().iter().filter(|route| !route.path.is_empty());
        let named = own.filter_map(|route| Some(format!("{} {}", route.name.as_ref()?, route.path)));
        named
            .chain(set.patterns.iter().filter(|it| !it.contains("rails_") && !it.starts_with("turbo_")).cloned())
            .collect()
    }

    #[test]
    fn runs_loops_both_branches_concerns_and_other_files() {
        let routes = "concern(:noted) { |options| resources :notes, options.merge(only: :index) }\n\
                      %w[a b].each { |page| get page }\n\
                      if ENV['X'] then get 'c' else draw :more end\n\
                      scope(:shop) { concerns :noted, as: :memos }";

        assert_eq!(
            drawn(routes, &[("config/routes/more.rb", "get 'd'")]),
            ["a /a", "b /b", "c /c", "d /d", "memos /shop/notes"]
        );
    }

    #[test]
    fn what_is_computed_clouds_only_the_names_that_it_could_make() {
        let routes = "Kind.all.each { |kind| get 'x', as: \"#{kind}_list\" }\nuse_lantern :lamps";

        assert_eq!(drawn(routes, &[]), ["*_list", "*lantern*", "*lamp*"]);
        assert_eq!(drawn("extend ShopRoutes", &[]), ["*"]);
    }

    #[test]
    fn a_variable_that_may_have_been_changed_is_not_known() {
        let routes = "actions = [:index]\nactions << :show if open?\nresources :cups, only: actions\n\
                      if open? then name = :a else name = :b end\nget 'c', as: \"#{name}_page\"";
        let all = drawn(routes, &[]);

        assert!(all.contains(&"cup /cups/:id".to_owned()) && all.contains(&"*_page".to_owned()), "{all:?}");
    }

    #[test]
    fn follows_the_projects_own_additions_to_the_mapper() {
        let patch = "class ActionDispatch::Routing::Mapper\n  def restorable = put(:restore, on: :member)\nend";
        let others =
            [("config/initializers/mapper.rb", patch), ("lib/shop.rb", "class Shop; def self.draw(it); end; end")];

        assert_eq!(drawn("resources(:cups, only: []) { restorable }", &others), ["restore_cup /cups/:id/restore"]);
        assert_eq!(drawn("Shop.draw(self)", &others), ["*"]);
        assert_eq!(drawn("def area = namespace(:a) { yield }\narea { get 'b' }", &[]), ["b /b", "*_b"]);
    }

    #[test]
    fn takes_a_name_that_depends_on_a_condition() {
        assert_eq!(drawn("get({ 'a/:id' => 'b#c' }.merge(first? ? { as: :d } : {}))", &[]), ["d /a/:id"]);
    }

    #[test]
    fn runs_a_loop_over_a_classes_constant() {
        let page = [("app/models/page.rb", "class Page\n  NAMES = %w[a b].freeze\nend")];

        assert_eq!(drawn("Page::NAMES.each { |name| get name }", &page), ["a /a", "b /b"]);
    }

    #[test]
    fn knows_what_gems_name_their_routes_after() {
        let setup = [("config/initializers/admin.rb", "ActiveAdmin.setup { |it| it.default_namespace = :office }")];

        assert_eq!(drawn("localized { get 'a' }", &[]), ["a /a", "a_*"]);
        assert_eq!(drawn("ActiveAdmin.routes(self)", &setup), ["*admin*", "*office*"]);
        assert_eq!(drawn("use_doorkeeper_openid_connect", &[]), ["*oauth_*"]);
    }

    #[test]
    fn gives_up_on_what_would_run_for_ever() {
        let long_list = format!("%w[{}]", "a ".repeat(5000));
        let endless = [
            "concern(:a) { concerns :a, :a }\nconcerns :a".to_owned(),
            format!("{long_list}.each {{ {long_list}.each {{}} }}"),
            format!("{long_list}.each {{ constraints(a: {long_list}) }}"),
            "a = 1\n".repeat(10_000),
        ];
        for routes in endless {
            assert_eq!(drawn(&routes, &[]).last().unwrap(), "**", "{routes:.40}");
        }
    }

    #[test]
    fn goes_by_the_applications_inflections() {
        let inflections =
            [("config/initializers/words.rb", "Inflector.inflections { |it| it.irregular 'leaf', 'leaves' }")];

        assert_eq!(drawn("resources :leaves, only: :show", &inflections), ["leaf /leaves/:id"]);
    }
}
