from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from typing import (
    Any,
    ClassVar,
    Generic,
    Literal,
    SupportsIndex,
    TypeAlias,
    TypeVar,
    final,
    overload,
)

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Buffer, Self, TypedDict, Unpack

from ._frames import DecodedStream
from ._types import (
    Entry,
    Evidence,
    Field,
    Form,
    Limits,
    MatrixOptions,
    Modulus,
    Options,
    Radius,
    Rows,
    Symbols,
    Word,
)

__all__ = [
    "Batch",
    "Candidate",
    "Code",
    "Decoding",
    "JointDecoding",
    "Matrix",
    "StreamDecoder",
    "__version__",
    "fit",
    "fit_shares",
    "identify",
    "interpolant_basis",
    "matrix_generator",
    "pade",
    "params",
    "reduce",
    "roots",
]
__version__: str

# The container that symbols come in, and go out in.
_S_co = TypeVar("_S_co", covariant=True)
_Same = TypeVar("_Same", bytes, bytearray, NDArray[Any])
_Listed: TypeAlias = Mapping[int, float] | int | None
_Form: TypeAlias = Literal["bits", "symbols", "listed"]
_SoftMethod: TypeAlias = Literal["multi-trial", "koetter-vardy"]
# A set in a word stands for any of its symbols.
_WordWithSets: TypeAlias = Iterable[SupportsIndex | AbstractSet[int] | None]
# Bytes, ratios, or the reliabilities of each frame.
_Piece: TypeAlias = Buffer | ArrayLike | Sequence[Sequence[_Listed]]
# The other bytes that may stand at some offsets.
_Alternatives: TypeAlias = Mapping[int, Iterable[SupportsIndex]] | None
_Shift: TypeAlias = Iterable[SupportsIndex] | None
# A polynomial in a result: its coefficients, with the constant first.
_Polynomial: TypeAlias = list[int]
# The erased positions, or a boolean for each symbol.
_Erasures: TypeAlias = Iterable[SupportsIndex | np.bool_] | None

class _CodeKeywords(TypedDict, total=False):
    code: str | None
    modulus: Modulus | None
    n: SupportsIndex | None
    k: SupportsIndex | None
    points: Symbols | None
    multipliers: Symbols | None
    first_root: SupportsIndex | None
    root_step: SupportsIndex | None
    generator: SupportsIndex | None
    lowest_first: bool
    dual_basis: bool
    systematic: bool
    bch: SupportsIndex | None
    goppa: object
    subfield: bool
    backend: str | None
    max_length: SupportsIndex | None

class _Framing(TypedDict, total=False):
    interleave: SupportsIndex
    sync: Buffer
    mask: Buffer | Literal["ccsds", "ccsds-long"]
    short_last: bool
    little_endian: bool
    grouped_parity: bool
    unaligned: bool
    nrzm: bool
    inner: Literal["ccsds"] | None

class _FramingAndOptions(_Framing, Options, total=False):
    effort: SupportsIndex | None

class _SoftOptions(Limits, total=False):
    effort: SupportsIndex | None
    method: _SoftMethod | None

class _FramingAndSoftOptions(_Framing, _SoftOptions): ...

@final
class Candidate(Generic[_S_co]):
    def __new__(
        cls,
        *,
        message: _S_co,
        codeword: _S_co,
        errors: Sequence[int],
        value: int | None = None,
        log10_chance: float | None = None,
        probability: float | None = None,
    ) -> Self: ...
    @property
    def message(self) -> _S_co: ...
    @property
    def codeword(self) -> _S_co: ...
    @property
    def errors(self) -> list[int]: ...
    @property
    def distance(self) -> int: ...
    @property
    def value(self) -> int | None: ...
    @property
    def log10_chance(self) -> float | None: ...
    @property
    def probability(self) -> float | None: ...
    def __class_getitem__(cls, key: Any) -> Any: ...
    def __eq__(self, other: object, /) -> bool: ...

@final
class Decoding(Generic[_S_co]):
    def __new__(
        cls,
        *,
        radius: int | None,
        candidates: Sequence[Candidate[_S_co]],
        complete: bool = True,
        evidence: Evidence | None = None,
        is_doubtful: bool | None = None,
    ) -> Self: ...
    @property
    def evidence(self) -> Evidence: ...
    @property
    def is_doubtful(self) -> bool: ...
    @property
    def answer(self) -> Candidate[_S_co] | None: ...
    @property
    def complete(self) -> bool: ...
    @property
    def radius(self) -> int | None: ...
    @property
    def unique(self) -> Candidate[_S_co] | None: ...
    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, key: SupportsIndex, /) -> Candidate[_S_co]: ...
    @overload
    def __getitem__(self, key: slice, /) -> tuple[Candidate[_S_co], ...]: ...
    def __iter__(self) -> Iterator[Candidate[_S_co]]: ...
    def __class_getitem__(cls, key: Any) -> Any: ...
    def __eq__(self, other: object, /) -> bool: ...

