//! JavaScript and TypeScript, parsed by oxc and copied into our tree with its scopes.

use std::collections::HashMap;
use std::ops::Range;

use oxc_allocator::Allocator;
use oxc_ast::{AstKind, ast};
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_parser::{ParseOptions, Parser};
use oxc_semantic::{ScopeFlags, Scoping, SemanticBuilder, SymbolId};
use oxc_span::{GetSpan, LabeledSpan, SourceType, Span};

use super::builder::{Builder, Mark};
use super::tree::{Id, Kind};

/// oxc recurses without a limit, and a single byte such as `(` can take it a level deeper.
const STACK_PER_BYTE: usize = 3 << 10;
const MIN_STACK: usize = 256 << 10;

/// Where oxc gave up, and why.
pub type ScriptError = (usize, String);

/// Adds the statements in a range of the text.
pub fn statements(builder: &mut Builder, text: &str, range: Range<usize>) -> Result<(), ScriptError> {
    parse(builder, &text[range.clone()], range.clone(), 0)
}

/// Adds the one expression in a range of the text.
pub fn expression(builder: &mut Builder, text: &str, range: Range<usize>) -> Result<(), ScriptError> {
    let mark = builder.mark();
    parse(builder, &format!("({}\n)", &text[range.clone()]), range.clone(), 1)?;
    builder.join(mark, range);
    Ok(())
}

/// `source` is that `range` of the text, after `added` bytes.
fn parse(builder: &mut Builder, source: &str, range: Range<usize>, added: usize) -> Result<(), ScriptError> {
    let offset = |at: u32| (range.start + (at as usize).saturating_sub(added)).min(range.end);
    let stack = MIN_STACK + STACK_PER_BYTE * source.len();
    stacker::maybe_grow(stack, stack, || {
        let allocator = Allocator::default();
        let options =
            ParseOptions { allow_return_outside_function: true, preserve_parens: false, ..ParseOptions::default() };
        // Each has syntax that the others refuse, and a file's name is no sure guide to which it uses.
        let mut attempts = [SourceType::tsx(), SourceType::ts(), SourceType::jsx()]
            .into_iter()
            .map(|kind| Parser::new(&allocator, source, kind.with_unambiguous(true)).with_options(options).parse());
        let mut errors = Vec::new();
        let parsed = attempts.find(|parsed| {
            let first = parsed.diagnostics.first();
            errors.extend(first.map(|it| (offset(it.labels.first().map_or(0, LabeledSpan::offset)), it.to_string())));
            !parsed.panicked
        });
        // The attempt that got furthest has met the real fault.
        let Some(parsed) = parsed else { return Err(errors.into_iter().max().unwrap_or_default()) };
        builder.tree.fault_count += parsed.diagnostics.len();
        let semantic = SemanticBuilder::new().build(&parsed.program).semantic;
        let mut copier = Copier {
            builder,
            source,
            offset: &offset,
            scoping: semantic.scoping(),
            marks: Vec::new(),
            bindings: HashMap::new(),
            names: Vec::new(),
        };
        copier.visit_statements(&parsed.program.body);
        for (name, symbol) in copier.names {
            copier.builder.tree.nodes[name].binding = copier.bindings.get(&symbol).copied();
        }
        Ok(())
    })
}

struct Copier<'c> {
    builder: &'c mut Builder,
    source: &'c str,
    /// From oxc's offsets to those of the whole text.
    offset: &'c dyn Fn(u32) -> usize,
    scoping: &'c Scoping,
    /// One for each node that has been entered and not left.
    marks: Vec<Mark>,
    bindings: HashMap<SymbolId, Id>,
    names: Vec<(Id, SymbolId)>,
}

fn name_of(key: &ast::PropertyKey<'_>) -> String {
    key.static_name().map(Into::into).or_else(|| Some(format!("#{}", key.private_name()?))).unwrap_or_default()
}

