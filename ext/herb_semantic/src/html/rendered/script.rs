use super::{RenderedElement, Value};

/// What a `<script>` holds, going by its `type`. From "The script element" in the HTML standard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScriptKind {
    /// JavaScript, with no type or under any of its names.
    Classic,
    Module,
    /// An import map, speculation rules, or a block of JSON for another script to read.
    Json,
    /// Anything else, such as a template. A browser leaves it alone.
    Other,
}

impl ScriptKind {
    /// None if the type is not known before the template runs.
    pub fn of(script: RenderedElement) -> Option<Self> {
        match script.attribute("type").map(|kind| kind.value()) {
            None => script.lacks("type").then_some(Self::Classic),
            Some(Value::Bare) => Some(Self::Classic),
            Some(Value::Static(kind)) => Some(Self::named(kind)),
            Some(Value::Dynamic) => None,
        }
    }

    pub fn named(kind: &str) -> Self {
        match kind.trim().to_ascii_lowercase().as_str() {
            "" | "application/ecmascript" | "application/javascript" | "application/x-javascript" => Self::Classic,
            "text/ecmascript" | "text/javascript" => Self::Classic,
            "module" => Self::Module,
            "importmap" | "speculationrules" => Self::Json,
            other if other.ends_with("/json") || other.ends_with("+json") => Self::Json,
            _ => Self::Other,
        }
    }
}
