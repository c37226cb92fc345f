//! Each way to decode, under the model's damage.

use multitrial::gf::{Binary8, Field};
use multitrial::polymat::Poly;
use multitrial::*;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::model::{Damage, data, deinterleave, noise, pick, ratios, trials};
use super::verdict::{Arrival, Tally, Verdict, excuses_together, is_constant, is_sure};

const MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// A cyclic code at full length, and two shortened codes. The last has a radius past half its distance.
fn decoders(options: &Options) -> [Decoder<Binary8>; 3] {
    let codes = [
        Standard::Ccsds.byte_code(None, None),
        Standard::Qr.byte_code(Some(40), Some(30)),
        Standard::Qr.byte_code(Some(26), Some(9)),
    ];
    codes.map(|code| Decoder::with_options(code.unwrap(), &options.clone().effort(1)).unwrap())
}

fn parity(decoder: &Decoder<Binary8>) -> usize {
    decoder.code().minimum_distance() - 1
}

fn positions(lost: &[bool]) -> Vec<usize> {
    (0..lost.len()).filter(|&at| lost[at]).collect()
}

/// The words of the middle frame of three, which have neither a marker nor a mask.
struct Words {
    damage: Damage,
    parity: usize,
    /// The words of all three frames.
    stream: Vec<Vec<u8>>,
    received: Vec<Vec<u8>>,
    lost: Vec<Vec<bool>>,
}

impl Words {
    fn new(rng: &mut ChaCha8Rng, decoder: &Decoder<Binary8>, depth: usize) -> Self {
        let code = decoder.code();
        let data = data(rng, 3 * depth * code.dimension());
        let sent = code.encode_frames(&Framing::new().interleave(depth), &data).unwrap();
        Self::of_stream(rng, &sent, depth, parity(decoder))
    }

    fn of_stream(rng: &mut ChaCha8Rng, sent: &[u8], depth: usize, parity: usize) -> Self {
        let frame_len = sent.len() / 3;
        let middle = frame_len..2 * frame_len;
        let damage = Damage::new(rng, middle.clone(), depth * parity / 2);
        let received = &damage.apply_in_place(rng, sent)[middle.clone()];
        let lost = &damage.noticed(rng, sent.len())[middle];
        Self {
            damage,
            parity,
            stream: sent.chunks(frame_len).flat_map(|body| words_of(body, depth)).collect(),
            received: words_of(received, depth),
            lost: words_of(lost, depth),
        }
    }

    fn arrival(&self, index: usize) -> Arrival<'_> {
        Arrival {
            received: &self.received[index],
            lost: &self.lost[index],
            parity: self.parity,
            sent: &self.stream[self.received.len() + index],
            stream: &self.stream,
        }
    }

    /// Counts the verdict on the word at `index`. A word that the damage has missed is no case.
    fn count(&self, tally: &mut Tally, index: usize, verdict: Verdict, found: &Decoding<u8>) {
        let Arrival { received, lost, sent, .. } = self.arrival(index);
        if received != sent || lost.contains(&true) || verdict == Verdict::SilentlyWrong {
            let depth = self.received.len();
            let erasures = positions(lost).len();
            let outcome = found.outcome();
            tally.add(verdict, || {
                format!("{:?}, {erasures} lost, depth {depth}: {outcome:?}", self.damage)
            });
        }
    }

    fn judge(&self, tally: &mut Tally, index: usize, found: &Decoding<u8>) {
        self.count(tally, index, self.arrival(index).judge(found), found);
    }
}

fn words_of<T: Copy>(body: &[T], depth: usize) -> Vec<Vec<T>> {
    (0..depth).map(|index| deinterleave(body, depth, index)).collect()
}

#[test]
fn hard_words_alone_and_in_batches() {
    let decoders = decoders(&Options::new());
    let mut tally = Tally::default();
    for mut rng in trials(1, 600) {
        let decoder = &decoders[rng.random_range(0..3)];
        let words = Words::new(&mut rng, decoder, 2);
        let erasures = Vec::from_iter(words.lost.iter().map(|lost| positions(lost)));
        let batch = [0, 1].map(|at| Word::new(&words.received[at]).with_erasures(&erasures[at]));
        let alone = batch.map(|word| decoder.decode_word(word));
        #[cfg(feature = "rayon")]
        assert_eq!(decoder.decode_words(&batch), alone);
        for (index, found) in alone.into_iter().enumerate() {
            words.judge(&mut tally, index, &found.unwrap());
        }
    }
    tally.check("hard words", 35);
}

