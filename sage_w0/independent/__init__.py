r"""Two methods that share only root data with the evaluators, so that agreement is a check."""
