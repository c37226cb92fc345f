//! Codes on soft channels, for the simulation and the benchmarks.

use std::time::Instant;

use multitrial::gf::{Binary16, FiniteField, Prime16};
use multitrial::{
    Channel, Code, CodeBuilder, Cyclic, Decoder, Options, Reliabilities, SoftDecoder, SoftOptions,
    Standard,
};

/// The number of symbols listed at each position, in the form that lists only the likeliest.
const LISTED: usize = 3;

/// A code on a channel, and what soft decoding must reach there.
#[derive(Clone, Copy, Debug)]
pub struct SoftRow {
    /// The code and the channel.
    pub name: &'static str,
    /// The command's flags for the code and for the form of the reliabilities.
    pub flags: &'static str,
    /// The signal-to-noise ratio in decibels: Eb/N0 for BPSK, and Es/N0 for FSK.
    pub snr: f64,
    /// The effort that is timed.
    pub effort: usize,
    /// The number of words in the benchmark. It is enough to tell whether the goal is met.
    pub words: usize,
    /// Whether the benchmark also gives the ratios as signed bytes of unknown scale.
    pub also_as_bytes: bool,
    /// The greatest share of the words that may be lost, and the greatest mean time in Y.
    pub goal: Option<(f64, f64)>,
    open: fn() -> Box<dyn Link>,
}

/// The rows. The first four have different codes. In the last row, the hard decision settles every word.
pub const SOFT_ROWS: [SoftRow; 10] = [
    SoftRow {
        name: "JT65, 64-FSK",
        flags: "--code jt65 --soft symbols",
        snr: 4.5,
        effort: 6,
        words: 1000,
        also_as_bytes: false,
        goal: Some((0.33, 2000.0)),
        open: || link(Standard::Jt65.byte_code(None, None), Form::Symbols),
    },
    DVB,
    CCSDS,
    SoftRow {
        name: "(100, 60) over F_101, 101-FSK, three symbols listed",
        flags: "--field 101 --first-root 1 -n 100 -k 60 --soft listed",
        snr: 8.5,
        effort: 5,
        words: 1000,
        also_as_bytes: false,
        goal: None,
        open: || {
            let field = Prime16::new(101).expect("101 is a prime");
            link(CodeBuilder::cyclic(field, 100, 60, Cyclic::new(1)).build(), Form::Listed)
        },
    },
    SoftRow { snr: 5.0, goal: Some((0.012, 25.0)), ..DVB },
    SoftRow { snr: 4.5, goal: Some((0.02, 50.0)), ..CCSDS },
    SoftRow { snr: 4.0, words: 500, also_as_bytes: false, goal: None, ..CCSDS },
    SoftRow {
        name: "KP4, (544, 514) over GF(2^10), BPSK",
        flags: "--code kp4 --soft bits",
        snr: 5.3,
        words: 2000,
        goal: None,
        open: || {
            let field = Binary16::with_modulus(0x409).expect("the modulus is irreducible");
            link(Standard::Kp4.code(field, None, None), Form::Bits)
        },
        ..CCSDS
    },
    SoftRow {
        name: "A QR block of (26, 16), BPSK",
        flags: "--code qr -n 26 -k 16 --soft bits",
        snr: 3.0,
        words: 2000,
        goal: None,
        open: || link(Standard::Qr.byte_code(Some(26), Some(16)), Form::Bits),
        ..CCSDS
    },
    SoftRow { snr: 6.5, words: 10_000, also_as_bytes: false, goal: Some((0.0, 1.0)), ..CCSDS },
];

const CCSDS: SoftRow = SoftRow {
    name: "CCSDS, BPSK",
    flags: "--code ccsds --soft bits",
    snr: 5.0,
    effort: 5,
    words: 5000,
    also_as_bytes: true,
    goal: Some((0.003, 12.0)),
    open: || link(Standard::Ccsds.byte_code(None, None), Form::Bits),
};

const DVB: SoftRow = SoftRow {
    name: "(255, 239), BPSK",
    flags: "--code dvb -n 255 --soft bits",
    snr: 5.5,
    goal: Some((0.002, 4.0)),
    open: || link(Standard::Dvb.byte_code(Some(255), None), Form::Bits),
    ..CCSDS
};

/// A decoder to try on a word.
#[derive(Clone, Copy, Debug)]
pub enum Receiver {
    /// Decodes the hard decision, up to half the minimum distance.
    Unique,
    /// Decodes the hard decision, up to the default radius and at least one error past half the
    /// minimum distance.
    List,
    /// Decodes the reliabilities.
    Soft(SoftOptions),
}

/// What became of some words.
#[derive(Clone, Copy, Debug, Default)]
pub struct Losses {
    /// The number of words without the right answer.
    pub lost: u32,
    /// The number of lost words that got a wrong answer.
    pub wrong: u32,
    /// The time for all the words.
    pub seconds: f64,
}