/// The receiver has a second reading of some damaged symbols, which is right or is the complement.
#[test]
fn words_with_alternatives() {
    let decoders = decoders(&Options::new());
    let mut tally = Tally::default();
    for mut rng in trials(2, 400) {
        let decoder = &decoders[rng.random_range(0..3)];
        let words = Words::new(&mut rng, decoder, 1);
        let Arrival { received, lost, sent, .. } = words.arrival(0);
        let is_right = rng.random();
        let wrong = (0..sent.len()).filter(|&at| !lost[at] && received[at] != sent[at]);
        let reading = |at: usize| (at, if is_right { sent[at] } else { !received[at] });
        let alternatives = Vec::from_iter(wrong.take(rng.random_range(1..5)).map(reading));
        let found =
            decoder.decode_with_alternatives(received, &positions(lost), &alternatives).unwrap();

        // The answer is judged against the readings that suit it best.
        let mut best = received.to_vec();
        for &(at, symbol) in &alternatives {
            if found.answer().is_some_and(|answer| answer.codeword()[at] == symbol) {
                best[at] = symbol;
            }
        }
        let verdict = Arrival { received: &best, ..words.arrival(0) }.judge(&found);
        words.count(&mut tally, 0, verdict, &found);
    }
    tally.check("alternatives", 33);
}

fn bit_reliabilities(rng: &mut ChaCha8Rng, symbols: &[u8], lost: &[bool]) -> Reliabilities {
    Reliabilities::bits(&256.into(), &ratios(rng, symbols, lost)).unwrap()
}

fn weights(rng: &mut ChaCha8Rng, symbols: &[u8], lost: &[bool]) -> Reliabilities {
    let peak = pick(rng, &[2e3, 1e5, 1e9]);
    let mut weights = vec![1.0f32; 256 * symbols.len()];
    for at in (0..symbols.len()).filter(|&at| !lost[at]) {
        weights[256 * at + usize::from(symbols[at])] = peak;
    }
    Reliabilities::symbols(&256.into(), &weights).unwrap()
}

fn listed(rng: &mut ChaCha8Rng, symbols: &[u8], lost: &[bool]) -> Reliabilities {
    let first = pick(rng, &[0.8, 0.99, 0.999_999]);
    let list = |(&symbol, &is_lost): (&u8, &bool)| match is_lost {
        true => vec![],
        false => vec![(u64::from(symbol), first), (u64::from(symbol ^ 1), (1.0 - first) / 2.0)],
    };
    Reliabilities::listed(&256.into(), symbols.iter().zip(lost).map(list)).unwrap()
}

type Softener = fn(&mut ChaCha8Rng, &[u8], &[bool]) -> Reliabilities;

fn check_soft_words(way: &str, seed: u64, count: u64, soften: Softener) {
    let decoders = decoders(&Options::new());
    let mut tally = Tally::default();
    for mut rng in trials(seed, count) {
        let decoder = &decoders[rng.random_range(0..3)];
        let words = Words::new(&mut rng, decoder, 1);
        let reliabilities = soften(&mut rng, &words.received[0], &words.lost[0]);
        words.judge(&mut tally, 0, &decoder.decode_word(Word::soft(&reliabilities)).unwrap());
    }
    tally.check(way, 33);
}

#[test]
fn soft_words_of_bits() {
    check_soft_words("bits", 3, 400, bit_reliabilities);
}

#[test]
fn soft_words_of_weights() {
    check_soft_words("weights", 4, 150, weights);
}

#[test]
fn soft_words_of_listed_symbols() {
    check_soft_words("listed symbols", 5, 150, listed);
}

