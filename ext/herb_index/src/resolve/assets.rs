//! The names that are given to `image_tag` and its kin, and to the application's own wrappers of them.

use herb_semantic::action_view::assets::{AssetKind, Wrapper, is_diverted};
use herb_semantic::ruby::names;
use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyNode};

use super::{Definition, Resolver};
use crate::answer::{Answer, Doubt, Meant};
use crate::assets::Listing;
use crate::files::{FilePath, Word};
use crate::spelling::is_a_slip;

/// What lies in these folders of `public` is built or uploaded.
const MADE_IN_PUBLIC: [&str; 6] = ["assets", "packs", "storage", "system", "uploads", "vite"];

/// The helpers through which every name goes on its way to the pipeline.
const LOCATORS: [&str; 4] = ["asset_path", "compute_asset_path", "path_to_asset", "path_to_image"];

/// What is known of an asset that is not there.
#[derive(Debug, PartialEq)]
pub struct NoAsset {
    /// The name, path or class that the call comes to.
    pub sought: Wrapper,
    /// As the call would have to spell it.
    pub meant: Meant,
}

impl<'i> Resolver<'i> {
    /// What a call makes of its argument. None unless it names an asset.
    pub fn asset_helper(&self, call: Call) -> Option<Wrapper> {
        if let Some(kind) = AssetKind::of_helper(call.name()) {
            return (!is_diverted(call)).then(|| Wrapper::Asset(kind, "%s".to_owned()));
        }
        let definitions = match self.component().filter(|_| call.receiver().is_none()) {
            Some(component) => component.member(call.name()).into_iter().collect(),
            None => self.in_helper_modules(call.name()),
        };
        let wrapper = definitions.first()?.1.wraps_an_asset.as_ref()?;
        definitions.iter().all(|(_, it)| it.wraps_an_asset.as_ref() == Some(wrapper)).then(|| wrapper.clone())
    }

