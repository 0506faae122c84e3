//! What each pattern supplies in order to be shown.

use super::parts::{Device, Facts, Form, Graph, Mock, Toolbar};
use super::stored::Stored;
use crate::stage::{Request, Touch};
use crate::ui::Pen;

/// How a simulated pattern is shown: its settings form, toolbar, mock interface, graph and facts.
pub trait View: Stored + 'static {
    /// As in `--stage`, and its key under `stages`.
    const NAME: &'static str;
    const DEVICE: Device;

    fn form(form: &mut Form<'_>, settings: &mut Self::Settings);

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64);

    /// Draws the mock interface, and notes what in it can be touched.
    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64);

    fn graph(&self) -> Graph<'_>;

    /// What stands beside the graph.
    fn facts(&self, facts: &mut Facts<'_>, secs: f64);

    /// What to ask for while something draggable is held at this point of the mock screen.
    fn on_hold(&self, point: [f64; 2]) -> Request {
        Request::Touch(Touch::Hold(point))
    }

    /// What to ask for when a wheel or trackpad scrolls the mock screen by this many points.
    fn on_scroll(&self, _points: f32, _secs: f64) -> Option<Request> {
        None
    }
}
