r"""How a result shows: as text, LaTeX, HTML or a picture."""
