r"""
The proof of Table 1: Sections 3, 4 and 5 of [LS2018]_ are ``families``, ``ideal`` and
``induction``.

``base_cases`` has the weights of Tables 4 and 5, and ``verification`` compares Table 1 with
computed signatures.
"""
