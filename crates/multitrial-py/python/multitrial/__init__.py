"""List decoding of Reed–Solomon codes, beyond half the minimum distance.

>>> import multitrial as mt
>>> code = mt.Code(17, n=16, k=4)
>>> code.decode([1, 15, 12, 13, 4, 7, 4, 10, 1, 0, 1, 10, 2, 11, 11, 10])[0].message
[6, 10, 2, 0]
"""

from . import polymat, reedsolo
from ._frames import DecodedStream
from ._identify import Identified, identify
from ._native import (
    Batch,
    Candidate,
    Code,
    Decoding,
    JointDecoding,
    StreamDecoder,
    __version__,
    fit,
)
from ._params import JointPlan, Params, Reach, params
from ._reduce import Reduced, reduce
from ._shares import Secret, Secrets, fit_shares
from ._stored import restore_secrets, restore_stream

__all__ = [
    "Batch",
    "Candidate",
    "Code",
    "DecodedStream",
    "Decoding",
    "Identified",
    "JointDecoding",
    "JointPlan",
    "Params",
    "Reach",
    "Reduced",
    "Secret",
    "Secrets",
    "StreamDecoder",
    "__version__",
    "fit",
    "fit_shares",
    "identify",
    "params",
    "polymat",
    "reduce",
    "reedsolo",
]

# A pickle names a class by its module. These classes take the name of the package, since their
# private modules may move.
for _class in (
    DecodedStream,
    Identified,
    JointDecoding,
    JointPlan,
    Params,
    Reach,
    Reduced,
    Secret,
    Secrets,
):
    _class.__module__ = __name__

# The native module imports `_frames`, which therefore cannot import the rules for old pickles.
DecodedStream.__setstate__ = restore_stream  # type: ignore[attr-defined]
Secrets.__setstate__ = restore_secrets  # type: ignore[attr-defined]
