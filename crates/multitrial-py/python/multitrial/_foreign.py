"""The fields, polynomials and matrices of SageMath, `galois` and python-flint, as plain data.

The native module calls this one. None of those libraries is imported here: an object is known by
the module of its class, and is asked for its own field.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

# A field's order, and the modulus of an extension as the number with its coefficients as digits.
Named: TypeAlias = tuple[int, int | None]


def field(ring: Any) -> Named | None:
    """The field that a field or a ring of polynomials names. Any other object gives None."""
    if _library(ring) == "sage" and hasattr(ring, "characteristic"):
        is_over_a_field = not ring.is_finite() and ring.characteristic() > 0
        return _sage_field(ring.base_ring() if is_over_a_field else ring)
    if _library(ring) == "flint" and type(ring).__name__.endswith("_ctx"):
        return _flint_field(ring)
    return None


def rows(matrix: Any) -> tuple[Any, int | None]:
    """The rows of a matrix, and its number of columns if the matrix knows that without a row."""
    if _library(matrix) in ("sage", "flint") and hasattr(matrix, "ncols"):
        return matrix.rows() if _library(matrix) == "sage" else matrix.tolist(), matrix.ncols()
    if isinstance(matrix, np.ndarray) and matrix.ndim > 1:
        # A row of an `np.matrix` would be a matrix again.
        return np.asarray(matrix) if isinstance(matrix, np.matrix) else matrix, matrix.shape[1]
    return matrix, None


def is_element(value: Any) -> bool:
    """Whether `value` is a single entry, and no matrix. A field element may be iterable."""
    if _library(value) in ("sage", "flint"):
        return not hasattr(value, "ncols")
    return not isinstance(value, Iterable) or getattr(value, "ndim", None) == 0


def coefficients(entry: Any, expected: Named) -> Any:
    """The coefficients of an entry, with the constant first, as the native module reads them.

    An entry that knows its field must be over the `expected` one.
    """
    if isinstance(entry, list | tuple):
        return [_number(item, expected) for item in entry]
    if _library(entry) == "sage" and not _is_sage_element(entry):
        if not hasattr(entry, "list") or hasattr(entry, "ncols") or _has_negative_powers(entry):
            raise TypeError(f"expected a polynomial in one variable, and not {entry.parent()}")
        return [_number(item, expected) for item in entry.list()]
    if _library(entry) == "flint" and hasattr(entry, "coeffs"):
        return _flint_coefficients(entry, expected)
    if _library(entry) not in ("sage", "flint"):
        if hasattr(entry, "coeffs"):
            # A `galois.Poly` starts with its highest term. Its array's field is checked later.
            return entry.coeffs[::-1]
        if hasattr(entry, "__len__") and getattr(entry, "ndim", None) != 0:
            return entry
    return [_number(entry, expected)]


def _library(value: Any) -> str:
    return type(value).__module__.partition(".")[0]


def _from_digits(digits: Iterable[Any], base: Any) -> int:
    return sum(int(digit) * int(base) ** place for place, digit in enumerate(digits))


def _check(found: Named, expected: Named) -> None:
    def name(order: int, modulus: int | None) -> str:
        return f"GF({order})" + (f" with the modulus {modulus:#x}" if modulus else "")

    if found != expected:
        raise ValueError(f"the entry is over {name(*found)}, but the field is {name(*expected)}")


def _number(item: Any, expected: Named) -> Any:
    """The number of another library's field element. Anything else is left as it is."""
    library = _library(item)
    if library == "sage" and _is_sage_element(item) and item.parent().characteristic() > 0:
        found = _sage_field(item.parent())
        _check(found, expected)
        if found[1] is None:
            return int(item)
        return _from_digits(item.polynomial().list(), item.parent().characteristic())
    if library == "flint" and type(item).__name__ in ("nmod", "fmpz_mod"):
        # An `fmpz_mod` does not show its modulus, but −1 does.
        _check((int(item * 0 - 1) + 1, None), expected)
        return int(item)
    if library == "flint" and type(item).__name__ == "fq_default":
        raise TypeError("an fq_default does not tell its field; put it in an fq_default_poly")
    return item


def _is_sage_element(value: Any) -> bool:
    """Whether a SageMath object is a number, and is no polynomial, series or vector."""
    kinds = {kind.__name__ for kind in type(value).__mro__}
    return not kinds.isdisjoint({"Integer", "Rational", "FiniteRingElement"})


def _has_negative_powers(value: Any) -> bool:
    """Whether a SageMath object is of a kind whose `list` does not start with the constant."""
    return any(kind.__name__.startswith(("Laurent", "Puiseux")) for kind in type(value).__mro__)


def _read_sage_field(ring: Any) -> Named:
    if not (ring.is_finite() and ring.is_field()):
        raise ValueError(f"expected a finite field, and not {ring}")
    order = int(ring.order())
    if order == ring.characteristic():
        return order, None
    return order, _from_digits(ring.modulus().list(), ring.characteristic())


# Every coefficient asks for its field.
_sage_field: Callable[[Any], Named] = lru_cache(maxsize=8)(_read_sage_field)


def _flint_field(context: Any) -> Named:
    context = context.base_field() if hasattr(context, "base_field") else context
    if not hasattr(context, "prime"):
        if not context.is_prime():
            raise ValueError(f"expected a field, and not the integers modulo {context.modulus()}")
        return int(context.modulus()), None
    modulus = _from_digits(context.modulus().coeffs(), context.prime())
    return int(context.order()), modulus if context.degree() > 1 else None


def _flint_coefficients(poly: Any, expected: Named) -> list[Any]:
    if type(poly).__name__ == "fq_default_poly":
        _check(_flint_field(poly.context()), expected)
        return [_from_digits(item.to_list(), poly.context().prime()) for item in poly.coeffs()]
    if type(poly).__name__.endswith("mpoly"):
        raise TypeError(f"expected a polynomial in one variable, and not {type(poly).__name__}")
    if hasattr(poly, "modulus"):
        _check((int(poly.modulus()), None), expected)
        return [int(item) for item in poly.coeffs()]
    return list(poly.coeffs())
