r"""An evaluator of slice sums: Freudenthal's recursion, and then a listing of each slice."""
