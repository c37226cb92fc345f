//! `multitrial identify`.

mod binary;
mod words;

use anyhow::{Result, ensure};
use multitrial_dyn::{Field, FoundBch, Framing, Identified, find_bch, identify};

use self::binary::Reading;
use self::words::{Input, LONGEST_BYTE_WORD};
use crate::args::IdentifyArgs;
use crate::input::InputFormat;
use crate::note::note;
use crate::output::{
    LARGEST_IDENTIFIED_ORDER, OutputFormat, Progress, Status, identified, write_out,
};

enum Found {
    Bch(Box<FoundBch>),
    /// The cyclic Reed–Solomon codes, which may be none.
    Cyclic(Vec<Identified>),
}

pub(super) fn run(args: &IdentifyArgs) -> Result<Status> {
    let IdentifyArgs { field, length, frames, stream: io } = args;
    ensure!(
        matches!(io.to, OutputFormat::Text | OutputFormat::Json),
        "identify writes flags; give --to text or --to json"
    );
    frames.check_for_identify()?;
    let is_stream = io.spelling().wrap || frames.framing(None) != Framing::new();
    ensure!(
        length.is_some() || !is_stream,
        "--wrap and the flags for frames need the length of a word; give -n"
    );
    let given = field.field.map(|order| field.open_order(order)).transpose()?;
    ensure!(
        field.field <= Some(LARGEST_IDENTIFIED_ORDER.into()),
        "identify searches fields of up to {LARGEST_IDENTIFIED_ORDER} elements; choose a smaller --field"
    );

    let input = Input::open(args)?;
    let progress = Progress::new(true);
    let found = search(&input, given.as_ref())?;
    drop(progress);
    let lines = match &found {
        Found::Bch(code) => identified(&code.flags(), code.log10_chance(), io.to),
        Found::Cyclic(codes) => {
            codes.iter().map(|code| identified(&code.flags(), code.log10_chance(), io.to)).collect()
        }
    };
    write_out(lines.as_bytes())?;
    if lines.is_empty() {
        note(format_args!(
            "no cyclic code fits better than chance; give more words or cleaner ones, or check their length, --field and --mask"
        ));
        return Ok(Status::Undecoded);
    }
    if matches!(found, Found::Cyclic(_)) && io.to == OutputFormat::Text {
        note(format_args!(
            "note: both symbol orders have the same words. With --lowest-first, the message is at the end."
        ));
    }
    Ok(Status::Success)
}

/// Seeks a binary BCH code first if the words are bits, or are too long for a code over bytes.
/// Otherwise it is sought only when no Reed–Solomon code fits.
fn search(input: &Input<'_>, given: Option<&Field>) -> Result<Found> {
    let args = input.args;
    let spec = given.map(Field::spec);
    // A reading that cannot be searched is a wrong guess at the input's form, and no fault of the user's.
    let search_bch = |reading: Reading| find_bch(&reading.words, reading.layout, spec).ok();
    let search_packed = || {
        let mut results = binary::packed(input).filter_map(search_bch).peekable();
        results.peek().is_some().then(|| results.flatten().next())
    };

    let in_bits = binary::bits(input).and_then(search_bch);
    if let Some(Some(code)) = in_bits {
        return Ok(Found::Bch(Box::new(code)));
    }
    let words = input.symbols(given);
    let first_len = words.as_ref().ok().and_then(|words| words.first()).map(Vec::len);
    let is_long =
        given.is_none() && args.length.map(usize::from).or(first_len) > Some(LONGEST_BYTE_WORD);
    let in_long_words = if is_long { search_packed() } else { None };
    if let Some(Some(code)) = in_long_words {
        return Ok(Found::Bch(Box::new(code)));
    }

    let cyclic = words.and_then(|words| Ok(identify(&words, spec)?));
    if !is_long
        && !cyclic.as_ref().is_ok_and(|codes| !codes.is_empty())
        && let Some(Some(code)) = search_packed()
    {
        return Ok(Found::Bch(Box::new(code)));
    }
    // Words that make sense only as those of a binary code are not refused for being no symbols.
    let is_binary = in_long_words.is_some()
        || in_bits.is_some() && args.stream.spelling().format == InputFormat::Bits;
    match cyclic {
        Err(_) if is_binary => Ok(Found::Cyclic(Vec::new())),
        cyclic => cyclic.map(Found::Cyclic),
    }
}
