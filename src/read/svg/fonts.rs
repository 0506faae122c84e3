//! The fonts for live text: the installed ones, and Inter in place of any that is missing.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use usvg::fontdb::{Database, Family, Query};
use usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontdbResolver};

/// The samples ask for the stand-in by this name, so that they look the same on every machine.
const OWN_FAMILY: &str = "springlab";
const STAND_IN: FontKey = FontKey(u64::MAX);
/// What browsers commonly mean by a generic family, by preference.
const SERIF: [&str; 4] = ["Times New Roman", "Times", "Liberation Serif", "DejaVu Serif"];
const SANS_SERIF: [&str; 4] = ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans"];
const MONOSPACE: [&str; 4] = ["Menlo", "Consolas", "DejaVu Sans Mono", "Liberation Mono"];

fn has(database: &Database, family: Family<'_>) -> bool {
    database.query(&Query { families: &[family], ..Query::default() }).is_some()
}

/// Listed when the first text is met.
static INSTALLED: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    let first = |names: [&'static str; 4]| names.into_iter().find(|name| has(&database, Family::Name(name)));
    let [serif, sans_serif, monospace] = [SERIF, SANS_SERIF, MONOSPACE].map(|names| first(names).unwrap_or(names[0]));
    database.set_serif_family(serif);
    database.set_sans_serif_family(sans_serif);
    database.set_monospace_family(monospace);
    Arc::new(database)
});
static RESOLVER: LazyLock<FontdbResolver> = LazyLock::new(|| FontdbResolver::new(|| Arc::clone(&INSTALLED)));

/// Finds the fonts of one file, and notes those that it cannot.
#[derive(Default)]
pub struct Fonts {
    missing: Mutex<BTreeSet<String>>,
}

impl Fonts {
    pub fn missing(&self) -> BTreeSet<String> {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn note(&self, font: String) {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner).insert(font);
    }
}

fn is_installed(family: &FontFamily) -> bool {
    let family = match family {
        FontFamily::Serif => Family::Serif,
        FontFamily::SansSerif => Family::SansSerif,
        FontFamily::Cursive => Family::Cursive,
        FontFamily::Fantasy => Family::Fantasy,
        FontFamily::Monospace => Family::Monospace,
        FontFamily::Named(name) if name == "serif" => Family::Serif,
        FontFamily::Named(name) => Family::Name(name),
    };
    has(&INSTALLED, family)
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let families = font.families();
        if matches!(families.first(), Some(FontFamily::Named(name)) if name == OWN_FAMILY) {
            return Some(STAND_IN);
        }
        let found = families.iter().find(|family| is_installed(family));
        // Sketch and Illustrator name a face and then its family, so any named one will do.
        if let Some(FontFamily::Named(wanted)) = families.first()
            && !matches!(found, Some(FontFamily::Named(_)))
        {
            self.note(wanted.clone());
        }
        found.and_then(|_| RESOLVER.select_font(font)).or(Some(STAND_IN))
    }

    fn select_fallback(&self, letter: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        // The resolver starts from a face of its own, which the stand-in is not.
        let own: Vec<FontKey> = used
            .iter()
            .filter_map(|key| if *key == STAND_IN { RESOLVER.select_font(font) } else { Some(*key) })
            .collect();
        let found = RESOLVER.select_fallback(letter, font, &own);
        if found.is_none() && !letter.is_control() {
            self.note(format!("any with “{letter}”"));
        }
        found
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        if key == STAND_IN { Some(FontData::new(ttf_inter::REGULAR, 0)) } else { RESOLVER.load(key) }
    }
}
