//! Frames under the convolutional code.

use multitrial::{DecodedStream, Evidence, Options, Spread};
use rand::RngExt;

use super::station::{CODED, Link, MARKER, Station, finish, levels_of};

#[test]
fn every_convention_is_found_at_any_scale() {
    for case in 0..32 {
        let [is_nrzm, swaps, negates_first, negates_second, skips] =
            [1, 2, 4, 8, 16].map(|bit| case & bit != 0);
        let mut station = Station::new(Link { is_nrzm, ..CODED }, &Options::new(), case);
        let idle = station.random_bytes(case as usize + 1);
        let frames = station.frames(2);
        let mut values = station.transmit(&[&idle[..], &frames].concat(), 4.0);
        let scale = 10f32.powi(2 * case as i32 - 30);
        for pair in values.as_chunks_mut::<2>().0 {
            pair[0] *= if negates_first { -scale } else { scale };
            pair[1] *= if negates_second { -scale } else { scale };
            pair.rotate_left(usize::from(swaps));
        }
        let mut stream = station.stream();
        stream.push_ratios(&values[usize::from(skips)..]).unwrap();
        stream.end();
        assert!(stream.decode_next().unwrap());
        let start = (16 * idle.len() - usize::from(skips)) as u64;
        let offsets = Vec::from_iter(stream.frames().iter().map(|frame| frame.marker_offset()));
        assert_eq!(offsets, [start, start + CODED.frame_len() as u64], "{case}");
        assert!(stream.frames().iter().map(|frame| frame.messages()).eq(&station.sent), "{case}");
    }
}

#[test]
fn iteration_recovers_frames_that_the_usual_receiver_loses() {
    for is_nrzm in [false, true] {
        let link = Link { depth: 4, is_nrzm, ..CODED };
        let mut usual = Station::new(link, &Options::new().effort(0).radius(16), 1);
        let values = usual.send(10, 1.85);
        let before = usual.receive(&values);
        let after = Station::new(link, &Options::new().effort(3), 1).receive(&values);
        assert!(before.summary().recovered() <= 7 && before.summary().gained() == 0);
        assert_eq!(after.data(), usual.sent.concat());
        assert_eq!(after.summary().gained(), 10 - before.summary().recovered());
        assert!(!after.is_doubtful());

        // A word that needed the others is no complete list, and its errors are those of the first pass.
        let likely = after.outcomes().iter().filter(|word| word.evidence() == Evidence::Likely);
        assert!(likely.clone().count() >= 3);
        assert!(
            likely.into_iter().all(|word| word.distance() > Some(16) && word.radius().is_none())
        );
    }
}

#[test]
fn packets_between_noise_decode_as_a_steady_stream_does() {
    let mut station = Station::new(CODED, &Options::new().effort(2), 2);
    let mut values = Vec::new();
    for packet in 0..24 {
        let gap = station.rng.random_range(0..if packet % 3 == 0 { 100 } else { 3000 });
        values.extend(station.noise(gap, [0.1, 1.3, 20.0][packet % 3]));
        let frame = [station.frames(1), vec![0]].concat();
        let sign = if packet % 2 == 0 { 1.0 } else { -1.0 };
        values.extend(station.transmit(&frame, 2.8).iter().map(|value| sign * value));
    }
    let found = station.receive(&values);
    assert_eq!(found.data(), station.sent.concat());
    assert!(found.is_recovered());
}

#[test]
fn neither_pieces_nor_threads_change_a_result() {
    let options = Options::new().effort(2);
    let mut station = Station::new(CODED, &options, 3);
    let mut values = [
        station.noise(777, 1.0),
        station.send(5, 2.0),
        station.noise(5000, 1.0),
        station.send(2, 3.0),
    ]
    .concat();
    values.remove(7000);
    values[13_100..13_400].fill(0.0);
    let whole = station.receive(&values);
    assert!((4..7).contains(&whole.summary().recovered()) && !whole.is_recovered());
    for len in [1, 63, 1000, 4144] {
        assert_eq!(station.receive_pieces(&values, len, false), whole, "{len}");
        assert_eq!(station.receive_pieces(&values, len, true).data(), whole.data(), "{len}");
    }
    assert_eq!(Station::new(CODED, &options.spread(Spread::Never), 3).receive(&values), whole);
}

#[test]
fn a_pause_releases_each_frame_with_its_last_value() {
    for has_inner in [true, false] {
        let mut station = Station::new(Link { has_inner, ..CODED }, &Options::new(), 4);
        let mut stream = station.stream();
        let mut found = DecodedStream::default();
        for (packet, count) in [2, 1, 1].into_iter().enumerate() {
            stream.push_ratios(&station.noise(1001 * packet, 1.0)).unwrap();
            for frame in station.send(count, 8.0).chunks(station.link.frame_len()) {
                let before = found.summary().frames();
                stream.push_ratios(frame).unwrap();
                stream.pause();
                stream.decode_ready(&mut found).unwrap();
                assert_eq!(found.summary().frames(), before + 1);
            }
        }
        assert_eq!(finish(stream, found).data(), station.sent.concat());
    }
}

#[test]
fn input_without_frames_gives_none() {
    let mut station = Station::new(CODED, &Options::new().effort(1), 5);
    let idle = station.random_bytes(3000);
    let noise = station.noise(200_000, 30.0);
    let inputs = [
        noise.iter().map(|value| value.signum()).collect(),
        noise
            .iter()
            .enumerate()
            .map(|(time, &value)| if time % 9 < 5 { value } else { 0.0 })
            .collect(),
        noise,
        station.transmit(&idle, 6.0),
        station.transmit(&[0; 1000], 6.0),
        levels_of(&CODED.line_bits(&MARKER.repeat(200))),
        vec![0.0; 20_000],
        vec![127.0; 20_000],
        [f32::INFINITY, f32::NAN, f32::MIN, f32::MIN_POSITIVE, -0.0].repeat(4000),
        Vec::new(),
    ];
    for (index, values) in inputs.iter().enumerate() {
        let found = station.receive(values);
        assert!(found.data().is_empty(), "{index}");
        assert_eq!(found.summary().has_loss() || found.summary().frames() > 0, !values.is_empty());
        // Only the input that is made of markers has frames, and none of them decodes.
        assert!(found.summary().frames() == 0 || index == 5, "{index}");
    }
}

#[test]
fn a_marker_before_silence_is_no_frame_of_zeros() {
    let mut station = Station::new(CODED, &Options::new().effort(2), 6);
    let mut values = station.send(3, 6.0);
    values[CODED.frame_len() + 100..2 * CODED.frame_len()].fill(0.0);
    let found = station.receive(&values);
    assert_eq!(station.indices(&found), [Some(0), Some(2)]);
    assert!(!found.is_recovered());
}

#[test]
fn a_stream_may_start_or_end_anywhere() {
    let mut station = Station::new(CODED, &Options::new().effort(1), 7);
    let values = station.send(3, 5.0);
    for cut in [1, 13, 40, 64, 65, 1000, CODED.frame_len() - 20] {
        let found = station.receive(&values[cut..]);
        assert_eq!(found.data(), station.sent[usize::from(cut > 64)..].concat(), "{cut}");
        let found = station.receive(&values[..values.len() - cut]);
        assert_eq!(found.data(), station.sent[..3 - usize::from(cut > 15)].concat(), "{cut}");
        assert_eq!(found.cut(), usize::from((16..2000).contains(&cut)), "{cut}");
    }
}
