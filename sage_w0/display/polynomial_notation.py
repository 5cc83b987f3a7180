r"""A polynomial in `k`, written over one denominator, and in factors where that is no longer."""

from __future__ import annotations

from typing import Any

from sage_w0.display.latex.lines import LINE_LENGTH, length
from sage_w0.display.notation import Formula, number
from sage_w0.runtime.loading import has_pari

#: A built-up fraction cannot be broken, so a wider one is written with a slash.
_WIDEST_FRACTION = LINE_LENGTH - length("p = ")


def written(polynomial: Any) -> Formula:
    r"""
    Return a non-zero polynomial with rational coefficients, whose leading one is positive.

    EXAMPLES::

        sage: from sage_w0.display.polynomial_notation import written
        sage: k = QQ["k"].gen()
        sage: print(written((k + 2)^3 * k / 4), written((k^3 + 1) / 2))
        k*(k + 2)^3/4 (k^3 + 1)/2
    """
    forms = [_product(polynomial, [(polynomial, 1)] if polynomial.degree() > 0 else [])]
    if has_pari():
        forms.insert(0, _product(polynomial, list(polynomial.factor())))
    return min(forms, key=lambda form: len(form.text.replace("*", "").replace(" ", "  ")))


def _product(polynomial: Any, factors: list[tuple[Any, int]]) -> Formula:
    """Return a multiple of some powers, each of a polynomial with coprime whole coefficients."""
    scale, powers = polynomial.leading_coefficient(), []
    for factor, exponent in factors:
        factor = factor / factor.leading_coefficient()
        factor *= factor.denominator()
        scale /= factor.leading_coefficient() ** exponent
        powers.append((factor, exponent))
    powers.sort(
        key=lambda pair: (pair[0].number_of_terms(), pair[0].degree(), pair[0].list()[::-1])
    )
    above, below = scale.numerator(), scale.denominator()
    texts = [number(above).text] if above != 1 or not powers else []
    latexes = texts.copy()
    is_alone = above == 1 and [exponent for _, exponent in powers] == [1]
    for factor, exponent in powers:
        text, is_sum = str(factor), factor.number_of_terms() > 1
        latex = factor._latex_()
        texts.append(f"({text})" if is_sum and not (is_alone and below == 1) else text)
        latexes.append(f"({latex})" if is_sum and not is_alone else latex)
        if exponent > 1:
            texts[-1] += f"^{exponent}"
            latexes[-1] += f"^{{{exponent}}}"
    text, latex = "*".join(texts), " ".join(latexes)
    if below == 1:
        return Formula(text, latex)
    fraction = rf"\frac{{{latex}}}{{{below}}}"
    if length(fraction) > _WIDEST_FRACTION:
        fraction = f"({latex}) / {below}" if is_alone else f"{latex} / {below}"
    return Formula(f"{text}/{below}", fraction)
