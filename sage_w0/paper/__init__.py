r"""The paper [LS2018]_: its method and its classification."""