    /// For a literal that `call` is given.
    pub fn asset(&self, call: Call, helper: &Wrapper, literal: RubyNode) -> Answer<Definition<'i>, NoAsset> {
        let written = literal.literal().unwrap_or_default();
        let sought = helper.applied_to(written);
        let (answer, sought) = match helper {
            Wrapper::Asset(AssetKind::Vite, _) => {
                (self.asset_of_vite(&sought), Wrapper::Asset(AssetKind::Vite, sought))
            }
            Wrapper::Asset(kind, _) => (self.served_asset(call, *kind, &sought), Wrapper::Asset(*kind, sought)),
            Wrapper::File(template) => (self.file_at(template, &sought), Wrapper::File(sought)),
            Wrapper::Class(template) => (self.icon_class(template, &sought), Wrapper::Class(sought)),
        };
        if matches!(answer, Answer::Missing(_)) && is_guarded(literal, written) {
            return Answer::Unknown(Doubt::Guarded);
        }
        answer.map_missing(|meant| NoAsset {
            sought,
            meant: meant.and_then(|it| Some(helper.argument_for(&it)?.to_owned())),
        })
    }

    fn served_asset(&self, call: Call, kind: AssetKind, source: &str) -> Answer<Definition<'i>> {
        let written = source.split(['?', '#']).next().unwrap_or_default();
        let is_all_sheets = kind == AssetKind::StyleSheet && matches!(written, "all" | "app");
        let is_a_url = written.contains(':') || written.starts_with("//");
        // `image_path("new")` may be the route of a resource.
        let may_be_a_route = super::is_route_name(call.name()) && !written.contains('.') && kind.extension().is_none();
        let is_no_plain_file =
            written.is_empty() || written.ends_with('/') || written.contains("./") || written.contains('%');
        if is_all_sheets || is_a_url || may_be_a_route || is_no_plain_file {
            return Answer::Unknown(Doubt::Computed);
        }
        let added = kind.extension().filter(|it| !written.ends_with(it)).unwrap_or_default();
        let name = format!("{written}{added}");
        let answer = match name.strip_prefix('/') {
            Some(path) => self.public_file(path),
            None => self.asset_of_pipeline(call, kind, &name),
        };
        answer
            .map_missing(|meant| meant.map(|it| format!("{}{}", it.trim_end_matches(added), &source[written.len()..])))
    }

    fn asset_of_pipeline(&self, call: Call, kind: AssetKind, name: &str) -> Answer<Definition<'i>> {
        let (assets, files, root) = (self.parts.assets, self.parts.files, self.application().unwrap_or_default());
        let load_path = assets.load_path(root);
        let is_exact = files.bundle().has("propshaft") && !files.bundle().has("sprockets");
        let find =
            |listing: &'i Listing| listing.find(name).or_else(|| listing.find_loosely(name).filter(|_| !is_exact));
        // inline_svg reads from Vite's sources too, where those are set up.
        let of_vite = || assets.of_vite(root).filter(|_| kind == AssetKind::Svg)?.into_iter().find_map(find);
        if let Some(path) = find(&load_path.listing).or_else(of_vite) {
            return found(path);
        }
        let in_public = format!("{root}public/{}{name}", kind.public_folder());
        if load_path.packages.iter().map(|it| format!("{it}/{name}")).chain([in_public]).any(|it| files.exists(&it)) {
            return Answer::Found(Definition::BuiltIn);
        }
        if load_path.listing.is_empty() {
            return Answer::Unknown(Doubt::NoApplication);
        }
        let extension = FilePath(name).extension();
        // A bundler also copies the images that lie among its scripts.
        let is_copied = || {
            let source = load_path.listing.namesake(name).and_then(|it| load_path.listing.find(it));
            load_path.has_builds && source.is_some_and(|path| FilePath(path).is_under("javascript"))
        };
        let is_bundled = matches!(extension, "css" | "js" | "map") || AssetKind::Font.takes(extension) || is_copied();
        let may_be_built = load_path.has_builds || load_path.has_unseen_packages || !files.bundle().absent().is_empty();
        let may_come_from_outside = is_bundled && may_be_built
            || self.may_look_elsewhere(call, kind)
            || self.application().is_none()
            || self.is_shown_by_a_gem()
            || self.may_be_in_an_unseen_folder(name);
        // Listing the gems takes long, so it comes last.
        match missing_from(&load_path.listing, name, may_come_from_outside) {
            missing @ Answer::Missing(_) => find(assets.of_gems()).map_or(missing, found),
            unknown => unknown,
        }
    }

    /// Whether the application has changed where a helper looks.
    fn may_look_elsewhere(&self, call: Call, kind: AssetKind) -> bool {
        let is_overridden = AssetKind::of_helper(call.name()).is_some() && self.may_be_helper(call.name());
        let has_a_finder =
            || ["asset_file", "asset_finder"].iter().any(|it| self.parts.ruby.settings_with(it).next().is_some());
        is_overridden
            || LOCATORS.iter().any(|it| !self.in_helper_modules(it).is_empty())
            || kind == AssetKind::Svg && has_a_finder()
    }

    /// Packages and gems keep their images in folders of their own, or name them after themselves.
    fn may_be_in_an_unseen_folder(&self, name: &str) -> bool {
        let load_path = self.parts.assets.load_path(self.application().unwrap_or_default());
        let absent = self.parts.files.bundle().absent();
        let is_in_an_own_folder = name.split_once('/').map(|(folder, _)| load_path.listing.has_folder(folder));
        let first_word = name.split(['-', '_', '.']).next();
        match is_in_an_own_folder {
            Some(true) => false,
            Some(false) => load_path.has_unseen_folders || load_path.has_unseen_packages || !absent.is_empty(),
            None => load_path.has_unseen_folders || absent.iter().any(|gem| gem.split(['-', '_']).next() == first_word),
        }
    }

    /// A route or the web server may answer for a path too, so only one among other files can be missing.
    fn public_file(&self, path: &str) -> Answer<Definition<'i>> {
        let (files, Some(root)) = (self.parts.files, self.application()) else {
            return Answer::Unknown(Doubt::NoApplication);
        };
        if files.exists(&format!("{root}public/{path}")) {
            return Answer::Found(Definition::BuiltIn);
        }
        let (folder, first) = (FilePath(path).folder(), path.split(['/', '.']).next().unwrap_or_default());
        let is_routed = || {
            let mut naming_it = files.ruby_with_word(Word::of(first.split('-').next().unwrap_or_default()));
            naming_it.any(|file| files.path(file).0.contains("config/routes"))
        };
        // Such as a sitemap or a manifest.
        let is_a_document = folder.is_empty() && !AssetKind::Image.takes(FilePath(path).extension());
        let is_made = MADE_IN_PUBLIC.contains(&first) || is_a_document;
        if is_made || !files.exists(&format!("{root}public/{folder}")) || is_routed() {
            return Answer::Unknown(Doubt::Metaprogramming);
        }
        let neighbours = (!folder.is_empty()).then(|| self.parts.assets.folder(&format!("{root}public/{folder}")));
        let meant = neighbours.and_then(|it| it.nearest(FilePath(path).file_name()));
        Answer::Missing(meant.map(|name| format!("/{folder}/{name}")))
    }

    /// A bare name is an entry point's, and any other starts at the folder of sources or, with a `/`, at the root.
    fn asset_of_vite(&self, name: &str) -> Answer<Definition<'i>> {
        let listings = self.application().and_then(|root| self.parts.assets.of_vite(root));
        let Some([sources, entry_points]) = listings.filter(|[sources, _]| !sources.is_empty()) else {
            return Answer::Unknown(Doubt::NoApplication);
        };
        let inside = name.trim_start_matches("~/");
        let find = |listing: &'i Listing| listing.find(inside).or_else(|| listing.find_with_any_extension(inside));
        // The styles that a script imports are built under its name.
        let importer = || entry_points.find_with_any_extension(inside.strip_suffix(".css")?);
        match find(entry_points).or_else(|| find(sources)).or_else(importer) {
            Some(path) => found(path),
            // Without `cssCodeSplit`, all styles are built into one file.
            None if name.starts_with(['/', '.', '@'])
                || name.contains(':')
                || matches!(name, "style" | "style.css") =>
            {
                Answer::Unknown(Doubt::Computed)
            }
            None => missing_from(if name.contains('/') { sources } else { entry_points }, inside, false),
        }
    }

    fn file_at(&self, template: &str, path: &str) -> Answer<Definition<'i>> {
        let folder = FilePath(template.split("%s").next().unwrap_or_default()).folder();
        let Some(name) = path.strip_prefix(&format!("{folder}/")).filter(|name| !name.contains("./")) else {
            return Answer::Unknown(Doubt::Computed);
        };
        let listing = self.parts.assets.folder(&format!("{}{folder}", self.application().unwrap_or_default()));
        match listing.find(name) {
            Some(path) => found(path),
            None if listing.is_empty() => Answer::Unknown(Doubt::Unreadable),
            None => Answer::Missing(listing.nearest(name).map(|name| format!("{folder}/{name}"))),
        }
    }

    fn icon_class(&self, template: &str, classes: &str) -> Answer<Definition<'i>> {
        let Some(set) = self.parts.assets.icon_classes(template.trim_end_matches("%s")) else {
            return Answer::Unknown(Doubt::Gem);
        };
        let (class, others) = classes.split_at(classes.find(' ').unwrap_or(classes.len()));
        match set.find(class) {
            Some((path, span)) => Answer::Found(Definition::at(path, span)),
            None => Answer::Missing(set.nearest(class).map(|meant| format!("{meant}{others}"))),
        }
    }
}

