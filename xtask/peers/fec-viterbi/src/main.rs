//! Prints the seconds that the `fec` crate's Viterbi decoder takes for one block. The arguments are those of
//! `libfec_viterbi.c`.

use std::error::Error;
use std::time::Instant;

const RUNS: u32 = 400;

/// The taps 171 and 133 in octal, with the newest bit as the lowest.
const TAPS: [u16; 2] = [0o117, 0o155];

fn main() -> Result<(), Box<dyn Error>> {
    let read = |index| {
        Ok::<_, Box<dyn Error>>(std::fs::read(std::env::args().nth(index).ok_or("too few files")?)?)
    };
    let received = read(1)?;
    let mut data = read(2)?;
    data.pop();

    // The crate takes 255 for a sure 1, and does not invert the second output.
    let mut decoder = fec::ConvSimdDecoder::<2, 7>::new(&TAPS);
    let unsigned = |(&byte, sign): (&u8, i16)| {
        (128 - sign * i16::from(byte.cast_signed())).clamp(0, 255) as u8
    };
    let mut symbols =
        Vec::from_iter(received.iter().zip([1, -1].into_iter().cycle()).map(unsigned));
    symbols.truncate(decoder.encoded_len_bits(data.len()));

    let mut decoded = vec![0; data.len()];
    let start = Instant::now();
    for _ in 0..RUNS {
        decoder.decode_soft(std::hint::black_box(&symbols), &mut decoded)?;
    }
    let seconds = start.elapsed().as_secs_f64() / f64::from(RUNS);
    if 100 * decoded.iter().zip(&data).filter(|(a, b)| a != b).count() > data.len() {
        return Err("the data did not come back".into());
    }
    println!("{seconds}");
    Ok(())
}
