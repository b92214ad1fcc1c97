"""Exact algebra: polynomials and rational functions over the rationals and their extensions.

>>> R, x, y = ring("x, y")
>>> factor(x**2 - y**2)
(1, [(x - y, 1), (x + y, 1)])
"""

from kernel.api.arithmetic import (
    coefficients,
    degree,
    derivative,
    exact_divide,
    pseudo_divide,
    quotient_remainder,
    substitute,
)
from kernel.api.divisors import (
    cofactors,
    content,
    extended_gcd,
    factor,
    gcd,
    lcm,
    primitive_part,
    squarefree,
)
from kernel.api.elimination import (
    determinant,
    discriminant,
    null_space,
    resultant,
    solve_linear,
    subresultant_sequence,
    sylvester_matrix,
)
from kernel.api.rings import adjoin_root, ring
from kernel.api.roots import apart, real_root_intervals
from kernel.deadline import Timeout, time_limit
from kernel.element import Element
from kernel.errors import DegreeOverflow
from kernel.field import Field

__all__ = [
    "DegreeOverflow",
    "Element",
    "Field",
    "Timeout",
    "adjoin_root",
    "apart",
    "coefficients",
    "cofactors",
    "content",
    "degree",
    "derivative",
    "determinant",
    "discriminant",
    "exact_divide",
    "extended_gcd",
    "factor",
    "gcd",
    "lcm",
    "null_space",
    "primitive_part",
    "pseudo_divide",
    "quotient_remainder",
    "real_root_intervals",
    "resultant",
    "ring",
    "solve_linear",
    "squarefree",
    "subresultant_sequence",
    "substitute",
    "sylvester_matrix",
    "time_limit",
]
