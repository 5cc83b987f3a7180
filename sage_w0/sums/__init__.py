r"""
Slice sums, and the methods that compute them.

Every trace of the Weyl group on `V^0` is a slice sum: ``slice`` defines them, and ``torus_element``
finds the one for an element. ``offers`` says what an evaluator is, and ``choice`` lists the
evaluators and picks one.
"""
