//! The patterns as designers know them. Each is a stage, or one of the kinds that a stage shows.

use super::sketch::{self, Mark};
use crate::document::Stages;
use crate::sim::pattern::{layout, list, modal, presence, sequence};

#[derive(Debug)]
pub struct Pattern {
    pub name: &'static str,
    pub summary: &'static str,
    /// As in `--stage`.
    pub stage: &'static str,
    pub sketch: &'static [Mark],
    pub holder: Holder,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Only,
    Layout(layout::Kind),
    List(list::Effect),
    Modal(modal::Kind),
    Presence(presence::Subject),
    Sequence(sequence::Kind),
}

/// What shows the user's pictures: one or many things, which may move over a screen that can have a picture too.
#[derive(Clone, Copy, Debug)]
pub enum Holder {
    One(&'static str),
    Many(&'static str),
    OneOverScreen(&'static str),
    ManyOverScreen(&'static str),
}

impl Holder {
    pub fn name(self) -> &'static str {
        let (Self::One(name) | Self::Many(name) | Self::OneOverScreen(name) | Self::ManyOverScreen(name)) = self;
        name
    }

    pub fn is_one(self) -> bool {
        matches!(self, Self::One(_) | Self::OneOverScreen(_))
    }

    pub fn has_screen(self) -> bool {
        matches!(self, Self::OneOverScreen(_) | Self::ManyOverScreen(_))
    }
}

/// Under their headings.
pub static GROUPS: [(&str, [Pattern; 6]); 4] = [
    (
        "Touch and swipe",
        [
            Pattern {
                name: "Button press",
                summary: "A button that answers hover and press",
                stage: "layout",
                kind: Kind::Layout(layout::Kind::Feedback),
                sketch: sketch::BUTTON,
                holder: Holder::One("button"),
            },
            Pattern {
                name: "Swipe cards",
                summary: "A stack of cards to swipe four ways",
                stage: "cards",
                kind: Kind::Only,
                sketch: sketch::CARDS,
                holder: Holder::Many("cards"),
            },
            Pattern {
                name: "Swipe tabs",
                summary: "Pages to swipe between, with tabs",
                stage: "pager",
                kind: Kind::Only,
                sketch: sketch::TABS,
                holder: Holder::Many("pages"),
            },
            Pattern {
                name: "Page push",
                summary: "A page that slides in, and the drag that takes it back",
                stage: "page-slide",
                kind: Kind::Only,
                sketch: sketch::PUSH,
                holder: Holder::OneOverScreen("page"),
            },
            Pattern {
                name: "Scrolling list",
                summary: "Rows that shrink, fade and pile up at the edges",
                stage: "list",
                kind: Kind::List(list::Effect::Edges),
                sketch: sketch::LIST,
                holder: Holder::Many("rows"),
            },
            Pattern {
                name: "Card flip",
                summary: "A card that turns over in perspective",
                stage: "layout",
                kind: Kind::Layout(layout::Kind::Flip),
                sketch: sketch::FLIP,
                holder: Holder::Many("faces"),
            },
        ],
    ),
    (
        "Open and close",
        [
            Pattern {
                name: "Bottom sheet",
                summary: "A sheet that rises, and can be dragged away",
                stage: "modal",
                kind: Kind::Modal(modal::Kind::Sheet),
                sketch: sketch::SHEET,
                holder: Holder::OneOverScreen("sheet"),
            },
            Pattern {
                name: "Dialog",
                summary: "A dialog in the centre",
                stage: "modal",
                kind: Kind::Modal(modal::Kind::Dialog),
                sketch: sketch::DIALOG,
                holder: Holder::OneOverScreen("dialog"),
            },
            Pattern {
                name: "Popover",
                summary: "A menu that grows from its button",
                stage: "modal",
                kind: Kind::Modal(modal::Kind::Popover),
                sketch: sketch::POPOVER,
                holder: Holder::OneOverScreen("popover"),
            },
            Pattern {
                name: "Toast",
                summary: "Messages that pop in, and push their neighbours",
                stage: "presence",
                kind: Kind::Presence(presence::Subject::Toasts),
                sketch: sketch::TOAST,
                holder: Holder::ManyOverScreen("toasts"),
            },
            Pattern {
                name: "Expanding card",
                summary: "A card that grows into a dialog",
                stage: "layout",
                kind: Kind::Layout(layout::Kind::Expand),
                sketch: sketch::EXPAND,
                holder: Holder::Many("cards"),
            },
            Pattern {
                name: "Resizing box",
                summary: "A box that goes from one CSS unit to another",
                stage: "layout",
                kind: Kind::Layout(layout::Kind::Units),
                sketch: sketch::RESIZE,
                holder: Holder::One("box"),
            },
        ],
    ),
    (
        "Come and go",
        [
            Pattern {
                name: "Show and hide",
                summary: "One thing that comes and goes",
                stage: "presence",
                kind: Kind::Presence(presence::Subject::Item),
                sketch: sketch::SHOW,
                holder: Holder::OneOverScreen("card"),
            },
            Pattern {
                name: "Editable list",
                summary: "Rows that are added, removed and reordered",
                stage: "presence",
                kind: Kind::Presence(presence::Subject::List),
                sketch: sketch::ROWS,
                holder: Holder::ManyOverScreen("rows"),
            },
            Pattern {
                name: "Page change",
                summary: "One page that gives way to another",
                stage: "presence",
                kind: Kind::Presence(presence::Subject::Pages),
                sketch: sketch::PAGES,
                holder: Holder::Many("pages"),
            },
            Pattern {
                name: "Scroll reveal",
                summary: "Items that spring in as they are scrolled to",
                stage: "list",
                kind: Kind::List(list::Effect::Reveal),
                sketch: sketch::REVEAL,
                holder: Holder::Many("items"),
            },
            Pattern {
                name: "Stagger",
                summary: "The same move, each a little later",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Stagger),
                sketch: sketch::STAGGER,
                holder: Holder::Many("rows"),
            },
            Pattern {
                name: "Trail",
                summary: "Each follows the one before",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Trail),
                sketch: sketch::TRAIL,
                holder: Holder::Many("rows"),
            },
        ],
    ),
    (
        "Sequences and progress",
        [
            Pattern {
                name: "Separate springs",
                summary: "Each has a spring of its own, and can be clicked",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Independent),
                sketch: sketch::SEPARATE,
                holder: Holder::Many("rows"),
            },
            Pattern {
                name: "Step by step",
                summary: "One part after another",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Chain),
                sketch: sketch::STEPS,
                holder: Holder::One("card"),
            },
            Pattern {
                name: "Animated text",
                summary: "Your own words, a letter or a word at a time",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Type),
                sketch: sketch::TEXT,
                holder: Holder::One("screen"),
            },
            Pattern {
                name: "Loading dots",
                summary: "Dots that hop in turn",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Dots),
                sketch: sketch::DOTS,
                holder: Holder::One("screen"),
            },
            Pattern {
                name: "Spinner",
                summary: "An arc whose two ends take turns",
                stage: "sequence",
                kind: Kind::Sequence(sequence::Kind::Spinner),
                sketch: sketch::SPINNER,
                holder: Holder::One("screen"),
            },
            Pattern {
                name: "Gauge",
                summary: "A ring whose number moves with its arc",
                stage: "gauge",
                kind: Kind::Only,
                sketch: sketch::GAUGE,
                holder: Holder::One("screen"),
            },
        ],
    ),
];

