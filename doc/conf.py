"""Settings for Sphinx."""

import sage_w0

project = "sage_w0"
release = version = sage_w0.__version__

# MathJax comes with the pages, so formulas show with no network.
extensions = ["sphinx.ext.autodoc", "sphinx-mathjax-offline", "sphinx_copybutton", "myst_nb"]
exclude_patterns = ["_build"]

# As in Sage's own manual, `x` is mathematics.
default_role = "math"
mathjax3_config = {
    "tex": {"macros": {"CC": r"\mathbb{C}", "QQ": r"\mathbb{Q}", "ZZ": r"\mathbb{Z}"}}
}

add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"

# The tutorial shows the outputs that "make notebook" has saved.
nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_update_mathjax = False

copybutton_prompt_text = r"sage: |\.\.\.\.: |\$ "
copybutton_prompt_is_regexp = True

html_theme = "furo"
html_title = f"sage_w0 {version}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_show_copyright = False
html_show_sourcelink = False
