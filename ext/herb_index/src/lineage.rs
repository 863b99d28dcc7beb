//! The class behind a template, and its ancestors. Classes are found as Zeitwerk finds them, by their files' names.

use crate::catalog::FileId;
use crate::inflection::flattened;
use crate::outline::{Class, Layout};
use crate::path::FilePath;
use crate::{Index, gems};

/// More than any application has. Classes that inherit from each other end here.
const MAX_ANCESTORS: usize = 32;

/// Base classes that bring no templates or translations of their own, [`flattened`].
const PLAIN_BASES: [&str; 7] = [
    "actioncontroller/api",
    "actioncontroller/base",
    "actionmailer/base",
    "applicationcomponent",
    "applicationcontroller",
    "applicationmailer",
    "viewcomponent/base",
];

#[derive(Clone, Copy)]
pub(crate) struct Ancestor<'i> {
    pub(crate) class: &'i Class,
    pub(crate) path: FilePath<'i>,
    /// The class's name as that path spells it: `admin/teas_controller`.
    pub(crate) underscored: &'i str,
}

/// A class first, then those of its ancestors that the project has.
pub(crate) struct Lineage<'i>(pub(crate) Vec<Ancestor<'i>>);

impl<'i> Ancestor<'i> {
    /// The folder of its templates.
    pub(crate) fn folder(self) -> &'i str {
        self.underscored.strip_suffix("_controller").unwrap_or(self.underscored)
    }
}

impl<'i> Lineage<'i> {
    /// Where a name without a folder is looked for, in order.
    pub(crate) fn folders(&self) -> impl Iterator<Item = &'i str> {
        self.0.iter().map(|ancestor| ancestor.folder()).chain(["application"])
    }

    /// Whether it goes on in a gem's class, which may have templates and translations of its own.
    pub(crate) fn ends_in_a_gem(&self) -> bool {
        self.gems_class().is_some()
    }

    /// Whether that gem may have this partial, or render it.
    pub(crate) fn may_inherit(&self, partial: FilePath) -> bool {
        self.gems_class().is_some_and(|class| gems::may_have(class.split('/').next().unwrap_or_default(), partial))
    }

    fn gems_class(&self) -> Option<&'i str> {
        self.0.last()?.class.superclass.last().map(String::as_str).filter(|base| !PLAIN_BASES.contains(base))
    }

    pub(crate) fn has_no_other_folders(&self) -> bool {
        !self.ends_in_a_gem() && !self.0.iter().any(|ancestor| ancestor.class.chooses_its_folders())
    }

    /// The names that its layout may have, in the order in which they are tried.
    pub(crate) fn layouts(&self) -> Vec<&'i str> {
        let mut names = Vec::new();
        for ancestor in &self.0 {
            match &ancestor.class.layout {
                Layout::Inherited => names.push(ancestor.folder()),
                Layout::Named(name) => return vec![name],
                Layout::Unknown => return Vec::new(),
            }
        }
        names
    }
}

impl Index {
    /// The controller or mailer whose templates are in a folder such as `admin/teas`.
    pub(crate) fn controller(&self, from: FilePath, folder: &str) -> Option<Lineage<'_>> {
        let name = flattened(folder);
        let mailer = || self.class_named(from, &name).filter(|it| it.path.is_under("mailers"));
        self.class_named(from, &format!("{name}controller")).or_else(mailer).map(|class| self.lineage(class))
    }

    /// The component whose class stands beside a template, or beside its folder.
    pub(crate) fn component(&self, template: FilePath) -> Option<Lineage<'_>> {
        let stems = [template.stem(), template.folder()];
        let file = stems.iter().find_map(|stem| self.catalog().find(&format!("{stem}.rb")))?;
        self.own_classes(file).next().map(|class| self.lineage(class))
    }

    fn lineage<'i>(&'i self, class: Ancestor<'i>) -> Lineage<'i> {
        let parent = |child: &Ancestor| child.class.superclass.iter().find_map(|it| self.class_named(child.path, it));
        Lineage(std::iter::successors(Some(class), parent).take(MAX_ANCESTORS).collect())
    }

    fn class_named(&self, from: FilePath, name: &str) -> Option<Ancestor<'_>> {
        let catalog = self.catalog();
        let spells_it = |file: &FileId| tail_that_spells(catalog.path(*file), name).is_some();
        let files = catalog.scripts_called(FilePath(name).file_name()).iter().copied().filter(spells_it);
        let mut classes = files.filter(|&file| catalog.sees(from, file)).flat_map(|file| self.own_classes(file));
        classes.find(|it| it.class.name == name)
    }

    /// The classes of a file that its path is named after.
    fn own_classes<'i>(&'i self, file: FileId) -> impl Iterator<Item = Ancestor<'i>> {
        let path = self.path(file);
        let as_ancestor =
            move |class: &'i Class| Some(Ancestor { class, path, underscored: tail_that_spells(path, &class.name)? });
        self.classes(file).iter().filter_map(as_ancestor)
    }
}

/// The end of a path that flattens to `name`.
fn tail_that_spells<'p>(path: FilePath<'p>, name: &str) -> Option<&'p str> {
    let stem = path.stem();
    let mut letters = stem.bytes().enumerate().rev().filter(|&(_, letter)| letter != b'_');
    let start =
        name.bytes().rev().try_fold(0, |_, wanted| letters.next().filter(|it| it.1 == wanted).map(|it| it.0))?;
    (start == 0 || stem.as_bytes()[start - 1] == b'/').then(|| &stem[start..])
}
