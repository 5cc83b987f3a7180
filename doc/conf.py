"""Settings for Sphinx."""

import sage_w0

project = "sage_w0"
release = version = sage_w0.__version__

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]

# As in Sage's own manual, `x` is mathematics.
default_role = "math"
mathjax3_config = {
    "tex": {"macros": {"CC": r"\mathbb{C}", "QQ": r"\mathbb{Q}", "ZZ": r"\mathbb{Z}"}}
}

add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "alabaster"
html_theme_options = {
    "description": "The Weyl group on zero-weight spaces",
    "page_width": "1120px",
    "body_max_width": "none",
    "code_font_size": "0.8em",
    "fixed_sidebar": True,
}
html_show_copyright = False
html_show_sourcelink = False