impl Copier<'_> {
    fn range(&self, span: Span) -> Range<usize> {
        (self.offset)(span.start)..(self.offset)(span.end)
    }

    fn wrap(&mut self, mark: Mark, kind: Kind, word: &str, span: Span) -> Id {
        self.builder.wrap(mark, kind, word, self.range(span))
    }

    fn leaf(&mut self, kind: Kind, word: &str, span: Span) -> Id {
        self.wrap(self.builder.mark(), kind, word, span)
    }

    /// The callee was made after `mark`, and ends at `callee_end`. The arguments follow it.
    fn call(&mut self, mark: Mark, callee_end: u32, span: Span) {
        let open = self.source[callee_end as usize..span.end as usize].find('(').unwrap_or(0);
        self.wrap(mark + 1, Kind::Arguments, "", Span::new(callee_end + open as u32, span.end));
        self.builder.call(mark, self.range(span));
    }

    fn import(&mut self, module: &ast::StringLiteral<'_>, name: Option<&str>, span: Span) {
        self.builder.import(&module.value, name, self.range(span));
    }

    /// What an oxc node becomes if it is no more than a kind and a word. `None` leaves its children in its place.
    fn plain(&self, kind: AstKind<'_>) -> Option<(Kind, String)> {
        let word = |word: &str| word.to_owned();
        Some(match kind {
            AstKind::NumericLiteral(it) => (Kind::Number, it.value.to_string()),
            AstKind::StringLiteral(it) => (Kind::Text, word(&it.value)),
            AstKind::JSXText(it) if !it.value.trim().is_empty() => (Kind::Text, word(&it.value)),
            AstKind::BooleanLiteral(_) | AstKind::NullLiteral(_) | AstKind::ThisExpression(_) => {
                (Kind::Name, word(kind.span().source_text(self.source)))
            }
            AstKind::StaticMemberExpression(it) => (Kind::Member, word(&it.property.name)),
            AstKind::JSXMemberExpression(it) => (Kind::Member, word(&it.property.name)),
            AstKind::PrivateFieldExpression(it) => (Kind::Member, format!("#{}", it.field.name)),
            AstKind::ObjectProperty(it) => (Kind::Field, name_of(&it.key)),
            AstKind::BindingProperty(it) => (Kind::Field, name_of(&it.key)),
            AstKind::UnaryExpression(it) => (Kind::Unary, word(it.operator.as_str())),
            AstKind::BinaryExpression(it) => (Kind::Binary, word(it.operator.as_str())),
            AstKind::LogicalExpression(it) => (Kind::Binary, word(it.operator.as_str())),
            AstKind::AssignmentExpression(it) => (Kind::Assign, word(it.operator.as_str())),
            AstKind::UpdateExpression(it) => (Kind::Assign, word(it.operator.as_str())),
            AstKind::JSXElement(it) => (Kind::Element, word(it.opening_element.name.span().source_text(self.source))),
            _ => (Self::wordless(kind)?, String::new()),
        })
    }

    fn wordless(kind: AstKind<'_>) -> Option<Kind> {
        Some(match kind {
            AstKind::ComputedMemberExpression(_) => Kind::Index,
            AstKind::ObjectExpression(_) | AstKind::TSEnumBody(_) => Kind::Object,
            AstKind::ArrayExpression(_) => Kind::List,
            AstKind::SpreadElement(_) | AstKind::JSXSpreadAttribute(_) | AstKind::BindingRestElement(_) => Kind::Spread,
            AstKind::ConditionalExpression(_) | AstKind::IfStatement(_) => Kind::Conditional,
            AstKind::ArrowFunctionExpression(_) => Kind::Function,
            AstKind::FormalParameters(_) => Kind::Parameters,
            AstKind::ObjectPattern(_) => Kind::ObjectPattern,
            AstKind::AssignmentPattern(_) => Kind::Default,
            AstKind::FormalParameter(it) if it.initializer.is_some() => Kind::Default,
            AstKind::VariableDeclarator(_)
            | AstKind::MethodDefinition(_)
            | AstKind::PropertyDefinition(_)
            | AstKind::TSEnumDeclaration(_) => Kind::Variable,
            AstKind::ClassBody(_) => Kind::Class,
            AstKind::BlockStatement(_) | AstKind::FunctionBody(_) => Kind::Block,
            AstKind::ReturnStatement(_) => Kind::Return,
            AstKind::JSXFragment(_) => Kind::Element,
            AstKind::ExpressionStatement(_)
            | AstKind::VariableDeclaration(_)
            | AstKind::FormalParameter(_)
            | AstKind::FormalParameterRest(_)
            | AstKind::ChainExpression(_)
            | AstKind::AwaitExpression(_)
            | AstKind::TSAsExpression(_)
            | AstKind::TSSatisfiesExpression(_)
            | AstKind::TSTypeAssertion(_)
            | AstKind::TSNonNullExpression(_)
            | AstKind::TSInstantiationExpression(_)
            | AstKind::IdentifierName(_)
            | AstKind::PrivateIdentifier(_)
            | AstKind::LabelIdentifier(_)
            | AstKind::JSXIdentifier(_)
            | AstKind::JSXText(_)
            | AstKind::JSXExpressionContainer(_)
            | AstKind::JSXEmptyExpression(_)
            | AstKind::JSXClosingFragment(_) => return None,
            _ => Kind::Other,
        })
    }
}

