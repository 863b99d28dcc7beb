//! Generates `docs/herb.schema.json` from the types of [`Keys`]. Only tests need it.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::{env, fs};

use herb_formatter::{IndentStyle, Layout};
use herb_linter::{Safety, Severity};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use super::keys::{FixKey, Keys, Ratio, SeverityKey, Within};

/// Stands in for an enum of another crate.
pub(super) struct Named<T>(PhantomData<T>);

macro_rules! schema {
    ($([$($generics:tt)*])? for $type:ty: $schema:tt) => {
        impl$(<$($generics)*>)? JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    };
}

schema!(for Named<Severity>: { "enum": Severity::ALL });
schema!(for Named<IndentStyle>: { "enum": [IndentStyle::Space, IndentStyle::Tab] });
schema!(for Named<Layout>: { "enum": [Layout::Compact, Layout::Expanded] });
schema!([const MAX: usize] for Within<MAX>: { "type": "integer", "minimum": 1, "maximum": MAX });
schema!(for Ratio: { "type": "number", "minimum": 0, "maximum": 1 });
schema!(for FixKey: { "anyOf": [{ "type": "boolean" }, { "enum": Safety::ALL }] });
schema!(for SeverityKey: {
    "anyOf": [
        { "enum": Severity::ALL },
        {
            "type": "object",
            "properties": { "editor": { "enum": Severity::ALL }, "cli": { "enum": Severity::ALL } },
            "required": ["cli"],
            "additionalProperties": false
        }
    ]
});

#[test]
fn the_published_schema_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/herb.schema.json");
    let settings = SchemaSettings::draft07()
        .with(|settings| settings.inline_subschemas = true)
        .with_transform(schemars::transform::RecursiveTransform(|schema: &mut Schema| _ = schema.remove("default")));
    let schema = settings.into_generator().into_root_schema_for::<Keys>();
    let generated = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, &generated).unwrap();
    }

    assert!(fs::read_to_string(path).unwrap() == generated, "run the tests with UPDATE_DOCS=1");
}
