//! Which layers the lanes list, and the moves that each row shows.

use super::model::Staged;
use crate::sim::design::{Change, Direction, Fate, Property, Report, Rig};

pub struct Row<'a> {
    pub report: &'a Report,
    pub depth: usize,
    /// Under the selected layer, there is a row for each property.
    pub property: Option<Property>,
}

/// A move on a lane.
#[derive(Clone, Copy)]
pub struct Bar {
    /// When it starts and when it looks done.
    pub secs: [f64; 2],
    /// Its spring's place in the set, if there are several.
    pub spring: Option<usize>,
    /// The part of its wait that a rule's delay gives.
    pub delay_ms: f64,
}

pub struct Tree<'a> {
    pub rows: Vec<Row<'a>>,
    /// For each layer, from the first start to the last end of the moves in it.
    pub spans: Vec<Option<Bar>>,
}

pub fn own_changes(report: &Report) -> impl Iterator<Item = &Change> {
    report.changes.iter().filter(|change| change.mover == report.layer)
}

impl Bar {
    pub fn of(staged: &Staged, change: &Change, direction: Direction) -> Self {
        let tempo = &staged.rig.tempos[change.channel][direction as usize];
        let (secs, spring) = staged.span(tempo);
        Self { secs, spring, delay_ms: tempo.delay_ms }
    }

    /// As the earlier of the two, but until both are done.
    pub fn with(self, other: Self) -> Self {
        let first = if other.secs[0] < self.secs[0] { other } else { self };
        Self { secs: [first.secs[0], self.secs[1].max(other.secs[1])], ..first }
    }
}

impl<'a> Tree<'a> {
    /// What moves by itself, and what holds that. A layer that arrives or leaves is closed until it is selected, and
    /// the selected layer shows all that is in it.
    pub fn new(staged: &'a Staged, step: [usize; 2], selected: Option<usize>) -> Self {
        let (rig, direction): (&Rig, _) = (&staged.rig, Direction::between(step[0], step[1]));
        let layers = &rig.design.layers;
        let (mut spans, mut children) = (vec![None::<Bar>; layers.len()], vec![Vec::new(); layers.len() + 1]);
        for report in rig.reports(step) {
            children[layers[report.layer].parent.unwrap_or(layers.len())].push(report);
            let Some(bar) = own_changes(report).map(|it| Bar::of(staged, it, direction)).reduce(Bar::with) else {
                continue;
            };
            for holder in rig.design.lineage(report.layer) {
                spans[holder] = Some(spans[holder].map_or(bar, |known| known.with(bar)));
            }
        }
        let lineage: Vec<usize> = selected.into_iter().flat_map(|layer| rig.design.lineage(layer)).collect();
        let mut rows = Vec::new();
        let mut waiting: Vec<(&Report, usize)> =
            children[layers.len()].iter().rev().map(|report| (*report, 0)).collect();
        while let Some((report, depth)) = waiting.pop() {
            let (layer, is_near_selection) = (report.layer, lineage.contains(&report.layer));
            let is_in_selected = selected.is_some() && layers[layer].parent == selected;
            if spans[layer].is_none() && !is_near_selection && !is_in_selected {
                continue;
            }
            rows.push(Row { report, depth, property: None });
            if selected == Some(layer) {
                let changes = Property::ALL.into_iter().filter(|it| own_changes(report).any(|own| own.property == *it));
                rows.extend(changes.map(|property| Row { report, depth: depth + 1, property: Some(property) }));
            }
            if is_near_selection || matches!(report.fate, Fate::Stays | Fate::Changes) {
                waiting.extend(children[layer].iter().rev().map(|child| (*child, depth + 1)));
            }
        }
        Self { rows, spans }
    }
}