fn found(path: &str) -> Answer<Definition<'_>> {
    Answer::Found(Definition::at(path, Span::default()))
}

/// What may come from outside is missing only if it is a slip away from one of the project's own.
fn missing_from<'i>(listing: &Listing, name: &str, may_come_from_outside: bool) -> Answer<Definition<'i>> {
    let nearest = listing.nearest(name);
    let is_a_slip_of = |meant: &str| {
        let stems = name.rsplit_once('.').zip(meant.rsplit_once('.'));
        stems.is_some_and(|(written, meant)| written.1 == meant.1 && is_a_slip(written.0, meant.0))
    };
    if may_come_from_outside && !nearest.is_some_and(is_a_slip_of) {
        return Answer::Unknown(Doubt::Gem);
    }
    Answer::Missing(nearest.or_else(|| listing.namesake(name)).map(str::to_owned))
}

/// Whether the template first asks for the same name, as in `if asset_exists?("a.png")`, or rescues the error.
fn is_guarded(literal: RubyNode, name: &str) -> bool {
    let is_a_fork = |node: &RubyNode| node.prism().as_if_node().is_some() || node.prism().as_unless_node().is_some();
    let mut conditions = literal.ancestors().filter(is_a_fork).filter_map(|it| it.children().next());
    let asks_for_it = |part: RubyNode| part != literal && part.literal().is_some_and(|it| it.contains(name));
    names::is_rescued(literal) || conditions.any(|it| it.subtree().any(asks_for_it))
}
