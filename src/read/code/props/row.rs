//! A row of measured children as a list has it: equal cards, one gap, and room at each end.

use super::cards::{Card, Slot, Slots};

pub struct Row {
    pub count: Option<usize>,
    /// The usual card, with any doubt about the row.
    pub card: Card,
    pub gap: f64,
    /// Margins and spacers.
    pub ends: [f64; 2],
}

fn is_near(a: Option<f64>, b: Option<f64>) -> bool {
    a.zip(b).map_or(a == b, |(a, b)| (a - b).abs() < 0.01)
}

/// The card that a slot most likely holds: the last with a size, which a function falls through to, spacers aside.
fn likeliest(slot: &Slot) -> Card {
    let mut alternatives: Vec<&Card> = slot.alternatives.iter().collect();
    let largest = alternatives.iter().filter_map(|it| it.size).fold(0.0, f64::max);
    let has_content = alternatives.iter().any(|it| !it.is_blank);
    alternatives.retain(|it| !it.is_blank || (!has_content && it.size.is_none_or(|size| size >= largest)));
    let Some(card) = alternatives.iter().rfind(|it| it.size.is_some()).or(alternatives.last()) else {
        return Card::default();
    };
    let differs = alternatives.iter().any(|it| !is_near(it.outer_size(), card.outer_size()));
    let doubt = differs.then(|| "it depends on a condition that cannot be evaluated here".to_owned());
    Card { doubt: card.doubt.clone().or(doubt), ..(*card).clone() }
}

impl Row {
    /// `between` is what the list itself puts between children.
    pub fn of(slots: &Slots, between: f64) -> Self {
        let mut cards: Vec<(Card, usize)> =
            slots.all.iter().take(512).map(|slot| (likeliest(slot), slot.repeats)).collect();
        let weight = |card: &Card| {
            cards.iter().filter(|(other, _)| is_near(other.size, card.size)).map(|(_, repeats)| repeats).sum::<usize>()
        };
        let order = |card: &&Card| (!card.is_blank, weight(card), card.size.unwrap_or(0.0) as u64);
        let mut card = cards.iter().map(|(card, _)| card).max_by_key(order).cloned().unwrap_or_default();
        let (mut ends, mut count, mut doubt) = ([0.0; 2], slots.count(), None);
        let is_spacer = |other: &Card| other.is_blank && other.size.is_some() && !is_near(other.size, card.size);
        for (end, slot) in ends.iter_mut().zip([slots.all.first(), slots.all.last()]) {
            // With unknown data, an end item that may be a spacer is taken to be one.
            if cards.len() > 1
                && let Some(slot) = slot
                && slot.repeats == 1
                && let Some(spacer) = slot.alternatives.iter().find(|it| is_spacer(it))
            {
                *end = spacer.outer_size().unwrap_or(0.0) + between;
                if slot.alternatives.len() > 1 {
                    doubt = Some("the first and last items are taken to be spacers");
                }
                count -= 1;
                // The first is taken off before the last is looked at.
                let is_first = slots.all.first().is_some_and(|first| std::ptr::eq(first, slot));
                cards.remove(if is_first { 0 } else { cards.len() - 1 });
            }
        }
        let gaps: Vec<f64> = cards.array_windows().map(|[(a, _), (b, _)]| a.margins[1] + b.margins[0]).collect();
        let gap = gaps.get(gaps.len() / 2).copied().unwrap_or(card.margins[0] + card.margins[1]);
        if cards.iter().any(|(other, _)| !is_near(other.size, card.size)) {
            doubt = Some("the children differ in size, and all are taken to be like the most usual");
        } else if gaps.iter().any(|other| (other - gap).abs() > 0.01) {
            doubt = Some("the cards are not evenly spaced");
        }
        ends[0] += cards.first().map_or(0.0, |(first, _)| first.margins[0]);
        ends[1] += cards.last().map_or(0.0, |(last, _)| last.margins[1]);
        card.doubt = cards.iter().find_map(|(card, _)| card.doubt.clone()).or(doubt.map(str::to_owned));
        // One child is a placeholder or a wrapper, not a carousel's whole content.
        let is_counted = !slots.is_guessed && !slots.is_conditional && count > 1;
        Self { count: is_counted.then_some(count), card, gap: gap + between, ends }
    }
}