@final
class Batch:
    def __new__(
        cls,
        *,
        decodings: Sequence[Decoding[Any]],
        messages: NDArray[Any],
        codewords: NDArray[Any],
        counts: NDArray[np.int64],
        distances: NDArray[np.int64],
    ) -> Self: ...
    @property
    def messages(self) -> NDArray[Any]: ...
    @property
    def codewords(self) -> NDArray[Any]: ...
    @property
    def counts(self) -> NDArray[np.int64]: ...
    @property
    def distances(self) -> NDArray[np.int64]: ...
    @property
    def evidence(self) -> NDArray[np.str_]: ...
    @property
    def has_answer(self) -> NDArray[np.bool_]: ...
    @property
    def is_doubtful(self) -> NDArray[np.bool_]: ...
    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, key: SupportsIndex, /) -> Decoding[Any]: ...
    @overload
    def __getitem__(self, key: slice, /) -> list[Decoding[Any]]: ...
    def __iter__(self) -> Iterator[Decoding[Any]]: ...

# This class is written in `_joint.py`, which cannot name `Decoding` without an import circle.
@dataclass(frozen=True, kw_only=True, repr=False)
class JointDecoding:
    words: tuple[Decoding[Any], ...]
    together: tuple[bool, ...]
    radius: int
    messages: Any
    @property
    def errors(self) -> list[int]: ...
    @property
    def evidence(self) -> tuple[Evidence, ...]: ...
    @property
    def is_doubtful(self) -> bool: ...
    def __bool__(self) -> bool: ...
    def __len__(self) -> int: ...
    def __getitem__(self, index: int) -> Decoding[Any]: ...
    def __iter__(self) -> Iterator[Decoding[Any]]: ...

@final
class StreamDecoder:
    def push(
        self, piece: _Piece, *, erasures: _Erasures = None, alternatives: _Alternatives = None
    ) -> DecodedStream: ...
    def pause(self) -> DecodedStream: ...
    def end(self) -> DecodedStream: ...

