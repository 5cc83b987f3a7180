r"""LaTeX that fits the page. It works on strings, and knows no mathematics."""
