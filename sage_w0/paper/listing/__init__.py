r"""
The paper's restriction, much faster than by Sage's ``branch``.

It shares only the root data with :mod:`sage_w0.sums`, so that their agreement is a check.
"""
