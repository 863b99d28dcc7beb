//! The component that a template belongs to.

use super::Resolver;
use crate::files::FilePath;
use crate::ruby::Ancestry;

impl<'i> Resolver<'i> {
    /// The class that stands beside the template, or beside its folder.
    pub(super) fn component(&self) -> Option<&'i Ancestry> {
        *self.component.get_or_init(|| {
            let (ruby, path) = (self.parts.ruby, Some(self.path).filter(|path| !path.is_partial())?);
            // In a folder of its own, the template has the name of the class once more.
            let folder = Some(path.folder())
                .filter(|it| FilePath(it).file_name() == path.base_name() || !path.is_under("views"));
            let file = [Some(path.stem()), folder]
                .into_iter()
                .flatten()
                .find_map(|stem| ruby.files.catalog().find(&format!("{stem}.rb")))?;
            let class = ruby.sheet(file).bodies.iter().find(|body| body.is_a_class() && body.is_in_its_own_file())?;
            ruby.module(&class.name).map(|module| ruby.ancestry(module))
        })
    }
}
