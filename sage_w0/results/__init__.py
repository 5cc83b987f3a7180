r"""
What the public functions return, and how it shows in text, LaTeX and HTML.

Pickles name these classes and their fields, and those of the internal form inside them.
"""