pub fn all() -> impl Iterator<Item = &'static Pattern> {
    GROUPS.iter().flat_map(|(_, patterns)| patterns)
}

/// The one that the stage of this name shows, if it is a pattern's.
pub fn shown_on(stage: &str, stages: &Stages) -> Option<&'static Pattern> {
    all().find(|pattern| pattern.stage == stage && pattern.is_chosen_in(stages))
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Pattern {
    fn is_chosen_in(&self, stages: &Stages) -> bool {
        match self.kind {
            Kind::Only => true,
            Kind::Layout(kind) => stages.layout.kind == kind,
            Kind::List(effect) => stages.list.effect == effect,
            Kind::Modal(kind) => stages.modal.kind == kind,
            Kind::Presence(subject) => stages.presence.subject == subject,
            Kind::Sequence(kind) => stages.sequence.kind == kind,
        }
    }

    /// Has its stage show it. A take is dropped where it would mean something else for another kind.
    pub fn choose_in(&self, stages: &mut Stages) {
        match self.kind {
            _ if self.is_chosen_in(stages) => {}
            Kind::Only => {}
            Kind::Layout(kind) => (stages.layout.kind, stages.layout.take) = (kind, None),
            Kind::List(effect) => stages.list.effect = effect,
            Kind::Modal(kind) => stages.modal.kind = kind,
            Kind::Presence(subject) => (stages.presence.subject, stages.presence.take) = (subject, None),
            Kind::Sequence(kind) => (stages.sequence.kind, stages.sequence.take) = (kind, None),
        }
    }
}
