//! Generates `docs/herb.schema.json` from the types of [`Keys`]. Only tests need it.

use std::borrow::Cow;
use std::{env, fs};

use herb_formatter::{IndentStyle, Layout};
use herb_linter::{Framework, OptionKey, OptionKind, RULES, Safety, Severity};
use herb_semantic::page::Whitespace;
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::{Map, Value, json};

use super::keys::{FixKey, Keys, Named, Ratio, SeverityKey, Within};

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
schema!(for Named<Framework>: { "enum": [Framework::Ruby, Framework::ActionView, Framework::Hanami, Framework::Sinatra] });
schema!(for Named<Layout>: { "enum": [Layout::Compact, Layout::Expanded] });
schema!(for Named<Whitespace>: { "enum": [Whitespace::Css, Whitespace::Strict] });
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

/// Gives each rule that has options an entry of its own, beside the one that holds for all rules.
fn add_rule_options(schema: &mut Schema) {
    let any_rule = json!({ "$ref": "#/properties/linter/properties/rules/additionalProperties" });
    let entries = RULES.iter().filter(|rule| !rule.options.is_empty()).map(|rule| {
        let own = json!({ "properties": { "options": options_schema(rule.options) } });
        (rule.name.to_owned(), json!({ "allOf": [any_rule, own] }))
    });
    schema.pointer_mut("/properties/linter/properties/rules").unwrap()["properties"] = entries.collect();
}

fn options_schema(keys: &[OptionKey]) -> Value {
    let list_of = |items| json!({ "type": "array", "items": items });
    let properties = keys.iter().map(|key| {
        let mut schema = match key.kind {
            OptionKind::Switch(default) => json!({ "type": "boolean", "default": default }),
            OptionKind::Number(default) => json!({ "type": "integer", "minimum": 0, "default": default }),
            OptionKind::Text(default) => json!({ "type": "string", "default": default }),
            OptionKind::Choice(choices) => json!({ "enum": choices, "default": choices[0] }),
            OptionKind::List(_) => list_of(json!({ "type": "string" })),
            OptionKind::Patterns => list_of(json!({ "type": "string", "format": "regex" })),
            OptionKind::Records(fields) => list_of(options_schema(fields)),
        };
        schema["description"] = key.about.into();
        (key.name.to_owned(), schema)
    });
    json!({ "type": "object", "properties": properties.collect::<Map<_, _>>(), "additionalProperties": false })
}

#[test]
fn the_published_schema_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/herb.schema.json");
    let settings = SchemaSettings::draft07()
        .with(|settings| settings.inline_subschemas = true)
        .with_transform(schemars::transform::RecursiveTransform(|schema: &mut Schema| _ = schema.remove("default")));
    let mut schema = settings.into_generator().into_root_schema_for::<Keys>();
    add_rule_options(&mut schema);
    schema.insert("patternProperties".into(), json!({ "^x-": { "description": "A place for YAML anchors." } }));
    let generated = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, &generated).unwrap();
    }

    assert!(fs::read_to_string(path).unwrap() == generated, "run the tests with UPDATE_DOCS=1");
}
