//! From a `render` to its templates.

use std::collections::BTreeSet;

use herb_semantic::action_view::render::Render;

use super::Resolver;
use crate::answer::{Answer, Doubt};
use crate::files::{FileId, FilePath, namespace_may_have};
use crate::spelling::nearest;
use crate::views::{Context, Host, Owner, is_relative, render_name, serves, virtual_path};

/// Why Action View finds nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Absence<'i> {
    /// No file has the name.
    NoSuchName { meant: Option<String>, has_no_folder: bool },
    /// This file has it.
    OtherFormat(&'i str),
    /// This file has it, for another variant or locale.
    OtherVisitors(&'i str),
    /// The name has no folder, and this controller does not look where the file is.
    OutOfReach { controller: &'i str, meant: Option<String> },
}

impl<'i> Resolver<'i> {
    /// The paths of what a render finds: one file for each variant, locale and controller that makes a difference.
    pub fn templates(&self, render: &Render) -> Answer<Vec<&'i str>, Absence<'i>> {
        let views = self.parts.views;
        let (mut found, mut is_a_guess, mut failures) = (BTreeSet::new(), false, Vec::new());
        for (context, is_sure) in self.contexts() {
            let targets = views.find(self.path, render, context);
            if !targets.files.iter().any(|&file| self.may_serve(file, render, context)) || targets.files.is_empty() {
                failures.push((context, *is_sure, targets.files.first().copied()));
            }
            is_a_guess |= targets.is_a_guess;
            found.extend(targets.files.into_iter().filter(|_| !targets.is_a_guess));
        }
        let doubt = match self.absence(render, &failures, found.is_empty() && !is_a_guess) {
            Ok(absence) => return Answer::Missing(absence),
            Err(doubt) => doubt,
        };
        match found.is_empty() {
            true => Answer::Unknown(doubt),
            false => Answer::Found(found.into_iter().map(|file| views.path(file).0).collect()),
        }
    }

    /// Whether a visitor in this context may be one that the file is for.
    fn may_serve(&self, file: FileId, render: &Render, context: &Context) -> bool {
        let mut details = self.parts.views.details(file);
        let may_set_a_variant = || context.owner().is_none_or(|id| self.parts.views.owners().get(id).may_set_a_variant);
        let is_computed = |asked: &Option<Vec<String>>| asked.as_ref().is_some_and(Vec::is_empty);
        details.variant.take_if(|_| is_computed(&render.variants) || render.variants.is_none() && may_set_a_variant());
        details.locale.take_if(|locale| {
            let setup = self.parts.locales.setup(self.application());
            is_computed(&render.locales)
                || setup
                    .default_locale
                    .as_deref()
                    .is_none_or(|default| setup.chain(default).iter().any(|it| it == locale))
        });
        serves(details, render, context)
    }

    /// `failures` are the contexts in which it fails, each with whether it is sure and with a file for other visitors.
    fn absence(
        &self,
        render: &Render,
        failures: &[(&Context, bool, Option<FileId>)],
        finds_nothing: bool,
    ) -> Result<Absence<'i>, Doubt> {
        let views = self.parts.views;
        let name = render.name.literal().filter(|name| render.is_direct && !name.is_empty()).ok_or(Doubt::Computed)?;
        if !self.is_a_view() {
            return Err(Doubt::NoApplication);
        }
        // Before 7.0 a name was a path on the disk, and before that one from the application's root would do.
        let is_a_path = name.contains("./") || name.contains("//") || name.starts_with("public/");
        if is_a_path && self.parts.files.bundle().has_rails_before([7, 0]) {
            return Err(Doubt::Computed);
        }
        let sure_failure = failures.iter().find(|(_, is_sure, _)| *is_sure && self.always_runs(render));
        let &(context, _, other) =
            sure_failure.or(failures.first().filter(|_| finds_nothing)).ok_or(Doubt::HiddenCaller)?;
        if let Some(file) = other {
            return Ok(Absence::OtherVisitors(views.path(file).0));
        }
        let name = views.spelt(name);
        if !is_relative(render) {
            return self.absence_by_path(name, render);
        }
        let file_name = virtual_path(name, render.is_partial);
        let folders = self.folders_of(context);
        if self.may_be_a_gems(&file_name, &folders) {
            return Err(Doubt::Gem);
        }
        if folders.iter().any(|it| views.directory().may_be_in_an_unseen_view_path(&format!("{it}/{file_name}"))) {
            return Err(Doubt::Computed);
        }
        let in_another_format = folders
            .iter()
            .flat_map(|it| views.visible(self.path, views.directory().named(&format!("{it}/{file_name}"))))
            .next();
        let namesakes =
            views.in_format(render, context, views.visible(self.path, views.directory().partials_called(name)));
        let controller =
            context.owner().map(|id| views.owners().get(id)).filter(|_| render.is_partial && !namesakes.is_empty());
        if controller.is_some() && sure_failure.is_none() && !self.knows_all_owners() {
            return Err(Doubt::HiddenCaller);
        }
        Ok(match (in_another_format, controller) {
            (Some(file), _) => Absence::OtherFormat(views.path(file).0),
            (None, Some(owner)) => {
                Absence::OutOfReach { controller: &owner.module.name, meant: self.likeliest(&namesakes) }
            }
            (None, None) => {
                let beside = folders.iter().flat_map(|folder| self.partials_in(folder)).collect::<Vec<_>>();
                Absence::NoSuchName { meant: nearest(name, beside).map(str::to_owned), has_no_folder: false }
            }
        })
    }

    fn absence_by_path(&self, name: &str, render: &Render) -> Result<Absence<'i>, Doubt> {
        let (views, files) = (self.parts.views, self.parts.files);
        let (directory, wanted) = (views.directory(), virtual_path(name, render.is_partial));
        if directory.of_gems(files).names.contains(&wanted) || files.bundle().may_own_view(&wanted) {
            return Err(Doubt::Gem);
        }
        if directory.may_be_in_an_unseen_view_path(&wanted) {
            return Err(Doubt::Computed);
        }
        if let Some(&file) = views.visible(self.path, directory.named(&wanted)).first() {
            return Ok(Absence::OtherFormat(views.path(file).0));
        }
        let folder = format!("{}/", FilePath(&wanted).folder());
        let lacks =
            |folder: &str| directory.starting_with(folder).all(|(_, it)| views.visible(self.path, it).is_empty());
        let (has_no_folder, first) = (lacks(&folder), folder.split('/').next().unwrap_or_default());
        if lacks(&format!("{first}/")) && files.bundle().has_one_named_after(first) {
            return Err(Doubt::Gem);
        }
        // An engine may count on its host for a folder, and a plugin may bring one.
        if has_no_folder && (self.application().is_none() || directory.has_unseen_view_paths) {
            return Err(Doubt::Gem);
        }
        let without_extensions =
            Some(FilePath(name).stem()).filter(|it| !directory.named(&virtual_path(it, render.is_partial)).is_empty());
        let misspelt = || {
            // How many slips are likely goes by the partial's own name, not by its whole path.
            let is_near = |meant: &&str| nearest(FilePath(name).file_name(), [FilePath(meant).file_name()]).is_some();
            directory.partial_names().nearest(name).filter(is_near).filter(|_| render.is_partial)
        };
        let moved = || self.likeliest(&views.visible(self.path, directory.partials_called(FilePath(name).file_name())));
        Ok(Absence::NoSuchName {
            meant: without_extensions.or_else(misspelt).map(str::to_owned).or_else(moved),
            has_no_folder,
        })
    }

    fn always_runs(&self, render: &Render) -> bool {
        let sites = self.file().filter(|_| self.path.is_template()).map(|file| &self.parts.views.sheet(file).sites);
        let mut namesakes = sites.into_iter().flatten().filter(|site| site.render.name == render.name).peekable();
        // The text may have been fixed since the index read it, so the name is a better mark than the place.
        let is_here = namesakes.clone().find(|site| site.render.name_span == render.name_span);
        is_here.map_or_else(
            || namesakes.peek().is_some() && namesakes.all(|site| site.always_runs),
            |site| site.always_runs,
        )
    }

    /// Where a name without a folder is looked for.
    fn folders_of(&self, context: &Context) -> Vec<String> {
        let owners = self.parts.views.owners();
        let folder = match &context.host {
            Host::Owner(id) => return owners.get(*id).folders.clone(),
            Host::Folder(folder) => Some(&**folder),
            Host::Anyone => self.path.virtual_folder(),
        };
        match folder.and_then(|folder| owners.of_folder(folder)) {
            Some(id) => owners.get(id).folders.clone(),
            None => folder.into_iter().chain(["application"]).map(str::to_owned).collect(),
        }
    }

    fn may_be_a_gems(&self, file_name: &str, folders: &[String]) -> bool {
        let (files, directory) = (self.parts.files, self.parts.views.directory());
        let may_inherit = |owner: &&Owner| {
            owner.has_computed_folders
                || owner.gem_namespace.as_ref().is_some_and(|it| namespace_may_have(it, FilePath(file_name)))
        };
        let is_a_gems = |folder: &String| {
            let name = format!("{folder}/{file_name}");
            directory.of_gems(files).names.contains(&name) || files.bundle().may_own_view(&name)
        };
        let has_any_host = self.contexts().iter().any(|(context, _)| context.owner().is_none());
        self.owners().iter().any(may_inherit)
            || folders.iter().any(is_a_gems)
            || has_any_host && directory.of_gems(files).file_names.contains(file_name)
    }

    /// The full name of the one among namesakes that lies beside the template, or that is the only one.
    fn likeliest(&self, namesakes: &[FileId]) -> Option<String> {
        let names: BTreeSet<_> =
            namesakes.iter().filter_map(|&file| self.parts.files.path(file).virtual_path()).collect();
        let beside = names.iter().find(|name| Some(FilePath(name).folder()) == self.path.virtual_folder());
        beside.or(names.first().filter(|_| names.len() == 1)).map(|name| render_name(name))
    }

    /// Their base names.
    fn partials_in(&self, folder: &str) -> Vec<&'i str> {
        let prefix = format!("{folder}/_");
        let names = self.parts.views.directory().starting_with(&prefix).map(|(name, _)| &name[prefix.len()..]);
        names.filter(|name| !name.contains('/')).collect()
    }

    /// The names of the partials that the template can render: all with their folder, or those that need none.
    pub fn partial_names(&self, with_folder: bool) -> Vec<String> {
        let views = self.parts.views;
        if !with_folder {
            let folders: BTreeSet<_> =
                self.contexts().iter().flat_map(|(context, _)| self.folders_of(context)).collect();
            let names: BTreeSet<_> = folders.iter().flat_map(|folder| self.partials_in(folder)).collect();
            return names.into_iter().map(str::to_owned).collect();
        }
        let partials = views.visible(self.path, &views.directory().templates).into_iter().map(|file| views.path(file));
        let names: BTreeSet<_> = partials.filter(|path| path.is_partial()).filter_map(FilePath::virtual_path).collect();
        names.into_iter().map(render_name).collect()
    }

    /// The name with a folder that finds what this one without does, whichever controller renders the template.
    pub fn qualified_name(&self, render: &Render) -> Option<String> {
        let views = self.parts.views;
        let mut names = BTreeSet::new();
        for (context, _) in self.contexts() {
            let targets =
                Some(views.find(self.path, render, context)).filter(|it| !it.is_a_guess && !it.files.is_empty())?;
            names.extend(
                targets.files.iter().map(|&file| views.directory().names_of(views.path(file)).first().copied()),
            );
        }
        let only = names.first().filter(|_| names.len() == 1).copied()??;
        let has_no_namesake = || {
            views
                .directory()
                .partials_called(FilePath(only).base_name())
                .iter()
                .all(|&it| views.path(it).stem().ends_with(only))
        };
        // A name that is found in another folder is there for controllers to come to answer in their own way.
        let is_beside = Some(FilePath(only).folder()) == self.path.virtual_folder();
        let is_certain = has_no_namesake()
            || is_beside && (!self.path.is_partial() && !self.path.is_under("layouts") || self.knows_all_owners());
        is_certain.then(|| render_name(only))
    }
}
