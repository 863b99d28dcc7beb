//! The names by which code hosting services know files.

use std::path::{Path, PathBuf};

use herb_workspace::{Template, files};

/// The root of the repository that a project lies in, if there is one.
pub(crate) struct Repository(Option<PathBuf>);

impl Repository {
    /// `checkout` is where a CI service says that it has put the files.
    pub(crate) fn around(project: &Path, checkout: Option<&Path>) -> Self {
        let with_git = project.ancestors().find(|folder| folder.join(".git").exists());
        Self(with_git.or(checkout.filter(|folder| project.starts_with(folder))).map(Path::to_owned))
    }

    /// From the root, or else as other reports name it.
    pub(crate) fn name(&self, template: &Template) -> String {
        match self.0.as_deref().filter(|root| template.path.starts_with(root)) {
            Some(root) => files::relative(&template.path, root).into_owned(),
            None => template.name.clone(),
        }
    }
}
