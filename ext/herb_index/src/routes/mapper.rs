//! Runs the block of a `draw`, as `ActionDispatch::Routing::Mapper` would.

use herb_semantic::action_view::render::Pattern;
use rustc_hash::FxHashMap;

use super::scope::{Level, Scope, text};
use super::table::{Route, RouteSet};
use super::values::{UNKNOWN, Variables};
use crate::ruby::{Block, Call, Code, Ruby, Sheet};

/// How many calls and rounds one `draw` may come to, and how deeply they may nest. Loops in loops, or a concern that uses itself,
/// could run on for ever.
const MAX_STEPS: usize = 200_000;
const MAX_DEPTH: usize = 64;

/// So many arguments or variables cost about as much as one call.
const ITEMS_IN_A_STEP: usize = 20;

#[rustfmt::skip]
const DRAWING: [&str; 11] =
    ["get", "match", "mount", "namespace", "patch", "post", "put", "resource", "resources", "root", "scope"];

/// What changes a list or a hash in place.
const CHANGING: [&str; 8] = ["<<", "[]=", "append", "concat", "delete", "merge!", "push", "unshift"];

/// What Ruby, Rails and Devise have that draws no route of its own.
#[rustfmt::skip]
const NO_ROUTES: [&str; 17] = [
    "as", "authenticate", "authenticated", "constraints", "devise_scope", "lambda", "load", "p", "private", "proc", "puts",
    "raise", "redirect", "require", "require_relative", "unauthenticated", "warn",
];

pub(super) struct Mapper<'m, 'i> {
    pub(super) ruby: Ruby<'i>,
    pub(super) set: &'m mut RouteSet,
    /// The file that is being run.
    pub(super) sheet: &'i Sheet,
    variables: Variables,
    /// Concerns, and the methods that the routes define for themselves.
    pub(super) blocks: FxHashMap<String, (&'i Sheet, &'i Block)>,
    pub(super) steps: usize,
    depth: usize,
    is_in_a_branch: bool,
}

impl<'m, 'i> Mapper<'m, 'i> {
    pub(super) fn new(ruby: Ruby<'i>, set: &'m mut RouteSet, sheet: &'i Sheet) -> Self {
        let (variables, blocks) = Default::default();
        Self { ruby, set, sheet, variables, blocks, steps: 0, depth: 0, is_in_a_branch: false }
    }

    /// `module` is the folder of an isolated engine's controllers.
    pub(super) fn draw(mut self, block: &'i Block, module: Option<String>) {
        let sheet = self.sheet;
        let definitions = sheet.script.iter().filter(|it| matches!(it, Code::Assignment(..) | Code::Method(..)));
        definitions.for_each(|definition| self.run(definition, &Scope::default()));
        self.enter(Some(block), &[], &Scope { module, ..Scope::default() });
        if self.steps > MAX_STEPS {
            self.give_up(&sheet.path, "it draws too many routes, or nests them too deeply");
        }
    }

    fn give_up(&mut self, path: &str, cause: &str) {
        self.ruby.files.warnings.add(format!("{path}: {cause}, so routes are not checked"));
        self.set.patterns.push("**".to_owned());
    }

    pub(super) fn enter(&mut self, block: Option<&'i Block>, arguments: &[Code], scope: &Scope) {
        self.steps += 1;
        let Some(block) = block.filter(|_| self.steps <= MAX_STEPS) else { return };
        let outer = self.variables.0.len();
        for (index, name) in block.parameters.iter().enumerate() {
            self.variables.set(name, arguments.get(index).cloned().unwrap_or(UNKNOWN));
        }
        self.run_all(&block.body, scope);
        self.variables.0.truncate(outer);
    }