#[test]
fn words_together() {
    let decoders = decoders(&Options::new().joint(true));
    let mut tally = Tally::default();
    let mut helped = 0;
    for mut rng in trials(6, 400) {
        let decoder = &decoders[rng.random_range(0..3)];
        let depth = pick(&mut rng, &[2, 3, 5]);
        let words = Words::new(&mut rng, decoder, depth);
        let erasures = Vec::from_iter(words.lost.iter().map(|lost| positions(lost)));
        let soften = |at: usize| bit_reliabilities(&mut rng, &words.received[at], &words.lost[at]);
        let reliabilities = Vec::from_iter((0..depth).map(soften));
        let is_soft = rng.random_ratio(1, 5);
        let word = |at: usize| match is_soft {
            true => Word::soft(&reliabilities[at]),
            false => Word::new(&words.received[at]).with_erasures(&erasures[at]),
        };
        let found = decoder.decode_together(&Vec::from_iter((0..depth).map(word))).unwrap();
        let answer = |at: usize| Some((words.arrival(at), found[at].answer()?.codeword()));
        let is_excused = excuses_together(&Vec::from_iter((0..depth).filter_map(answer)));
        for (index, found) in found.iter().enumerate() {
            let was_helped = found.outcome().together().is_some();
            let verdict = match words.arrival(index).judge(found) {
                Verdict::SilentlyWrong if was_helped && is_excused => Verdict::Unknowable,
                verdict => verdict,
            };
            words.count(&mut tally, index, verdict, found);
            helped += usize::from(was_helped && verdict == Verdict::Recovered);
        }
    }
    tally.check("together", 38);
    assert!(helped > 0);
}

/// The shape of a link's frames.
#[derive(Debug)]
struct Link {
    length: usize,
    parity: usize,
    depth: usize,
    marker: &'static [u8],
    is_masked: bool,
    is_last_short: bool,
}

/// Four frames on a link of random shape, and what arrives of them.
struct Transfer {
    link: Link,
    framing: Framing,
    damage: Damage,
    data: Vec<u8>,
    sent: Vec<u8>,
    received: Vec<u8>,
    lost: Vec<bool>,
}

impl Transfer {
    fn new(rng: &mut ChaCha8Rng, decoder: &Decoder<Binary8>, depths: &[usize]) -> Self {
        let code = decoder.code();
        let link = Link {
            length: code.length(),
            parity: parity(decoder),
            depth: pick(rng, depths),
            marker: if rng.random_ratio(3, 4) { &MARKER } else { &[] },
            is_masked: rng.random(),
            is_last_short: rng.random_ratio(1, 5),
        };
        let framing = Framing::new()
            .interleave(link.depth)
            .sync(link.marker)
            .mask(if link.is_masked { &Framing::CCSDS_MASK } else { &[] })
            .short_last(link.is_last_short);
        let missing = if link.is_last_short { rng.random_range(1..code.dimension()) } else { 0 };
        let data = data(rng, link.depth * (4 * code.dimension() - missing));
        let sent = code.encode_frames(&framing, &data).unwrap();
        let start = link.frame_len() * rng.random_range(0..4);
        let damage = Damage::new(rng, start..start + link.frame_len(), link.reach());
        let received = match link.marker {
            [] => damage.apply_in_place(rng, &sent),
            _ => damage.apply(rng, &sent),
        };
        let lost = damage.noticed(rng, received.len());
        Self { link, framing, damage, data, sent, received, lost }
    }

    fn judge(&self, tally: &mut Tally, found: &DecodedStream) {
        let verdict = if !found.is_recovered() || found.is_doubtful() {
            Verdict::Doubted
        } else if found.data() == self.data {
            assert!(found.repaired() == self.sent, "{:?}, {:?}", self.link, self.damage);
            Verdict::Recovered
        } else if self.is_another_stream(found) || self.has_become_junk(found) {
            Verdict::Unknowable
        } else {
            Verdict::SilentlyWrong
        };
        if self.received != self.sent || verdict == Verdict::SilentlyWrong {
            tally.add(verdict, || {
                let erasures = positions(&self.lost).len();
                let frames = found.summary().frames();
                let skipped = found.skipped();
                let Self { link, damage, .. } = self;
                format!("{link:?}, {damage:?}, {erasures} lost: {frames} frames, {skipped} skipped")
            });
        }
    }

