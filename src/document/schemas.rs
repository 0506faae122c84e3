//! JSON Schemas in the form that loading is checked against.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::Value;

pub fn schema_of<T: JsonSchema>() -> Value {
    let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
    let mut schema = settings.into_generator().into_root_schema_for::<T>().to_value();
    drop_nested_defaults(&mut schema);
    schema
}

/// An object's default only repeats those of its keys.
fn drop_nested_defaults(schema: &mut Value) {
    if let Value::Object(fields) = schema {
        if fields.get("properties").is_some_and(|properties| properties.get("stops").is_none()) {
            fields.shift_remove("default");
        }
        for field in fields.values_mut() {
            drop_nested_defaults(field);
        }
    }
}
