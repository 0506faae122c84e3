//! Values, and code whose value has not been asked for yet.

use std::rc::Rc;

use crate::read::code::syntax::{Node, Tree};

#[derive(Clone)]
pub enum Value<'t> {
    Undefined,
    Null,
    Bool(bool),
    Number(f64),
    /// In a language whose whole numbers divide without a fraction.
    Integer(f64),
    Text(Rc<str>),
    List(Rc<[Thunk<'t>]>),
    Object(Rc<Object<'t>>),
    /// A function, a class, an element, or the whole of a file that is a component.
    Code(Node<'t>, Frames<'t>),
    Module(&'t Tree),
    External(Rc<External<'t>>),
}

impl Value<'_> {
    pub fn as_number(&self) -> Option<f64> {
        if let Self::Number(number) | Self::Integer(number) = self { Some(*number) } else { None }
    }

    /// As JavaScript writes it into a string.
    pub fn as_text(&self) -> Option<String> {
        if let Self::Text(text) = self { Some(text.to_string()) } else { Some(self.as_number()?.to_string()) }
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Undefined | Self::Null)
    }

    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Bool(holds) => *holds,
            Self::Text(text) => !text.is_empty(),
            _ => !self.is_nothing() && self.as_number() != Some(0.0),
        }
    }
}

/// Something of a package's, or a name that is declared nowhere.
#[derive(Clone)]
pub struct External<'t> {
    /// Empty for a name that is not imported.
    pub package: &'t str,
    /// The way to it within the package: `Animated.spring`, or `useSpring().1.start`.
    pub path: String,
    /// The last call on that way.
    pub made_by: Option<(Node<'t>, Frames<'t>)>,
}

impl External<'_> {
    pub fn name(&self) -> &str {
        self.path.rsplit('.').next().unwrap_or_default()
    }
}

#[derive(Clone)]
pub struct Field<'t> {
    pub key: Rc<str>,
    pub value: Thunk<'t>,
    /// What sets it: a field, an argument, a statement, or the name of a library's constant.
    pub entry: Option<Node<'t>>,
}

#[derive(Clone, Default)]
pub struct Object<'t> {
    /// Where it is written.
    pub node: Option<Node<'t>>,
    /// In order. Of two with one key, the later counts.
    pub fields: Vec<Field<'t>>,
    /// The last spread that could not be evaluated: why not, its code, and how many fields come before it.
    pub rest: Option<(Unknown<'t>, Node<'t>, usize)>,
}

impl<'t> Object<'t> {
    pub fn field(&self, key: &str) -> Option<&Field<'t>> {
        self.fields.iter().rfind(|field| &*field.key == key)
    }

    pub fn set(&mut self, key: &str, value: Thunk<'t>, entry: Option<Node<'t>>) {
        self.fields.push(Field { key: key.into(), value, entry });
    }

    /// Adds the fields of `later`, which win.
    pub fn spread(&mut self, later: &Self) {
        if let Some((unknown, code, count)) = later.rest {
            self.hide(unknown, code, self.fields.len() + count);
        }
        self.fields.extend(later.fields.iter().cloned());
    }

    /// Notes a spread that could hold any key. One that waits for a choice is kept, so that the choice gets made.
    pub fn hide(&mut self, unknown: Unknown<'t>, code: Node<'t>, fields_before: usize) {
        let is_kept = match self.rest {
            Some((Unknown::Open(_), ..)) => true,
            Some((Unknown::Opaque, ..)) => matches!(unknown, Unknown::Absent),
            _ => false,
        };
        if !is_kept {
            self.rest = Some((unknown, code, fields_before));
        }
    }

    /// A field that is written is taken at its word, even if a spread after it is unknown.
    pub fn get(&self, key: &str) -> Result<Thunk<'t>, Unknown<'t>> {
        match (self.fields.iter().rposition(|field| &*field.key == key), self.rest) {
            (Some(index), Some((open @ Unknown::Open(_), _, count))) if index < count => Err(open),
            (Some(index), _) => Ok(self.fields[index].value.clone()),
            (None, Some((unknown, ..))) => Err(unknown),
            (None, None) => Ok(Value::Undefined.into()),
        }
    }
}

/// Why something has no value.
#[derive(Clone, Copy)]
pub enum Unknown<'t> {
    /// It is only known when the code runs.
    Opaque,
    /// It is a parameter, and no call is being followed. Its default stands, if it has one.
    Absent,
    Open(Choice<'t>),
}

/// Something that can turn out in several ways.
#[derive(Clone, Copy)]
pub struct Choice<'t> {
    pub subject: Subject<'t>,
    pub options: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Subject<'t> {
    /// By its text, so that one condition turns out the same wherever it is asked.
    Condition(&'t str),
    /// Which call of this function is followed. The first option is none.
    Caller(Node<'t>),
    /// Which entry of a table is taken here, or which `return`.
    Alternative(Node<'t>),
}

pub type Outcome<'t> = Result<Value<'t>, Unknown<'t>>;

#[derive(Clone)]
pub enum Thunk<'t> {
    Code(Node<'t>, Frames<'t>),
    Done(Outcome<'t>),
}

impl<'t> From<Value<'t>> for Thunk<'t> {
    fn from(value: Value<'t>) -> Self {
        Self::Done(Ok(value))
    }
}

impl<'t> From<Node<'t>> for Thunk<'t> {
    fn from(node: Node<'t>) -> Self {
        Self::Code(node, Frames::default())
    }
}

impl<'t> Thunk<'t> {
    pub const UNKNOWN: Self = Self::Done(Err(Unknown::Opaque));

    pub fn node(&self) -> Option<Node<'t>> {
        if let Self::Code(node, _) = self { Some(*node) } else { None }
    }

    pub fn code(&self) -> &'t str {
        self.node().map_or("", Node::code)
    }
}

/// One call that is being followed.
pub struct Frame<'t> {
    pub function: Node<'t>,
    /// The call or element, unless it is a library that calls.
    pub call: Option<Node<'t>>,
    /// Each with its label, which may be empty.
    pub arguments: Vec<(&'t str, Thunk<'t>)>,
    outer: Frames<'t>,
}

/// The calls that a piece of code is evaluated within.
#[derive(Clone, Default)]
pub struct Frames<'t>(Option<Rc<Frame<'t>>>);

impl<'t> Frames<'t> {
    pub fn with(&self, function: Node<'t>, call: Option<Node<'t>>, arguments: Vec<(&'t str, Thunk<'t>)>) -> Self {
        Self(Some(Rc::new(Frame { function, call, arguments, outer: self.clone() })))
    }

    /// From the innermost out.
    pub fn iter(&self) -> impl Iterator<Item = &Frame<'t>> {
        std::iter::successors(self.0.as_deref(), |frame| frame.outer.0.as_deref())
    }

    /// The value that `node` has here. A part that is missing has none.
    pub fn of(&self, node: impl Into<Option<Node<'t>>>) -> Thunk<'t> {
        node.into().map_or(Thunk::UNKNOWN, |node| Thunk::Code(node, self.clone()))
    }
}
