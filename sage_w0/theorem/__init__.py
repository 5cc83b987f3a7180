r"""The paper's classification, and its proof."""
