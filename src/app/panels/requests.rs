//! Doing what a stage asks for, or passing it on as a command.

use crate::app::command::{Command, MatchCommand, ProjectCommand, SetCommand};
use crate::app::springs;
use crate::app::state::settings::Tab;
use crate::app::workspace::Workspace;
use crate::stage::Request;

pub fn carry_out(workspace: &mut Workspace, request: Request) {
    let Workspace { playback, history, settings, commands, .. } = workspace;
    let fetch = |is_pasted| if is_pasted { Command::Paste } else { Command::Open };
    match request {
        Request::Touch(touch) => playback.touch(touch, &mut history.current.preset),
        Request::Scrub(secs) => playback.scrub(secs),
        Request::Replay => playback.replay(),
        Request::Edit(change) => change(&mut history.current.preset),
        Request::ChooseSpring(index) => commands.push(Command::Set(SetCommand::Choose(index))),
        Request::StartSet(starter) => commands.push(Command::Set(SetCommand::Start(starter))),
        Request::KeepBoth => commands.push(Command::Set(SetCommand::KeepBoth)),
        Request::TrackAgain => commands.push(Command::Match(MatchCommand::TrackAgain)),
        Request::ChooseMove(index) => commands.push(Command::Match(MatchCommand::ChooseMove(index))),
        Request::KeepAllMoves => commands.push(Command::Match(MatchCommand::KeepAllMoves)),
        Request::UseFit => commands.push(Command::Match(MatchCommand::UseFit)),
        // A project's original spring is drawn after the pins.
        Request::Unpin(index) if index == settings.pins.len() => {
            commands.push(Command::Project(ProjectCommand::HideOriginal));
        }
        Request::Unpin(index) => commands.push(Command::Unpin(index)),
        Request::LoadShape { side, is_pasted } => commands.extend([Command::ChooseShapeSide(side), fetch(is_pasted)]),
        Request::LoadFrame { is_pasted } => commands.extend([Command::ExpectFrame, fetch(is_pasted)]),
        Request::MorphFrames => commands.push(Command::MorphFrames),
        Request::FrameShapes => commands.push(Command::FrameShapes),
        Request::AddSpringFor(scope) => springs::add_for_layer(workspace, &scope),
        Request::ShowSettings => settings.tab = Some(Tab::Stage),
        Request::UnfoldDetails => workspace.unfold_details(),
        Request::Import { is_pasted } => commands.push(fetch(is_pasted)),
    }
}
