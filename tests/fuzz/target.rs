//! The libFuzzer target that `scripts/fuzz` runs. `READER` names the reader.

#![no_main]

use std::sync::LazyLock;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| springlab::bench::read(&READER, bytes));
