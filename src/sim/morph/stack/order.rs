//! One stacking order that is right at both ends.

use super::piece::Piece;

pub struct Placed {
    pub piece: Piece,
    /// Its place from the bottom in each shape that it shows in.
    pub depths: [Option<usize>; 2],
}

/// Whether each of `depths` is in a longest subsequence that never falls.
fn longest_rising_run(depths: &[usize]) -> Vec<bool> {
    let (mut tails, mut before) = (Vec::<usize>::new(), vec![None; depths.len()]);
    for (index, depth) in depths.iter().enumerate() {
        let length = tails.partition_point(|tail| depths[*tail] <= *depth);
        before[index] = length.checked_sub(1).map(|shorter| tails[shorter]);
        tails.splice(length..(length + 1).min(tails.len()), [index]);
    }
    let mut is_in_run = vec![false; depths.len()];
    for index in std::iter::successors(tails.last().copied(), |index| before[*index]) {
        is_in_run[index] = true;
    }
    is_in_run
}

/// From the bottom up. A piece that changes its place among the others is drawn at both places, and cross-faded.
pub fn stacked(mut placed: Vec<Placed>, is_one_colour: bool) -> Vec<Piece> {
    placed.sort_by_key(|it| (it.depths[0].is_none(), it.depths));
    if is_one_colour {
        return placed.into_iter().map(|it| it.piece).collect();
    }
    let second_depths: Vec<usize> = placed.iter().filter_map(|it| it.depths[0].and(it.depths[1])).collect();
    let mut keeps_place = longest_rising_run(&second_depths).into_iter();
    let (mut firsts, mut arriving) = (Vec::new(), Vec::new());
    for Placed { piece, depths } in placed {
        match depths {
            [Some(_), Some(depth)] if keeps_place.next() == Some(true) => firsts.push((Some(depth), piece)),
            [Some(_), Some(depth)] => {
                firsts.push((None, piece.clone().cross_faded(0)));
                arriving.push((depth, piece.cross_faded(1)));
            }
            [None, Some(depth)] => arriving.push((depth, piece)),
            _ => firsts.push((None, piece)),
        }
    }
    arriving.sort_by_key(|(depth, _)| *depth);
    let (mut arriving, mut pieces) = (arriving.into_iter().peekable(), Vec::new());
    for (second_depth, piece) in firsts {
        while let Some((_, under)) = arriving.next_if(|(depth, _)| Some(*depth) < second_depth) {
            pieces.push(under);
        }
        pieces.push(piece);
    }
    pieces.extend(arriving.map(|(_, piece)| piece));
    pieces
}