    /// Whether what arrived is a stream of other frames. It has no gap but in the place of a short last
    /// frame, and its wrong words [are excused](excuses_together). A wrong frame is never excused if it
    /// shows a dropout or an inversion: by a constant body under a mask or after a ruined marker, or by
    /// a marker that ends inverted.
    fn is_another_stream(&self, found: &DecodedStream) -> bool {
        let Link { depth, marker, parity, is_masked, is_last_short, .. } = self.link;
        let frame_len = self.link.frame_len();
        let words = |frame: &[u8]| words_of(&frame[marker.len()..], depth);
        let stream = Vec::from_iter(self.sent.chunks(frame_len).flat_map(words));
        let is_sound = |(index, frame): (usize, &[u8])| {
            let range = index * frame_len..index * frame_len + frame.len();
            let received = &self.received[range.clone()];
            let wrong_bits = marker.iter().zip(received).map(|(a, b)| (a ^ b).count_ones());
            let lost = words_of(&self.lost[range][marker.len()..], depth);
            let received_words = words(received);
            let codewords = words(frame);
            let answer = |at: usize| {
                let sent = stream.get(index * depth + at).map_or(&[][..], Vec::as_slice);
                let received = &received_words[at];
                let arrival = Arrival { received, lost: &lost[at], parity, sent, stream: &stream };
                (arrival, &codewords[at][..])
            };
            let is_ruined = wrong_bits.sum::<u32>() as usize > marker.len();
            let is_dropout = (is_masked || is_ruined) && is_constant(&frame[marker.len()..]);
            let is_inverted = is_ruined && received[MARKER.len() - 1] == !MARKER[MARKER.len() - 1];
            self.was_sent(frame)
                || !is_dropout
                    && !is_inverted
                    && excuses_together(&Vec::from_iter((0..depth).map(answer)))
        };
        let rest = self.received.len().checked_sub(found.repaired().len());
        rest.is_some_and(|rest| rest == 0 || is_last_short && rest < frame_len)
            && found.repaired().chunks(frame_len).enumerate().all(is_sound)
    }

    /// Whether every frame is right, and the others cannot be told from junk. A missing frame has lost
    /// its marker, and a slip or a short last frame hides its length. Its body is damaged, short or
    /// constant.
    fn has_become_junk(&self, found: &DecodedStream) -> bool {
        let frame_len = self.link.frame_len();
        let occurrences = |part: &[u8]| {
            self.received.windows(part.len()).filter(|&window| window == part).count()
        };
        let given = Vec::from_iter(found.repaired().chunks(frame_len));
        let is_accounted_for = |frame: &[u8]| {
            let body = &frame[MARKER.len()..];
            given.contains(&frame)
                || occurrences(body) == 0
                || frame.len() < frame_len
                || is_constant(body)
        };
        !self.link.marker.is_empty()
            && (self.damage.is_slip() || self.link.is_last_short)
            && given.iter().all(|frame| self.was_sent(frame))
            && occurrences(&MARKER) <= given.len()
            && self.sent.chunks(frame_len).all(is_accounted_for)
    }

    fn was_sent(&self, frame: &[u8]) -> bool {
        self.sent.chunks(self.link.frame_len()).any(|sent| sent == frame)
    }
}

impl Link {
    fn frame_len(&self) -> usize {
        self.marker.len() + self.depth * self.length
    }

    /// The longest burst that unique decoding corrects.
    fn reach(&self) -> usize {
        self.depth * (self.parity / 2)
    }
}

