//! The circumstances in which a template is rendered.

use std::sync::Arc;

use super::owner::OwnerId;
use crate::files::Details;

/// Whose view it is. That decides where a bare name is looked for, and which helpers and instance variables there are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Host {
    Owner(OwnerId),
    /// A controller that cannot be seen, whose page lies in this folder.
    Folder(Arc<str>),
    /// Any at all, as for what a helper renders.
    #[default]
    Anyone,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Context {
    pub(crate) host: Host,
    /// The method that is running. None in a layout, where the actions of one host are merged.
    pub(crate) action: Option<Arc<str>>,
    /// None for any.
    pub(crate) format: Option<Arc<str>>,
    /// None for those of an ordinary visitor.
    pub(crate) locale: Option<Arc<str>>,
    pub(crate) variant: Option<Arc<str>>,
}

impl Context {
    /// What it is inside a template with these details.
    pub(crate) fn inside(&self, details: Details) -> Self {
        // JavaScript and Turbo Streams fall back on HTML, and keep their own format first.
        let falls_back =
            matches!(self.format.as_deref(), Some("js" | "turbo_stream")) && details.format == Some("html");
        let narrowed = |old: &Option<Arc<str>>, new: Option<&str>| match new {
            Some(new) if old.as_deref() != Some(new) => Some(new.into()),
            _ => old.clone(),
        };
        Self {
            format: narrowed(&self.format, details.format.filter(|_| !falls_back)),
            locale: narrowed(&self.locale, details.locale),
            variant: narrowed(&self.variant, details.variant),
            ..self.clone()
        }
    }

    pub(crate) fn owner(&self) -> Option<OwnerId> {
        if let Host::Owner(id) = self.host { Some(id) } else { None }
    }
}
