r"""
Two methods that share only the root data with the evaluators, so that agreement is a check.

They are the paper's branching, and explicit matrices.
"""
