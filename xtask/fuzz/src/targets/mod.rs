//! A target is a file in this folder, and its name in the list below.
//!
//! The file has `fn run(data: &[u8])`, which panics if a property fails, and `SEEDS`, its sample inputs.

pub(crate) struct Target {
    pub(crate) name: &'static str,
    pub(crate) run: fn(&[u8]),
    pub(crate) seeds: &'static [&'static [u8]],
}

macro_rules! targets {
    ($(mod $name:ident;)+) => {
        $(mod $name;)+
        pub(crate) const TARGETS: &[Target] =
            &[$(Target { name: stringify!($name), run: $name::run, seeds: $name::SEEDS }),+];
    };
}

targets! {
    mod notation;
    mod reliabilities;
    mod shares;
    mod stream;
    mod tables;
    mod words;
}
