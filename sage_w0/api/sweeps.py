r"""Many weights at once: a table, or a picture."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import Any

import numpy as np
from sage.rings.integer import Integer

from sage_w0.display.picture import Picture
from sage_w0.inputs import (
    public,
    read_algebra,
    read_algorithm,
    read_base,
    read_basis,
    read_count,
    read_executor,
    read_flag,
    read_limit,
    read_plane,
    read_real_form,
    read_table_number,
    read_type_and_form,
    read_weights,
    require_one_selection,
)
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.weight_array import label_rows
from sage_w0.lie.weyl_formula import dimension
from sage_w0.paper.proof.base_cases import mixed_base_cases, pure_base_cases
from sage_w0.paper.signature import verdict_of
from sage_w0.questions.signature import Signatures
from sage_w0.questions.sweep import row_work, sweep
from sage_w0.questions.weight_lists import radical_weights, smallest_weights
from sage_w0.real.plane import Plane
from sage_w0.results.columns import Columns
from sage_w0.results.paper_tables import PaperTable
from sage_w0.results.table import RealRow, Row, SignatureTable
from sage_w0.runtime.interrupts import forget_interrupt, uninterrupted
from sage_w0.runtime.loading import load_plotting
from sage_w0.runtime.progress import Progress, announce
from sage_w0.runtime.work import Budget, at_least_default


@public
def signature_table(
    cartan_type: Any,
    level: Any = None,
    *,
    weights: Any = None,
    max_dimension: Any = None,
    basis: str = "fundamental",
    real_form: Any = None,
    executor: Executor | None = None,
    limit: Any = None,
) -> SignatureTable:
    r"""
    Return the signatures of many irreducible representations of one type.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type
    - ``level`` -- take the radical weights whose labels sum to at most this
    - ``weights`` -- or take these, each in a form that :func:`w0_signature` takes
    - ``max_dimension`` -- or take the radical weights up to this dimension, smallest first
    - ``basis`` -- that in which ``weights`` is read and the table prints; a row always has labels
    - ``real_form`` -- as for :func:`w0_signature`; the rows then have a field for it
    - ``executor`` -- a ``concurrent.futures.Executor`` to run them on; it is left open
    - ``limit`` -- the most work for each weight; one past it is marked in its row

    OUTPUT: a :class:`~sage_w0.results.table.SignatureTable`. After Ctrl-C, or however else a task
    ends, it has the rows that were finished. An executor that starts no worker is a ``RuntimeError``.

    The weights share their work, so one call is far quicker than a loop over
    :func:`w0_signature`.

    EXAMPLES::

        sage: from sage_w0 import signature_table
        sage: signature_table("B2", level=2)
        Signatures in B2
        weight  dimension  p  q  kind
        ------  ---------  -  -  ------
        (0, 0)          1  1  0  pure +
        (1, 0)          5  1  0  pure +
        (0, 2)         10  0  2  pure -
        (2, 0)         14  2  0  pure +
        sage: signature_table("G2", weights=[(1, 1), (999, 999)], limit=10^4)
        Signatures in G2
        weight                dimension  p  q  kind
        ----------  -------------------  -  -  --------------
        (1, 1)                       64  2  2  mixed
        (999, 999)  1000000000000000000        past the limit

    The least representation of `\mathfrak{so}(1,4)` on whose invariants `w_0` is not trivial::

        sage: signature_table("so(1,4)", max_dimension=100).where(lambda row: row.q)[0].dimension
        10
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    algebra, limit, executor = read_algebra(cartan_type), read_limit(limit), read_executor(executor)
    form = read_real_form(algebra, real_form, limit)
    for_listing = at_least_default(limit)  # A lowered limit is meant for each weight.
    basis = read_basis(basis)
    require_one_selection(level, weights, max_dimension)
    if level is not None:
        labels = radical_weights(algebra, read_count(level, "level"), for_listing)
    elif weights is None:
        labels = smallest_weights(algebra, read_count(max_dimension, "max_dimension"), for_listing)
    else:
        chosen = read_weights(algebra, weights, basis, for_listing, row_work(algebra))
        labels = label_rows(list(map(algebra.join, chosen)), algebra.rank)
    return _table_of(algebra, labels, Signatures(limit, form=form), executor, basis)


