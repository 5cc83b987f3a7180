r"""
The paper's restriction for a large weight, where Sage's ``branch`` would be too slow.

It shares only the root data with :mod:`sage_w0.sums`, so that their agreement is a check.
"""
