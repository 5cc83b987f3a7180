"""Names that could mean another group, and errors that suggest another call."""

import re
import warnings
from itertools import product

import pytest

import sage_w0
from sage_w0 import classify, pure_weights, signature_table, w0_signature
from sage_w0.__main__ import main


@pytest.mark.parametrize(
    "name, read_as, words",
    [
        ("su(3)", "A2", r"complex type A2.*sl\(3,R\).*real_form='compact'"),
        ("SU3", "A2", "real_form='compact'"),
        ("Spin(7)", "B3", r"so\(3,4\).*real_form='compact'"),
        ("sp(4)", "C2", "real_form='compact'"),
        ("sl(3,C)", "A2", "seen as a real one.*'A2xA2'"),
        ("sp(4,R)", "C2", "split form of C2.*Helgason's.*'C4'"),
        (r"Sp(2,\mathbb{R})", "C1", "split form of C1.*'C2'"),
        ("sp(3,R)", "C3", r"split form of C3.*for C4 write sp\(8,R\)"),
    ],
)
def test_a_table_under_a_doubtful_name_is_kept_with_a_warning(name, read_as, words):
    with pytest.warns(UserWarning, match=words) as caught:
        assert pure_weights(name) == pure_weights(read_as)
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.parametrize(
    "name, owner, words",
    [
        ("su(3)+su(1,2)", "A2xA2", r"su\(3\) is read as compact.*sl\(3,R\)"),
        ("su(1,2) x sp(2)", "A2xC2", r"compact, of the type C2.*complex type C1"),
        ("sl(2,C)+su(1,2)", "A1xA1xA2", r"sl\(2,C\) is read as a complex algebra.*sl\(2,R\)"),
        ("sp(4,R)+so(1,4)", "C2xB2", "Helgason"),
    ],
)
def test_a_doubtful_factor_is_kept_with_a_warning(name, owner, words):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        calls = [(w0_signature, [2] * 4), (classify, [2] * 4), (signature_table, 2)]
        expected = [call(owner, argument, real_form=name) for call, argument in calls]
    for (call, argument), answer in zip(calls, expected):
        with pytest.warns(UserWarning, match=f"{words}.*'{owner}' with real_form="):
            assert call(name, argument) == answer


@pytest.mark.filterwarnings("error")
def test_a_name_with_one_reading_is_quiet():
    assert w0_signature("su(3)", [1, 1]) == (1, 1) and classify("sp(4)", [2, 0]).sign == -1
    assert w0_signature("su(3)+su(2)", [1, 1, 0]) == (1, 1)
    assert w0_signature("sp(3)+su(1,2)", [0, 0, 0, 1, 1]) == (1, 1)
    assert pure_weights("su(3)", real_form="compact").generators == []
    for name in ["A2", "G2", "sl(3)", "sl(3,R)", "su(1,2)", "sp(1,1)", ["A", 2]]:
        assert pure_weights(name).generators


def test_the_shell_gives_a_warning_once_and_plainly(capsys):
    assert main(["sp(4,R)", "2,0"]) == 0
    [line] = capsys.readouterr().err.splitlines()
    assert line.startswith("sage_w0: in 'sp(4,R)'")


def follow(advice):
    """Make each call that an error suggests, and return how many there are."""
    calls = re.findall(r"\w+\('\w+'(?:, \w+(?:=4)?)?(?:, real_form='[^']*')?\)", advice)
    for call in calls:
        eval(call, {**vars(sage_w0), "labels": {}})
    return len(calls)


SIZES = ["3", "4", "6", "8", "2,1", "2,2", "0,4", "1,3", "4,4"]


@pytest.mark.filterwarnings("ignore:in '")
@pytest.mark.parametrize("family", ["su", "so", "sp", "sl", "su*", "so*", "sp*", "sl*", "USp"])
def test_the_call_that_is_suggested_for_a_name_works(family):
    followed = 0
    for size, field, end in product(SIZES, ["", ",R", ",H", ",C"], ["", "[1,4]", "+su(1,2)"]):
        for call in (w0_signature, sage_w0.is_radical):
            try:
                call(f"{family}({size}{field}){end}", {})
            except ValueError as error:
                followed += follow(str(error))
    assert followed


@pytest.mark.parametrize("name", ["so(1,3)", "so(2,2)", "so*(4)", "A1xG2", "su(1,2)+so(1,4)"])
def test_a_product_has_no_table_but_other_calls(name):
    with pytest.raises(ValueError, match="the complexification of") as error:
        pure_weights(name)
    assert follow(str(error.value)) == 2


@pytest.mark.parametrize("name", ["A3", "A3xA1"])
def test_the_name_that_is_suggested_for_a_repeated_node_works(name):
    with pytest.raises(ValueError, match="repeated") as error:
        w0_signature(name, {}, real_form=(2, 2))
    assert w0_signature(name, {}, real_form=str(error.value).split("'")[-2]) == (1, 0)
