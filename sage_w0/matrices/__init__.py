r"""
The Weyl group on `V^0` by explicit matrices, from the definition of the module.

It shares only the root data with :mod:`sage_w0.sums`, so that their agreement is a check.
"""
