//! The least that an eframe window of springlab's size can be.

struct Bare(f32);

impl eframe::App for Bare {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        egui::CentralPanel::default().show(ui, |ui| ui.add(egui::Slider::new(&mut self.0, 0.0..=1.0)));
        ui.ctx().request_repaint();
    }
}

pub fn run() -> eframe::Result {
    let viewport = egui::ViewportBuilder::default().with_inner_size([1440.0, 900.0]);
    let options = eframe::NativeOptions { viewport, ..eframe::NativeOptions::default() };
    eframe::run_native("bare", options, Box::new(|_| Ok(Box::new(Bare(0.5)))))
}