/// A row's code and channel. A seed and an index always give the same word.
pub trait Link: Sync {
    /// A word's message, and the word as the command reads it. That is a line of text for listed
    /// symbols, and floats otherwise.
    fn input(&self, snr: f64, seed: u64, index: u64) -> (Vec<u64>, Vec<u8>);
    /// Decodes the words with these indices.
    fn receive(
        &self,
        receiver: Receiver,
        snr: f64,
        seed: u64,
        indices: std::ops::Range<u64>,
    ) -> Losses;
}

impl SoftRow {
    /// Builds the row's code and channel.
    pub fn link(&self) -> Box<dyn Link> {
        (self.open)()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Bits,
    Symbols,
    Listed,
}

/// A link over one field type.
struct Typed<F: FiniteField> {
    code: Code<F>,
    form: Form,
}

fn link<F: FiniteField + 'static>(
    code: Result<Code<F>, multitrial::CodeError>,
    form: Form,
) -> Box<dyn Link> {
    Box::new(Typed { code: code.expect("each row names a code"), form })
}

impl<F: FiniteField> Typed<F> {
    fn transmit(&self, snr: f64, seed: u64, index: u64) -> (Vec<F::Elem>, Vec<f32>) {
        let Self { code, form } = self;
        let mut channel = Channel::with_stream(seed, index);
        let message = Vec::from_iter(channel.symbols(code.field()).take(code.dimension()));
        let word = code.encode(&message).expect("it is a message");
        let rate = code.dimension() as f64 / code.length() as f64;
        let numbers = match form {
            Form::Bits => channel.bpsk(code.field(), &word, snr + 10.0 * rate.log10()),
            _ => channel.fsk(code.field(), &word, snr),
        };
        (message, numbers.expect("the channel suits the field"))
    }

    /// The likeliest symbols at each position, with their probabilities.
    fn lists(&self, weights: &[f32]) -> Vec<Vec<(u64, f64)>> {
        let list = |row: &[f32]| {
            let total: f64 = row.iter().copied().map(f64::from).sum();
            let mut all =
                Vec::from_iter((0..).zip(row.iter().map(|&weight| f64::from(weight) / total)));
            all.sort_by(|a, b| b.1.total_cmp(&a.1));
            all[..LISTED].to_vec()
        };
        weights.chunks(weights.len() / self.code.length()).map(list).collect()
    }

    fn reliabilities(&self, numbers: &[f32]) -> Reliabilities {
        let order = self.code.field().order();
        let word = match self.form {
            Form::Bits => Reliabilities::bits(&order, numbers),
            Form::Symbols => Reliabilities::symbols(&order, numbers),
            Form::Listed => Reliabilities::listed(&order, self.lists(numbers)),
        };
        word.expect("the channel gives reliabilities")
    }
}

impl<F: FiniteField> Link for Typed<F> {
    fn input(&self, snr: f64, seed: u64, index: u64) -> (Vec<u64>, Vec<u8>) {
        let (message, numbers) = self.transmit(snr, seed, index);
        let bytes = if self.form == Form::Listed {
            let choice = |(symbol, probability): &(u64, f64)| format!("{symbol}:{probability:.9}");
            let position = |list: &Vec<_>| Vec::from_iter(list.iter().map(choice)).join("|");
            (Vec::from_iter(self.lists(&numbers).iter().map(position)).join(" ") + "\n")
                .into_bytes()
        } else {
            numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
        };
        (message.iter().map(|&symbol| self.code.field().number_u64(symbol)).collect(), bytes)
    }

    fn receive(
        &self,
        receiver: Receiver,
        snr: f64,
        seed: u64,
        indices: std::ops::Range<u64>,
    ) -> Losses {
        let code = &self.code;
        let past_half = self.code.minimum_distance().div_ceil(2);
        let options = if let Receiver::Soft(options) = receiver {
            options
        } else {
            SoftOptions::new().effort(0)
        };
        let soft = SoftDecoder::with_options(code.clone(), &options).expect("the options fit");
        let default = Decoder::new(code.clone()).expect("the code is short").plan().radius();
        let radius =
            if let Receiver::List = receiver { default.max(past_half) } else { past_half - 1 };
        let hard = Decoder::with_options(code.clone(), &Options::new().radius(radius))
            .expect("it is in reach");

        let mut losses = Losses::default();
        for index in indices {
            let (message, numbers) = self.transmit(snr, seed, index);
            let mut start = Instant::now();
            let found = soft.decode(&self.reliabilities(&numbers)).expect("it is a word");
            let answer = if let Receiver::Soft(_) = receiver {
                found.likeliest().cloned()
            } else {
                start = Instant::now();
                hard.decode(found.hard_decision()).expect("it is a word").unique().cloned()
            };
            losses.seconds += start.elapsed().as_secs_f64();
            let is_right = answer.map(|answer| answer.message() == message);
            losses.lost += u32::from(is_right != Some(true));
            losses.wrong += u32::from(is_right == Some(false));
        }
        losses
    }
}
