r"""The table of a real form, rearranged as the lines of a theorem. Nothing here is wording."""
