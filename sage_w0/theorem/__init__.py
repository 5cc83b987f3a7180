r"""
Which weights are pure: the paper's classification, its proof, and the same for real forms.

This package uses computed signatures. The code that computes them never imports it.
"""
