//! The fuzz targets, in one program so that it is linked once. `cargo xtask fuzz` builds it with libFuzzer,
//! and names a target in `FUZZ_TARGET`. Built in the usual way, it runs that target on the files that it is given.

#![cfg_attr(fuzzing, no_main)]

mod input;
mod targets;

use std::sync::LazyLock;

use targets::{TARGETS, Target};

static CHOSEN: LazyLock<&Target> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    TARGETS.iter().find(|target| target.name == name).expect("FUZZ_TARGET names a target")
});

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(init: write_seeds(), |data: &[u8]| (CHOSEN.run)(data));

/// Puts the target's samples in the folder `FUZZ_CORPUS`, before libFuzzer reads that.
#[cfg(fuzzing)]
fn write_seeds() {
    let Some(corpus) = std::env::var_os("FUZZ_CORPUS") else { return };
    for (index, seed) in CHOSEN.seeds.iter().enumerate() {
        let path = std::path::Path::new(&corpus).join(format!("seed-{index}"));
        std::fs::write(path, seed).expect("the corpus can be written to");
    }
}

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    CHOSEN.seeds.iter().for_each(|seed| (CHOSEN.run)(seed));
    std::env::args_os()
        .skip(1)
        .try_for_each(|path| std::fs::read(path).map(|data| (CHOSEN.run)(&data)))
}

#[test]
fn each_target_holds_on_every_start_of_its_samples() {
    for target in TARGETS {
        for seed in target.seeds {
            (0..=seed.len()).for_each(|len| (target.run)(&seed[..len]));
        }
    }
}
