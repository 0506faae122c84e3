//! Trying each graphics backend until one works.

use eframe::egui_wgpu::WgpuSetupCreateNew;
use eframe::wgpu::Backends;

/// What to tell someone whose system draws with none of them.
pub fn advice(os: &str) -> &'static str {
    match os {
        "windows" => "Update the graphics driver, from Windows Update or from the maker of the graphics card",
        "macos" => "springlab needs a Mac that supports Metal, with macOS 11 or later",
        _ => "Install or update the GPU driver; on Debian or Ubuntu, `mesa-vulkan-drivers` also gives a software one",
    }
}

/// First all together, so that wgpu picks the best adapter, and then each alone, because wgpu gives up if its pick fails.
fn attempt_order(allowed: Backends) -> Vec<Backends> {
    let each = [Backends::METAL, Backends::VULKAN, Backends::DX12, Backends::GL];
    std::iter::once(allowed).chain(each.into_iter().filter(|one| allowed.contains(*one) && allowed != *one)).collect()
}

/// The first answer that `attempt` gives, or the reason for each failure. `WGPU_BACKEND` narrows the choice.
pub fn first_that_works<T, E>(mut attempt: impl FnMut(WgpuSetupCreateNew) -> Result<T, E>) -> Result<T, Vec<E>> {
    let (usual, mut reasons) = (WgpuSetupCreateNew::without_display_handle(), Vec::new());
    let built_in = eframe::wgpu::Instance::enabled_backend_features();
    for backends in attempt_order(usual.instance_descriptor.backends & built_in) {
        let mut setup = usual.clone();
        setup.instance_descriptor.backends = backends;
        match attempt(setup) {
            Ok(answer) => return Ok(answer),
            Err(reason) => reasons.push(reason),
        }
    }
    Err(reasons)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_the_best_guess_each_allowed_backend_is_tried_alone() {
        let windows = Backends::VULKAN | Backends::DX12 | Backends::GL;
        assert_eq!(attempt_order(windows), [windows, Backends::VULKAN, Backends::DX12, Backends::GL]);
        assert_eq!(attempt_order(Backends::GL), [Backends::GL]);
        let only_gl = |setup: WgpuSetupCreateNew| match setup.instance_descriptor.backends {
            Backends::GL => Ok(()),
            _ => Err(()),
        };
        assert_eq!(first_that_works(only_gl).is_ok(), !cfg!(target_os = "macos"));
    }

    #[test]
    fn only_linux_is_told_of_debian() {
        assert_eq!(["windows", "macos", "linux"].map(|os| advice(os).contains("Debian")), [false, false, true]);
    }
}
