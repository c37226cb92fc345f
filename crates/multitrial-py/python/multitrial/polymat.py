"""Polynomial matrices over finite fields: normal forms, kernels, bases and Smith forms.

A polynomial in a result is the list of its coefficients with the constant first, and zero is `[]`.

>>> from multitrial.polymat import Matrix
>>> A = Matrix([["x + 1"], ["x^2"]], 7)
>>> print(A.left_kernel())
[x^2  6*x + 6]
>>> (A.left_kernel() @ A).tolist()
[[[]]]
"""

from ._native import Matrix, interpolant_basis, matrix_generator, pade, roots

__all__ = ["Matrix", "interpolant_basis", "matrix_generator", "pade", "roots"]
