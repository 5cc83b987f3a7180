r"""The engine: multiplicities of dominant weights, by Freudenthal's recursion on arrays."""
