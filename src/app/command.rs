//! Everything that can be asked of the window. Menus, buttons, keys, the palette and its own parts all use this list.

use std::borrow::Cow;
use std::path::PathBuf;

use egui::os::OperatingSystem;
use egui::{Context, Key, KeyboardShortcut, Modifiers};

use super::state::document::Origin;
use super::state::settings::{Side, Theme};
use crate::document::starter::Starter;
use crate::export::Target;
use crate::export::animation::Format;
use crate::motion::Reference;
use crate::project::ListedChange;
use crate::runtime::{Dialect, Runtime, Words};
use crate::stage::gallery::Pattern;
use crate::stage::{self, Stage};
use crate::text::path::file_name;
use crate::ui::Icon;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    New,
    Open,
    OpenProject,
    CloseProject,
    /// Shows the change that the sliders would make to the code.
    ReviewChange,
    ShowChanges,
    Project(ProjectCommand),
    Set(SetCommand),
    /// Asks for the name and purpose of the set's spring at this index.
    EditSpring(usize),
    PinSpring(usize),
    HandOff,
    ChooseHandoffFolder,
    /// Of the set as it is on the sliders.
    OpenPage,
    OpenInBrowser(PathBuf),
    Save,
    SaveAs,
    SaveToLibrary,
    Rename,
    SaveCode,
    ExportAnimation,
    ChooseAnimationPath,
    Quit,
    Undo,
    Redo,
    /// Copies it, or opens it if it is a page.
    CopyCode(Wanted),
    CopyJson,
    Paste,
    PinCurrent,
    ClearPins,
    SwapWithPin,
    TogglePinBeside,
    ToggleSubjectAlone,
    ToggleDetails,
    ToggleFeelFirst,
    ToggleSide(Side),
    ToggleExportFollowsRuntime,
    ReadCode,
    PlayPause,
    Restart,
    StepBack,
    StepForward,
    Slower,
    Faster,
    ToggleLoop,
    /// Sends the thing on stage to its other end, as a click on it would.
    ToggleSubject,
    ResetTake,
    ToggleReducedMotion,
    SearchPresets,
    PreviousStage,
    NextStage,
    PreviousPanel,
    NextPanel,
    Palette,
    Shortcuts,
    About,
    SetTheme(Theme),
    ShowStage(&'static Stage),
    ShowPattern(&'static Pattern),
    Gallery,
    ShowStageTab,
    SetWords(Words),
    Unpin(usize),
    /// The preview and, unless they are unlinked, the export and the sliders' words.
    UseRuntime(&'static Runtime),
    /// The preview alone.
    PlayAs(&'static Runtime),
    ExportTo(Target),
    /// With its scenes.
    Load(Origin),
    /// One from the sidebar, in the scenes that are set up.
    UsePreset(Origin),
    TogglePin(Origin),
    Duplicate(Origin),
    RenameFile(PathBuf),
    Delete(PathBuf),
    Restore(PathBuf),
    /// As a project. The path is canonical.
    OpenFolder(PathBuf),
    Match(MatchCommand),
    /// Which end of the morph the next shape goes to.
    ChooseShapeSide(usize),
    /// The next drawing is a frame of the design, whatever it looks like.
    ExpectFrame,
    MorphFrames,
    FrameShapes,
    /// One of a stage's own exports, or `None` for the spring.
    ChooseStageExport(&'static Stage, Option<usize>),
    SaveAnimation(PathBuf, Format),
}

/// Which code is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// In the chosen library, whatever the stage.
    Spring,
    /// The stage's own, such as its component.
    OfStage,
    /// Whichever of those the Export tab is on.
    InTab,
}

/// Springs are given by their places in the set.
#[derive(Clone, Debug, PartialEq)]
pub enum SetCommand {
    New,
    Choose(usize),
    Previous,
    Next,
    Duplicate(usize),
    Move {
        from: usize,
        to: usize,
    },
    Delete(usize),
    Start(&'static Starter),
    /// Adds a preset's springs.
    Join(Origin),
    /// Adds all that the last paste held.
    JoinPasted,
    /// Makes the spring that has just arrived a new one, and brings back the one that it replaced.
    KeepBoth,
}

impl SetCommand {
    fn label_and_icon(&self) -> (&'static str, Icon) {
        match self {
            Self::New => ("New spring", Icon::Plus),
            Self::Choose(_) => ("Tune this spring", Icon::Spline),
            Self::Previous => ("Previous spring", Icon::ChevronUp),
            Self::Next => ("Next spring", Icon::ChevronDown),
            Self::Duplicate(_) => ("Duplicate", Icon::CopyPlus),
            Self::Move { from, to } if to < from => ("Move up", Icon::ArrowUp),
            Self::Move { .. } => ("Move down", Icon::ArrowDown),
            Self::Delete(_) => ("Delete", Icon::Trash),
            Self::Start(starter) => (starter.title, Icon::LayoutGrid),
            Self::Join(_) | Self::JoinPasted | Self::KeepBoth => ("Add to the set", Icon::Plus),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum MatchCommand {
    Recording(PathBuf),
    /// With its name.
    Table(String, Box<Reference>),
    /// The document's own.
    Easing,
    /// After the box or the stretch of time has changed.
    TrackAgain,
    /// By its index among the recording's moves.
    ChooseMove(usize),
    /// Adds the springs of all the recording's moves to the set.
    KeepAllMoves,
    /// Gives the document the spring that fits best.
    UseFit,
}

/// The two ways in which the sliders' spring gets into the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WriteMode {
    Apply,
    Live,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ProjectCommand {
    ToggleOverview,
    /// By its place in the listing.
    Choose(usize),
    /// The same, as a new spring of the set.
    Join(usize),
    Apply,
    ToggleLive,
    /// Says which library plays the chosen spring, and goes on with the write that had to ask.
    ChooseLibrary(&'static Dialect, WriteMode),
    /// Stops tuning the chosen spring, and keeps its numbers on the sliders.
    Release,
    /// Stops drawing the spring that the code had behind the current one.
    HideOriginal,
    CopyPatch,
    /// One change, or all.
    Revert(Option<Box<ListedChange>>),
    KeepAll,
}

impl ProjectCommand {
    pub fn label_and_icon(&self) -> (&'static str, Icon) {
        match self {
            Self::ToggleOverview => ("Overview of the project", Icon::ChartSpline),
            Self::Choose(_) => ("Tune this spring", Icon::Spline),
            Self::Join(_) => ("Add to the set", Icon::Plus),
            Self::Apply => ("Apply to the code…", Icon::FilePen),
            Self::ToggleLive => ("Write to the code live", Icon::Zap),
            Self::ChooseLibrary(..) => ("Choose its library", Icon::Check),
            Self::Release => ("Stop tuning this spring", Icon::X),
            Self::HideOriginal => ("Hide the original", Icon::X),
            Self::CopyPatch => ("Copy the changes as a patch", Icon::Copy),
            Self::Revert(_) => ("Revert", Icon::Undo2),
            Self::KeepAll => ("Keep all", Icon::Check),
        }
    }
}

pub const FILE_MENU: &[&[Command]] = &[
    &[Command::New, Command::Open, Command::OpenProject],
    &[Command::Save, Command::SaveAs, Command::SaveToLibrary, Command::Rename],
    &[Command::HandOff, Command::SaveCode, Command::ExportAnimation],
    &[Command::Quit],
];
pub const EDIT_MENU: &[&[Command]] = &[
    &[Command::Undo, Command::Redo],
    &[
        Command::CopyCode(Wanted::Spring),
        Command::CopyCode(Wanted::OfStage),
        Command::ReadCode,
        Command::CopyJson,
        Command::Paste,
    ],
    &[Command::Set(SetCommand::New), Command::Set(SetCommand::Previous), Command::Set(SetCommand::Next)],
    &[Command::PinCurrent, Command::SwapWithPin, Command::ClearPins],
];
pub const PLAY_MENU: &[&[Command]] = &[
    &[Command::PlayPause, Command::Restart, Command::StepBack, Command::StepForward],
    &[Command::Slower, Command::Faster, Command::ToggleLoop],
    &[Command::ToggleSubject, Command::ResetTake],
];
pub const VIEW_MENU: &[&[Command]] = &[
    &[Command::ToggleDetails, Command::ToggleSubjectAlone, Command::TogglePinBeside],
    &[Command::ToggleSide(Side::Sidebar), Command::ToggleSide(Side::Inspector)],
    &[Command::SetWords(Words::TensionFriction), Command::SetWords(Words::StiffnessDamping), Command::ToggleFeelFirst],
    &[Command::SetTheme(Theme::System), Command::SetTheme(Theme::Dark), Command::SetTheme(Theme::Light)],
    &[Command::ToggleReducedMotion],
    &[Command::PreviousPanel, Command::NextPanel, Command::SearchPresets],
];
pub const STAGE_MENU: &[&[Command]] = &[&[Command::PreviousStage, Command::NextStage], &[Command::Gallery]];
pub const HELP_MENU: &[&[Command]] = &[&[Command::Palette, Command::Shortcuts], &[Command::About]];

pub const MENUS: [(&str, &[&[Command]]); 6] = [
    ("File", FILE_MENU),
    ("Edit", EDIT_MENU),
    ("Play", PLAY_MENU),
    ("View", VIEW_MENU),
    ("Stages", STAGE_MENU),
    ("Help", HELP_MENU),
];

const DIGITS: [Key; 9] =
    [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9];

impl Command {
    /// Those in the menus, and the stages: every command that can have a shortcut.
    pub fn fixed() -> impl Iterator<Item = Self> {
        let in_menus = MENUS.into_iter().flat_map(|(_, groups)| groups).flat_map(|group| group.iter().cloned());
        in_menus.chain(stage::all().map(Self::ShowStage))
    }

    pub fn label_and_icon(&self) -> (Cow<'static, str>, Icon) {
        let (label, icon) = match self {
            Self::New | Self::Load(Origin::Nowhere) | Self::UsePreset(Origin::Nowhere) => ("New", Icon::FilePlus),
            Self::Open => ("Open…", Icon::FolderOpen),
            Self::OpenProject | Self::OpenFolder(_) => ("Open a project…", Icon::FolderCode),
            Self::CloseProject => ("Close the project", Icon::FolderX),
            Self::ReviewChange => ProjectCommand::Apply.label_and_icon(),
            Self::ShowChanges => ("Changes…", Icon::FileDiff),
            Self::Project(command) => command.label_and_icon(),
            Self::Set(command) => command.label_and_icon(),
            Self::EditSpring(_) => ("Name and purpose…", Icon::Pencil),
            Self::HandOff | Self::ChooseHandoffFolder => ("Hand off…", Icon::Send),
            Self::OpenPage | Self::OpenInBrowser(_) => ("Open the page", Icon::ExternalLink),
            Self::Save => ("Save", Icon::Save),
            Self::SaveAs => ("Save as…", Icon::SaveAll),
            Self::SaveToLibrary => ("Save to library…", Icon::Plus),
            Self::Rename | Self::RenameFile(_) => ("Rename…", Icon::Pencil),
            Self::SaveCode => ("Save code…", Icon::Download),
            Self::ExportAnimation | Self::ChooseAnimationPath | Self::SaveAnimation(..) => {
                ("Export animation…", Icon::Film)
            }
            Self::Quit => ("Quit", Icon::LogOut),
            Self::Undo => ("Undo", Icon::Undo2),
            Self::Redo => ("Redo", Icon::Redo2),
            Self::CopyCode(Wanted::Spring | Wanted::InTab) => ("Copy code", Icon::Copy),
            Self::CopyCode(Wanted::OfStage) => ("Copy the stage's own code", Icon::Component),
            Self::CopyJson => ("Copy preset JSON", Icon::Braces),
            Self::Paste => ("Paste", Icon::ClipboardPaste),
            Self::PinCurrent | Self::PinSpring(_) => ("Pin to compare", Icon::Pin),
            Self::ClearPins => ("Unpin all", Icon::PinOff),
            Self::Unpin(_) => ("Unpin", Icon::X),
            Self::SwapWithPin => ("Swap with the pinned spring", Icon::ArrowRightLeft),
            Self::TogglePinBeside => ("Pinned spring beside it", Icon::Columns2),
            Self::ToggleSubjectAlone => ("The moving thing alone", Icon::Maximize2),
            Self::ToggleDetails => ("Details of the stage", Icon::ChartSpline),
            Self::ToggleFeelFirst => ("Duration and bounce first", Icon::ArrowUpDown),
            Self::ToggleSide(Side::Sidebar) => ("Sidebar", Icon::PanelLeft),
            Self::ToggleSide(Side::Inspector) => ("Inspector", Icon::PanelRight),
            Self::ToggleExportFollowsRuntime => ("Use for code and labels too", Icon::Link),
            Self::SetWords(Words::TensionFriction) => ("Tension and friction", Icon::Type),
            Self::SetWords(Words::StiffnessDamping) => ("Stiffness and damping", Icon::Type),
            Self::ReadCode => ("Read the code…", Icon::Expand),
            Self::PlayPause => ("Play or pause", Icon::Play),
            Self::Restart => ("Restart", Icon::RotateCcw),
            Self::StepBack => ("Previous frame", Icon::SkipBack),
            Self::StepForward => ("Next frame", Icon::SkipForward),
            Self::Slower => ("Slower", Icon::Snail),
            Self::Faster => ("Faster", Icon::Rabbit),
            Self::ToggleLoop => ("Loop", Icon::Repeat),
            Self::ToggleSubject => ("Toggle the stage", Icon::ArrowLeftRight),
            Self::ResetTake => ("Back to the scripted take", Icon::Clapperboard),
            Self::ToggleReducedMotion => ("Reduce motion", Icon::Accessibility),
            Self::SearchPresets => ("Search presets", Icon::Search),
            Self::Gallery => ("All patterns…", Icon::Blocks),
            Self::ShowStageTab => ("Settings of the stage", Icon::SlidersHorizontal),
            Self::PreviousStage => ("Previous stage", Icon::ChevronLeft),
            Self::NextStage => ("Next stage", Icon::ChevronRight),
            Self::PreviousPanel => ("Focus the previous panel", Icon::PanelLeft),
            Self::NextPanel => ("Focus the next panel", Icon::PanelRight),
            Self::Palette => ("Command palette…", Icon::Command),
            Self::Shortcuts => ("Keyboard shortcuts", Icon::Keyboard),
            Self::About => ("About springlab", Icon::Info),
            Self::SetTheme(Theme::System) => ("System theme", Icon::Monitor),
            Self::SetTheme(Theme::Dark) => ("Dark theme", Icon::Moon),
            Self::SetTheme(Theme::Light) => ("Light theme", Icon::Sun),
            Self::TogglePin(_) => ("Pin or unpin", Icon::Pin),
            Self::Duplicate(_) => ("Duplicate", Icon::CopyPlus),
            Self::Delete(_) => ("Delete", Icon::Trash),
            Self::Match(_) => ("Find the closest spring", Icon::Spline),
            Self::ChooseShapeSide(_) => ("Choose an end of the morph", Icon::ArrowLeftRight),
            Self::ExpectFrame => ("Add a frame", Icon::Frame),
            Self::MorphFrames => ("Morph as icons", Icon::Shapes),
            Self::FrameShapes => ("Move as interface", Icon::Frame),
            Self::ChooseStageExport(..) => ("Choose what to export", Icon::Code),
            Self::Restore(_) => ("Restore", Icon::Undo2),
            Self::ShowStage(stage) => return (format!("Show {}", stage.title.to_lowercase()).into(), stage.icon),
            Self::ShowPattern(pattern) => {
                return (format!("Show {}", pattern.name.to_lowercase()).into(), Icon::Blocks);
            }
            Self::UseRuntime(runtime) => return (format!("Use {}", runtime.title).into(), Icon::Library),
            Self::PlayAs(runtime) => return (format!("Play as {}", runtime.title).into(), Icon::Cpu),
            Self::ExportTo(target) => return (format!("Export to {}", target.title()).into(), Icon::Code),
            Self::Load(Origin::Builtin(name)) | Self::UsePreset(Origin::Builtin(name)) => {
                return (format!("Open {name}").into(), Icon::Spline);
            }
            Self::Load(Origin::File(path)) | Self::UsePreset(Origin::File(path)) => {
                return (format!("Open {}", file_name(path)).into(), Icon::File);
            }
        };
        (label.into(), icon)
    }

    /// The first is the one that menus show.
    pub fn shortcuts(&self, os: OperatingSystem) -> Vec<KeyboardShortcut> {
        let (is_mac, is_windows) = (os == OperatingSystem::Mac, os == OperatingSystem::Windows);
        let plain = |key| vec![KeyboardShortcut::new(Modifiers::NONE, key)];
        let command = |key| vec![KeyboardShortcut::new(Modifiers::COMMAND, key)];
        let shifted = |key| vec![KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, key)];
        match self {
            Self::New => command(Key::N),
            Self::Open => command(Key::O),
            Self::OpenProject => shifted(Key::O),
            Self::Save => command(Key::S),
            Self::SaveAs => shifted(Key::S),
            Self::SaveToLibrary => command(Key::L),
            Self::Rename if is_mac => command(Key::R),
            Self::Rename => plain(Key::F2),
            Self::SaveCode => command(Key::E),
            Self::ExportAnimation => shifted(Key::E),
            Self::Quit if is_windows => vec![KeyboardShortcut::new(Modifiers::ALT, Key::F4)],
            Self::Quit => [command(Key::Q), if is_mac { command(Key::W) } else { Vec::new() }].concat(),
            Self::Undo => command(Key::Z),
            Self::Redo if is_mac => shifted(Key::Z),
            Self::Redo if is_windows => [command(Key::Y), shifted(Key::Z)].concat(),
            Self::Redo => [shifted(Key::Z), command(Key::Y)].concat(),
            Self::CopyCode(Wanted::Spring) => command(Key::C),
            Self::CopyJson => shifted(Key::C),
            Self::Paste => command(Key::V),
            Self::Set(SetCommand::Previous) => plain(Key::PageUp),
            Self::Set(SetCommand::Next) => plain(Key::PageDown),
            Self::PinCurrent => plain(Key::P),
            Self::SwapWithPin => plain(Key::S),
            Self::TogglePinBeside => plain(Key::B),
            Self::ToggleSubjectAlone => plain(Key::F),
            Self::ToggleDetails => plain(Key::D),
            Self::ReadCode => plain(Key::E),
            Self::ToggleSide(Side::Sidebar) => command(Key::B),
            Self::ToggleSide(Side::Inspector) => command(Key::I),
            Self::PlayPause => plain(Key::Space),
            Self::Restart => plain(Key::R),
            Self::StepBack => [plain(Key::ArrowLeft), plain(Key::Comma)].concat(),
            Self::StepForward => [plain(Key::ArrowRight), plain(Key::Period)].concat(),
            Self::Slower => plain(Key::OpenBracket),
            Self::Faster => plain(Key::CloseBracket),
            Self::ToggleLoop => plain(Key::L),
            Self::ToggleSubject => plain(Key::T),
            Self::ToggleReducedMotion => plain(Key::M),
            Self::SearchPresets => command(Key::F),
            Self::Gallery => plain(Key::G),
            Self::PreviousStage => command(Key::OpenBracket),
            Self::NextStage => command(Key::CloseBracket),
            Self::PreviousPanel => vec![KeyboardShortcut::new(Modifiers::SHIFT, Key::F6)],
            Self::NextPanel => plain(Key::F6),
            Self::Palette => [command(Key::K), shifted(Key::P)].concat(),
            Self::Shortcuts if is_mac => command(Key::Slash),
            Self::Shortcuts => plain(Key::F1),
            Self::ShowStage(shown) => stage::all()
                .zip(DIGITS)
                .find(|(stage, _)| stage == shown)
                .map(|(_, key)| plain(key))
                .unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    pub fn shortcut_text(&self, ctx: &Context) -> String {
        self.shortcuts(ctx.os())
            .first()
            .map(|shortcut| {
                ctx.format_shortcut(shortcut)
                    .replace("OpenBracket", "[")
                    .replace("CloseBracket", "]")
                    .replace("Slash", "/")
            })
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn on_no_system_do_two_commands_share_a_shortcut() {
        for os in [OperatingSystem::Mac, OperatingSystem::Windows, OperatingSystem::Nix] {
            let mut seen = Vec::new();
            for shortcut in Command::fixed().flat_map(|command| command.shortcuts(os)) {
                assert!(!seen.contains(&shortcut), "{shortcut:?} on {os:?}");
                seen.push(shortcut);
            }
        }
    }

    #[test]
    fn redo_and_quit_are_shown_in_each_systems_own_way() {
        let shown = |os, is_mac| {
            [Command::Redo, Command::Quit]
                .map(|command| command.shortcuts(os)[0].format(&egui::ModifierNames::NAMES, is_mac))
        };
        assert_eq!(shown(OperatingSystem::Mac, true), ["Shift+Cmd+Z", "Cmd+Q"]);
        assert_eq!(shown(OperatingSystem::Windows, false), ["Ctrl+Y", "Alt+F4"]);
        assert_eq!(shown(OperatingSystem::Nix, false), ["Ctrl+Shift+Z", "Ctrl+Q"]);
    }
}
