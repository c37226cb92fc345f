//! The choices that change the trials' work, but never their lists.

use multitrial_plan::Method;

/// The algorithms that the trials use.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) method: Method,
    pub(crate) minimiser: minimise::Algorithm,
    pub(crate) root_finder: rootfind::Algorithm,
    /// Whether a code with few parity checks may find its first locator without a basis.
    pub(crate) shortcuts: bool,
    /// Whether the bases use the paper's re-encoding transformation.
    pub(crate) reencode: bool,
}
