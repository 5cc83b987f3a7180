r"""
An evaluator of slice sums whose cost grows only with the number of digits of the labels.

``evaluator`` states the formula. ``cones`` lists the vertices, ``polynomials`` finds the polynomial
of each, and ``terms`` evaluates these and adds them up.
"""
