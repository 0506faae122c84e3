//! Printing from a Windows program that has no console of its own.

/// Where it was started from Explorer there is no console to attach to, and what is printed goes nowhere. Output
/// that was redirected stays so.
#[expect(unsafe_code, reason = "the standard library has no way to attach")]
pub fn attach_to_parent() {
    use windows_sys::Win32::System::Console::{ATTACH_PARENT_PROCESS, AttachConsole};
    // SAFETY: it takes no pointers, and fails harmlessly.
    unsafe { AttachConsole(ATTACH_PARENT_PROCESS) };
}
