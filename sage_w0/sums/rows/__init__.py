r"""
An evaluator of traces in the types A to D, for weights with few non-zero coordinates `e_i`.

Those are the *rows* of the weight's Young diagram. The cost grows quickly with their number, and
hardly at all with the rank. ``evaluator`` states the formula, ``shapes`` finds the rows, and
``series`` multiplies power series.
"""
