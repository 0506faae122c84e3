//! The properties of an SVG's style sheets that usvg passes over.

use usvg::roxmltree::{Document, Node};

use crate::read::css::{self, Declaration, Item};

/// The properties that are read here.
const PROPERTIES: [&str; 2] = ["d", "vector-effect"];
/// The properties that nothing reads, and that get a warning.
const GEOMETRY: [&str; 9] = ["r", "rx", "ry", "cx", "cy", "x", "y", "translate", "rotate"];
/// Every element is compared with every rule.
const MAX_RULES: usize = 500;

/// Sets one of [`PROPERTIES`] by one class, id or element name.
struct Rule {
    selector: String,
    property: &'static str,
    value: String,
}

#[derive(Default)]
pub struct Sheet {
    /// From the weakest.
    rules: Vec<Rule>,
    /// What it has that cannot be drawn, as plural nouns.
    pub left_out: Vec<&'static str>,
}

impl Rule {
    fn selects(&self, node: Node<'_, '_>) -> bool {
        let (tag, rest) = self.selector.split_at(self.selector.find(['.', '#']).unwrap_or(self.selector.len()));
        let has = |attribute: &str| {
            node.attribute(attribute).is_some_and(|all| all.split_whitespace().any(|one| one == &rest[1..]))
        };
        (matches!(tag, "" | "*") || tag == node.tag_name().name())
            && (rest.is_empty() || has(if rest.starts_with('.') { "class" } else { "id" }))
    }
}

impl Sheet {
    pub fn of(document: &Document<'_>) -> Self {
        let mut sheet = Self::default();
        let styles =
            document.descendants().filter(|node| node.has_tag_name("style")).flat_map(|style| style.children());
        for text in styles.filter_map(|node| node.text()).map(css::without_comments) {
            let (mut headings, mut declarations) = (Vec::new(), Vec::new());
            for item in css::items(&text) {
                match item {
                    Item::Open(heading) => {
                        if heading.starts_with("@keyframes") {
                            sheet.left_out.push("animations");
                        }
                        headings.push(heading);
                    }
                    Item::Declaration(declaration) if headings.len() == 1 => declarations.push(declaration),
                    // A rule inside another, as in `@media`, holds only at times.
                    Item::Declaration(_) => {}
                    Item::Close => {
                        if let Some(selectors) = headings.pop()
                            && headings.is_empty()
                        {
                            sheet.add(selectors, &std::mem::take(&mut declarations));
                        }
                    }
                }
            }
        }
        sheet.rules.sort_by_key(|rule| (rule.selector.contains('#'), rule.selector.contains('.')));
        sheet
    }

    fn add(&mut self, selectors: &str, declarations: &[Declaration<'_>]) {
        let value_of = |property: &str| declarations.iter().rfind(|it| it.property == property).map(|it| it.value);
        let values = PROPERTIES.map(|property| (property, value_of(property)));
        let sets_geometry = GEOMETRY.iter().any(|property| value_of(property).is_some());
        // A state, such as `:hover`, is not how it looks at rest.
        for selector in css::comma_list(selectors).filter(|selector| !selector.contains(':')) {
            let selector = selector.strip_prefix("svg ").unwrap_or(selector);
            let is_simple = !selector.contains([' ', '>', '+', '~', '[']) && selector.matches(['.', '#']).count() <= 1;
            let mut is_left_out = sets_geometry;
            for (property, value) in values {
                match value {
                    Some(value) if is_simple && self.rules.len() < MAX_RULES => {
                        self.rules.push(Rule { selector: selector.to_owned(), property, value: value.to_owned() });
                    }
                    Some(_) => is_left_out = true,
                    None => {}
                }
            }
            if is_left_out {
                self.left_out.push("geometry set by a style rule");
            }
        }
    }

    /// From its `style` attribute, or else the strongest rule.
    pub fn value<'a>(&'a self, node: Node<'a, '_>, property: &str) -> Option<&'a str> {
        if let Some(own) =
            css::declarations(node.attribute("style").unwrap_or_default()).filter(|it| it.property == property).last()
        {
            return Some(own.value);
        }
        self.rules.iter().rfind(|rule| rule.property == property && rule.selects(node)).map(|rule| rule.value.as_str())
    }

    pub fn path_data<'a>(&'a self, node: Node<'a, '_>) -> Option<&'a str> {
        Some(css::arguments_of(self.value(node, "d")?, "path")?.trim().trim_matches(['"', '\'']))
    }
}
