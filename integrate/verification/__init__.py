"""An exact check of a result, which starts again from its expressions. See `claim.py`."""