@uninterrupted
def _table_of(
    algebra: Algebra,
    chosen: np.ndarray,
    signatures: Signatures,
    executor: Executor | None,
    basis: str,
) -> SignatureTable:
    """Run a sweep and make its rows. An interrupt ends the sweep, and loses no finished row."""
    result, form = sweep(algebra, chosen, signatures, executor), signatures.form
    columns = [algebra.name, chosen, *result.numbers, result.kinds, *([form.name] if form else [])]
    rows = Columns.of_fields(RealRow if form else Row, len(chosen), columns)
    unfinished, trouble = tuple(map(tuple, chosen[~result.is_finished].tolist())), ""
    if unfinished:
        rows, trouble = rows.at(result.is_finished), result.trouble
        announce(f"Interrupted ({trouble}): the table has {len(rows)} of its {len(chosen)} rows.")
    forget_interrupt()
    return SignatureTable(algebra, rows, unfinished, trouble, form, basis)


@public
def paper_table(number: Any, *, algorithm: str = "auto", limit: Any = None) -> PaperTable:
    r"""
    Compute Table 4 or Table 5 of [LS2018]_.

    These are the signatures that the paper's proof computes. Table 4 has the 17 pure weights that
    lie in none of the families of its Section 3. Table 5 has the 150 least mixed weights of the
    types from which its induction starts, and of the exceptional types. For Table 1, see
    :class:`~sage_w0.results.purity_table.PurityTable`.

    INPUT:

    - ``number`` -- 4 or 5
    - ``algorithm``, ``limit`` -- as for :func:`w0_signature`, and for each row; the paper's own
      method is ``algorithm="branching"``

    OUTPUT: a :class:`~sage_w0.results.paper_tables.PaperTable`, with the rows in the paper's order

    EXAMPLES::

        sage: from sage_w0 import paper_table
        sage: paper_table(5).where(type="G2")
        Table 5: The least mixed weights in low ranks
        type  labels  coordinates  dimension  signature  Table 1
        ----  ------  -----------  ---------  ---------  -------
        G2    (0, 3)  (-3, -3, 6)        273  (1, 8)     agrees
        G2    (1, 1)  (-1, -2, 3)         64  (2, 2)     agrees
        G2    (3, 0)  (0, -3, 3)          77  (1, 4)     agrees
    """
    number, limit = read_table_number(number), read_limit(limit)
    weights = pure_base_cases() if number == 4 else mixed_base_cases()
    signatures, rows = Signatures(limit, read_algorithm(algorithm, "signature", weights)), []
    with Progress(f"Table {number}"):
        for weight in weights:
            signature = signatures.plan(weight, Budget(limit, f"a row of {weight.type}"))()
            numbers = Integer(dimension(weight)), signature.p, signature.q
            kind, _ = verdict_of(signature)
            rows.append(Row(str(weight.type), tuple(weight.labels()), *numbers, kind))
    return PaperTable(number, tuple(rows))


@public
def plot_signatures(
    cartan_type: Any,
    bound: Any,
    *,
    nodes: Any = None,
    base: Any = None,
    shade: bool = False,
    real_form: Any = None,
    limit: Any = None,
) -> Any:
    r"""
    Draw the classification, for the weights with labels from 0 to ``bound`` at two nodes.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type, of rank 2 or more
    - ``bound`` -- the greatest label
    - ``nodes`` -- the two nodes, needed above rank 2
    - ``base`` -- the labels at the other nodes, as a weight with 0 at those two; by default all 0
    - ``shade`` -- whether to compute the mixed signatures, and shade them by `p/(p+q)`
    - ``real_form`` -- as for :func:`w0_signature`. The marks are the verdicts of :func:`classify`.
    - ``limit`` -- the most work for the whole picture, as for :func:`w0_signature`

    OUTPUT: a Sage ``Graphics``, whose marks shrink with ``figsize``. In a crowded picture, the
    squares and some evenly spaced marks of each rare kind are enlarged. An enlarged mark is always
    at a weight of its kind, but not every such weight has one.

    EXAMPLES::

        sage: from sage_w0 import plot_signatures
        sage: plot_signatures("G2", 8)
        Graphics object consisting of ... graphics primitives
        sage: plot_signatures("E7", 4, nodes=(1, 7), base={6: 1}, shade=True)
        Graphics object consisting of ... graphics primitives
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    algebra, bound = read_algebra(cartan_type), read_count(bound, "bound")
    nodes, shade, limit = read_plane(algebra, nodes), read_flag(shade, "shade"), read_limit(limit)
    form, labels = read_real_form(algebra, real_form, limit), read_base(algebra, base, nodes)
    plane = Plane(algebra, form, nodes, labels, bound, limit)
    load_plotting()
    verdicts, signatures = plane.survey(with_mixed=shade)
    return Picture(plane).draw(verdicts, plane.least_mixed(verdicts), signatures if shade else None)
