"""The objects of other libraries. SageMath is tried only where it is installed."""

import subprocess
import sys

import pytest

from multitrial.polymat import Matrix, matrix_generator, pade


def test_no_other_library_is_imported():
    script = """
import sys, numpy as np
from multitrial.polymat import Matrix
Matrix([[np.int8(1), "x", [np.int8(1)]]], 7).left_kernel()
print({"flint", "galois", "sage"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_galois():
    galois = pytest.importorskip("galois")
    GF = galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")
    poly = galois.Poly([200, 0, 3], GF)
    A = Matrix([[poly, GF(9), GF([1, 2]), [GF(4), 5], galois.Poly.Zero(GF)]], GF)
    assert (A.tolist(), A.modulus) == ([[[3, 0, 200], [9], [1, 2], [4, 5], []]], 0x11B)
    assert (A * poly)[0, 0] == (poly * poly).coeffs[::-1].tolist()
    assert Matrix(GF([[1, 2]]), GF) == Matrix([[1, 2]], 256, modulus=0x11B)
    assert matrix_generator(GF([1, 3, 5, 15]), GF)[0, 0] == [3, 1]
    for rows in ([[poly]], [[GF(9)]], GF([[1, 2]])):
        with pytest.raises(ValueError, match="0x11b"):
            Matrix(rows, 256)


def test_flint():
    flint = pytest.importorskip("flint")
    residues = flint.fmpz_mod_ctx(7)
    ring = flint.fmpz_mod_poly_ctx(residues)
    modular = [flint.nmod_poly([1, 0, -5], 7), ring([1, 0, 2]), [flint.nmod(1, 7), 0, residues(2)]]
    for field in (7, residues, ring, flint.fq_default_ctx(7)):
        A = Matrix([[*modular, flint.fmpz_poly([1, 0, 2])]], field)
        assert (A.tolist(), A.field) == ([[[1, 0, 2]] * 4], 7)
    assert Matrix(flint.nmod_mat([[1, -1]], 7), 7).tolist() == [[[1], [6]]]
    powers = [flint.nmod_mat([[1, 1], [1, 0]], 7) ** i for i in range(4)]
    assert matrix_generator(powers, 7).determinant() == [6, 6, 1]
    for entry in modular:
        with pytest.raises(ValueError, match=r"over GF\(7\), but the field is GF\(11\)"):
            Matrix([[entry]], 11)

    extension = flint.fq_default_ctx(3, 2)
    poly = flint.fq_default_poly_ctx(extension)([extension([1, 2]), 0, extension.gen()])
    A = Matrix([[poly]], extension)
    assert (A[0, 0], A @ A) == ([7, 0, 3], Matrix([[poly * poly]], poly.context()))
    with pytest.raises(ValueError, match="modulus"):
        Matrix([[poly]], 9, modulus="x^2 + 1")
    with pytest.raises(TypeError, match="does not tell its field"):
        Matrix([[extension.gen()]], 9)
    for unfit in (flint.fmpz_mod_ctx(8), flint.fmpz_mod_poly_ctx(8)):
        with pytest.raises(ValueError, match="integers modulo 8"):
            Matrix([[1]], unfit)
    with pytest.raises(ValueError, match="negative"):
        Matrix([[flint.fmpz_poly([-1])]], 7)


def test_sagemath():
    sage = pytest.importorskip("sage.all__sagemath_modules")
    for field in (sage.GF(2), sage.GF(7), sage.GF(9, "a"), sage.GF(256, "a"), sage.GF(2**61 - 1)):
        ring = field["x"]
        sage.set_random_seed(1)
        theirs = sage.matrix(ring, 3, 3, lambda i, j, ring=ring: ring.random_element(degree=3))
        ours = Matrix(theirs, field)
        assert ours == Matrix(theirs.rows(), ring) == Matrix(theirs, field.order())
        assert Matrix([[ours.determinant()]], field) == Matrix([[theirs.determinant()]], field)
        assert ours.popov(shift=[0, 5, 1]) == Matrix(theirs.popov_form(shifts=[0, 5, 1]), field)
        assert Matrix(sage.matrix(ring, 0, 2), field).shape == (0, 2)
        element = field.multiplicative_generator()
        generator = matrix_generator([element**i for i in range(4)], field)
        assert generator == Matrix([[ring.gen() - element]], field)
        for entry in (ring.gen(), element, [element]):
            with pytest.raises(ValueError, match=r"the field is GF\(11\)"):
                Matrix([[entry]], 11)

    field = sage.GF(101)
    series = 1 / sage.PowerSeriesRing(field, "t")([1, -1, -1])
    assert pade(series, field, sage.Integer(2), 2) == ([1], [1, 100, 100])
    assert Matrix([[sage.ZZ["x"]([1, 2]), sage.Integer(3)]], field).tolist() == [[[1, 2], [3]]]
    x = field["x"].gen()
    for unfit in (field["x, y"].gen(), 1 / x, sage.LaurentSeriesRing(field, "t").gen()):
        with pytest.raises(TypeError, match="one variable"):
            Matrix([[unfit]], field)
    for unfit in (sage.ZZ, sage.Integers(8)):
        with pytest.raises(ValueError, match="expected a finite field"):
            Matrix([[1]], unfit)
