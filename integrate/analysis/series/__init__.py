"""Generalised series of a function beside a point, from one side.

The function is first rewritten (`rewriting.py`) in a *scale* of positive infinitesimals, such as
exp(-x), 1/x and 1/log(x), each smaller than every power of the next (`scale.py`). The rewriting
settles all that is not analytic: steps, branch cuts, singular points and waves. What is left is a
*form*: sums, products and powers of the scale, of constants, of bounded waves, and of power
series at small arguments (`germs.py`). A form is expanded in its most rapidly varying
infinitesimal, with coefficients that are exact forms in the slower ones (`expansion.py`).

Sources: Gruntz, On Computing Limits in a Symbolic Manipulation System (1996); Richardson, Salvy,
Shackell and van der Hoeven, Asymptotic Expansions of exp-log Functions (1996).
"""