@final
class Code:
    def __new__(cls, field: Field | None = None, **keywords: Unpack[_CodeKeywords]) -> Self: ...
    @classmethod
    def standard(
        cls, name: str, *, n: SupportsIndex | None = None, k: SupportsIndex | None = None
    ) -> Self: ...
    @classmethod
    def bch(
        cls,
        t: SupportsIndex,
        n: SupportsIndex,
        *,
        field: Field | None = None,
        modulus: Modulus | None = None,
    ) -> Self: ...
    @classmethod
    def goppa(
        cls, field: Field, polynomial: object, points: Symbols, *, modulus: Modulus | None = None
    ) -> Self: ...
    @classmethod
    def from_galois(cls, code: object) -> Self: ...
    @property
    def n(self) -> int: ...
    @property
    def k(self) -> int: ...
    @property
    def minimum_distance(self) -> int: ...
    @property
    def field(self) -> int: ...
    @property
    def modulus(self) -> int | None: ...
    @property
    def points(self) -> list[int]: ...
    @property
    def multipliers(self) -> list[int]: ...
    @property
    def systematic(self) -> bool: ...
    @property
    def subfield(self) -> int | None: ...
    @property
    def message_positions(self) -> list[int] | None: ...
    @overload
    def encode(self, message: _Same) -> _Same: ...
    @overload
    def encode(self, message: Symbols | Sequence[Symbols]) -> Any: ...
    @overload
    def decode(
        self,
        word: _Same,
        *,
        radius: Radius | None = None,
        erasures: _Erasures = None,
        all: bool = False,
        **options: Unpack[Options],
    ) -> Decoding[_Same]: ...
    @overload
    def decode(
        self,
        word: _WordWithSets,
        *,
        radius: Radius | None = None,
        erasures: _Erasures = None,
        all: bool = False,
        **options: Unpack[Options],
    ) -> Decoding[Any]: ...
    def decode_batch(
        self,
        words: Iterable[_WordWithSets],
        *,
        radius: Radius | None = None,
        erasures: ArrayLike | None = None,
        all: bool = False,
        threads: SupportsIndex | None = None,
        **options: Unpack[Options],
    ) -> Batch: ...
    @overload
    def decode_joint(
        self,
        words: Iterable[_WordWithSets],
        *,
        radius: Radius | None = None,
        erasures: ArrayLike | None = None,
        soft: None = None,
        **options: Unpack[Options],
    ) -> JointDecoding: ...
    @overload
    def decode_joint(
        self,
        words: ArrayLike | Sequence[Sequence[_Listed]],
        *,
        radius: Radius | None = None,
        erasures: ArrayLike | None = None,
        soft: _Form,
        **options: Unpack[_SoftOptions],
    ) -> JointDecoding: ...
    def decode_soft(
        self,
        words: ArrayLike | Sequence[_Listed] | Sequence[Sequence[_Listed]],
        *,
        soft: _Form | None = None,
        erasures: _Erasures | ArrayLike = None,
        effort: SupportsIndex | None = None,
        all: bool = False,
        method: _SoftMethod | None = None,
        threads: SupportsIndex | None = None,
        **limits: Unpack[Limits],
    ) -> Any: ...
    def interpolate(
        self,
        word: _WordWithSets,
        multiplicity: SupportsIndex,
        list_size: SupportsIndex,
        *,
        erasures: _Erasures = None,
    ) -> list[_Polynomial]: ...
    def encode_frames(
        self, data: Buffer | NDArray[np.uint8], **framing: Unpack[_Framing]
    ) -> bytes: ...
    @overload
    def decode_frames(
        self,
        stream: Buffer | NDArray[np.uint8],
        *,
        radius: Radius | None = None,
        erasures: _Erasures = None,
        alternatives: _Alternatives = None,
        joint: bool = False,
        soft: None = None,
        drop_failed: bool = False,
        threads: SupportsIndex | None = None,
        **keywords: Unpack[_FramingAndOptions],
    ) -> DecodedStream: ...
    @overload
    def decode_frames(
        self,
        stream: _Piece,
        *,
        radius: Radius | None = None,
        erasures: _Erasures = None,
        alternatives: None = None,
        joint: bool = False,
        soft: _Form,
        drop_failed: bool = False,
        threads: SupportsIndex | None = None,
        **keywords: Unpack[_FramingAndSoftOptions],
    ) -> DecodedStream: ...
    @overload
    def stream(
        self,
        *,
        radius: Radius | None = None,
        joint: bool = False,
        soft: None = None,
        drop_failed: bool = False,
        threads: SupportsIndex | None = None,
        **keywords: Unpack[_FramingAndOptions],
    ) -> StreamDecoder: ...
    @overload
    def stream(
        self,
        *,
        radius: Radius | None = None,
        joint: bool = False,
        soft: _Form,
        drop_failed: bool = False,
        threads: SupportsIndex | None = None,
        **keywords: Unpack[_FramingAndSoftOptions],
    ) -> StreamDecoder: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Matrix:
    __array_ufunc__: ClassVar[None]
    def __new__(
        cls,
        rows: Rows | Matrix,
        field: Field,
        *,
        modulus: Modulus | None = None,
        columns: SupportsIndex | None = None,
    ) -> Self: ...
    @property
    def shape(self) -> tuple[int, int]: ...
    @property
    def field(self) -> int: ...
    @property
    def modulus(self) -> int | None: ...
    @property
    def T(self) -> Matrix: ...
    def tolist(self) -> list[list[_Polynomial]]: ...
    def degrees(self, *, shift: _Shift = None) -> list[int | None]: ...
    @overload
    def weak_popov(
        self,
        *,
        shift: _Shift = None,
        transform: Literal[False] = False,
        **options: Unpack[MatrixOptions],
    ) -> Matrix: ...
    @overload
    def weak_popov(
        self, *, shift: _Shift = None, transform: Literal[True], **options: Unpack[MatrixOptions]
    ) -> tuple[Matrix, Matrix]: ...
    @overload
    def weak_popov(
        self, *, shift: _Shift = None, transform: bool, **options: Unpack[MatrixOptions]
    ) -> Matrix | tuple[Matrix, Matrix]: ...
    @overload
    def popov(
        self,
        *,
        shift: _Shift = None,
        transform: Literal[False] = False,
        **options: Unpack[MatrixOptions],
    ) -> Matrix: ...
    @overload
    def popov(
        self, *, shift: _Shift = None, transform: Literal[True], **options: Unpack[MatrixOptions]
    ) -> tuple[Matrix, Matrix]: ...
    @overload
    def popov(
        self, *, shift: _Shift = None, transform: bool, **options: Unpack[MatrixOptions]
    ) -> Matrix | tuple[Matrix, Matrix]: ...
    @overload
    def hermite(
        self, *, transform: Literal[False] = False, **options: Unpack[MatrixOptions]
    ) -> Matrix: ...
    @overload
    def hermite(
        self, *, transform: Literal[True], **options: Unpack[MatrixOptions]
    ) -> tuple[Matrix, Matrix]: ...
    @overload
    def hermite(
        self, *, transform: bool, **options: Unpack[MatrixOptions]
    ) -> Matrix | tuple[Matrix, Matrix]: ...
    def approximant_basis(
        self,
        orders: SupportsIndex | Iterable[SupportsIndex],
        *,
        shift: _Shift = None,
        form: Form = "popov",
        **options: Unpack[MatrixOptions],
    ) -> Matrix: ...
    def relation_basis(
        self,
        modulus: Matrix,
        /,
        *,
        shift: _Shift = None,
        form: Form = "popov",
        **options: Unpack[MatrixOptions],
    ) -> Matrix: ...
    def left_kernel(
        self, *, shift: _Shift = None, form: Form = "popov", **options: Unpack[MatrixOptions]
    ) -> Matrix: ...
    def right_kernel(
        self, *, shift: _Shift = None, form: Form = "popov", **options: Unpack[MatrixOptions]
    ) -> Matrix: ...
    def determinant(self) -> _Polynomial: ...
    def invariant_factors(self) -> list[_Polynomial]: ...
    def inverse_series(self, order: SupportsIndex) -> Matrix: ...
    def solve_left(self, target: Matrix, /) -> tuple[Matrix, _Polynomial]: ...
    def right_divmod(self, divisor: Matrix, /) -> tuple[Matrix, Matrix]: ...
    def __add__(self, other: Matrix, /) -> Matrix: ...
    def __radd__(self, other: Matrix, /) -> Matrix: ...
    def __sub__(self, other: Matrix, /) -> Matrix: ...
    def __rsub__(self, other: Matrix, /) -> Matrix: ...
    def __matmul__(self, other: Matrix, /) -> Matrix: ...
    def __rmatmul__(self, other: Matrix, /) -> Matrix: ...
    def __mul__(self, factor: Entry, /) -> Matrix: ...
    def __rmul__(self, factor: Entry, /) -> Matrix: ...
    def __neg__(self) -> Matrix: ...
    @overload
    def __getitem__(self, key: tuple[SupportsIndex, SupportsIndex], /) -> _Polynomial: ...
    @overload
    def __getitem__(
        self, key: tuple[slice, SupportsIndex | slice] | tuple[SupportsIndex, slice], /
    ) -> Matrix: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def _repr_latex_(self) -> str | None: ...

