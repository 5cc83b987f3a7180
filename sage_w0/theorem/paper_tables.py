r"""Tables 4 and 5 of [LS2018]_, computed, with each row checked against Table 1."""

from __future__ import annotations

from typing import NamedTuple

from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.progress import Progress
from sage_w0.questions.signature import AUTO, Signatures
from sage_w0.signature import MIXED, PURE, Signature, verdict_of
from sage_w0.theorem.base_cases import mixed_base_cases, pure_base_cases
from sage_w0.theorem.purity import predict
from sage_w0.work import DEFAULT_LIMIT, Budget


class PaperRow(NamedTuple):
    """A weight, what was computed of it, and whether Table 1 says the same."""

    weight: Weight
    dimension: int
    signature: Signature
    agrees: bool


def paper_tables(algorithm: str = AUTO) -> dict[str, list[PaperRow]]:
    r"""
    Compute the rows of both tables, and return them by title.

    EXAMPLES::

        sage: from sage_w0.theorem.paper_tables import paper_tables
        sage: [len(rows) for rows in paper_tables().values()]
        [17, 150]
    """
    signatures = Signatures(DEFAULT_LIMIT, algorithm)
    with Progress("Tables 4 and 5"):
        pure = [_row(signatures, weight, PURE) for weight in pure_base_cases()]
        mixed = [_row(signatures, weight, MIXED) for weight in mixed_base_cases()]
    return {
        "Table 4: the pure weights that no family holds": pure,
        "Table 5: the bases of the ideals of mixed weights": mixed,
    }


def _row(signatures: Signatures, weight: Weight, kind: str) -> PaperRow:
    budget = Budget(signatures.limit, f"a row of {weight.type}")
    signature, verdict = signatures.plan(weight, budget)(), predict(weight)
    agrees = verdict_of(signature) == verdict and verdict[0] == kind
    return PaperRow(weight, dimension(weight), signature, agrees)