    fn run_all(&mut self, statements: &'i [Code], scope: &Scope) {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            self.steps = MAX_STEPS + 1;
        }
        statements.iter().for_each(|statement| self.run(statement, scope));
        self.depth -= 1;
    }

    fn run(&mut self, code: &'i Code, scope: &Scope) {
        // Looking for a variable takes longer the more there are.
        self.steps += 1 + self.variables.0.len() / ITEMS_IN_A_STEP;
        match code {
            _ if self.steps > MAX_STEPS => {}
            // A second value may stand in another branch than the first.
            Code::Assignment(name, _) if self.variables.has(name) && self.is_in_a_branch => self.variables.change(name),
            Code::Assignment(name, value) => self.variables.set(name, self.value_of(value)),
            Code::Method(name, block) => _ = self.blocks.insert(format!("def {name}"), (self.sheet, block)),
            Code::Other(parts) => {
                let outer = std::mem::replace(&mut self.is_in_a_branch, true);
                self.run_all(parts, scope);
                self.is_in_a_branch = outer;
            }
            Code::Call(call) => match &call.receiver {
                // A variable that is told to draw is the mapper, as in the block of `with_options`.
                Some(Code::Variable(name)) if name == "self" || DRAWING.contains(&call.name.as_str()) => {
                    self.call(call, scope)
                }
                Some(Code::Variable(name)) if CHANGING.contains(&call.name.as_str()) => self.variables.change(name),
                Some(receiver) => self.call_on(receiver, call, scope),
                None => self.call(call, scope),
            },
            _ => {}
        }
    }

    fn value_of(&self, code: &Code) -> Code {
        self.variables.value_of(code, self.ruby.inflector())
    }

    /// What a constant such as `Page::NAMES` is set to, if that is a list of literals.
    fn list_behind(&self, code: &Code) -> Option<&'i Code> {
        let (holder, name) = code.constant()?.rsplit_once("::")?;
        let bodies = self.ruby.ancestry(self.ruby.module_in(holder, &[])?).bodies();
        bodies.flat_map(|body| &body.lists).find(|(it, _)| it == name).map(|(_, list)| list)
    }

    /// A loop, or something that is handed the mapper.
    fn call_on(&mut self, receiver: &Code, call: &'i Call, scope: &Scope) {
        if call.arguments.contains(&Code::Variable("self".to_owned())) {
            return self.hand_over(receiver.constant().unwrap_or_default(), call);
        }
        let Some(block) = &call.block else { return };
        let turns = match self.value_of(self.list_behind(receiver).unwrap_or(receiver)) {
            Code::List(items) => items,
            Code::Pairs(pairs) => pairs.into_iter().map(|(key, value)| Code::List(vec![key, value])).collect(),
            _ => vec![UNKNOWN],
        };
        for item in turns {
            match item {
                Code::List(parts) if block.parameters.len() > 1 => self.enter(Some(block), &parts, scope),
                item => self.enter(Some(block), &[item], scope),
            }
        }
    }

    fn call(&mut self, written: &'i Call, scope: &Scope) {
        let (call, block) = (self.variables.apply_to(written, self.ruby.inflector()), written.block.as_ref());
        self.steps += call.arguments.iter().flat_map(Code::walk).count() / ITEMS_IN_A_STEP;
        let first = call.arguments.first().map(text).unwrap_or_default();
        match call.name.as_str() {
            "get" | "post" | "put" | "patch" | "delete" | "options" | "connect" | "match" => {
                self.add_matches(&call, scope)
            }
            "root" => self.add_root(&call, scope),
            "resources" | "resource" => self.add_resources(&call, block, scope),
            "mount" => self.add_mount(&call, scope),
            "scope" => {
                let path: Vec<_> = call.positional().iter().flat_map(items).map(text).collect();
                let call = if path.is_empty() { call } else { call.with_option("path", Code::Text(path.join("/"))) };
                self.enter(block, &[], &scope.with_options(&call));
            }
            "namespace" => self.enter(block, &[], &namespace(call, scope)),
            "collection" => self.enter(block, &[], &scope.on(Level::Collection)),
            "member" => self.enter(block, &[], &scope.on(Level::Member)),
            "new" => self.enter(block, &[], &scope.on(Level::New)),
            "nested" => self.enter(block, &[], &scope.on(Level::Nested)),
            "shallow" => self.enter(block, &[], &Scope { is_shallow: true, ..scope.clone() }),
            "controller" => self.enter(block, &[], &Scope { controller: Some(first), ..scope.clone() }),
            "defaults" | "with_options" | "with_default_scope" => {
                let keys = call.options().iter().map(|(key, _)| text(key)).filter(|_| call.name == "defaults");
                let mut inner = if call.name == "defaults" { scope.clone() } else { scope.with_options(&call) };
                inner.defaults.extend(keys);
                self.enter(block, &[], &inner);
            }
            "concern" => self.blocks.extend(block.map(|block| (first, (self.sheet, block)))),
            "concerns" => self.add_concerns(call.positional(), Code::Pairs(call.options().to_vec()), scope),
            "draw" => self.draw_file(&first, scope),
            "direct" => self.add_helper(first, &call),
            "resolve" => self.set.resolved_classes.extend(call.literals().map(str::to_owned)),
            "default_url_options" | "default_url_options=" => {
                self.set.url_options.extend(call.literals().map(str::to_owned))
            }
            "localized" => self.add_localized(block, scope),
            "devise_for" => self.add_devise(&call, scope),
            "use_doorkeeper" => self.add_doorkeeper(written, scope),
            name if name.starts_with("use_doorkeeper_") => self.set.patterns.push("*oauth_*".to_owned()),
            // They run code that stands elsewhere.
            "eval" | "extend" | "instance_eval" | "instance_exec" | "public_send" | "send" if block.is_none() => {
                self.set.patterns.push("*".to_owned());
            }
            name if NO_ROUTES.contains(&name) => self.enter(block, &[], scope),
            _ => self.call_extension(&call, block, scope),
        }
    }

    /// False if there is no such concern or method.
    pub(super) fn run_block(&mut self, name: &str, arguments: &[Code], scope: &Scope) -> bool {
        let Some(&(sheet, block)) = self.blocks.get(name) else { return false };
        let outer = std::mem::replace(&mut self.sheet, sheet);
        self.enter(Some(block), arguments, scope);
        self.sheet = outer;
        true
    }

    pub(super) fn add_concerns(&mut self, names: &[Code], options: Code, scope: &Scope) {
        for name in names.iter().flat_map(items).map(text) {
            if !self.run_block(&name, std::slice::from_ref(&options), scope) {
                // An object draws it, below the scope's name.
                let below = if scope.is_in_a_resource() { scope.on(Level::Nested) } else { scope.clone() };
                self.set.patterns.push(format!("*{}*", below.name.unwrap_or_default()).replace("**", "*"));
            }
        }
    }

    fn draw_file(&mut self, name: &str, scope: &Scope) {
        let catalog = self.ruby.files.catalog();
        let pattern = format!("*config/routes/{name}.rb");
        let root = self.sheet.path.split("config/routes").next().unwrap_or_default();
        let is_meant = |path: &str| Pattern::fits(&pattern, path);
        let mut files: Vec<_> =
            catalog.starting_with(&format!("{root}config/routes/")).filter(|(_, path)| is_meant(path.0)).collect();
        if files.is_empty() {
            files.extend(catalog.all().filter(|(_, path)| is_meant(path.0)));
        }
        if files.is_empty() {
            self.set.patterns.push("*".to_owned());
        }
        for sheet in files.into_iter().map(|(file, _)| self.ruby.sheet(file)).collect::<Vec<_>>() {
            if let Some(problem) = &sheet.problem {
                self.give_up(&sheet.path, problem);
            }
            let outer = std::mem::replace(&mut self.sheet, sheet);
            self.run_all(&sheet.script, scope);
            self.sheet = outer;
        }
    }

    /// One whose arguments are not checked.
    pub(super) fn add_helper(&mut self, name: String, call: &Call) {
        self.set.add(Route { name: Some(name), file: self.sheet.path.clone(), span: call.span, ..Route::default() });
    }
}

fn namespace(call: Call, scope: &Scope) -> Scope {
    let name = call.arguments.first().cloned().unwrap_or(UNKNOWN);
    let given = |option| call.option(option).unwrap_or(&name).clone();
    let (module, path, prefix) = (given("module"), given("path"), given("as"));
    let shallow_path = call.option("shallow_path").unwrap_or(&path).clone();
    let shallow_prefix = call.option("shallow_prefix").unwrap_or(&prefix).clone();
    let options = [
        ("module", module),
        ("path", path),
        ("as", prefix),
        ("shallow_path", shallow_path),
        ("shallow_prefix", shallow_prefix),
    ];
    let call = options.into_iter().fold(call, |call, (option, value)| call.with_option(option, value));
    if scope.is_in_a_resource() { scope.on(Level::Nested).with_options(&call) } else { scope.with_options(&call) }
}

/// Those of a list, or else the value itself.
pub(super) fn items(value: &Code) -> &[Code] {
    if let Code::List(items) = value { items } else { std::slice::from_ref(value) }
}