def interpolant_basis(
    points: Iterable[Entry],
    values: Rows | Matrix,
    field: Field,
    *,
    orders: SupportsIndex | Iterable[SupportsIndex] | None = None,
    shift: _Shift = None,
    form: Form = "popov",
    modulus: Modulus | None = None,
    **options: Unpack[MatrixOptions],
) -> Matrix: ...
def matrix_generator(
    sequence: Iterable[Rows | Matrix | Entry], field: Field, *, modulus: Modulus | None = None
) -> Matrix: ...
def pade(
    series: Entry,
    field: Field,
    numerator_degree: SupportsIndex,
    denominator_degree: SupportsIndex,
    *,
    modulus: Modulus | None = None,
) -> tuple[_Polynomial, _Polynomial] | None: ...
def roots(
    q: Iterable[Entry], /, field: Field, degree: SupportsIndex, *, modulus: Modulus | None = None
) -> list[_Polynomial]: ...
def fit(
    points: Iterable[Word] | Mapping[int, int | None],
    field: Field,
    *,
    k: SupportsIndex | None = None,
    at: SupportsIndex | None = None,
    alternatives: bool = False,
    modulus: Modulus | None = None,
    radius: Radius | None = None,
    all: bool = False,
    **options: Unpack[Options],
) -> Decoding[Sequence[int]]: ...
def fit_shares(
    lines: list[str],
    format: str,
    k: SupportsIndex | None,
    at: SupportsIndex | None,
    field: Field | None,
    modulus: Modulus | None,
    radius: Radius | None,
    all: bool,
    options: Options,
) -> dict[str, Any]: ...
def identify(
    words: Iterable[Word] | Word, field: Field | None, modulus: Modulus | None
) -> list[tuple[dict[str, Any], str, float]]: ...
def params(
    n: SupportsIndex | None,
    k: SupportsIndex | None,
    field: Field | None,
    code: str | Code | None,
    radius: Radius | None,
    interleave: SupportsIndex | None,
    options: Options,
) -> dict[str, Any]: ...
def reduce(
    matrix: Rows | Matrix,
    field: Field,
    modulus: Modulus | None,
    form: str,
    shift: Sequence[SupportsIndex] | None,
    transform: bool,
    options: MatrixOptions,
) -> dict[str, Any]: ...