impl<'a> VisitJs<'a> for Copier<'_> {
    fn enter_node(&mut self, kind: AstKind<'a>) {
        self.marks.push(self.builder.mark());
        match kind {
            AstKind::MethodDefinition(it) => self.leaf(Kind::Binding, &name_of(&it.key), it.key.span()),
            AstKind::PropertyDefinition(it) => self.leaf(Kind::Binding, &name_of(&it.key), it.key.span()),
            _ => return,
        };
    }

    fn leave_node(&mut self, kind: AstKind<'a>) {
        let (mark, span) = (self.marks.pop().unwrap_or_default(), kind.span());
        match kind {
            AstKind::IdentifierReference(it) => {
                let id = self.leaf(Kind::Name, &it.name, span);
                let symbol = it.reference_id.get().and_then(|it| self.scoping.get_reference(it).symbol_id());
                self.names.extend(symbol.map(|symbol| (id, symbol)));
            }
            AstKind::BindingIdentifier(it) => {
                let id = self.leaf(Kind::Binding, &it.name, span);
                let earlier = it.symbol_id.get().and_then(|symbol| self.bindings.insert(symbol, id));
                self.builder.tree.nodes[id].is_unsure = earlier.is_some();
            }
            AstKind::CallExpression(it) => {
                self.call(mark, it.type_arguments.as_ref().map_or(it.callee.span().end, |it| it.span.end), span);
            }
            AstKind::NewExpression(it) => {
                self.call(mark, it.type_arguments.as_ref().map_or(it.callee.span().end, |it| it.span.end), span);
            }
            AstKind::ImportExpression(ast::ImportExpression {
                source: ast::Expression::StringLiteral(module), ..
            }) => {
                self.builder.discard(mark);
                self.import(module, None, span);
            }
            AstKind::TaggedTemplateExpression(_) => self.call(mark, span.end, span),
            AstKind::JSXOpeningFragment(_) => {
                self.leaf(Kind::Other, "", span);
                self.leaf(Kind::Object, "", span);
            }
            AstKind::JSXAttribute(it) => {
                if it.value.is_none() {
                    self.leaf(Kind::Name, "true", Span::empty(span.end));
                }
                self.wrap(mark, Kind::Field, it.name.span().source_text(self.source), span);
            }
            AstKind::ExportDeclaration(_) => self.builder.export(mark, false, self.range(span)),
            AstKind::ExportDefaultDeclaration(_) => self.builder.export(mark, true, self.range(span)),
            // `tension: 170` is a label and a statement, but not what its author meant. Svelte's `$:` is meant.
            AstKind::LabeledStatement(it) => {
                self.builder.tree.fault_count += usize::from(it.label.name != "$" && !it.body.is_iteration_statement());
            }
            _ => {
                if let Some((kind, word)) = self.plain(kind) {
                    self.wrap(mark, kind, &word, span);
                }
            }
        }
    }

    fn visit_function(&mut self, it: &ast::Function<'a>, _: ScopeFlags) {
        // One with no body is only a type.
        let Some(body) = &it.body else { return };
        let mark = self.builder.mark();
        if let Some(name) = it.id.as_ref().filter(|_| it.is_declaration()) {
            self.visit_binding_identifier(name);
        }
        let own = self.builder.mark();
        self.visit_formal_parameters(&it.params);
        self.visit_function_body(body);
        self.wrap(own, Kind::Function, "", it.span);
        if own > mark {
            self.wrap(mark, Kind::Variable, "", it.span);
        }
    }

    fn visit_class(&mut self, it: &ast::Class<'a>) {
        let mark = self.builder.mark();
        let name = it.id.as_ref().filter(|_| it.is_declaration());
        if let Some(name) = name {
            self.visit_binding_identifier(name);
        }
        self.visit_class_body(&it.body);
        if name.is_some() {
            self.wrap(mark, Kind::Variable, "", it.span);
        }
    }

    fn visit_property_key(&mut self, it: &ast::PropertyKey<'a>) {
        if name_of(it).is_empty() {
            walk_js::walk_property_key(self, it);
        }
    }

    fn visit_array_pattern(&mut self, it: &ast::ArrayPattern<'a>) {
        let mark = self.builder.mark();
        for element in &it.elements {
            match element {
                Some(pattern) => self.visit_binding_pattern(pattern),
                None => _ = self.leaf(Kind::Other, "", Span::empty(it.span.start)),
            }
        }
        if let Some(rest) = &it.rest {
            self.visit_binding_rest_element(rest);
        }
        self.wrap(mark, Kind::ListPattern, "", it.span);
    }

    fn visit_template_literal(&mut self, it: &ast::TemplateLiteral<'a>) {
        let mark = self.builder.mark();
        for (index, text) in it.quasis.iter().enumerate() {
            self.leaf(Kind::Text, &text.value.cooked.unwrap_or(text.value.raw), text.span);
            if let Some(expression) = it.expressions.get(index) {
                self.visit_expression(expression);
            }
        }
        self.wrap(mark, Kind::Template, "", it.span);
    }

    fn visit_ts_enum_member(&mut self, it: &ast::TSEnumMember<'a>) {
        let mark = self.builder.mark();
        if let Some(value) = &it.initializer {
            self.visit_expression(value);
        }
        self.builder.join(mark, self.range(it.span));
        self.wrap(mark, Kind::Field, &it.id.static_name(), it.span);
    }

    fn visit_jsx_opening_element(&mut self, it: &ast::JSXOpeningElement<'a>) {
        let mark = self.builder.mark();
        self.visit_jsx_element_name(&it.name);
        self.builder.join(mark, self.range(it.name.span()));
        self.visit_jsx_attribute_items(&it.attributes);
        self.wrap(mark + 1, Kind::Object, "", Span::new(it.name.span().end, it.span.end));
    }

    fn visit_import_declaration(&mut self, it: &ast::ImportDeclaration<'a>) {
        for specifier in it.specifiers.iter().flatten() {
            let mark = self.builder.mark();
            self.visit_binding_identifier(specifier.local());
            let name = match specifier {
                ast::ImportDeclarationSpecifier::ImportSpecifier(it) => Some(it.imported.name().as_str()),
                ast::ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => Some("default"),
                ast::ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => None,
            };
            self.import(&it.source, name, specifier.span());
            self.wrap(mark, Kind::Variable, "", specifier.span());
        }
    }

    fn visit_export_named_declaration(&mut self, it: &ast::ExportNamedDeclaration<'a>) {
        for specifier in &it.specifiers {
            let mark = self.builder.mark();
            self.visit_module_export_name(&specifier.local);
            self.wrap(mark, Kind::Export, &specifier.exported.name(), specifier.span);
        }
    }

    fn visit_export_from_declaration(&mut self, it: &ast::ExportFromDeclaration<'a>) {
        for specifier in &it.specifiers {
            let mark = self.builder.mark();
            self.import(&it.source, Some(&specifier.local.name()), specifier.span);
            self.wrap(mark, Kind::Export, &specifier.exported.name(), specifier.span);
        }
    }

    fn visit_export_all_declaration(&mut self, it: &ast::ExportAllDeclaration<'a>) {
        let mark = self.builder.mark();
        self.import(&it.source, None, it.span);
        self.wrap(mark, Kind::Export, it.exported.as_ref().map_or("*", |it| it.name().as_str()), it.span);
    }

    // These would stand among the children of nodes that have a fixed number.
    fn visit_decorator(&mut self, _: &ast::Decorator<'a>) {}
    fn visit_directive(&mut self, _: &ast::Directive<'a>) {}
    fn visit_jsx_attribute_name(&mut self, _: &ast::JSXAttributeName<'a>) {}
    fn visit_jsx_closing_element(&mut self, _: &ast::JSXClosingElement<'a>) {}
}
