r"""An evaluator of slice sums whose cost is a power of the number of digits of the labels."""
