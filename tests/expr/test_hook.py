import pytest

from integrate.expr.hook import Hook


def test_a_hook_gives_what_it_was_filled_with():
    hook = Hook("length")
    with pytest.raises(RuntimeError, match="length is used before"):
        hook.get()
    hook.fill(len)
    assert hook.get()("abc") == 3
