//! The asset that is named at a place, the names that could stand there, and where else it is used.

use herb_semantic::action_view::assets::{AssetKind, Wrapper, literal_names};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Span, Tree};

use super::{NameKind, Occurrence, Resolver};
use crate::Index;
use crate::assets::Listing;
use crate::files::FilePath;

impl<'i> Resolver<'i> {
    pub fn asset_at(&self, tree: &Tree, offset: usize) -> Option<Occurrence<'i>> {
        let (call, literal) = name_at(tree, offset)?;
        self.asset_named(call, literal)
    }

    fn asset_named(&self, call: Call, literal: RubyNode) -> Option<Occurrence<'i>> {
        let definition =
            self.asset(call, &self.asset_helper(call)?, literal).found().filter(|it| it.place().is_some())?;
        let (name, span) = literal.literal().zip(literal.literal_span())?;
        Some(Occurrence { name: name.to_owned(), span, definitions: vec![definition] })
    }

    /// The project's own, with where the name starts. None unless an asset is named at the offset.
    pub fn asset_alternatives_at(&self, tree: &Tree, offset: usize) -> Option<(Vec<(String, NameKind<'i>)>, usize)> {
        let (call, literal) = name_at(tree, offset)?;
        let helper = self.asset_helper(call)?;
        let names = self.assets_for(&helper);
        let arguments = names.iter().filter_map(|name| helper.argument_for(name));
        Some((arguments.map(|it| (it.to_owned(), NameKind::Asset)).collect(), literal.literal_span()?.start()))
    }

    /// As the helper that does the work is given them.
    fn assets_for(&self, helper: &Wrapper) -> Vec<String> {
        let (assets, root) = (self.parts.assets, self.application().unwrap_or_default());
        match helper {
            Wrapper::Asset(AssetKind::Vite, _) => {
                let listings = assets.of_vite(root).into_iter().flatten().rev();
                listings.flat_map(Listing::names).map(str::to_owned).collect()
            }
            Wrapper::Asset(kind, template) => {
                let names = assets.load_path(root).listing.names().filter(|it| kind.takes(FilePath(it).extension()));
                let added = kind.extension().filter(|it| !template.ends_with(it)).unwrap_or_default();
                names.map(|name| name.strip_suffix(added).unwrap_or(name).to_owned()).collect()
            }
            Wrapper::File(template) => {
                let folder = FilePath(template.split("%s").next().unwrap_or_default()).folder();
                assets.folder(&format!("{root}{folder}")).names().map(|name| format!("{folder}/{name}")).collect()
            }
            Wrapper::Class(template) => {
                let set = assets.icon_classes(template.trim_end_matches("%s"));
                set.into_iter().flat_map(|set| set.names()).map(str::to_owned).collect()
            }
        }
    }
}

/// The literal there, with the call that may take it for the name of an asset.
fn name_at<'t>(tree: &'t Tree, offset: usize) -> Option<(Call<'t>, RubyNode<'t>)> {
    let calls = tree.erb_tag_at(offset)?.ruby_nodes().filter_map(RubyNode::as_call);
    let mut names = calls.flat_map(|call| literal_names(call).into_iter().map(move |literal| (call, literal)));
    names.find(|(_, literal)| literal.span().contains(Span::empty(offset)))
}

impl Index {
    /// The places in templates, helpers and components that name the same asset.
    pub fn asset_references(&self, wanted: &Occurrence) -> Vec<(&str, Span)> {
        let may_name_one =
            |path: FilePath| path.is_template() || path.is_under("helpers") || path.is_under("components");
        let mut places = Vec::new();
        for (file, path) in self.files.catalog().all().filter(|(_, path)| may_name_one(*path)) {
            let resolver = self.resolver(path.0);
            self.each_call(path, self.files.text(file).unwrap_or_default(), |call| {
                let assets = literal_names(call).into_iter().filter_map(|literal| resolver.asset_named(call, literal));
                places.extend(assets.filter(|it| it.definitions == wanted.definitions).map(|it| (path.0, it.span)));
            });
        }
        places
    }
}
