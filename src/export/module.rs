//! A component's source as one file of JavaScript or TypeScript, with its imports and its colours.

use std::collections::BTreeSet;

use super::template::{fill, typed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    JavaScript,
    TypeScript,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Platform {
    Web,
    Native,
}

/// What a component may use of a package. The names are separated by spaces.
struct Package {
    name: &'static str,
    default: Option<&'static str>,
    values: &'static str,
    types: &'static str,
}

const REACT: Package = Package {
    name: "react",
    default: None,
    values: "Children createContext isValidElement useCallback useContext useEffect useId useImperativeHandle \
             useLayoutEffect useRef useState useSyncExternalStore",
    types: "AriaAttributes ComponentProps KeyboardEvent MouseEvent PointerEvent PointerEventHandler ReactNode Ref \
            SyntheticEvent",
};
const REACT_SPRING: Package = Package {
    name: "@react-spring/web",
    default: None,
    values: "animated easings to useSpring useSprings useSpringValue useTrail useTransition",
    types: "Interpolation InterpolatorConfig SpringConfig SpringValue SpringValues",
};
const USE_GESTURE: Package =
    Package { name: "@use-gesture/react", default: None, values: "useDrag", types: "Handler UserDragConfig" };
const REACT_NATIVE: Package = Package {
    name: "react-native",
    default: None,
    values: "FlatList useColorScheme",
    types: "LayoutChangeEvent StyleProp ViewStyle",
};
const REANIMATED: Package = Package {
    name: "react-native-reanimated",
    default: Some("Animated"),
    values: "Easing runOnJS scrollTo useAnimatedReaction useAnimatedRef useAnimatedScrollHandler useAnimatedStyle \
             useDerivedValue useReducedMotion useSharedValue withSpring withTiming",
    types: "DerivedValue SharedValue WithSpringConfig WithTimingConfig",
};

/// The stages' colours, each of which a page can override. White on the dark accent would be too faint to read.
const THEME: [(&str, &str); 8] = [
    ("accent", "var(--spring-accent, light-dark(#5b47e6, #8272ff))"),
    ("onAccent", "var(--spring-on-accent, light-dark(#ffffff, #0d0e12))"),
    ("canvas", "var(--spring-canvas, light-dark(#eff0f4, #0d0e12))"),
    ("surface", "var(--spring-surface, light-dark(#ffffff, #21232b))"),
    ("text", "var(--spring-text, light-dark(#14151a, #f4f5f8))"),
    ("subdued", "var(--spring-subdued, light-dark(#666b7b, #8c91a1))"),
    ("line", "var(--spring-line, light-dark(#dfe2ea, #2b2e38))"),
    ("shadow", "var(--spring-shadow, 0 6px 18px rgb(0 0 0 / 0.12))"),
];
const LINE_WIDTH: usize = 120;

/// The names that `code` refers to. One in lower case could be a plain word or a key, unless it is called or opened.
fn names_in(code: &str) -> BTreeSet<&str> {
    let is_mark = |c: char| !c.is_alphanumeric();
    let (mut names, mut is_member) = (BTreeSet::new(), false);
    let lines = code.split_inclusive('\n').filter(|line| !line.trim_start().starts_with(['/', '*']));
    for word in lines.flat_map(|line| line.split_inclusive(is_mark)) {
        if !is_member && (word.starts_with(char::is_uppercase) || word.ends_with(['(', '.', '<'])) {
            names.insert(word.trim_end_matches(is_mark));
        }
        is_member = word.ends_with('.');
    }
    names
}

impl Package {
    fn import(&self, in_code: &BTreeSet<&str>) -> Option<String> {
        let used = |names: &'static str| names.split(' ').filter(|name| in_code.contains(name));
        let names: Vec<String> =
            used(self.values).map(str::to_owned).chain(used(self.types).map(|name| format!("type {name}"))).collect();
        let default = self.default.map(|name| format!("{name}, ")).unwrap_or_default();
        let line = |list: String| format!("import {default}{{{list}}} from \"{}\";\n", self.name);
        let short = line(format!(" {} ", names.join(", ")));
        let fitted = if short.len() <= LINE_WIDTH { short } else { line(format!("\n  {},\n", names.join(",\n  "))) };
        (!names.is_empty()).then_some(fitted)
    }
}

pub struct Module<'a> {
    pub platform: Platform,
    /// Lines of our own code. Like the template, they may hold types.
    pub constants: &'a [String],
    /// Written as it is, since it holds the user's words.
    pub settings: Option<String>,
    pub template: &'a str,
    pub slots: &'a [(&'a str, &'a str)],
}

impl Module<'_> {
    pub fn write(&self, script: Script) -> String {
        let has_types = script == Script::TypeScript;
        let constants = typed(&(self.constants.join("\n") + "\n"), has_types);
        let body = fill(&typed(self.template, has_types), &[self.slots, &THEME].concat());
        let packages: &[Package] = match self.platform {
            Platform::Web => &[REACT, REACT_SPRING, USE_GESTURE],
            Platform::Native => &[REACT, REACT_NATIVE, REANIMATED],
        };
        let code = format!("{constants}{body}");
        let names = names_in(&code);
        let imports: String = packages.iter().filter_map(|package| package.import(&names)).collect();
        let settings = self.settings.as_ref().map(|settings| format!("const settings = {settings};\n"));
        format!("{imports}\n{constants}{}\n{}\n", settings.unwrap_or_default(), body.trim_end())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_the_code_uses_is_imported_and_the_users_words_are_not_code() {
        let module = Module {
            platform: Platform::Web,
            constants: &["const config«: SpringConfig» = {};".to_owned()],
            settings: Some(r#""«useId()» /*:text*/""#.to_owned()),
            template: "// useRef() goes to it.\nuseSpring({ to: x.to(1) });\n",
            slots: &[],
        };
        let rest =
            "const settings = \"«useId()» /*:text*/\";\n\n// useRef() goes to it.\nuseSpring({ to: x.to(1) });\n";
        assert_eq!(
            module.write(Script::JavaScript),
            format!("import {{ useSpring }} from \"@react-spring/web\";\n\nconst config = {{}};\n{rest}")
        );
        assert!(module.write(Script::TypeScript).starts_with(
            "import { useSpring, type SpringConfig } from \"@react-spring/web\";\n\nconst config: SpringConfig = {};\n"
        ));
    }
}
