//! What every way of finding frames works with.

use gf::Integer;
use grs::{FrameFormat, Piece};

use super::marks::Marks;
use crate::frames::DecodedFrame;
use crate::stream::summary::StreamSummary;

/// Gives the logarithm of the chance that noise would decode as well as a frame's body. It leaves the frame
/// decoded, and so uses up the body.
pub(in crate::stream) type Judge<'a> = dyn FnMut(&mut DecodedFrame) -> f64 + 'a;

/// How much of a stream is still to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Running,
    /// More may come, but not soon.
    Paused,
    Ended,
}

pub(super) struct Context<'a, 'j> {
    pub(super) format: &'a FrameFormat,
    pub(super) order: &'a Integer,
    pub(super) marks: &'a Marks,
    pub(super) flow: Flow,
    pub(super) summary: &'a mut StreamSummary,
    /// The frame that the judge is shown.
    pub(super) trial: &'a mut DecodedFrame,
    pub(super) judge: &'a mut Judge<'j>,
}

/// Counts a piece that is no frame.
pub(super) fn add_skipped(summary: &mut StreamSummary, piece: &Piece<'_>) {
    match *piece {
        Piece::Skipped { offset, len, cut: true, .. } => summary.add_cut(offset, len),
        Piece::Skipped { offset, len, is_doubtful, .. } => {
            summary.add_gap(offset, len, is_doubtful)
        }
        Piece::Frame { .. } => {}
    }
}
