"""Fitting LaTeX to the page of an article. It works on strings, and knows no mathematics."""
