r"""
What the public functions return: one class for each kind of answer.

Pickles name these classes and their fields, and those of the internal form inside them.
"""
