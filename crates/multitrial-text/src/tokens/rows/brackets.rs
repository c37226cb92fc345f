//! The brackets that are open, and which of them hold data.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    List,
    /// A call, or a JSON object: only the list inside it counts.
    Wrapper,
    /// Another argument of a wrapper.
    Ignored,
}

#[derive(Clone, Copy)]
pub(crate) struct Bracket {
    pub(crate) closer: u8,
    pub(crate) kind: Kind,
    /// Whether the bracket has held a list or a row.
    pub(crate) filled: bool,
}

/// Where a row stands among the brackets.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Nesting {
    /// The number of lists around the row's cells.
    pub(crate) depth: usize,
    /// Rows that share the list around them have the same number here.
    pub(crate) group: u64,
    /// Rows that share their outermost bracket have the same number here.
    pub(crate) outermost: Option<u64>,
    /// Whether an earlier row shares its bracket, as in `[1 2; 3 4]`.
    pub(crate) continues: bool,
}

#[derive(Default)]
pub(crate) struct Brackets {
    open: Vec<Bracket>,
    groups: u64,
    outermost: u64,
    /// Whether a name in a wrapper has said that the next argument is not the data.
    skip_next: bool,
    call: Call,
}

/// SageMath's `vector(R, […])` and `matrix(R, […])` turn the integers of the list into elements of R.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Call {
    #[default]
    Other,
    /// Such a call is open, and has had no argument yet.
    Opened,
    /// Such a call has had a ring as its first argument.
    WithRing,
}

impl Brackets {
    pub(crate) fn len(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn innermost(&self) -> Option<Bracket> {
        self.open.last().copied()
    }

    pub(crate) fn innermost_is(&self, kind: Kind) -> bool {
        self.open.last().is_some_and(|bracket| bracket.kind == kind)
    }

    pub(crate) fn in_wrapper(&self) -> bool {
        self.open.last().is_some_and(|bracket| bracket.kind != Kind::List)
    }

    /// Whether one list is open, and still in its first row.
    pub(crate) fn is_flat(&self) -> bool {
        matches!(self.open[..], [Bracket { kind: Kind::List, filled: false, .. }])
    }

    /// Takes the name of the call that has just been opened.
    pub(crate) fn name_call(&mut self, name: &str) {
        if self.innermost_is(Kind::Wrapper) && matches!(name, "vector" | "matrix" | "Matrix") {
            self.call = Call::Opened;
        }
    }

    /// Takes a name that stands in a wrapper.
    pub(crate) fn note_argument(&mut self, name: &str) {
        if self.call == Call::Opened {
            self.call = if matches!(name, "ZZ" | "QQ") { Call::Other } else { Call::WithRing };
        }
    }

    /// Whether SageMath would turn the integers at this place into elements of a ring.
    pub(crate) fn has_ring(&self) -> bool {
        self.call == Call::WithRing && !self.open.is_empty()
    }

    /// Takes a key or a keyword in a wrapper.
    pub(crate) fn name_argument(&mut self, name: &str) {
        self.skip_next = !["codeword", "matrix"].contains(&name);
    }

    /// Ends a wrapper's argument, and returns whether its name said that it is not the data.
    pub(crate) fn end_argument(&mut self) -> bool {
        std::mem::take(&mut self.skip_next)
    }

    pub(crate) fn open(&mut self, closer: u8, kind: Kind) {
        if self.open.is_empty() || self.call == Call::Opened {
            self.call = Call::Other;
        }
        let is_data = match self.open.last_mut() {
            None => {
                self.outermost += 1;
                true
            }
            Some(Bracket { kind: Kind::Ignored, .. }) => false,
            Some(Bracket { kind: Kind::List, filled, .. }) => {
                self.groups += u64::from(!std::mem::replace(filled, true));
                true
            }
            Some(Bracket { kind: Kind::Wrapper, filled, .. }) => {
                let is_data =
                    !std::mem::take(&mut self.skip_next) && !*filled && kind == Kind::List;
                *filled |= is_data;
                is_data
            }
        };
        let kind = if is_data { kind } else { Kind::Ignored };
        self.open.push(Bracket { closer, kind, filled: false });
    }

    /// Turns a brace that has held nothing yet into a wrapper.
    pub(crate) fn become_object(&mut self) {
        if let Some(Bracket { closer: b'}', kind: kind @ Kind::List, filled: false }) =
            self.open.last_mut()
        {
            *kind = Kind::Wrapper;
        }
    }

    pub(crate) fn close(&mut self) {
        // In `GF(7)['x']`, the bracket belongs to the call before it.
        self.skip_next =
            matches!(self.open.pop(), Some(Bracket { kind: Kind::Ignored, closer: b')', .. }));
    }

    pub(crate) fn close_all(&mut self) {
        self.open.clear();
    }

    /// Puts a row in the innermost bracket.
    pub(crate) fn add_row(&mut self) -> Nesting {
        let innermost = self.open.last_mut();
        Nesting {
            continues: innermost.is_some_and(|last| std::mem::replace(&mut last.filled, true)),
            depth: self.open.iter().filter(|bracket| bracket.kind == Kind::List).count(),
            group: self.groups,
            outermost: (!self.open.is_empty()).then_some(self.outermost),
        }
    }
}