/// Pushes the input in pieces of random sizes, and decodes after each.
fn in_pieces<T>(
    rng: &mut ChaCha8Rng,
    mut stream: StreamDecoder<'static>,
    mut input: &[T],
    push: fn(&mut StreamDecoder<'static>, &[T]) -> Result<(), Error>,
) -> DecodedStream {
    let longest = pick(rng, &[3, 100, 5000]);
    let mut found = DecodedStream::default();
    while !input.is_empty() {
        let len = rng.random_range(1..=longest).min(input.len());
        push(&mut stream, input.split_off(..len).unwrap()).unwrap();
        stream.decode_ready(&mut found).unwrap();
    }
    stream.end();
    stream.decode_ready(&mut found).unwrap();
    found
}

#[test]
fn frames_of_bytes() {
    let decoders = [false, true].map(|is_joint| decoders(&Options::new().joint(is_joint)));
    let mut tally = Tally::default();
    for mut rng in trials(7, 1000) {
        let decoder = &decoders[rng.random_range(0..2)][pick(&mut rng, &[0, 0, 1, 2])];
        let transfer = Transfer::new(&mut rng, decoder, &[1, 1, 2, 4, 5]);
        let Transfer { framing, received, lost, .. } = &transfer;
        let found = decoder.decode_frames(framing, received, &positions(lost)).unwrap();
        transfer.judge(&mut tally, &found);

        let mut stream = decoder.stream(framing).unwrap();
        positions(lost).into_iter().for_each(|at| stream.erase(at as u64..at as u64 + 1));
        let pieced = in_pieces(&mut rng, stream, received, StreamDecoder::push_bytes);
        assert!(
            pieced == found || received.is_empty(),
            "{:?}, {:?}",
            transfer.link,
            transfer.damage
        );
    }
    tally.check("frames of bytes", 35);
}

#[test]
fn frames_of_ratios() {
    let decoders = [false, true].map(|is_joint| decoders(&Options::new().joint(is_joint)));
    let mut tally = Tally::default();
    for mut rng in trials(8, 250) {
        let decoder = &decoders[rng.random_range(0..2)][rng.random_range(0..3)];
        let transfer = Transfer::new(&mut rng, decoder, &[1, 1, 2, 3]);
        let ratios = ratios(&mut rng, &transfer.received, &transfer.lost);
        let stream = decoder.stream(&transfer.framing).unwrap();
        let found = in_pieces(&mut rng, stream, &ratios, StreamDecoder::push_ratios);
        transfer.judge(&mut tally, &found);
    }
    tally.check("frames of ratios", 28);
}

/// The values at 1 to `count` of polynomials with these `coefficients`, a point at a time.
fn evaluations(field: &Binary8, coefficients: &[u8], dimension: usize, count: u8) -> Vec<u8> {
    let polys = coefficients.chunks(dimension).map(|part| Poly::new(field, part.to_vec()));
    let polys = Vec::from_iter(polys);
    (1..=count).flat_map(|x| polys.iter().map(move |poly| poly.evaluate(field, x))).collect()
}

#[test]
fn points_with_and_without_their_dimension() {
    const POINTS: u8 = 20;
    const DIMENSION: usize = 6;

    let field = Binary8::new(8).unwrap();
    let options = Options::new();
    let mut given = Tally::default();
    let mut sought = Tally::default();
    for mut rng in trials(9, 300) {
        let coefficients = data(&mut rng, 3 * DIMENSION);
        let values = |part| evaluations(&field, part, DIMENSION, POINTS);
        let sent = Vec::from_iter(coefficients.chunks(DIMENSION).flat_map(values));
        let mut words = Words::of_stream(&mut rng, &sent, 1, usize::from(POINTS) - DIMENSION);
        words.lost[0].fill(false);
        // A slip adds a constant to the x of many points, and so gives p(x + c) in the place of p(x).
        for part in coefficients.chunks(DIMENSION) {
            let poly = Poly::new(&field, part.to_vec());
            let moved = |c: u8| (1..=POINTS).map(|x| poly.evaluate(&field, x ^ c)).collect();
            words.stream.extend((1..POINTS.next_power_of_two()).map(moved));
        }
        let points = Vec::from_iter((1..).zip(words.received[0].iter().copied()));
        words.judge(&mut given, 0, &fit(field.clone(), &points, DIMENSION, &options).unwrap());

        let found = match least_dimension(field.clone(), &points, &options).unwrap() {
            Some(dimension) => {
                words.parity = points.len() - dimension;
                fit(field.clone(), &points, dimension, &options).unwrap()
            }
            None => Decoding::default(),
        };
        let verdict =
            words.arrival(0).judge(&found).with_sought_dimension(&found.outcome(), DIMENSION);
        words.count(&mut sought, 0, verdict, &found);
    }
    given.check("fit", 45);
    sought.check("least dimension", 45);
}

/// The values at 1 to `count` of the parabola through these points, by Lagrange's formula.
fn parabola(field: &Binary8, points: [(u8, u8); 3], count: u8) -> Vec<u8> {
    let term = |at: u8, (x, y): (u8, u8)| {
        let others = points.iter().filter(|other| other.0 != x);
        let factors = others.map(|other| field.mul(at ^ other.0, field.inv(x ^ other.0).unwrap()));
        factors.fold(y, |product, factor| field.mul(product, factor))
    };
    (1..=count).map(|at| points.iter().fold(0, |sum, &point| sum ^ term(at, point))).collect()
}

/// The shares lie back to back in one file. Each byte of the secret has its own word.
#[test]
fn shares_with_and_without_their_threshold() {
    const SHARES: u8 = 9;
    const THRESHOLD: usize = 3;

    let field = Binary8::with_modulus(0x11b).unwrap();
    let mut tallies = [Tally::default(), Tally::default()];
    for mut rng in trials(10, 300) {
        let len = pick(&mut rng, &[2, 8, 16]);
        let secret = data(&mut rng, len);
        let mut coefficients = noise(&mut rng, THRESHOLD * len);
        coefficients.iter_mut().step_by(THRESHOLD).zip(&secret).for_each(|(a, &byte)| *a = byte);
        let sent = evaluations(&field, &coefficients, THRESHOLD, SHARES);
        let parity = usize::from(SHARES) - THRESHOLD;
        let damage = Damage::new(&mut rng, 0..sent.len(), len * parity / 2);
        let received = damage.apply_in_place(&mut rng, &sent);
        let line = |(share, x): (&[u8], u8)| format!("{x}-{}", hex::encode(share));
        let lines = Vec::from_iter(received.chunks(len).zip(1..).map(line));
        let shares = Shares::parse(ShareFormat::Bytes, &lines).unwrap();

        // A byte stands for the polynomials that have it as their constant term. The wrong bytes are
        // judged as the words of a frame are by `excuses_together`.
        let stream = words_of(&sent, len);
        let byte_passes = |at: usize, byte: u8, test: &dyn Fn(&Arrival<'_>, &[u8]) -> bool| {
            let received = &deinterleave(&received, len, at);
            let lost = &[false; SHARES as usize];
            let arrival = Arrival { received, lost, parity, sent: &stream[at], stream: &stream };
            let point = |x: u8| (x, received[usize::from(x) - 1]);
            let through = |a, b| parabola(&field, [(0, byte), point(a), point(b)], SHARES);
            (1..=SHARES).any(|a| (1..a).any(|b| test(&arrival, &through(a, b))))
        };
        let is_excused = |value: &[u8]| {
            let wrong = || (0..len).filter(|&at| value[at] != secret[at]);
            let excused = |at| byte_passes(at, value[at], &|arrival, word| arrival.excuses(word));
            let image = |at| byte_passes(at, value[at], &|arrival, word| arrival.is_image(word));
            wrong().any(excused) && wrong().all(|at| excused(at) || image(at))
        };
        // Four shares whose x add to zero have one check, which is that their bytes add to zero. Shifts
        // of bits and of shares keep that sum, and so make four sound shares of another secret.
        let intact = sent.chunks(len).zip(received.chunks(len)).filter(|(a, b)| a == b).count();
        let is_another_sharing = |answer: &Secret| {
            let kept = (0..usize::from(SHARES)).filter(|share| !answer.errors().contains(share));
            let kept = Vec::from_iter(kept);
            let sum =
                |at: usize| kept.iter().fold(0, |sum, share| sum ^ received[share * len + at]);
            intact <= THRESHOLD
                && kept.len() == 4
                && kept.iter().fold(0, |sum, share| sum ^ (share + 1)) == 0
                && (0..len).all(|at| sum(at) == 0)
        };
        for (tally, threshold) in tallies.iter_mut().zip([Some(THRESHOLD), None]) {
            let found = fit_shares(field.clone(), &shares, threshold, 0, &Options::new()).unwrap();
            let verdict = match found.candidates().first().filter(|_| is_sure(&found.outcome())) {
                None => Verdict::Doubted,
                Some(answer) if answer.value() == secret => Verdict::Recovered,
                Some(answer) if is_excused(answer.value()) => Verdict::Unknowable,
                Some(answer) if is_another_sharing(answer) => Verdict::Unknowable,
                Some(_) => Verdict::SilentlyWrong,
            };
            let verdict = verdict.with_sought_dimension(&found.outcome(), THRESHOLD);
            tally.add(verdict, || format!("{damage:?}, {len} bytes: {:?}", found.outcome()));
        }
    }
    let [given, sought] = tallies;
    given.check("shares", 45);
    sought.check("shares without a threshold", 42);
}
